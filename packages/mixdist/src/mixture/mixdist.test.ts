import { fromCdf } from "@q/root";
import { conformance, expectClose, expectQError, expectWithin, testDistributionCases } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import * as q from "../index";

const { affine, binomial, cauchy, clamp, gamma, mixdist, normal, pareto, pointMass, poisson, splice, uniform } = q;

testDistributionCases("mixtures", q);

const manual = mixdist([affine(binomial(12, 0.4), 3, 0), affine(poisson(2), -2, 12)], [0.5, 0.5]);
const bare = fromCdf((x) => (x < 2 ? x / 4 : x / 8 + 0.5), { support: [0, 4] });

conformance("three normals", mixdist, [
  [normal(-3, 1), normal(0, 0.2), normal(4, 3)],
  [1, 2, 3],
]);
conformance("distant normals", mixdist, [[normal(-100, 1), normal(100, 2)]]);
conformance("a spike in a wide law", mixdist, [[normal(0, 1), normal(0.3, 1e-5), cauchy(0, 1)]]);
conformance("the manual's mixture", () => manual, []);
conformance("masses, densities and a gap", mixdist, [
  [pointMass(0), gamma(0.5, 2), poisson(2), uniform(-9, -7)],
  Float64Array.of(1, 2, 3, 4),
]);
conformance("clamped components", mixdist, [[clamp(normal(0, 1), 0, Infinity), clamp(normal(2, 3), 0, 4)]]);
conformance("a bare cdf and a family", mixdist, [[bare, normal(1, 1)]], { farTails: false, isData: false });
conformance("a foreign object", mixdist, [[{ ...poisson(2) }, { ...normal(1, 1) }]], { isData: false });
conformance("a splice", splice, [
  [normal(0, 1), poisson(2), pareto(1, 2)],
  [5, 4, 1],
  [0, 4],
]);

describe("unlike R", () => {
  test("the example of the manual is exact", () => {
    expect([...manual.quantile([0.4, ...manual.cdf([5, 10, 15, 18]), 0.95])]).toEqual([9, 4, 10, 15, 18, 21]);
  });
  test("a far upper tail is finite", () => {
    expectClose(mixdist([normal(-20, 1), normal(20, 1)]).quantile(0.5e-20, { lowerTail: false }), 29.262340089798407);
  });
  test("the median between distant modes is where their tails balance", () => {
    expectWithin(mixdist([normal(-20, 1), normal(20, 1)]).quantile(0.5), 0, 1e-14);
    expectClose(mixdist([normal(0, 1), normal(3000, 2)]).quantile(0.5), 1000);
    expectClose(mixdist([mixdist([normal(0, 1), normal(100, 1)]), normal(900, 1)]).quantile(0.25), 50);
  });
  test("a level outside [0, 1] throws", () => expectQError(() => manual.quantile(1.5), "INVALID_PROBABILITY"));
  test("tol only trades digits", () => {
    expectClose(
      mixdist([normal(0, 1), gamma(2, 1)], [1, 1], { tol: 1e-4 }).quantile(0.8),
      mixdist([normal(0, 1), gamma(2, 1)]).quantile(0.8),
      1e-4,
    );
    expect(mixdist([poisson(3), normal(0, 1)], [9, 1], { tol: 1e-2 }).quantile(0.6)).toBe(3);
  });
});

test("a flat stretch gives its left end, even if its level is rounded or it lies inside a component", () => {
  const gapped = mixdist([uniform(0, 2), uniform(6, 8)]);
  expect(gapped.quantile(0.5)).toBe(2);
  expect(mixdist([uniform(0, 1), uniform(2, 3), uniform(6, 8)], [0.7, 0.1, 0.2]).quantile(0.8)).toBe(3);
  expectClose(mixdist([affine(gapped, 1, 0), uniform(20, 21)]).quantile(0.25), 2, 1e-15);
});

test("components that differ by rounding still give their quantile", () => {
  expectClose(mixdist([normal(0, 1), normal(2e-16, 1)]).quantile(0.01), -2.3263478740408408);
});

