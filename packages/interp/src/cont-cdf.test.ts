import { expectClose, expectQError, expectWithin, referenceCases } from "@q/testing";
import { expect, test, vi } from "vitest";
import { contCDF } from "./index";

const deciles = (values) => ({ probs: values.map((_, i) => (i + 1) / 10), values });
const grid = Array.from({ length: 4001 }, (_, i) => i / 4000);
const largestFall = (values) => Math.max(...values.map((value, i) => (i ? values[i - 1] - value : 0)));
const awkward = deciles([0.085, 0.13, 0.337, 0.356, 0.485, 0.637, 0.639, 0.806, 0.842]);

test.each(referenceCases("cont-cdf"))("$name matches R", ({ probs, values, method, tails, x, cdf, p, quantile }) => {
  const make = (inverse) => contCDF({ probs, values }, { method, tails, inverse, onWarning() {} });
  expectWithin(make(false)(x), cdf, 1e-12);
  if (p) expectWithin(make(true)(p), quantile, 1e-11 * (values.at(-1) - values[0]));
});

test("the default runs from 0 to 1, for a number or an array", () => {
  const cdf = contCDF({ q10: 0.2, q50: 0.4, "q97.5": 0.8 });
  expect([-1, 0, 0.4, 1, 2].map(cdf)).toEqual([0, 0, 0.5, 1, 1]);
  expect(cdf([0.8, Number.NaN])).toEqual(Float64Array.of(0.975, Number.NaN));
});

test("unlike R, monoH.FC never falls", () => {
  expect(largestFall(contCDF(awkward)(grid))).toBe(0);
});

test("unlike R, equal values are a point mass", () => {
  const forecast = deciles([0, 0, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
  for (const method of ["monoH.FC", "hyman", "linear", "fmm", "natural"]) {
    const options = { method, onWarning() {} };
    expect([...contCDF(forecast, { ...options, inverse: true })([0.05, 0.3])]).toEqual([0, 0]);
    expect([...contCDF(forecast, options)([-1e-9, 0])]).toEqual([0, 0.3]);
  }
});

test("unlike R, the inverse is exact", () => {
  const p = grid.slice(1, -1);
  expectClose(contCDF(awkward)(contCDF(awkward, { inverse: true })(p)), p, 1e-13);
});

test("unlike R, the cdf stays at 1 past the end of a bounded GPD tail", () => {
  const tails = { method: "gpd", scaleL: 0.25, shapeL: -0.5, scaleR: 0.25, shapeR: -0.5 };
  for (const method of ["monoH.FC", "natural"]) {
    const cdf = contCDF({ q10: 0, q90: 1 }, { tails, method, onWarning() {} });
    expect([...cdf([-1.55, -0.55, 1.55, 2.55])]).toEqual([0, 0, 1, 1]);
  }
});

test.each(["fmm", "natural"])("%s warns when it falls, stays in [0, 1] and inverts at the first crossing", (method) => {
  const onWarning = vi.fn();
  const values = contCDF(awkward, { method, onWarning })(grid);
  expect(onWarning.mock.calls.map(([warning]) => warning.code)).toEqual(["NOT_MONOTONE"]);
  expect(values.every((value) => value >= 0 && value <= 1)).toBe(true);
  const p = [0.01, 0.15, 0.2, 0.35, 0.55, 0.69, 0.75, 0.95];
  const first = p.map((level) => grid[values.findIndex((value) => value >= level)]);
  expectWithin(contCDF(awkward, { method, inverse: true, onWarning })(p), first, 1 / 3999);
  contCDF({ q25: 0.25, q50: 0.5, q75: 0.75 }, { method, onWarning });
  expect(onWarning).toHaveBeenCalledTimes(2);
});

test("bad input is named", () => {
  expectQError(() => contCDF({ q10: 2, q90: 8 }), "INVALID_TAILS", "tails.U is 1");
  expectQError(() => contCDF(awkward, { kfold: 1 }), "UNKNOWN_OPTION");
  expectQError(() => contCDF(awkward, { inverse: true })(2), "INVALID_PROBABILITY");
});
