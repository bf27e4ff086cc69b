import { conformance } from "@q/testing";
import { expect, test } from "vitest";
import { createDistribution, discreteLaw } from "./index";

const create = (values, weights) =>
  createDistribution(discreteLaw(Float64Array.from(values), Float64Array.from(weights)));

conformance(
  "a law on four points",
  create,
  [
    [-1, 0.1, 2, 7],
    [0.1, 0.7, 0.4, 0.4],
  ],
  { isData: false },
);
conformance("a law on one point", create, [[3], [2]], { isData: false });
conformance(
  "a law with infinite values",
  create,
  [
    [-Infinity, 0, 1, Infinity],
    [1, 4, 4, 1],
  ],
  { isData: false },
);

test("a share that rounds just below its level still reaches it", () => {
  expect(create([1, 2, 3], [0.7, 0.1, 0.2]).quantile(0.8)).toBe(2);
});

test("a tiny upper tail is kept", () => {
  const d = create([1, 2], [1, 1e-30]);
  expect(d.cdf(1, { lowerTail: false })).toBe(1e-30);
  expect(d.cdf(1, { logP: true })).toBe(-1e-30);
  expect([...d.quantile([2e-30, 5e-31], { lowerTail: false })]).toEqual([1, 2]);
});
