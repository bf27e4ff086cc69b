import { parseWithMark } from "@q/base/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { numberInBytes, parsePlain } from "./plain-number";

function read(text, mark = 46) {
  const bytes = new TextEncoder().encode(`7${text}7777`);
  return numberInBytes(bytes, new DataView(bytes.buffer), 1, bytes.length - 4, mark);
}

test("digits give the engine's double, to the last bit", () => {
  const written = fc.oneof(
    fc.stringMatching(/^-?\d{1,20}(\.\d{1,25})?([eE][+-]?\d{1,2})?$/),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }).map(String),
    fc
      .tuple(fc.double({ min: 1e-4, max: 1e15, noNaN: true }), fc.integer({ min: 15, max: 21 }))
      .map(([x, digits]) => x.toPrecision(digits)),
  );
  fc.assert(
    fc.property(written, (text) => {
      expect(read(text)).toBe(Number(text));
      expect(read(text.replace(".", ","), 44)).toBe(Number(text));
    }),
    { numRuns: 20_000 },
  );
});

test.each([
  "9007199254740993",
  "9007199254740993.0001",
  "4503599627370496.5",
  "4503599627370497.5",
  "1125899906842624.125",
])("%s, at or beside a tie, is rounded as the engine does", (text) => expect(read(text)).toBe(Number(text)));

test.each(["", "-", ".", "1.2.3", "1e", "e5", "1e999", "12:45", "1/23", "1 000", "1,5", "2026-01", "0x10", "12é4"])(
  '"%s" is no plain number',
  (text) => expect(read(text)).toBeNaN(),
);

test("digits in a string give the same double", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,20}(\.\d{1,25})?$/), (text) => {
      expect(parsePlain(`,${text},`, 1, text.length + 1, 46)).toBe(Number(text));
    }),
    { numRuns: 5000 },
  );
});

test("nothing that only JavaScript takes for a number is one", () => {
  for (const text of ["", "-", ".", "0x10", "1_000", "1e", "1.2.3", "12,34,567", "1e999", "5%", "\u0131"]) {
    expect([parseWithMark(text, "."), parsePlain(text, 0, text.length, 46)], text).toEqual([Number.NaN, Number.NaN]);
  }
});
