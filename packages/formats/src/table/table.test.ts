import { describe, expect, test } from "vitest";
import { readTable } from "../api/read-table";
import { labelsOf, lines, numbersOf, open, refusalOf } from "../cells.test-helper";
import { oneColumn } from "../parquet/files.test-helper";
import { book, sheet } from "../xlsx/books.test-helper";

describe("marks of a missing value", () => {
  test.each([
    ["text", lines("v / 1 / -999 / -999.0 / (X)")],
    ["decimal commas", lines("g;v / a;1 / a;-999,0 / a;−999 / a;(X)")],
    ["JSON", '[{"v":1},{"v":-999},{"v":-9.99e2},{"v":"(X)"}]'],
    ["a sheet", book(sheet([["v"], [1], [-999], ["-999"], ["(X)"]]))],
    ["Parquet", oneColumn({ data: [1, -999, -99.9, null], type: "FLOAT" })],
  ])("are missing in %s", async (_, data) => {
    const missing = ["-999", "(X)", "-99.9"];
    expect((await numbersOf(data, "v", { missing })).numbers).toEqual([1, Number.NaN, Number.NaN, Number.NaN]);
    const [table] = await open(data, { missing });
    const column = table.require("v", "value");
    expect(table.previewOf(column)).toEqual(["1", "", "", ""]);
    const plain = [];
    for await (const block of table.blocks([column]))
      plain.push(...table.plainNumbers(block, column).slice(0, block.size));
    expect(plain.filter((value) => !Number.isNaN(value))).toEqual([1]);
  });

  test("stay as typed in labels", async () => {
    const { rows } = await readTable(lines("g,v / *,* / a,-999 / -999,2"), { missing: ["*", -999] });
    expect(rows).toEqual([
      { g: "*", v: null },
      { g: "a", v: null },
      { g: "-999", v: 2 },
    ]);
  });

  test("are no header, and meet no comparison", async () => {
    expect(await labelsOf(lines("a,*,1 / b,2,3"), { missing: ["*"] })).toMatchObject({ column1: ["a", "b"] });
    expect(await labelsOf(lines(".. / 1,5 / .. / 2"), { missing: [".."] })).toEqual({
      column1: ["..", "1,5", "..", "2"],
    });
    expect(await labelsOf(lines("v / * / -9 / 2 / 7"), { missing: ["*", "-9"], where: ["v<5"] })).toEqual({ v: ["2"] });
  });

  test.each(
    "missing nothing NULL NaT <NA> NA_real_ NA_integer_ nan NaN32 None (null) [NULL] <null> #NULL! \\N".split(" "),
  )("%s needs no option, and is text as a label", async (word) => {
    const text = lines(`g,v / ${word},${word} / a,2`);
    expect((await readTable(text)).rows).toEqual([
      { g: word, v: null },
      { g: "a", v: 2 },
    ]);
    expect((await numbersOf(lines(`${word},1 / 2,3`), "column2", { delimiter: "," })).numbers).toEqual([1, 3]);
  });
});

test.each([
  ["g,v / a,1 / b,#", 'line 3, column "v": "#" is not a number; if it marks a missing value, say --missing "#".'],
  ["g,v / a,1 / b,12kg", '"12kg" is not a number; write it as a plain number.'],
  ["g,v / a,1 / b,<5", '"<5" is not a number; write it as a plain number.'],
  ["g,v / a,1 / g,v / b,2", 'if the line repeats the header, delete it, or say --where "v!=v".'],
  ["v,n / 1,1 / Total,1", 'if the line holds totals, delete it, or say --where "v!=Total".'],
  ["g,v / name,cm / a,1", "--header 1,2 if it is a part of it"],
  ["v,n / a,1 / b,1 / c,1 / d,1", "the column holds text"],
])("a cell of %j that is no number says what helps", async (text, message) => {
  expect(await refusalOf(numbersOf(lines(text), "v"))).toContain(message);
});

describe("columns by name", () => {
  const tableOf = async (header, options) =>
    (await open(`${header}\n${header.replace(/[^;]+/g, "1")}\n`, { delimiter: ";", header: [1], ...options }))[0];

  test.each([
    ["A;A, other", ["A", "other"], [1]],
    ["A;A, other", ["A", "A", "other"], [0, 1]],
    ["A;A, other;A, other, too", ["A", "other", "too"], [2]],
    ["A;A, other;other", ["A", "other"], [0, 2]],
    ["A;A, other;other", ["A, other"], [1]],
    ["A;$1,000 to $4,999", ["$1", "000 to $4", "999", "a"], [1, 0]],
    ["a;b;column1", ["column2", "column1"], [1, 2]],
  ])("in %j, %j are %j", async (header, names, columns) => {
    expect((await tableOf(header)).requireAll(names, "count")).toEqual(columns);
  });

  test("an unknown one is refused", async () => {
    const table = await tableOf("A;A, other");
    expect(() => table.requireAll(["A", "else"], "count")).toThrow('no column "else"');
    expect(() => table.require("column3", "count")).toThrow('no column "column3"');
  });

  test.each(["x;x;X", "column3;x;x", "column2;;y", "Unnamed: 0;a, b;a\u0007"])(
    "each of %j has a name that finds it",
    async (header) => {
      const table = await tableOf(header);
      expect(
        table.requireAll(
          [0, 1, 2].map((column) => table.nameFor(column)),
          "by",
        ),
      ).toEqual([0, 1, 2]);
    },
  );

  test("among many tables, ignoring the row numbers of one spares the first column of another", async () => {
    const options = { ignore: ["column1"], oneOfMany: true, guess: false };
    expect(await tableOf(";v", options)).toMatchObject({ columns: [1], notIgnored: [] });
    expect(await tableOf("g;v", options)).toMatchObject({ columns: [0, 1], notIgnored: ["column1"] });
  });
});

test("columns that share a name are offered by their positions", async () => {
  expect(await refusalOf(numbersOf("v,v,w\n1,2,3\n", "v"))).toContain('name one as "column1", "column2"');
  expect(await refusalOf(numbersOf("v,v,w\n1,2,3\n", "other"))).toContain('"column1" (v), "column2" (v), "w"');
});

test("a band meets a comparison if both of its ends do", async () => {
  const kept = (...where) => numbersOf("age,v\n60-64,1\n65-69,2\n110+,3\n", "v", { where });
  expect((await kept("age>=65")).numbers).toEqual([2, 3]);
  expect((await kept("age<65")).numbers).toEqual([1]);
  expect(await refusalOf(kept("age<=110"))).toContain('put --where "age!=110+" first');
  expect((await kept("age!=110+", "age<=110")).numbers).toEqual([1, 2]);
});
