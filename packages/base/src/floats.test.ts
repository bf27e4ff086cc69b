import fc from "fast-check";
import { expect, test } from "vitest";
import { nextDown, nextUp } from "./index";

const bits = (x) => new BigInt64Array(Float64Array.of(x).buffer)[0];

test("neighbouring doubles differ by one in their bits", () => {
  const powers = fc.integer({ min: -1073, max: 1023 }).map((k) => 2 ** k);
  fc.assert(
    fc.property(fc.oneof(powers, fc.double({ min: 1e-323, noNaN: true, noDefaultInfinity: true })), (x) => {
      expect(bits(nextUp(x))).toBe(bits(x) + 1n);
      expect(bits(nextDown(x))).toBe(bits(x) - 1n);
    }),
    { numRuns: 2000 },
  );
  expect([nextUp(0), nextUp(-Infinity), nextUp(Infinity)]).toEqual([5e-324, -Number.MAX_VALUE, Infinity]);
});
