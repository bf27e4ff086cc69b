import { fromCdfTable, fromJSON } from "@q/core";
import { tabulatedCdf } from "@q/interp/internal";
import { expectClose } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { meanCurve } from "./build";
import { read, refusalOf } from "./read.test-helper";

const UPPER = { lowerTail: false };

test("a cdf that ends below 1 has its own value at its end", async () => {
  const { distribution, knownTo } = await read("time,cdf / 1,0.1 / 2,0.4 / 10,0.7999999999999999");
  expect([knownTo, distribution.cdf(10), distribution.quantile(0.8), distribution.cdf(10, UPPER)]).toEqual([
    10, 0.8, 10, 0.2,
  ]);
  expect(distribution.quantile(0.81)).toBeGreaterThan(10);
  expect((await read("x,cdf / 0,0 / 1,0.9999999999999999")).knownTo).toBe(Infinity);
  expect((await read("g,x,cdf / a,0,0 / a,4,0.5 / b,0,0 / b,9,1", { aggOver: ["g"] })).knownTo).toBe(4);
});

test("steps are reached at their own level, however that was rounded", async () => {
  const { distribution } = await read("time,surv / 4,0.5000000000000003 / 1,0.9 / 9,0", { step: true });
  expect([...distribution.quantile([0.1, 0.11, 0.5, 0.51, 1])]).toEqual([1, 4, 4, 9, 9]);
  expect([...distribution.cdf([0, 1, 3.9, 4], UPPER)]).toEqual([1, 0.9, 0.9, 0.5]);
});

test("a survival curve keeps the digits of its tail", async () => {
  const { distribution, knownTo } = await read("x,survival / 0,1 / 1,3e-20 / 2,1e-20");
  expectClose([distribution.quantile(2e-20, UPPER), distribution.cdf(1.25, UPPER), knownTo], [1.5, 2.5e-20, 2]);
  expect((await read("x,survival / 0,1 / 1,1.1102230246251565e-16")).knownTo).toBe(Infinity);
  expect((await read("x,survival / 0,1 / 5,1")).knownTo).toBe(5);
});

test("the counts and limits of a Kaplan–Meier table do not group it", async () => {
  const text =
    "time,n.risk,n.event,estimate,std.error,conf.high,conf.low,strata / 1,4,1,0.75,0.2,1,0.4,a / 3,3,2,0.25,0.3,1,0.1,a";
  const { labelNames, warnings, roles } = await read(text, { survival: "estimate" });
  expect([labelNames, warnings]).toEqual([["strata"], []]);
  expect(roles.join()).toBe("value,unused,unused,level,unused,unused,unused,label");
});

test("a density in steps holds from each row to the next", async () => {
  const { distribution, warnings } = await read("x,pdf / 0,2 / 1,1 / 3,0", { step: true });
  expect([[...distribution.quantile([0.25, 0.75])], warnings]).toEqual([[0.5, 2], []]);
  expect((await read("x,pdf / 0,2 / 1,1", { step: true })).warnings).toEqual([
    expect.stringMatching(/last density.*line 3/),
  ]);
});

test.each([
  ["t,surv / 1,0.5 / 2,0.6", /line 3: surv is 0.6; it was 0.5 .* never rises/],
  ["t,surv / 1,95 / 2,60", /line 2: surv is 95; .*\[0, 1\]/],
  ["t,surv / 1,0.5 / 2,", /line 3: surv is missing/],
  ["x,cdf / 1,0.5 / 2,0.4", /line 3: cdf is 0.4; .* never falls/],
  ["x,cdf / 1,0.5 / 1,0.6", /line 3: x is 1; line 2 has the same/],
  ["x,cdf / 1,0 / 2,0", /must rise/],
  ["time,surv,note / 1,0.9,a / 2,0.5,b / 3,0.2,c", /because of "note".*--ignore.*--by/],
  ["x,cdf / 1,10 / 2,50 / 3,100", /line 2: cdf is 10; .*: --out-of 100\.$/],
  ["x,cdf / 1,10 / 2,50 / 3,87", /--out-of 100 for percents, or --out-of 87 if that is the total/],
  ["x,cdf / 1,0.5 / 2,1.002", /: --out-of 1.002\.$/],
  ["x,surv / 0,250 / 2,50", /: --out-of 250 if/],
  ["g,x,cdf / a,0,10 / a,1,500 / b,0,8 / b,2,870", /: --out-of max if/],
  ["age,qx / 0,200 / 1,500 / 2,1000", /: --out-of 1000\.$/],
  ["age,qx / 0,2 / 1,150", /--out-of 1000 for chances per 1,000, or --out-of 100000/],
  ["age,qx / 0,0.2 / 1, / 2,1", /qx is missing; [^-]*$/],
  ["x,cdf / 0,90 / 1,50 / 2,70", /^(?!.*--out-of)/],
  ["x,cdf / 0,0.9 / 1,0.5 / 2,0.1", /--survival if the column is the share above x/],
  ["x,cdf / 0-9,0.1 / 10-19,1", /upper end of each band/],
  ["x,pdf / 0-9,0.1 / 10-19,1", /q histogram/],
  ["age,qx / 0,0.2 / 1,0.5 / ONS 2020,0.1", /line 4.*remove the row/],
  ["age,lx / unter 1 Jahr,1000 / 1 Jahr,500", /line 2.*remove the row/],
  ["g,x,surv / a,1,0.5 / a,2,0.2 / Total,3,0.7", /"Total" holds the sum.*--where "g!=Total"/],
])("%s is refused", async (text, message) => {
  expect(await refusalOf(text)).toMatch(message);
});

