import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { afterEach, describe, expect, test, vi } from "vitest";
import { labelsOf, testFile } from "./cells.test-helper";
import { EDITS, faultInReading, SAMPLES } from "./damage.test-helper";
import { asVersion1, ENCODED, oneColumn, rewrite, uint32, withFooter } from "./parquet/files.test-helper";

/** `SEARCH=50000 pnpm vitest run damage` searches for longer, and `SEED` searches elsewhere. */
const { SEARCH = 300, SEED = 1 } = process.env;

const anyNumber = fc.noBias(fc.nat());
const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), anyNumber, anyNumber), {
  minLength: 1,
  maxLength: 3,
});

describe.each(Object.entries(SAMPLES))("%s", (_, samples) => {
  test("can be read without damage", async () => {
    for (const sample of samples) expect(await labelsOf(sample((bytes) => bytes))).not.toEqual({});
  });

  test("with damage give a table or a clear error, in little memory", { timeout: 400 * SEARCH }, async () => {
    const property = fc.asyncProperty(anyNumber, edits, async (choice, chosen) => {
      const damage = (sound) =>
        chosen.reduce((bytes, [kind, at, n]) => EDITS[kind](bytes, at % (bytes.length + 1), n), sound);
      expect(await faultInReading(samples[choice % samples.length](damage))).toBeUndefined();
    });
    await fc.assert(property, { seed: Number(SEED), numRuns: Number(SEARCH) });
  });
});

test.each(Object.entries(ENCODED))("Parquet's %s are the same in both versions of a page", async (_, [file, sixth]) => {
  const labels = await labelsOf(file);
  expect(labels.v[5]).toBe(sixth);
  expect(await labelsOf(rewrite(file, asVersion1))).toEqual(labels);
});

const sound = (encoding) => ENCODED[encoding][0];
const withMetadata = (file, change) => rewrite(file, (page) => page, change);
const withColumn = (encoding, fields) =>
  withMetadata(sound(encoding), ({ schema }) => Object.assign(schema[1], fields));
const withChunk = (file, fields) =>
  withMetadata(file, ({ row_groups }) => Object.assign(row_groups[0].columns[0].meta_data, fields));

/** A file in which one kind of page has other fields in its header. */
const withHeader = (encoding, kind, fields) =>
  rewrite(sound(encoding), (page) => {
    Object.assign(page.header[kind] ?? {}, fields);
    return page;
  });

/** A column of three cells, whose page has other bytes. */
const withValues = (data, type, encoding, bytes) =>
  rewrite(oneColumn({ data, type, encoding, nullable: false }), (page) =>
    page.header.type === "DICTIONARY_PAGE" ? page : { ...page, body: Uint8Array.from(bytes) },
  );

// Varints: 30 million, twice that, 2^32 − 2 and 2^32 − 1.
const [LARGE, LARGE_SIGNED] = [
  [0x80, 0x87, 0xa7, 0x0e],
  [0x80, 0x8e, 0xce, 0x1c],
];
const [LONGEST_RUN, MINUS_ONE] = [0xfe, 0xff].map((low) => [low, 0xff, 0xff, 0xff, 0x0f]);
const ENDLESS = Array(1 << 20).fill(0xff);
const WORDS = ["a", "b", "a"];
/** Three delta-encoded numbers that are all the same, given as a signed varint. */
const threeOf = (first) => [0x80, 1, 4, 3, ...first, 0, 0, 0, 0, 0];

