import { tidy } from "@q/base/internal";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { labelsOf, numbersOf, open, testFile } from "../cells.test-helper";
import { periodFormatter } from "./periods";

/** A file whose columns are given as name: [schema element, cells]. */
function parquet(columns, pandas, options) {
  const entries = Object.entries(columns);
  const schema = entries.map(([name, [element]]) => ({ name, repetition_type: "OPTIONAL", ...element }));
  return new Uint8Array(
    parquetWriteBuffer({
      schema: [{ name: "root", num_children: schema.length }, ...schema],
      columnData: entries.map(([name, [, data]]) => ({ name, data })),
      kvMetadata: pandas && [{ key: "pandas", value: JSON.stringify({ index_columns: [], columns: [], ...pandas }) }],
      ...options,
    }),
  );
}
const doubles = (...cells) => [{ type: "DOUBLE" }, cells];
const wholes = (...cells) => [{ type: "INT64" }, cells];
const strings = (...cells) => [{ type: "BYTE_ARRAY", converted_type: "UTF8" }, cells];
const note = (field_name, numpy_type, more) => ({ name: null, field_name, numpy_type, pandas_type: "int64", ...more });

describe("every type is a label with all its digits", () => {
  test("from pyarrow", async () => {
    expect(await labelsOf(testFile("types.parquet"))).toMatchObject({
      date: ["2026-01-03", ""],
      ms: ["2026-01-03T06:00:00Z", "2026-01-03"],
      us: ["2026-01-03T06:00:00.000001Z", "2026-01-03T06:00:00.000002Z"],
      berlin: ["2026-01-03T00:00:00+01:00", "2026-01-04T00:00:00+01:00"],
      time: ["06:00:00", "12:30:00"],
      time32: ["06:00:00", "12:30:00"],
      dur: ["06:00:00", "1 day"],
      f32: ["0.1", "52.3"],
      dec: ["12345678901234567891", "12345678901234567892"],
      dec2: ["1.1", "-0.3"],
      i64: ["4611686018427387905", "4611686018427387906"],
      u64: ["9223372036854775809", ""],
      u32: ["4294967295", ""],
      b: ["true", ""],
      cat: ["a", ""],
      fb: ["US", "DE"],
      nul: ["", ""],
    });
  });

  test("from DuckDB", async () => {
    const labels = await labelsOf(testFile("duckdb-types.parquet"));
    expect(Object.values(labels).map(([, second]) => second)).toEqual(Array(21).fill(""));
    expect(Object.fromEntries(Object.entries(labels).map(([name, [first]]) => [name, first]))).toMatchObject({
      col0: "14 months 3 days 04:00:00",
      col1: "06:00:01.500",
      col3: "550e8400-e29b-41d4-a716-446655440000",
      col4: "2026-01-02T23:00:00Z",
      col5: "1969-12-31T23:59:59.999999999Z",
      col7: "infinity",
      col8: "-infinity",
      col9: "-0.005",
      col10: "123456789012345.678",
      col12: "0xff00",
      col13: "[1,2]",
      col14: '{"a":1,"b":"x"}',
      col18: "18446744073709551615",
    });
  });

  test("those that only Arrow's schema tells, with both 01:30 of a night that sets the clock back", async () => {
    expect(await labelsOf(testFile("arrow-types.parquet"))).toEqual({
      ds: ["00:01:30", "-1 day -01:00:00"],
      dm: ["00:00:00.000001", "1 day"],
      ts: ["2025-11-02T01:30:00-04:00", "2025-11-02T01:30:00-05:00"],
      tk: ["1970-01-01T05:30:00+05:30", "1970-01-01T05:30:00.001+05:30"],
      t: ["01:00:00", "01:00:01"],
      d64: ["1970-01-01", "1970-01-02"],
      h: ["0.1", "0.975"],
      per: ["2026-01", "2026-02"],
      iv: ["[0, 1.5)", "[1.5, 3)"],
    });
  });

  test("those that only pandas' notes tell", async () => {
    const utc = { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "NANOS" } };
    const columns = [
      note("lead", "timedelta64[ns]"),
      note("quarter", "period[Q-DEC]"),
      note("day", "datetime64[ns]", { metadata: { timezone: "Asia/Tokyo" } }),
    ];
    const file = parquet({ lead: wholes(5_400_000_000_000n), quarter: wholes(225n), day: [utc, [1n]] }, { columns });
    expect(await labelsOf(file)).toEqual({
      lead: ["01:30:00"],
      quarter: ["2026Q2"],
      day: ["1970-01-01T09:00:00.000000001+09:00"],
    });
  });

  test("timestamps of 96 bits", async () => {
    const cell = new DataView(new ArrayBuffer(12));
    cell.setBigInt64(0, 3_600_000_000_001n, true);
    cell.setInt32(8, 2_461_044, true);
    // The writer has no such type, but stores twelve bytes alike; only the type's number in the footer differs.
    const element = { type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 };
    const file = parquet({ at: [element, [new Uint8Array(cell.buffer)]] }, undefined, { statistics: false });
    for (let i = file.length - 8 - parquetMetadata(file).metadata_length; i < file.length; i++)
      if (file[i] === 0x15 && file[i + 1] === 2 * 7) file[i + 1] = 2 * 3;
    expect(parquetMetadata(file).schema[1].type).toBe("INT96");
    expect(await labelsOf(file)).toEqual({ at: ["2026-01-03T01:00:00.000000001Z"] });
  });

  test("bytes that are no text stay apart", async () => {
    const cells = [[0xe9], [0xe8], [9], [10], [0x61]].map((bytes) => Uint8Array.from(bytes));
    expect(await labelsOf(parquet({ id: [{ type: "BYTE_ARRAY" }, cells] }))).toEqual({
      id: ["0xe9", "0xe8", "0x09", "0x0a", "a"],
    });
  });

  // From str(pandas.Period(…)) and its ordinal.
  test.each([
    ["A-JUN", -1, "1969"],
    ["Y-DEC", 56, "2026"],
    ["Q-MAR", 227, "2026Q4"],
    ["2M", -10, "1969-03"],
    ["W-SUN", 2924, "2026-01-05/2026-01-11"],
    ["W-SAT", -43, "1969-03-02/1969-03-08"],
    ["W-WED", 2923, "2026-01-01/2026-01-07"],
    ["B", 14612, "2026-01-05"],
    ["B", -214, "1969-03-07"],
    ["D", 20458, "2026-01-05"],
    ["H", -7200, "1969-03-07 00:00"],
    ["min", 29459887, "2026-01-05 06:07"],
    ["S", 1767593228, "2026-01-05 06:07:08"],
    ["U", 1767593228123456, "2026-01-05 06:07:08.123456"],
  ])("a period of %s at %d is %s", (frequency, ordinal, label) => {
    expect(periodFormatter(frequency)(BigInt(ordinal))).toBe(label);
  });
});

