import { parseWithMark } from "@q/base/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { markShownBy, parsePlain } from "./numbers";

test("the fast reading of a number equals the engine's, to the last bit", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,20}(\.\d{1,25})?$/), (text) => {
      expect(parsePlain(`,${text},`, 1, text.length + 1, 46)).toBe(Number(text));
    }),
    { numRuns: 5000 },
  );
});

test("nothing that only JavaScript takes for a number is one", () => {
  for (const text of ["", "-", ".", "0x10", "1_000", "1e", "1.2.3", "12,34,567", "1e999", "5%"]) {
    expect([parseWithMark(text, "."), parsePlain(text, 0, text.length, 46)], text).toEqual([Number.NaN, Number.NaN]);
  }
});

test("a cell shows its decimal mark unless it could be thousands", () => {
  const cells = ["0,125", "1,23", "1.234,5", "1.234.567", "1,234.5", "1234.567", "1,234", "1.234", "12"];
  expect(cells.map(markShownBy)).toEqual([",", ",", ",", ",", ".", ".", undefined, undefined, undefined]);
});
