import { fromCdf } from "@q/root";
import { conformance, expectClose, expectQError } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  affine,
  binomial,
  categorical,
  chiSquared,
  clamp,
  expOf,
  exponential,
  gamma,
  geometric,
  logOf,
  mixdist,
  normal,
  pointMass,
  poisson,
  powerOf,
  transform,
  truncate,
  uniform,
} from "../index";

const mixed = mixdist([poisson(3), gamma(2, 1), uniform(20, 22)], [2, 1, 1]);
const gapped = mixdist([uniform(1.25, 2), uniform(6, 8)]);
const die = fromCdf((x) => Math.floor(x) / 6, { support: [1, 6] });
const sinh = { forward: Math.sinh, inverse: Math.asinh };

for (const [name, d] of Object.entries({
  gamma: gamma(3, 2),
  binomial: affine(binomial(9, 0.3), 1, 1),
  mixed: affine(mixed, 1, 1),
  gapped,
  die,
})) {
  const options = { isData: d !== die };
  conformance(`0.1·${name} + 0.7`, affine, [d, 0.1, 0.7], options);
  conformance(`−0.3·${name}`, affine, [d, -0.3, 0], options);
  conformance(`exp(${name})`, expOf, [d], options);
  conformance(`log(${name})`, logOf, [d], options);
  conformance(`√${name}`, powerOf, [d, 0.5], options);
  conformance(`1/${name}`, powerOf, [d, -1], options);
  conformance(`${name} truncated`, truncate, [d, 1.5, 7], options);
  conformance(`${name} clamped`, clamp, [d, 1.5, 5], options);
  conformance(`sinh(${name})`, transform, [d, { ...sinh, derivative: Math.cosh }], { isData: false });
}
conformance("a squared normal", powerOf, [normal(0.5, 1), 2]);
conformance("a cubed normal", powerOf, [normal(0.5, 1), 3]);
conformance("the reciprocal of a normal", powerOf, [normal(0.5, 1), -1]);
conformance("the square of a discrete law around 0", powerOf, [affine(poisson(3), 1, -2), 2]);
conformance("a half normal", truncate, [normal(0, 1), 0, Infinity]);
conformance("a normal beyond 50", truncate, [normal(0, 1), 50, 60]);
conformance("a sliver of a normal", truncate, [normal(0, 1), 0, 1e-9]);
conformance("a far Poisson tail", truncate, [poisson(2), 300.5, Infinity]);
conformance("a mirrored Poisson law truncated", truncate, [affine(poisson(8), -0.3, 1), -Infinity, 0.39]);
conformance(
  "a falling map without a derivative",
  transform,
  [normal(0, 1), { forward: (x) => -Math.sinh(x), inverse: (y) => -Math.asinh(y) }],
  { isData: false },
);

test("every point mass survives any affine map exactly", () => {
  const scales = fc.double({ min: 1e-3, max: 1e3, noNaN: true }).chain((size) => fc.constantFrom(size, -size));
  const base = binomial(8, 0.4);
  fc.assert(
    fc.property(scales, fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.nat(8), (scale, shift, k) => {
      const d = affine(base, scale, shift);
      const y = scale * k + shift;
      expect(d.mass(y)).toBe(base.mass(k));
      expect(d.cdf(y)).toBe(scale > 0 ? base.cdf(k) : base.cdf(k - 1, { lowerTail: false }));
      expect(d.quantile(d.cdf(y))).toBe(y + 0);
    }),
    { numRuns: 300 },
  );
});

test("a falling map still gives the left end of a flat stretch", () => {
  expect(affine(gapped, -1, 0).quantile(0.5)).toBe(-6);
  expect(affine(categorical([1, 2]), -1, 0).quantile(0.5)).toBe(-2);
});

test("point masses that round to one value add up", () => {
  expectClose(affine(categorical([0, 1, 1e20]), 1e-20, 1).mass([1, 2]), [2 / 3, 1 / 3]);
});

test("the square of a normal is χ², into both tails", () => {
  const p = [1e-100, 1e-9, 0.3, 0.95];
  for (const lowerTail of [true, false])
    expectClose(powerOf(normal(0, 1), 2).quantile(p, { lowerTail }), chiSquared(1).quantile(p, { lowerTail }));
});