test.each([
  [
    "half precision",
    { type: "FIXED_LEN_BYTE_ARRAY", type_length: 2, logical_type: { type: "FLOAT16" } },
    [0.025, 0.975],
  ],
  ["single precision", { type: "FLOAT" }, [0.025, 0.975]],
  ["decimals", { type: "INT32", converted_type: "DECIMAL", scale: 3, precision: 4 }, [25n, 975n]],
  ["text", ...strings("0.025", "0.975")],
])("levels may be in %s", async (_, element, levels) => {
  const { numbers } = await numbersOf(parquet({ quantile: [element, levels] }), "quantile");
  expect(numbers.map(tidy)).toEqual([0.025, 0.975]);
});

test("a value keeps what is stored, and a duration counts in its unit", async () => {
  const file = testFile("types.parquet");
  expect((await numbersOf(file, "f32")).numbers).toEqual([Math.fround(0.1), Math.fround(52.3)]);
  expect((await numbersOf(file, "dec2")).numbers).toEqual([1.1, -0.3]);
  expect((await numbersOf(file, "dur")).numbers).toEqual([6 * 3600e9, 24 * 3600e9]);
  await expect(numbersOf(file, "date")).rejects.toThrow('row 1, column "date": "2026-01-03" is not a number');
});

describe("pandas' index", () => {
  const range = (name, start, stop, step) => ({ index_columns: [{ kind: "range", name, start, stop, step }] });

  test("is a column if it is a range with a name, or days in a zone", async () => {
    expect((await labelsOf(testFile("pd_year_range.parquet"))).year).toEqual(["2025", "2026"]);
    expect((await labelsOf(testFile("pd_berlin.parquet"))).day[0]).toBe("2026-01-03T00:00:00+01:00");
    expect((await labelsOf(parquet({ v: doubles(1, 2) }, range("age", 10, 0, -5)))).age).toEqual(["10", "5"]);
  });

  test("is left out if it numbers the rows, or those of another file", async () => {
    for (const notes of [range(null, 5, 7, 1), range("age", 0, 9, 1)])
      expect(await labelsOf(parquet({ v: doubles(1, 2) }, notes))).toEqual({ v: ["1", "2"] });
  });

  test("keeps each of its unnamed levels", async () => {
    const [outer, inner] = ["__index_level_0__", "__index_level_1__"];
    const notes = { index_columns: [outer, inner], columns: [note(outer, "int64"), note(inner, "object")] };
    const file = parquet({ [outer]: wholes(1n, 2n), [inner]: strings("a", "a") }, notes);
    expect(await labelsOf(file)).toEqual({ level_0: ["1", "2"], level_1: ["a", "a"] });
    const years = { index_columns: [outer], columns: [note(outer, "period[A-DEC]")] };
    expect(await labelsOf(parquet({ [outer]: wholes(56n) }, years))).toEqual({ index: ["2026"] });
  });
});

