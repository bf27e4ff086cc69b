import { conformance, expectClose, expectQError } from "@q/testing";
import { expect, test } from "vitest";
import { fromCdfTable, fromDensity } from "./index";

const peaks = { x: [-2, -1, 0, 0.5, 2, 3, 6, 7, 9], y: [0, 0, 3, 0, 0, 1, 1e-9, 0, 0] };

conformance("a density with two peaks and a gap", fromDensity, [peaks]);
conformance("a ramp", fromDensity, [{ x: Float64Array.of(1, 0), y: Float64Array.of(2, 0) }]);
conformance("a cdf table with a flat stretch", fromCdfTable, [{ x: [0, 1, 2, 5, 6], cdf: [0, 0.3, 0.3, 1, 1] }]);
conformance("a cdf table that stops short at both ends", fromCdfTable, [{ x: [1, 2, 4], cdf: [0.1, 0.5, 0.8] }]);

test("a linear density is inverted exactly, into both tails", () => {
  const ramp = fromDensity({ x: [0, 1], y: [0, 7] });
  expectClose(ramp.quantile([0.5, 1e-200]), [Math.SQRT1_2, 1e-100], 1e-15);
  expectClose(ramp.quantile(-1000, { logP: true }), Math.exp(-500));
  expectClose(fromDensity({ x: [-1, 0], y: [1, 0] }).quantile(1e-200, { lowerTail: false }), -1e-100, 1e-15);
});

test("the support leaves out stretches of zero, and a gap gives its left end", () => {
  expect(fromDensity(peaks).support).toEqual([-1, 7]);
  const twins = fromDensity({ x: [0, 0.1, 0.2, 0.7, 0.8, 0.9], y: [0, 1, 0, 0, 1, 0] });
  expect(twins.quantile(0.5)).toBe(0.2);
});

test("a cdf table is linear, with what it leaves out on its end points", () => {
  const d = fromCdfTable({ x: [4, 1, 2], cdf: [0.8, 0.1, 0.5] });
  expectClose([...d.quantile([0.05, 0.3, 0.9]), ...d.mass([1, 4])], [1, 1.5, 4, 0.1, 0.2]);
});

test("rounding noise is levelled, and real faults name their row", () => {
  expect(fromDensity({ x: [0, 1, 2], y: [-1e-17, 1, 0] }).quantile(0.5)).toBe(1);
  expectQError(() => fromDensity({ x: [0, 1], y: [1e-20, -1e-21] }), "NEGATIVE_DENSITY", "y[1] is -1e-21");
  expectQError(() => fromDensity({ x: [0, 1], y: [1, null] }), "MISSING_VALUE", "y[1]");
  expectQError(() => fromDensity({ x: [1, 0, 1], y: [1, 1, 1] }), "REPEATED_X", "x[2] is 1; x[0] is the same");
  expectQError(() => fromDensity({ x: [0, 1], y: [0, 0] }), "ZERO_TOTAL");
  expectQError(() => fromCdfTable({ x: [0, 1, 2], cdf: [0, 0.6, 0.5] }), "NOT_MONOTONE", "cdf[2] is 0.5");
  expectQError(() => fromCdfTable({ x: [0, 1], cdf: [0, 100] }), "INVALID_PROBABILITY", "cdf[1]");
});
