import { nextDown } from "@q/base";
import { conformance, expectClose, expectQError, expectWithin, testDistributionCases } from "@q/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { fromQuantiles } from "./index";

testDistributionCases("forecasts", { fromQuantiles });

const probs = [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];
const smooth = { probs, values: [0.1, 0.25, 0.27, 0.4, 0.6, 0.62, 0.9] };
const METHODS = ["monoH.FC", "hyman", "linear", "probit"];
const gpd = { method: "gpd", scaleL: 0.1, shapeL: -0.3, scaleR: 0.2, shapeR: 0.4 };
const TAILS = [
  { method: "normal" },
  { method: "lognormal" },
  { method: "cauchy" },
  { right: { method: "pareto" } },
  { method: "edge" },
  { method: "extrapolate" },
  { method: "extrapolate_dtail1", L: -1, U: 1 },
  { method: "extrapolate_dtail2", L: -1, U: 1 },
  { method: "exponential", thicknessPL: 0.001, thicknessPR: 0.002 },
  { method: "dyn_exponential" },
  gpd,
  { ...gpd, tailQs: [0.1, 0.5, 1] },
  { left: { method: "extrapolate", L: 0.1 }, right: { method: "cauchy" } },
];

for (const tails of TAILS) {
  for (const method of METHODS)
    conformance(`${method} with ${JSON.stringify(tails)}`, fromQuantiles, [smooth, { method, tails }]);
}
conformance("a forecast with ties", fromQuantiles, [{ probs, values: [0, 0, 1, 8, 8, 9, 12] }]);
conformance("ties next to GPD tails", fromQuantiles, [{ probs, values: [1, 1, 2, 3, 4, 5, 5] }, { tails: gpd }]);
conformance("a constant forecast", fromQuantiles, [{ q10: 3, q90: 3 }]);
conformance("one quantile with GPD tails", fromQuantiles, [{ q30: 3 }, { tails: gpd }]);
conformance("a forecast with its minimum and maximum", fromQuantiles, [{ q0: 0, q50: 1, q100: 5 }]);

test("any forecast is passed through exactly, is monotone and inverts, at any scale", () => {
  const steps = fc.array(fc.oneof(fc.constant(0), fc.double({ min: 1e-6, max: 100, noNaN: true })), {
    minLength: 2,
    maxLength: 24,
  });
  const p = Array.from({ length: 199 }, (_, i) => (i + 1) / 200);
  fc.assert(
    fc.property(steps, fc.constantFrom(...METHODS), fc.constantFrom(1e-150, 1e-12, 1, 1e150), (gaps, method, unit) => {
      let total = 0;
      const values = gaps.map((gap) => {
        total += gap;
        return total * unit;
      });
      const levels = gaps.map((_, i) => (i + 1) / (gaps.length + 1));
      const d = fromQuantiles({ probs: levels, values }, { method });
      expect([...d.quantile(levels)]).toEqual(values);
      const x = d.quantile(p);
      expect(x).toEqual(x.toSorted());
      x.forEach((value, i) => {
        const step = 1e-15 * (Math.abs(value) + unit);
        expect(d.cdf(value + step)).toBeGreaterThanOrEqual(p[i] - 1e-14);
        expect(d.cdf(value - step)).toBeLessThanOrEqual(p[i] + 1e-14);
      });
    }),
    { numRuns: 200, seed: 1 },
  );
});

test("normal quantiles get the tails of that normal, and a density without a step", () => {
  const z = [-1.6448536269514729, -0.6744897501960817, 0, 0.6744897501960817, 1.6448536269514729];
  for (const method of ["monoH.FC", "hyman"]) {
    const d = fromQuantiles({ probs: [0.05, 0.25, 0.5, 0.75, 0.95], values: z }, { method });
    expectClose(d.quantile(1e-200, { lowerTail: false }), 30.20559417957964);
    expectClose(d.pdf([nextDown(z[0]), z[0], z[4], z[4] + 1e-15]), new Array(4).fill(0.10313564037537139));
  }
});

