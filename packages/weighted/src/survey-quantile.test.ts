import { expectClose, expectQError, testCallCases } from "@q/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { criticalT } from "./critical-t";
import { surveyQuantile } from "./index";

testCallCases("surveys", { surveyQuantile });

const column = (cell) => Array.from({ length: 120 }, (_, i) => cell(i));
const x = column((i) => ((i * 37) % 101) + (i % 4) * 9);
const weights = column((i) => 1 + (i % 7));
const design = {
  probs: 0.4,
  strata: column((i) => i % 3),
  clusters: column((i) => i % 4),
  population: column((i) => [4, 10, 50][i % 3]),
};
const numbers = ([{ q, lower, upper, se }]) => [q, lower, upper, se];

// The expected values of the next three tests are those of R 4.2.2 and its survey package 4.1.
test("a cluster whose values are all missing keeps its place in the design", () => {
  const gaps = column((i) => (i % 12 === 9 ? null : x[i]));
  expectClose(numbers(surveyQuantile(gaps, weights, { ...design, naRm: true })), [52, 48, 62, 3.03555396676695]);
  expectQError(() => surveyQuantile(gaps, weights, design), "MISSING_VALUE", "x[9]");
});

test("degrees of freedom are counted in the domain, and values outside it are not read", () => {
  const domain = column((i) => i % 3 > 0 && i % 4 < 3);
  const inside = column((i) => (domain[i] ? x[i] : null));
  const rows = surveyQuantile(inside, weights, { ...design, domain, confidence: 0.8 });
  expectClose(numbers(rows), [48, 47, 51, 1.304455919493]);
});

test("critical values are Student's, at any degrees of freedom and confidence", () => {
  const got = [criticalT(0.95, 1), criticalT(0.95, 1e6), criticalT(0.2, 7), criticalT(1e-20, 1)];
  expectClose(got, [12.706204736174694, 1.959966356814107, 0.263166861352023, (Math.PI / 2) * 1e-20]);
});

test("infinite degrees of freedom give the normal critical values", () => {
  const got = [0.95, 0.2, 1 - 2 ** -30].map((confidence) => criticalT(confidence, Infinity));
  expectClose(got, [1.959963984540054, 0.2533471031357997, 6.12075628597194]);
});

// Of six strata, the first two have one cluster. The population of the second is 1, so it is not lonely with that.
const lonelyDesign = {
  probs: 0.4,
  strata: column((i) => i % 6),
  clusters: column((i) => (i % 6 < 2 ? 0 : Math.floor(i / 6) % 4)),
};

// From svyquantile with options(survey.lonely.psu), as are the values of the next two tests.
test.each([
  ["certainty", [51, 48, 59, 2.524310452514], [56, 48, 63, 3.06508793788], [51, 49, 58, 2.065344915693]],
  ["adjust", [51, 47, 62, 3.442241526155], [56, 47, 64, 3.473766329597], [51, 48, 58, 2.294827684103]],
  ["average", [51, 47, 62, 3.442241526155], [56, 47, 63, 3.269427133739], [51, 48, 58, 2.294827684103]],
])("lonely: %s is R's, also in a domain and with a population", (lonely, ...want) => {
  const domain = lonelyDesign.clusters.map((cluster, i) => cluster < 3 && i % 6 < 5);
  const population = column((i) => [2, 1, 8, 10, 4, 50][i % 6]);
  [{}, { domain }, { population }].forEach((more, k) => {
    expectClose(numbers(surveyQuantile(x, weights, { ...lonelyDesign, lonely, ...more })), want[k], 1e-11);
  });
});

test("df replaces the degrees of freedom of a design", () => {
  const withDf = (df) => numbers(surveyQuantile(x, weights, { ...lonelyDesign, lonely: "average", df }));
  expectClose([...withDf(3), ...withDf(Infinity)], [51, 43, 63, 3.142236833155, 51, 47, 59, 3.061280741548], 1e-11);
});

// A jackknife of five strata with two clusters each, whose ten replicates have rank 6.
const factors = Array.from({ length: 10 }, (_, r) =>
  column((i) => (i % 10 === r ? 0 : (i % 10) >> 1 === r >> 1 ? 2 : 1)),
);
const full = factors.map((cells) => cells.map((factor, i) => factor * weights[i]));

test.each([
  [full, false],
  [factors, true],
])("replicates have their rank in the domain less 1 as degrees of freedom (%#)", (replicates, replicateFactors) => {
  const onWarning = vi.fn();
  const options = { probs: 0.4, replicates, replicateScale: 0.5, replicateFactors, onWarning };
  expectClose(numbers(surveyQuantile(x, weights, options)), [51, 46, 62, 3.112135894331], 1e-11);
  const domain = column((i) => i % 10 < 6);
  expectClose(numbers(surveyQuantile(x, weights, { ...options, domain })), [47, 29, 70, 6.441585507967], 1e-11);
  expect(onWarning).not.toHaveBeenCalled();
  surveyQuantile(x, weights, { ...options, replicateFactors: !replicateFactors });
  const message = expect.stringContaining(replicateFactors ? "give replicateFactors" : "leave out replicateFactors");
  expect(onWarning.mock.calls).toMatchObject([[{ code: "DOUBTFUL_REPLICATES", message }]]);
});

test("a domain of lonely strata has no variance to average", () => {
  const options = { ...lonelyDesign, lonely: "average", df: 5, domain: column((i) => i % 6 < 2) };
  expect(surveyQuantile(x, weights, options)[0].se).toBeNaN();
});