test("a column is out of what it is said to be, and a percent sign says so itself", async () => {
  const percents = "score,pct / 1,10 / 2,50 / 3,100";
  expect((await read(percents, { cdf: "pct", outOf: 100 })).medians).toEqual([2]);
  for (const outOf of [undefined, 100, "max"])
    expect((await read("x;cdf / 1;10% / 2;33,3 % / 3;100%", { outOf })).distribution.cdf(2)).toBe(0.333);
  const counts = await read("g,x,cdf / a,0,0 / a,1,1 / a,2,3 / b,0,0 / b,8,870", { outOf: "max" });
  expectClose(counts.medians, [1.25, 4]);
  const { distribution, knownTo } = await read("x,cdf / 0,0 / 1,99.99999999", { outOf: 100 });
  expectClose([distribution.cdf(1, UPPER), knownTo], [1e-10, 1], 1e-14);
  expect((await read("x,cdf / 0,0 / 1,99.99999999999999", { outOf: 100 })).knownTo).toBe(Infinity);
});

test("hazards give a curve that is linear between the rows, and unknown past the last", async () => {
  for (const last of ["1", "0.3", ""]) {
    const { distribution, knownTo } = await read(`t,h / 1,0.5 / 0,0.2 / 2,${last}`, { hazard: "h" });
    expect([...distribution.quantile([0.1, 0.5, 0.6]), knownTo]).toEqual([0.5, 1.75, 2, 2]);
  }
  expect((await read("t,h / 0,0.5 / 1,1 / 3,1", { hazard: "h" })).knownTo).toBe(Infinity);
  expect((await read("age,qx / 0,200 / 1,500 / 2,1000", { outOf: 1000 })).medians).toEqual([1.75]);
});

test.each([1e-17, 1e-6, 0.03, 0.5, 0.9375])("a constant hazard of %d keeps 12 digits in both tails", (h) => {
  const x = Array.from({ length: h < 0.01 ? 100_000 : 200 }, (_, i) => i);
  const { distribution } = tabulatedCdf(x, Array(x.length).fill(h), { hazard: true });
  for (const at of [1, 7, x.length - 1]) {
    const logSurvival = at * Math.log1p(-h);
    expectClose(
      [distribution.cdf(at), distribution.cdf(at, UPPER)],
      [-Math.expm1(logSurvival), Math.exp(logSurvival)],
      1e-12,
    );
  }
});

test("hazards and scales are stored, and open with the same answers", () => {
  for (const options of [
    { hazard: true, outOf: 1000 },
    { survival: true, outOf: 700 },
  ]) {
    const { distribution } = tabulatedCdf([0, 1, 4], [600, 300, 100], options);
    const levels = [0.2, 0.5, 0.7];
    expect(fromJSON(JSON.stringify(distribution)).quantile(levels)).toEqual(distribution.quantile(levels));
  }
  expect(() => tabulatedCdf([0], [1], { outOf: 0 })).toThrow(/outOf/);
  expect(() => tabulatedCdf([0], [1], { hazard: true, step: true })).toThrow(/hazard/);
});

test.each([
  [{ pdf: "a", hazard: "b" }, /--pdf or --hazard, not both/],
  [{ pdf: "a", outOf: 100 }, /--out-of goes with/],
  [{ hazard: "a", outOf: "max" }, /give --out-of a number/],
  [{ hazard: "a", step: true }, /leave out --step/],
  [{ cdf: "a", x: "a" }, /two different columns/],
  [{ cdf: "a", x: "x", by: ["x"] }, /--by: "x" is not a grouping column/],
  [{ guess: false }, /--pdf for .*--cdf for .*--survival for .*--hazard for/],
  [{ guess: false, cdf: "a" }, /name the support with --x/],
])("the settings %j are refused", async (settings, message) => {
  expect(await refusalOf("x,a,b / 0,0,0 / 1,1,1", settings)).toMatch(message);
});

test("a whole cdf is that of fromCdfTable, and its complement the same survival curve", () => {
  const levels = fc.array(fc.integer({ min: 0, max: 64 }), { minLength: 1, maxLength: 8 });
  const agree = (sixtyFourths, k) => {
    const cdf = Float64Array.from([...sixtyFourths, 64], (n) => n / 64).sort();
    const x = cdf.map((_, i) => i * i - 5);
    const want = fromCdfTable({ x, cdf }).quantile(k / 128);
    expect(tabulatedCdf(x, cdf).distribution.quantile(k / 128)).toBe(want);
    expect(
      tabulatedCdf(
        x,
        cdf.map((p) => 1 - p),
        { survival: true },
      ).distribution.quantile(k / 128),
    ).toBe(want);
  };
  fc.assert(fc.property(levels, fc.integer({ min: 0, max: 128 }), agree), { seed: 3 });
});

test("the mean of one curve is stored as that curve, with named options", () => {
  const { distribution } = meanCurve([tabulatedCdf([0, 2], [1, 0], { survival: true })]);
  const args = [[0, 2], [1, 0], { survival: true, step: false }];
  expect(JSON.parse(JSON.stringify(distribution))).toMatchObject({ kind: "tabulatedCdf", args });
});
