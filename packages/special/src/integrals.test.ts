import { LOG_LOWER, LOG_UPPER, LOWER, UPPER } from "@q/base";
import { expectClose, referenceCases } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { betaCdf, gammaCdf, logBeta, normalCdf, normalQuantile } from "./index";

const functions = { betaCdf, gammaCdf, normalCdf };

test.each(referenceCases("special"))("$fn$args matches mpmath in all four forms", ({ fn, args, logTails }) => {
  const at = (tail) => functions[fn](...args, tail);
  const representable = (value) => (Math.abs(value) < 1e-300 ? 0 : value);
  expectClose([at(LOG_LOWER), at(LOG_UPPER)].map(representable), logTails.map(representable), 5e-13);
  expectClose([at(LOWER), at(UPPER)].map(representable), logTails.map(Math.exp).map(representable), 5e-13);
});

test("the normal quantile inverts the cdf, past underflow too", () => {
  expectClose(normalQuantile(0.975), 1.959963984540054, 3e-16);
  fc.assert(
    fc.property(fc.double({ min: 0, max: 12, noNaN: true }), (exponent) => {
      const z = 10 ** (exponent ** 2) / 2;
      expectClose(normalQuantile(normalCdf(z, LOG_UPPER), LOG_UPPER), z, 2e-15);
    }),
    { numRuns: 500 },
  );
});

test("binomial levels that a double can hold are exact", () => {
  expect([betaCdf(0.5, 2, 3), betaCdf(0.25, 2, 1), betaCdf(0.5, 1e9, 1e9)]).toEqual([11 / 16, 1 / 16, 0.5]);
});

test("the log beta function keeps its digits for unequal shapes", () => {
  expectClose([logBeta(1, 1e15), logBeta(0.5, 0.5)], [-Math.log(1e15), Math.log(Math.PI)], 1e-14);
});
