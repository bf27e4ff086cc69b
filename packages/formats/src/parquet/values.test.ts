import fc from "fast-check";
import { expect, test } from "vitest";
import { labelsOf } from "../cells.test-helper";
import { oneColumn, rewrite } from "./files.test-helper";

const varint = (value) => (value < 128n ? [Number(value)] : [Number(value & 127n) | 128, ...varint(value >> 7n)]);
const zigzag = (value) => varint(value < 0n ? -2n * value - 1n : 2n * value);

/** Up to 129 numbers as the format lays them out, in one block of one miniblock. The writer reckons in so many bits. */
function deltaEncoded(values, bits) {
  const deltas = values.slice(1).map((value, i) => BigInt.asIntN(bits, value - values[i]));
  const least = deltas.toSorted((a, b) => Number(a - b))[0];
  const width = Math.max(...deltas.map((delta) => (delta - least).toString(2).length));
  const packed = deltas.reduceRight((all, delta) => (all << BigInt(width)) | (delta - least), 0n);
  const bytes = Array.from({ length: 16 * width }, (_, i) => Number((packed >> BigInt(8 * i)) & 255n));
  const header = [...varint(128n), 1, ...varint(BigInt(values.length)), ...zigzag(BigInt.asIntN(bits, values[0]))];
  return Uint8Array.from([...header, ...zigzag(least), width, ...bytes]);
}

function fileOf(values, type, converted_type, bits) {
  const data = values.map(() => (type === "INT64" ? 0n : 0));
  const file = oneColumn(
    { data, encoding: "DELTA_BINARY_PACKED" },
    { type, converted_type, repetition_type: "REQUIRED" },
  );
  return rewrite(file, ({ header }) => ({ header, body: deltaEncoded(values, bits) }));
}

test("unsigned numbers of 32 bits that were reckoned in 64, as DuckDB does, come back", async () => {
  const file = fileOf([3_000_000_000n, 3_000_000_007n, 5n], "INT32", "UINT_32", 64);
  expect(await labelsOf(file)).toEqual({ v: ["3000000000", "3000000007", "5"] });
});

test.each(
  [8, 16, 32, 64].flatMap((size) => [
    ["INT", size],
    ["UINT", size],
  ]),
)("any delta-encoded %s_%d comes back, whether or not its deltas wrap around", async (kind, size) => {
  const min = kind === "INT" ? -(2n ** BigInt(size - 1)) : 0n;
  const max = min + 2n ** BigInt(size) - 1n;
  const values = fc.array(fc.oneof(fc.bigInt({ min, max }), fc.constantFrom(min, max)), {
    minLength: 2,
    maxLength: 40,
  });
  await fc.assert(
    fc.asyncProperty(values, fc.constantFrom(Math.max(size, 32), 64), async (values, bits) => {
      const file = fileOf(values, size === 64 ? "INT64" : "INT32", `${kind}_${size}`, bits);
      expect(await labelsOf(file)).toEqual({ v: values.map(String) });
    }),
    { numRuns: 50, seed: 18 },
  );
});

test("a narrow unsigned number may have been stored with a sign", async () => {
  expect(await labelsOf(fileOf([-1n, 7n], "INT32", "UINT_8", 32))).toEqual({ v: ["255", "7"] });
});
