import fc from "fast-check";
import { ByteWriter } from "hyparquet-writer";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { expect, test } from "vitest";
import { decodeRuns } from "./runs";

test("the runs that another library writes are decoded, at every width that it can write", () => {
  const runs = fc.array(fc.tuple(fc.nat(), fc.constantFrom(1, 1, 2, 30)), { minLength: 1, size: "medium" });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 24 }), runs, (width, chosen) => {
      const values = chosen.flatMap(([value, length]) => Array(length).fill(value % 2 ** width));
      const writer = new ByteWriter();
      writeRleBitPackedHybrid(writer, values, width);
      expect([...decodeRuns(writer.getBytes(), width, values.length)]).toEqual(values);
    }),
  );
});

test("numbers of 31 bits are unpacked across five bytes", () => {
  const values = [2 ** 31 - 1, 0x5555_5555, 1, 2 ** 30, 0, 7, 0x2aaa_aaaa, 12_345];
  const bits = values.reduce((sum, value, i) => sum | (BigInt(value) << BigInt(31 * i)), 0n);
  const bytes = Array.from({ length: 31 }, (_, i) => Number((bits >> BigInt(8 * i)) & 255n));
  expect([...decodeRuns(Uint8Array.of(3, ...bytes), 31, 8)]).toEqual(values);
});
