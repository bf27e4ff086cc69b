import {
  binomial,
  cauchy,
  clamp,
  fromSample,
  gamma,
  mixdist,
  negativeBinomial,
  normal,
  pointMass,
  poisson,
  uniform,
} from "@q/core";
import { readDensities } from "@q/table";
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

const sample = fromSample(normal(0, 1).sample(5000, { seed: 1 }));

const totalOf = ({ curve, masses }) => masses.reduce((sum, { mass }) => sum + mass, areaOf(curve));

function expectProbabilityHeld(d, options, share) {
  const data = plotData(d, options);
  const [from, to] = [data.curve[0].x, data.curve.at(-1).x];
  const probability = d.cdf(to) - d.cdf(from) + d.mass(from);
  expectWithin(totalOf(data), probability, share * probability + 1e-9);
}

test.each([
  [sample, { from: 1, to: 3 }],
  [sample, { from: -100, to: 100 }],
  [negativeBinomial(0.2, 0.002), { from: 0 }],
  [poisson(1000), { from: 900, to: 1000.5 }],
])("the bins of %s hold the probability in %j", (d, options) => expectProbabilityHeld(d, options, 0));

test.each(
  [
    sample,
    poisson(1000),
    negativeBinomial(0.2, 0.002),
    binomial(9, 0.5),
    uniform(0, 1),
    gamma(0.3, 1),
    clamp(normal(0, 1), 0, 1),
    mixdist([sample, pointMass(0)], [1, 9]),
    mixdist([sample, normal(0, 1)], [9, 1]),
    mixdist([gamma(0.3, 1), normal(0, 1)]),
  ].map((d) => [d]),
)("the masses and the area of %s add up to the probability in any range", (d) => {
  expectProbabilityHeld(d, undefined, 0.005);
  const level = fc.integer({ min: 1, max: 999 }).map((n) => n / 1000);
  const margin = fc.constantFrom(0, 0.3, 1000);
  const holds = (a, b, before, after) => {
    const [from, to] = [d.quantile(Math.min(a, b)) - before, d.quantile(Math.max(a, b)) + after];
    fc.pre(from < to);
    expectProbabilityHeld(d, { from, to }, 0.005);
  };
  fc.assert(fc.property(level, level, margin, margin, holds), { numRuns: 25 });
});

test("a large mass stays a stem where many small ones beside a density are binned", () => {
  const d = mixdist([sample, normal(0, 1), pointMass(0)], [1, 9, 10]);
  const { curve, masses } = plotData(d);
  expect(masses).toEqual([{ x: 0, mass: 0.5 }]);
  expectWithin(Math.max(...curve.map(({ pdf }) => pdf)), 0.5 / Math.sqrt(2 * Math.PI), 0.005);
  expectProbabilityHeld(d, undefined, 0);
});

test("masses are found in an upper tail where the cdf has rounded to 1", () => {
  const [first] = plotData(poisson(3), { from: 28, to: 200 }).masses;
  // e^−3 · 3^28 / 28!
  expectClose([first.x, first.mass], [28, (Math.exp(-3) * 3 ** 28) / 3.0488834461171387e29]);
});

test("an item ends where it is known, without the rest as a mass", async () => {
  const [item] = await readDensities("time,survival\n0,1\n1,.9\n2,.7\n5,.6", { onWarning() {} });
  for (const input of [item, { distribution: item.distribution, knownTo: 5 }]) {
    const data = plotData(input, { to: 9 });
    expect([data.masses, plotData(input).masses]).toEqual([[], []]);
    expect(data.curve.at(-1)).toMatchObject({ x: 5, cdf: 0.4 });
    expectWithin(totalOf(data), 0.4, 1e-3);
    expect(plotData(input, { from: 6, to: 9 })).toEqual({ curve: [], masses: [] });
  }
});

test("the density beside a pole is not cut off", () => {
  const d = gamma(0.3, 1);
  const { curve } = plotData(d);
  expect(curve.filter(({ x, pdf }) => x !== 0 && pdf !== d.pdf(x))).toEqual([]);
  expect(Math.max(...curve.map(({ pdf }) => pdf))).toBeGreaterThan(1e6);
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
    poisson(1000),
    fromSample([0.1, 0.7, Infinity]),
    { ...uniform(0, 1) },
  ].map((d) => [d]),
)("the points of %s are plain data, finite and in order", (d) => {
  const data = plotData(d);
  expect(JSON.parse(JSON.stringify(data))).toEqual(data);
  expect(
    data.curve.filter(({ x, cdf }, i) => x < data.curve[i - 1]?.x || cdf < (data.curve[i - 1]?.cdf ?? 0) || cdf > 1),
  ).toEqual([]);
});

test("bad input is refused", () => {
  const d = uniform(0, 1);
  expectQError(() => plotData([d]), "INVALID_ARGUMENT", "it must be a Distribution");
  expectQError(() => plotData({ distribution: 3 }), "INVALID_ARGUMENT", "item.distribution is 3");
  expectQError(() => plotData({ distribution: d, knownTo: "1" }), "INVALID_ARGUMENT", "item.knownTo");
  expectQError(() => plotData(d, { width: 300 }), "UNKNOWN_OPTION", "it takes from, to");
  expectQError(() => plotData(d, { to: Infinity }), "INVALID_ARGUMENT", "to is Infinity");
  expectQError(() => plotData(d, { from: 2, to: 2 }), "INVALID_ARGUMENT", "to is 2; it must be above from");
  expectQError(() => plotData(d, { from: 5 }), "INVALID_ARGUMENT", "give to as well");
  expectQError(() => plotData(d, { from: -1e308, to: 1e308 }), "INVALID_ARGUMENT", "narrower");
});