test("ties are a point mass over their levels, with each side interpolated alone", () => {
  const d = fromQuantiles({ q10: 0, q30: 2, q60: 2, q90: 5 }, { tails: { method: "extrapolate", L: -1, U: 6 } });
  expectWithin([d.mass(2), ...d.cdf([1, 2, 3.5])], [0.3, 0.2, 0.6, 0.75], 1e-15);
});

test("a lognormal tail that touches 0 is a point mass", () => {
  const d = fromQuantiles({ q10: 0, q50: 0, q90: 4 }, { tails: { method: "lognormal" } });
  expect(d.support).toEqual([0, 4]);
  expect(fromQuantiles({ q10: 0, q50: 1, q90: 4 }, { tails: { method: "lognormal" } }).mass(0)).toBe(0.1);
});

test("a constant forecast is a point mass whatever its tails", () => {
  expect(fromQuantiles({ q10: 3, q90: 3 }, { tails: gpd }).support).toEqual([3, 3]);
});

test("crossing quantiles and overshooting splines are refused", () => {
  expectQError(() => fromQuantiles({ q10: 2, q90: 1 }), "CROSSING_QUANTILES");
  expectQError(() => fromQuantiles(smooth, { method: "fmm" }), "INVALID_ARGUMENT", "method");
});

function warningsOf(quantiles, tails) {
  const onWarning = vi.fn();
  fromQuantiles(quantiles, { tails, onWarning });
  return onWarning.mock.calls.map(([{ code }]) => code);
}

test.each([
  [{ q50: 0, "q97.5": 1e-12, q99: 1 }, { method: "lognormal" }],
  [{ q10: 1e-12, q90: 1 }, { method: "lognormal" }],
  [{ q50: 1, q90: 1000 }, { right: { method: "pareto" } }],
  [{ q10: -1000, q50: -1 }, { left: { method: "pareto" } }],
  [{ probs: [0.1, 0.9, 0.900001], values: [0, 1, 2] }, undefined],
])("the tail of %j with %j is reported as steep", (quantiles, tails) => {
  expect(warningsOf(quantiles, tails)).toEqual(["STEEP_TAIL"]);
});

test.each(["normal", "lognormal", "cauchy", "pareto"])("a skewed forecast is not too steep for a %s tail", (method) => {
  for (const unit of [1e-200, 1, 1e200]) {
    expect(warningsOf({ q10: 0, q50: 2 * unit, q90: 30 * unit }, { right: { method } })).toEqual([]);
  }
});

test("keys that look like quartiles or deciles stay percents, with a warning", () => {
  const keyed = (numbers) => Object.fromEntries(numbers.map((number) => [`q${number}`, number]));
  for (const numbers of ["1 2 3", "3 1", "0 1 2 3 4", "1 2 3 4 5 6 7 8 9", "0 1 2 3 4 5 6 7 8 9 10"])
    expect(warningsOf(keyed(numbers.split(" ").map(Number)))).toEqual(["AMBIGUOUS_LEVELS"]);
  for (const quantiles of [keyed([1, 5, 10]), keyed([1, 2, 3, 50]), { "1%": 1, "2%": 2, "3%": 3 }])
    expect(warningsOf(quantiles)).toEqual([]);
  expect(fromQuantiles({ q1: 10, q2: 20, q3: 30 }, { onWarning() {} }).quantile(0.02)).toBe(20);
});

test("a forecast does not depend on those built before it, nor on later changes to its arrays", () => {
  const levels = [0.1, 0.5, 0.9];
  const built = [0.2, 0.3, 0.1, 0.4, 0.25, 0.35, 0.2].flatMap((level) => {
    levels[0] = level;
    return METHODS.map((method) => [level, fromQuantiles({ probs: levels, values: [1, 2, 4] }, { method })]);
  });
  for (const [level, d] of built) expectClose(d.cdf([nextDown(1), 1, 2]), [level, level, 0.5]);
});