test("truncation keeps its digits next to a bound and far out", () => {
  expectClose(truncate(normal(0, 1), 0, Infinity).quantile(1e-100), 1e-100 * Math.sqrt(Math.PI / 2));
  expectClose(truncate(exponential(1), 5000, Infinity).quantile(0.5), 5000 + Math.LN2, 1e-15);
  // From mpmath.
  expectClose(truncate(poisson(2), 300.5, Infinity).mass(301), 0.9933776291408216, 1e-14);
});

test("truncation includes its bounds, and its support skips gaps", () => {
  const values = Array.from({ length: 100 }, (_, i) => i);
  expect([...truncate(categorical(values), 56, 59).quantile([0, 0.25, 0.5, 0.75, 1])]).toEqual([56, 56, 57, 58, 59]);
  expect(truncate(poisson(3), 2.5, Infinity).support).toEqual([3, Infinity]);
  expect(truncate(gapped, 3, 7).support).toEqual([6, 7]);
  expect(truncate(gapped, 0, 5).support).toEqual([1.25, 2]);
});

test("truncation keeps point masses that have no first one", () => {
  // P(X = k) is 2^−k for k = 1, 2, …
  const halving = affine(geometric(0.5), 1, 1);
  for (const scale of [-0.3, -1, -2]) {
    const mirrored = affine(halving, scale, 0);
    expectClose(truncate(mirrored, -Infinity, 2 * scale).cdf(3 * scale), 0.5);
    expectClose(truncate(mixdist([mirrored, categorical([0, 5])]), -Infinity, 1).cdf(2 * scale), 1 / 3);
    expect(powerOf(affine(mirrored, 1, 0.25), 2).quantile(0.7)).toBe((2 * scale + 0.25) ** 2);
  }
  const reciprocal = truncate(mixdist([powerOf(halving, -1), categorical([0.75, 5])]), -1, 2);
  expect(reciprocal.support).toEqual([0, 1]);
  expectClose(reciprocal.cdf([0.25, 0.5, 0.75]), [1 / 12, 1 / 3, 2 / 3]);
});

test("clamping moves the mass outside onto the bounds", () => {
  expectClose(clamp(uniform(0, 10), 2, 7).mass([2, 5, 7]), [0.2, 0, 0.3]);
  expect(clamp(uniform(0, 1), 3, 4).support).toEqual([3, 3]);
});

test("a map is taken to its limit at an infinite end", () => {
  const squash = { forward: (x) => x / (1 + Math.abs(x)), inverse: (y) => y / (1 - Math.abs(y)) };
  expect(transform(normal(0, 1), squash).support).toEqual([-1, 1]);
});

test("operators nest deeply at a modest cost", () => {
  let d = mixed;
  for (let i = 0; i < 40; i++) d = affine(d, -1, 1);
  expectClose(d.quantile([0.1, 0.5, 0.875]), mixed.quantile([0.1, 0.5, 0.875]));
});

test("what has no answer is refused", () => {
  expectQError(() => logOf(normal(0, 1)), "OUT_OF_DOMAIN", "-Infinity");
  expectQError(() => logOf(poisson(1)), "OUT_OF_DOMAIN");
  expectQError(() => powerOf(normal(0, 1), 0.5), "OUT_OF_DOMAIN");
  expectQError(() => powerOf(pointMass(0), -1), "OUT_OF_DOMAIN");
  expectQError(() => truncate(gapped, 3, 4), "ZERO_TOTAL");
  expectQError(() => clamp(gapped, 4, 3), "INVALID_ARGUMENT", "lower is 4");
  expectQError(() => affine(3, 1, 0), "INVALID_ARGUMENT", "distribution is 3");
  expectQError(() => transform(normal(0, 1), { forward: Math.abs, inverse: Math.abs }), "NOT_MONOTONE");
  expectQError(() => transform(normal(0, 1), { forward: Math.sinh, inverse: Math.sinh }), "INVALID_ARGUMENT", "undo");
  expectQError(() => transform(normal(0, 1), { forward: Math.log, inverse: Math.exp }), "INVALID_FUNCTION_VALUE");
});
