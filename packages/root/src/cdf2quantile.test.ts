import { normalCdf, normalQuantile } from "@q/special";
import { expectClose, expectQError, expectWithin } from "@q/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { cdf2quantile } from "./index";

const normal = (x, mean = 0, sd = 1) => normalCdf((x - mean) / sd);
const steps = (values) => (x) => values.filter((value) => value <= x).length / values.length;

test("the examples of the R manual", () => {
  expectWithin(cdf2quantile(0.95, normal), 1.6448536, 1e-7);
  expectWithin(
    cdf2quantile(0.05, (x) => (x > 0 ? -Math.expm1(-x) : 0)),
    0.0512933,
    1e-7,
  );
  expectWithin(
    cdf2quantile(0.05, (x) => (x > 0 ? normal(Math.log(x)) : 0)),
    0.1930408,
    1e-7,
  );
  expectWithin(cdf2quantile(0.05, normal, { args: [3, 1] }), 1.3551464, 1e-7);
});

test("the normal takes at most 12 calls on average for 14 digits", () => {
  const cdf = vi.fn(normal);
  for (let i = 1; i < 100; i++) expectClose(cdf2quantile(i / 100, cdf), normalQuantile(i / 100), 1e-14, `p = ${i}%`);
  expect(cdf.mock.calls.length / 99).toBeLessThanOrEqual(12);
});

test("a batch takes at most 7 calls a level, and keeps its order", () => {
  const cdf = vi.fn(normal);
  const p = Array.from({ length: 999 }, (_, i) => (((i * 7) % 999) + 1) / 1000);
  expectWithin(
    cdf2quantile(p, cdf),
    p.map((level) => normalQuantile(level)),
    3e-14,
  );
  expect(cdf.mock.calls.length / 999).toBeLessThanOrEqual(7);
});

test("unlike R, the digits do not depend on the scale", () => {
  expectClose(cdf2quantile(0.5, normal, { args: [1e-9, 1e-10] }), 1e-9, 1e-15);
  expect(cdf2quantile(0.975, normal, { args: [1e9, 1] })).toBe(1000000001.959964);
  expectClose(cdf2quantile(1e-200, normal), -30.20559417957964, 1e-14);
});

test("unlike R, the jump of a step function is exact", () => {
  const poisson = (x) =>
    [1, 3, 4.5, 4.5, 3.375, Math.exp(3) - 16.375].reduce((sum, term, k) => sum + (k <= x ? term : 0), 0) / Math.exp(3);
  expect(cdf2quantile(0.5, poisson)).toBe(3);
  expect(cdf2quantile(0.5, steps([2 ** 60]))).toBe(2 ** 60);
});

test("a step function at any scale takes at most 250 calls", () => {
  const doubles = fc.array(fc.double({ min: -1e308, max: 1e308, noNaN: true }), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(doubles, fc.nat(), fc.constantFrom(0.5, 1), (values, pick, part) => {
      const rank = pick % values.length;
      fc.pre(rank + part < values.length);
      const cdf = vi.fn(steps(values));
      expect(cdf2quantile((rank + part) / values.length, cdf)).toBe(values.toSorted((a, b) => a - b)[rank] + 0);
      expect(cdf.mock.calls.length).toBeLessThanOrEqual(250);
    }),
    { numRuns: 500 },
  );
});

test("a flat stretch gives its left end, even if its level is rounded down", () => {
  const ramp = (x) => Math.min(Math.max(x / 2, 0), 1);
  expect(cdf2quantile(0.5, (x) => (ramp(x) + ramp(x - 6)) / 2)).toBe(2);
  expect(cdf2quantile(0.8, (x) => (x < 1 ? 0 : x < 2 ? 0.7 : x < 9 ? 0.7 + 0.1 : 1))).toBe(2);
});

test("the cdf is not called outside an interval that holds the answer", () => {
  const cdf = vi.fn((x) => Math.sqrt(x));
  expectClose(cdf2quantile([1e-9, 0.3, 0.999], cdf, { lower: 0, upper: 1 }), [1e-18, 0.09, 0.998001], 1e-15);
  expect(cdf.mock.calls.every(([x]) => x >= 0 && x <= 1)).toBe(true);
  expectClose(
    cdf2quantile(0.75, (x) => 1 - 10 / x, { lower: 10 }),
    40,
    1e-15,
  );
});

test("tol trades digits for calls", () => {
  const cdf = vi.fn(steps([Math.PI]));
  expectClose(cdf2quantile(0.5, cdf, { tol: 1e-3 }), Math.PI, 1e-3);
  expect(cdf.mock.calls.length).toBeLessThan(20);
});

test("a function that is no cdf is reported with the x, after few calls", () => {
  const half = vi.fn((x) => normal(x) / 2);
  expect(() => cdf2quantile(0.9, half)).toThrow("never reaches 0.9: it is only 0.5 at x = 1.79");
  expect(half.mock.calls.length).toBeLessThan(50);
  expectQError(() => cdf2quantile(0.1, () => 0.5), "NOT_REACHED", "never falls below 0.1");
  expectQError(() => cdf2quantile(0.5, Math.sqrt), "INVALID_FUNCTION_VALUE", "x = -3 is NaN");
  expectQError(() => cdf2quantile(0.5, (x) => 2 * normal(x)), "INVALID_FUNCTION_VALUE", "x = 3 is 1.99");
  expectQError(() => cdf2quantile(0.5, (x) => normal(-x)), "NOT_MONOTONE", "at x = -3");
});

test("edge levels and bad arguments", () => {
  expect([...cdf2quantile([0, Number.NaN, 1], normal)]).toEqual([-Infinity, Number.NaN, Infinity]);
  expectQError(() => cdf2quantile(95, normal), "INVALID_PROBABILITY");
  expectQError(() => cdf2quantile(0.5, normal, { interval: [2, 1] }), "INVALID_ARGUMENT", "interval[0]");
  expectQError(() => cdf2quantile(0.5, normal, { lower: 2, upper: 1 }), "INVALID_ARGUMENT", "lower is 2");
  expectQError(() => cdf2quantile(0.5, normal, { tolerance: 1 }), "UNKNOWN_OPTION", '"tol"');
});