test("pandas' nested column names are read as a header of several rows is", async () => {
  const columns = {
    "('id', '', '')": strings("x"),
    "('y', '0.8', 'lower')": doubles(3),
    "('y', '0.8', 'upper')": doubles(8),
  };
  const labels = await labelsOf(parquet(columns, { column_indexes: [{}, {}, {}] }));
  expect(labels).toEqual({ id: ["x"], "y 0.8 lower": ["3"], "y 0.8 upper": ["8"] });
});

test("a column that cannot be read fails only where it is used", async () => {
  const file = parquet({ odd: strings("a", "b"), v: doubles(1, 2) });
  file.fill(0xff, 5, 20);
  const [table] = await open(file);
  expect(table.columns.map((column) => table.isNumeric(column))).toEqual([false, true]);
  expect((await numbersOf(file, "v")).numbers).toEqual([1, 2]);
  await expect(labelsOf(file)).rejects.toThrow('Cannot read the column "odd" of t as Parquet');
});

test("cells line up and changes are marked, however pages and row groups cut the columns", async () => {
  const row = fc.tuple(
    fc.constantFrom("a", "b", null),
    fc.option(fc.integer({ min: 0, max: 400 })),
    fc.string({ unit: "grapheme-ascii" }),
  );
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 300, size: "max" }),
    fc.integer({ min: 1, max: 200 }),
    async (rows, rowGroupSize) => {
      const cells = (i) => rows.map((values) => values[i]);
      const columns = { g: strings(...cells(0)), v: doubles(...cells(1)), s: strings(...cells(2)) };
      const [table] = await open(parquet(columns, undefined, { rowGroupSize, pageSize: 64 }));
      const read = [];
      for await (const block of table.blocks([])) {
        for (let at = 0; at < block.size; at++)
          read.push([0, 1, 2].map((i) => (block.changes[at] & (1 << i) ? block.text(at, i) : read.at(-1)[i])));
      }
      expect(read).toEqual(rows.map((values) => values.map((value) => String(value ?? "").trim())));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test("a schema whose root is called repeated, as by arrow-go, adds no level to its columns", async () => {
  const file = testFile("repeated-root.parquet");
  const { schema } = parquetMetadata(new Uint8Array(file).buffer);
  expect(schema[0].repetition_type).toBe("REPEATED");
  expect(await labelsOf(file)).toEqual({ site: ["a"], q10: ["1"], q50: ["2"], q90: ["4"] });
});
