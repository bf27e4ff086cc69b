import { conformance, expectClose, expectQError } from "@q/testing";
import { expect, test } from "vitest";
import { cdfAt, convertTail, createDistribution, LOG_UPPER, LOWER, lawOf } from "./index";

const exponential = () =>
  createDistribution({
    support: [0, Infinity],
    cdf: (x, tail) => convertTail(-x, LOG_UPPER, tail),
    quantile: (p, tail) => -convertTail(p, tail, LOG_UPPER),
    pdf: (x, log) => (log ? -x : Math.exp(-x)),
  });

conformance("a law of three scalar functions", exponential, [], { isData: false });

test("methods work when taken off their object", () => {
  const { quantile } = exponential();
  expectClose(quantile(0.5), Math.LN2);
});

test("an altered copy is read through its own methods", () => {
  expect(cdfAt(lawOf({ ...exponential(), cdf: () => 0.25 }), 1, LOWER)).toBe(0.25);
  expectQError(() => lawOf({}, "components[1]"), "INVALID_ARGUMENT", "components[1]");
});

test("sampling takes a seed or a generator, and checks both", () => {
  const d = exponential();
  expectClose(d.sample(1, { random: () => 0.5 }), [Math.LN2]);
  expect(d.sample(1, { random: () => 0 })[0]).toBeGreaterThan(0);
  expect(d.sample(3, { seed: 1 })).not.toEqual(d.sample(3, { seed: 2 ** 32 + 1 }));
  for (const options of [{ seed: 0.5 }, { random: () => 2 }, { seed: 1, random: Math.random }]) {
    expectQError(() => d.sample(1, options), "INVALID_ARGUMENT");
  }
  expectQError(() => d.sample(-1), "INVALID_ARGUMENT", "n is -1");
});