describe("Parquet is called damaged, in little memory, if", () => {
  test.each([
    ["its footer lacks a field", () => withFooter(sound("dictionary"), () => Uint8Array.of(0))],
    ["its footer claims a huge list", () => withFooter(sound("dictionary"), () => Uint8Array.of(0x29, 0xfc, ...LARGE))],
    [
      "its footer has a number without end",
      () => withFooter(sound("dictionary"), () => Uint8Array.from([0x36, ...ENDLESS])),
    ],
    ["a column has no name", () => withColumn("dictionary", { name: undefined })],
    [
      "a row group has more rows than any column",
      () =>
        withMetadata(sound("dictionary"), ({ row_groups }) => Object.assign(row_groups[0], { num_rows: 2n ** 50n })),
    ],
    ["a chunk starts before the file", () => withChunk(sound("dictionary"), { data_page_offset: -(2n ** 30n) })],
    ["a chunk has another type than its column", () => withColumn("plain doubles", { type: "BYTE_ARRAY" })],
    ["a decimal has a huge scale", () => withColumn("plain decimals", { scale: 2 ** 30 })],
    ["a double is called a decimal", () => withColumn("plain doubles", { converted_type: "DECIMAL" })],
    ["an interval is too short", () => withColumn("plain decimals", { converted_type: "INTERVAL" })],
    ["split values are huge", () => withColumn("split decimals", { type_length: 2 ** 24 })],
    [
      "a page has more cells than its chunk",
      () => withHeader("plain doubles", "data_page_header_v2", { num_values: 3e7 }),
    ],
    ["a page of lists has too", () => withHeader("lists", "data_page_header_v2", { num_values: 3e7 })],
    [
      "a dictionary has more values than bytes",
      () => withHeader("dictionary", "dictionary_page_header", { num_values: 3e7 }),
    ],
    [
      "an encoding does not fit the type",
      () => withHeader("plain strings", "data_page_header_v2", { encoding: "DELTA_BINARY_PACKED" }),
    ],
    [
      "a page claims more than compression can give",
      () =>
        rewrite(
          sound("plain doubles"),
          (page) => ({ ...page, sizes: { uncompressed_page_size: 4e8 } }),
          ({ row_groups }) => Object.assign(row_groups[0].columns[0].meta_data, { codec: "SNAPPY" }),
        ),
    ],
    ["a position lies outside the dictionary", () => withValues([1, 2, 1], "DOUBLE", "RLE_DICTIONARY", [8, 6, 200])],
    [
      "a string is longer than its page",
      () => withValues(WORDS, "STRING", "PLAIN", [...uint32(1e9), ...new Uint8Array(8)]),
    ],
    [
      "delta blocks have −1 miniblocks",
      () => withValues([1, 2, 3], "INT32", "DELTA_BINARY_PACKED", [8, ...MINUS_ONE, 3, 0, 0]),
    ],
    [
      "delta blocks have a huge number of them",
      () => withValues([1n, 2n, 3n], "INT64", "DELTA_BINARY_PACKED", [...LARGE, ...LARGE, 3, 0, 0]),
    ],
    [
      "a delta has no end",
      () => withValues([1n, 2n, 3n], "INT64", "DELTA_BINARY_PACKED", [0x80, 1, 4, 3, 0, ...ENDLESS]),
    ],
    [
      "delta strings lack the length of their type",
      () =>
        withChunk(
          withColumn("delta strings", { type: "FIXED_LEN_BYTE_ARRAY", type_length: 12, converted_type: "INTERVAL" }),
          {
            type: "FIXED_LEN_BYTE_ARRAY",
          },
        ),
    ],
    ["a page does not decompress", () => withChunk(sound("plain doubles"), { codec: "ZSTD" })],
    [
      "a prefix is longer than the string before",
      () => withValues(WORDS, "STRING", "DELTA_BYTE_ARRAY", [...threeOf(LARGE_SIGNED), ...threeOf([0])]),
    ],
  ])("%s", async (_, make) => {
    const file = make();
    expect(await faultInReading(file)).toBeUndefined();
    await expect(labelsOf(file)).rejects.toThrow(/^Cannot read .*t as Parquet: it is damaged/);
  });
});

test("a run in Parquet ends with its page, however long it claims to be", async () => {
  expect(await labelsOf(withValues(WORDS, "STRING", "RLE_DICTIONARY", [1, ...LONGEST_RUN, 1]))).toEqual({
    v: ["b", "b", "b"],
  });
  const booleans = withValues([true, false, true], "BOOLEAN", "RLE", [...uint32(6), ...LONGEST_RUN, 1]);
  expect(await labelsOf(booleans)).toEqual({ v: ["true", "true", "true"] });
});

test.each(["indexOf", "lastIndexOf"])(
  "a zip whose directory breaks off is damaged: at the entry of %s",
  async (find) => {
    const file = Buffer.from(testFile("h24.xlsx"));
    file[file[find]("PK\u0001\u0002")] = 0;
    await expect(labelsOf(file)).rejects.toThrow("Cannot read t as an xlsx workbook: it is damaged.");
  },
);

test("a workbook with broken XML says so", async () => {
  const file = zipSync({ ...unzipSync(testFile("h24.xlsx")), "xl/workbook.xml": strToU8("<a></b>") });
  await expect(labelsOf(file)).rejects.toThrow("its XML is broken (closing tag mismatch)");
});

afterEach(() => vi.unstubAllGlobals());

test("damaged gzip is called so where the platform throws a TypeError, as browsers do", async () => {
  class Failing extends TransformStream {
    constructor() {
      super({ transform: () => Promise.reject(new TypeError()) });
    }
  }
  vi.stubGlobal("DecompressionStream", Failing);
  await expect(labelsOf(SAMPLES.gzip[0]((bytes) => bytes))).rejects.toThrow("Cannot read t: the gzip data is damaged.");
});