test("the answer does not depend on the order of rows, the scale of weights or how labels are written", () => {
  const want = numbers(surveyQuantile(x, weights, design));
  const writings = [(v) => v, (v) => `s${v}`, (v) => -v - 0.5, (v) => 1e9 * v];
  const orders = fc.shuffledSubarray([...x.keys()], { minLength: x.length });
  const units = fc.constantFrom(1e-300, 0.1, 1e307);
  fc.assert(
    fc.property(orders, units, fc.constantFrom(...writings), fc.boolean(), (order, unit, write, unique) => {
      const pick = (cells) => order.map((i) => cells[i]);
      const rows = surveyQuantile(pick(x), pick(weights.map((weight) => weight * unit)), {
        probs: 0.4,
        strata: pick(design.strata.map(write)),
        clusters: pick(column((i) => write(unique ? i % 12 : i % 4))),
        population: pick(design.population),
      });
      expectClose(numbers(rows), want);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test("labels nest in strata when there are more pairs of them than rows", () => {
  const strata = column((i) => i % 40);
  const nested = surveyQuantile(x, weights, { strata, clusters: column((i) => Math.floor(i / 4)) });
  expect(nested).toEqual(surveyQuantile(x, weights, { strata }));
});

test("a census has no sampling error, and a stratum taken whole may be one cluster", () => {
  for (const { q, lower, upper, se } of surveyQuantile(x, weights, { population: 120 }))
    expect([lower, upper, se]).toEqual([q, q, 0]);
  const options = { probs: 0.5, strata: ["big", "a", "a"], population: [1, 2, 2] };
  expect(numbers(surveyQuantile([9, 1, 2], null, options))).toEqual([2, 2, 2, 0]);
});

test("a level below the first row's share gives the least value, and no degrees of freedom give no interval", () => {
  expect(surveyQuantile([1, 2, 3], null, { probs: 0.1 })[0].q).toBe(1);
  const rows = surveyQuantile([1, 2, 3], null, { probs: 0.5, domain: [false, true, false] });
  expect(numbers(rows)).toEqual([2, Number.NaN, Number.NaN, Number.NaN]);
  expect(numbers(surveyQuantile(x, null, { probs: Number.NaN }))).toEqual(new Array(4).fill(Number.NaN));
});

test("the replicates of a jackknife give the interval of a simple sample", () => {
  const replicates = column((r) => column((i) => Number(i !== r)));
  expect(surveyQuantile(x, null, { replicates, replicateScale: 119 / 120 })).toEqual(surveyQuantile(x));
});

test("a replicate weighs rows of weight 0 too, and one that weighs no row is reported", () => {
  const onWarning = vi.fn();
  // The shares at or below 2 are 1/2, 1/4 and none, so the margin is 4.30·√(0.1/16) = 0.34.
  const replicates = [
    [1, 1, 1, 1, 0],
    [1, 1, 1, 1, 4],
    [0, 0, 0, 0, 0],
  ];
  const options = { probs: 0.5, replicates, replicateScale: 0.1, df: 2, onWarning };
  expect(surveyQuantile([1, 2, 3, 4, 5], replicates[0], options)).toMatchObject([{ q: 2, lower: 1, upper: 4 }]);
  expect(onWarning.mock.calls).toMatchObject([[{ code: "EMPTY_REPLICATE" }]]);
});

const ones = [1, 1, 1, 1];
test.each([
  [{ strata: ["a", "a", "a", "b"] }, "SINGLE_CLUSTER", 'stratum "b" has only one row', 3],
  [{ clusters: ones }, "SINGLE_CLUSTER", "only one cluster", 0],
  [{ strata: [1, 1, null, 1] }, "MISSING_VALUE", "strata[2]", 2],
  [{ clusters: [1, 2] }, "LENGTH_MISMATCH", "clusters has 2", undefined],
  [{ population: [9, 9, 8, 9] }, "INVALID_DESIGN", "population[2] is 8", 2],
  [{ population: 0.1 }, "INVALID_DESIGN", "at least 4", 0],
  [{ domain: [0, 0, 0, 0] }, "EMPTY_INPUT", "domain", undefined],
  [{ domain: [0, 2, 1, 1] }, "INVALID_ARGUMENT", "domain[1] is 2", 1],
  [{ confidence: 95 }, "INVALID_PROBABILITY", "Did you mean 0.95?", undefined],
  [{ replicates: [ones, ones] }, "INVALID_DESIGN", "needs replicateScale", undefined],
  [{ replicates: [ones, ones], replicateScale: 1, strata: ones }, "INVALID_DESIGN", "not both", undefined],
  [{ replicates: [ones, [1, null, 1, 1]], replicateScale: 1 }, "MISSING_VALUE", "replicates[1][1]", 1],
  [{ strata: [1, 2, 3, 3] }, "SINGLE_CLUSTER", "first of 2 such strata", 0],
  [{ clusters: ones, lonely: "adjust" }, "SINGLE_CLUSTER", "give at least two", 0],
  [{ df: 0 }, "INVALID_ARGUMENT", "at least 1", undefined],
  [{ replicateFactors: true }, "INVALID_ARGUMENT", "needs replicates", undefined],
  [{ replicates: [ones, ones], replicateScale: 1, lonely: "adjust" }, "INVALID_DESIGN", "not both", undefined],
  [{ replicateScale: 1 }, "INVALID_ARGUMENT", "needs replicates", undefined],
])("%j is refused as %s", (options, code, message, row) => {
  const run = () => surveyQuantile([1, 2, 3, 4], ones, options);
  expectQError(run, code, message);
  expect(run).toThrow(expect.objectContaining({ row }));
});

test("a negative weight is refused with its row", () => {
  expectQError(() => surveyQuantile([1, 2], [1, -1]), "INVALID_WEIGHTS", "weights[1] is -1");
});
