import { asFlags } from "@q/base/internal";
import { fromCdfTable } from "@q/core";
import { inputOf, openInput } from "@q/formats/internal";
import { tabulatedCdf } from "@q/interp/internal";
import { expectClose } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { meanCurve } from "./build";
import { isCurveHeader } from "./guess";
import { loadCurves } from "./load";
import { curveRoles } from "./roles";

/** The first result of a table with " / " for its line ends. */
async function read(text, settings = {}) {
  const warnings = [];
  const report = { warn: (message) => warnings.push(asFlags(message)) };
  const table = await openInput(inputOf(text.replaceAll(" / ", "\n"), "t"), {
    report,
    isHeader: isCurveHeader(settings),
  });
  const { sets, labelNames } = await loadCurves(table, settings, report);
  return {
    ...meanCurve(sets[0].curves()),
    labelNames,
    warnings,
    roles: curveRoles(table, settings).map(({ role }) => role),
  };
}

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
  expect([labelNames, warnings]).toEqual([["strata"], [expect.stringContaining("--step")]]);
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
  ["time,surv,hazard / 1,0.9,0.1 / 2,0.5,0.4 / 3,0.2,0.6", /because of "hazard".*--ignore/],
])("%s is refused", async (text, message) => {
  expect(await read(text).catch((error) => asFlags(error.message))).toMatch(message);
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