test("an answer does not depend on what was asked before", () => {
  const make = () => mixdist([normal(-3, 1), gamma(2, 1), normal(4, 3)]);
  const p = Array.from({ length: 99 }, (_, i) => (i + 1) / 100);
  expect([...make().quantile(p)]).toEqual(p.map((level) => make().quantile(level)));
});

test("10,000 components cost a few calls each", () => {
  const cdf = vi.fn();
  const components = Array.from({ length: 10_000 }, (_, i) => uniform(i, i + 1));
  components[0] = { ...components[0], cdf: cdf.mockImplementation(components[0].cdf) };
  expectClose(mixdist(components).quantile([0.00003, 0.123456]), [0.3, 1234.56]);
  expect(cdf.mock.calls.length).toBeLessThan(100);
});

test("quantiles of random mixtures invert their cdf", () => {
  const place = fc.integer({ min: -20, max: 20 });
  const size = fc.integer({ min: 1, max: 30 }).map((k) => k / 10);
  const kinds = [
    normal,
    cauchy,
    (at) => pointMass(at),
    (at, s) => uniform(at, at + s),
    (at, s) => affine(poisson(s), -s, at),
    (at, s) => affine(gamma(s, 1), 1, at),
  ];
  const component = fc.tuple(fc.constantFrom(...kinds), place, size).map(([make, at, s]) => make(at, s));
  fc.assert(
    fc.property(
      fc.array(component, { minLength: 2, maxLength: 6 }),
      fc.integer({ min: 1, max: 119 }),
      fc.boolean(),
      (parts, k, lowerTail) => {
        const d = mixdist(parts);
        const x = d.quantile(k / 120, { lowerTail });
        const p = lowerTail ? k / 120 : 1 - k / 120;
        const step = 1e-14 * Math.abs(x) + 1e-300;
        expect(d.cdf(x + step)).toBeGreaterThanOrEqual(p - 1e-14);
        expect(d.cdf(x - step)).toBeLessThanOrEqual(p + 1e-14);
        if (d.mass(x) > 1e-12 && d.cdf(x) < 1) expect(d.quantile(d.cdf(x))).toBe(x);
      },
    ),
    { numRuns: 1500 },
  );
});

test("a splice gives each component its weight on a stretch closed at the left", () => {
  const d = splice([poisson(2), poisson(2)], [1, 3], [2]);
  expectClose([d.cdf(1.5), d.mass(0), d.mass(2)], [0.25, 0.25 / 3, (0.75 * 2) / (Math.exp(2) - 3)]);
  expectQError(() => splice([uniform(5, 6), normal(0, 1)], [1, 1], [0]), "ZERO_TOTAL", "components[0]");
  expectQError(() => splice([normal(0, 1), normal(0, 1)], [1, 1], []), "LENGTH_MISMATCH");
});

test("bad components and weights are named, and a weight of 0 drops its component", () => {
  expectQError(() => mixdist([]), "EMPTY_INPUT");
  expectQError(() => mixdist([normal(0, 1), 3]), "INVALID_ARGUMENT", "components[1] is 3");
  expectQError(() => mixdist([normal(0, 1)], [1, 2]), "LENGTH_MISMATCH");
  expectQError(() => mixdist([normal(0, 1)], [0]), "INVALID_WEIGHTS");
  expectQError(() => mixdist([normal(0, 1)], [Number.NaN]), "INVALID_WEIGHTS");
  expect(mixdist([normal(0, 1), uniform(0, 1)], [0, 1]).support).toEqual([0, 1]);
});

test("a quantile beyond the largest double is infinite, wherever a component's arithmetic overflows", () => {
  const d = mixdist([affine(q.studentT(2), 0.25, 0), poisson(3)]);
  expect(d.quantile(-5000, { logP: true })).toBe(-Infinity);
  expect(affine(d, -0.5, 1).quantile(-5000, { logP: true, lowerTail: false })).toBe(Infinity);
});
