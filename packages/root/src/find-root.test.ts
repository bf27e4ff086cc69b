import { expectClose, expectQError } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findRoot } from "./index";

test("a smooth root is found to the last digit in few calls, rising or falling", () => {
  const { root, evaluations } = findRoot((x) => Math.cos(x) - x, 0, 1);
  expectClose(root, 0.7390851332151607, 2e-16);
  expect(evaluations).toBeLessThanOrEqual(10);
  expectClose(findRoot((x) => x * x - 2, 0, 2).root, Math.SQRT2, 2e-16);
});

test("a root at an end, or at zero, is exact", () => {
  expect(findRoot((x) => x - 1, 1, 5)).toEqual({ root: 1, evaluations: 2 });
  expect(findRoot((x) => x ** 3, -1, 7).root).toBe(0);
});

test("any root of any awkward function is found within 150 calls", () => {
  const shapes = [(d) => d, Math.cbrt, (d) => (d < 0 ? -1 : 1), (d) => (d < 0 ? -1e-300 : 1e300), Math.tanh];
  fc.assert(
    fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), fc.constantFrom(...shapes), (want, shape) => {
      const { root, evaluations } = findRoot((x) => shape(x - want), -1.7e308, 1.7e308);
      expect(Math.abs(root - want)).toBeLessThanOrEqual(3e-16 * Math.abs(want) + 5e-324);
      expect(evaluations).toBeLessThanOrEqual(150);
    }),
    { numRuns: 1000 },
  );
});

test("tol is relative, and saves calls", () => {
  const f = (x) => Math.cbrt(x - 3e-12);
  expectClose(findRoot(f, 0, 1, { tol: 1e-4 }).root, 3e-12, 1e-4);
  expect(findRoot(f, 0, 1, { tol: 1e-4 }).evaluations).toBeLessThan(findRoot(f, 0, 1).evaluations);
});

test("bad input is named", () => {
  expectQError(() => findRoot((x) => x * x + 1, -1, 2), "NO_SIGN_CHANGE", "f(-1) is 2 and f(2) is 5");
  expectQError(() => findRoot(Math.log, -1, 2), "INVALID_FUNCTION_VALUE", "f(-1) is NaN");
  expectQError(() => findRoot(Math.sin, 2, 1), "INVALID_ARGUMENT", "lower is 2");
  expectQError(() => findRoot(Math.sin, -1, 1, { tol: -1 }), "INVALID_ARGUMENT", "tol is -1");
});
