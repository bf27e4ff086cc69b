import { conformance, expectClose } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  affine,
  categorical,
  clamp,
  fromDensity,
  gamma,
  kde,
  mixdist,
  normal,
  pointMass,
  poisson,
  powerOf,
  splice,
  truncate,
} from "./index";

// Truncations to stretches that hold almost nothing, although the cdf there is far from 0 and 1.

const twoNormals = (gap) => mixdist([normal(0, 1), normal(gap, 1)]);

describe.each([
  ["a mixture", twoNormals],
  ["a kernel estimate", (gap) => kde([0, gap], { bw: 1 })],
  ["a mirrored mixture", (gap) => affine(twoNormals(gap), -1, gap)],
  ["a clamped mixture", (gap) => clamp(twoNormals(gap), -1, gap + 1)],
  ["a truncated mixture", (gap) => truncate(twoNormals(gap), -1, gap + 1)],
])("between the modes of %s", (name, make) => {
  // The values are from mpmath.
  test("the slope of one mode", () => {
    const quantiles = [20.00525426650571, 20.034541676514024, 20.114517324364595];
    expectClose(truncate(make(100), 20, 60).quantile([0.1, 0.5, 0.9]), quantiles, 1e-14);
    expectClose(splice([normal(0, 1), make(100), normal(0, 1)], [1, 2, 1], [20, 60]).quantile(0.5), quantiles[1]);
  });

  test("the slopes of both", () => {
    const valley = truncate(make(20), 5, 15);
    expectClose(valley.quantile([0.1, 0.9]), [5.04285261500566, 14.95714738499434], 1e-14);
    expectClose(valley.cdf([5.5, 10]), [0.466876925981256, 0.5]);
  });

  test("a valley has its middle at one half, however deep", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 30 }), (start, half) => {
        const middle = start + half;
        expectClose(truncate(make(2 * middle), start, middle + half).cdf(middle), 0.5);
      }),
      { numRuns: 30 },
    );
  });

  conformance(`${name} truncated`, truncate, [make(20), 5, 11]);
});

test("a light component between heavy ones is not overlooked", () => {
  const light = mixdist([normal(0, 1), normal(47, 1e-3), pointMass(60), normal(100, 1)], [1, 1e-30, 3e-30, 1]);
  const valley = truncate(light, 20, 80);
  expectClose(valley.cdf([47, 50]), [1 / 8, 1 / 4]);
  expect(valley.quantile(0.5)).toBe(60);
});

test("a square whose 0 lies in a valley", () => {
  // From mpmath.
  expectClose(powerOf(mixdist([normal(-9, 1), normal(9, 1)]), 2).quantile(1e-9), 9.01316271913706);
});

test("a cube, whose density is infinite at 0 in a valley", () => {
  for (const d of [mixdist([normal(-10, 1), normal(10, 1)]), kde([-10, 10], { bw: 1 })]) {
    // The quantiles from mpmath above, moved by 10.
    const cube = truncate(powerOf(d, 3), -125, 125);
    expectClose(cube.quantile([0.1, 0.9]), [-(4.95714738499434 ** 3), 4.95714738499434 ** 3]);
    expectClose(cube.cdf([0, 1e-3]), [0.5, 0.5]);
  }
  const spliced = splice([normal(-17.61, 2), pointMass(6)], [1, 2], [2]);
  const [cubed, plain] = [truncate(powerOf(spliced, 3), -8, 27), truncate(spliced, -2, 3)];
  expectClose(
    cubed.quantile([0.5, 0.9]),
    plain.quantile([0.5, 0.9]).map((x) => x ** 3),
  );
});

test("a level on the floor of a valley does not overshoot into the next component", () => {
  const gapped = splice([pointMass(1.8), gamma(3.35, 1)], [1, 2], [2.7]);
  for (const far of [-16.1, -17, -18, -19]) {
    const d = mixdist([gapped, affine(kde([far, 5.69, 6.36], { bw: 1 }), -0.3, 1.3)]);
    expectClose(d.cdf(d.quantile(0.5)), 0.5, 1e-13);
  }
});

test("the floor of a table of densities", () => {
  const table = fromDensity({ x: [0, 1, 2, 3.5, 5], y: [1, 1e-20, 3e-20, 1e-20, 1] });
  expectClose(truncate(table, 1, 3.5).cdf([1.5, 2]), [0.75 / 5, 2 / 5]);
});

test("light point masses keep their proportions", () => {
  const d = mixdist([categorical([0, 1, 2, 3], [1, 1e-20, 3e-20, 1]), normal(100, 1)]);
  expectClose(truncate(d, 0.5, 2.5).cdf(1), 0.25);
  // Three masses from mpmath, over Ramanujan's P(X ≥ m) = 1/2 + P(X = m)/3.
  expectClose(truncate(poisson(1e15), 1e15, Infinity).cdf(1e15 + 2), 7.569397502398493e-8);
});
