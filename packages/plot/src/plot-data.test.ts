import { binomial, cauchy, clamp, fromSample, gamma, mixdist, normal, pointMass, uniform } from "@q/core";
import { expectClose, expectQError, expectWithin } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plotData } from "./plot-data";

const areaOf = (curve) =>
  curve.slice(1).reduce((sum, { x, pdf }, i) => sum + ((x - curve[i].x) * (pdf + curve[i].pdf)) / 2, 0);

test("the curve covers the body, with the distribution's own values", () => {
  const { curve, masses } = plotData(normal(10, 2));
  expect(masses).toEqual([]);
  expect(curve[0].cdf).toBeLessThan(0.002);
  expect(curve.at(-1).cdf).toBeGreaterThan(0.998);
  for (const { x, pdf } of curve) expectClose(pdf, Math.exp(-((x - 10) ** 2) / 8) / Math.sqrt(8 * Math.PI));
  expectWithin(areaOf(curve), curve.at(-1).cdf - curve[0].cdf, 1e-4);
});

test("a heavy tail does not squash the body", () => {
  expect(plotData(cauchy(0, 1)).curve.at(-1).x).toBeLessThan(20);
});

test("a point mass is listed, and the cdf has both ends of its jump", () => {
  const { curve, masses } = plotData(clamp(normal(0, 1), 0, Infinity));
  expect(masses).toEqual([{ x: 0, mass: 0.5 }]);
  expect(curve.filter(({ x }) => x === 0).map(({ cdf }) => cdf)).toEqual([0, 0.5]);
});

test("counts are masses without a density", () => {
  const { curve, masses } = plotData(binomial(3, 0.5));
  expect(masses.map(({ x }) => x)).toEqual([0, 1, 2, 3]);
  expectClose(
    masses.map(({ mass }) => 8 * mass),
    [1, 3, 3, 1],
  );
  expect(new Set(curve.map(({ pdf }) => pdf))).toEqual(new Set([0]));
});

test("a large sample is a histogram, as in the chart", () => {
  const { curve, masses } = plotData(fromSample(uniform(0, 4).sample(5000, { seed: 1 })));
  expect(masses).toEqual([]);
  expectWithin(areaOf(curve), 1, 0.01);
  expectWithin(curve.find(({ x }) => x > 2).pdf, 0.25, 0.06);
});

test("from and to are the first and the last x", () => {
  const end = fc.double({ min: -50, max: 50, noNaN: true }).map((x) => x + 0);
  const spans = (a, b) => {
    fc.pre(a !== b);
    const [from, to] = [Math.min(a, b), Math.max(a, b)];
    const { curve } = plotData(normal(0, 1), { from, to });
    expect([curve[0].x, curve.at(-1).x]).toEqual([from, to]);
  };
  fc.assert(fc.property(end, end, spans));
  expect(plotData(binomial(9, 0.5), { to: 2.5 }).masses.map(({ x }) => x)).toEqual([0, 1, 2]);
});

test.each(
  [
    gamma(0.5, 1),
    mixdist([gamma(0.1, 1), pointMass(0)]),
    pointMass(3),
    fromSample([0.1, 0.7, Infinity]),
    { ...uniform(0, 1) },
  ].map((d) => [d]),
)("the points of %s are plain data, finite and in order", (d) => {
  const data = plotData(d);
  expect(JSON.parse(JSON.stringify(data))).toEqual(data);
  expect(data.curve.filter(({ x, cdf }, i) => x < data.curve[i - 1]?.x || cdf < 0 || cdf > 1)).toEqual([]);
});

test("bad input is refused", () => {
  const d = uniform(0, 1);
  expectQError(() => plotData({ distribution: d }), "INVALID_ARGUMENT", "it must be a Distribution");
  expectQError(() => plotData(d, { width: 300 }), "UNKNOWN_OPTION", "it takes from, to");
  expectQError(() => plotData(d, { to: Infinity }), "INVALID_ARGUMENT", "to is Infinity");
  expectQError(() => plotData(d, { from: 2, to: 2 }), "INVALID_ARGUMENT", "to is 2; it must be above from");
  expectQError(() => plotData(d, { from: 5 }), "INVALID_ARGUMENT", "give to as well");
  expectQError(() => plotData(d, { from: -1e308, to: 1e308 }), "INVALID_ARGUMENT", "narrower");
});
