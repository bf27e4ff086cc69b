import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readTable } from "./read-table";

const cellsOf = async (...values) => (await readTable(values.map((v) => ({ v })))).rows.map(({ v }) => v);

test("numbers arrive bit for bit, whatever the decimal mark and the name of their column", async () => {
  const special = [-0, Infinity, -Infinity, 5e-324, 2 ** 60, 1e21, 1.234, 1767398400000];
  const numbers = fc.array(fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(...special)), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(numbers, fc.constantFrom(undefined, ".", ","), async (values, decimal) => {
      const rows = values.map((time) => ({ time }));
      expect((await readTable(rows, { decimal })).rows).toEqual(rows);
    }),
  );
});

test("NaN, null, undefined and an invalid Date are missing, as numbers and as labels", async () => {
  const missing = [Number.NaN, null, undefined, new Date(Number.NaN)];
  expect(await cellsOf(1, ...missing)).toEqual([1, null, null, null, null]);
  expect(await cellsOf("a", ...missing)).toEqual(["a", "", "", "", ""]);
});

test.each([
  ["codes stay text", ["01", "10"], ["01", "10"]],
  ["other strings are read as a file's cells are", [" 2,5 ", "NA", 3], [2.5, null, 3]],
  ["booleans are words", [true, false], ["true", "false"]],
  ["small bigints are numbers", [5n, -7n], [5, -7]],
  ["large bigints keep their digits", [12345678901234567891n, 1n], ["12345678901234567891", "1"]],
  [
    "Dates are written in UTC",
    [new Date("2026-01-03"), new Date("2026-01-03T07:00+01:00"), new Date(1500)],
    ["2026-01-03", "2026-01-03T06:00:00Z", "1970-01-01T00:00:01.500Z"],
  ],
])("%s", async (_, values, cells) => {
  expect(await cellsOf(...values)).toEqual(cells);
});

test("rows may have different keys, also far down and in several blocks", async () => {
  const rows = [...Array.from({ length: 20_000 }, (_, a) => ({ a })), { b: "x", a: -1 }, {}];
  const table = await readTable(rows);
  expect(table.columns).toEqual(["a", "b"]);
  expect(table.rows).toEqual(rows.map(({ a = null, b = "" }) => ({ a, b })));
});

test("rows may come from a class or another realm, and have any key", async () => {
  class Row {
    v = 1;
  }
  const foreign = runInNewContext("[{ at: new Date(0) }]");
  const odd = Object.assign(Object.create(null), JSON.parse('{"__proto__":2,"constructor":3}'));
  expect((await readTable(foreign)).rows).toEqual([{ at: "1970-01-01" }]);
  const { columns, rows } = await readTable([new Row(), odd]);
  expect(columns).toEqual(["v", "__proto__", "constructor"]);
  expect(rows.map(Object.values)).toEqual([
    [1, null, null],
    [null, 2, 3],
  ]);
});

test("`columns` orders the columns, and keys that it lacks follow them", async () => {
  const table = await readTable('{"site":["a"],"90":[5],"10":[1]}');
  expect((await readTable(table)).columns).toEqual(["site", "90", "10"]);
  expect((await readTable({ columns: ["b", "c"], rows: [{ a: 2, b: 1 }] })).rows.map(Object.entries)).toEqual([
    [
      ["b", 1],
      ["c", ""],
      ["a", 2],
    ],
  ]);
});

test("`where` and `ignore` apply", async () => {
  const rows = [
    { at: new Date("2026-01-03"), site: "01", v: 1 },
    { at: new Date("2026-01-10"), site: "01", v: 2, meta: { any: [1] } },
  ];
  expect((await readTable(rows, { where: "at>2026-01-05", ignore: ["at", "Meta"] })).rows).toEqual([
    { site: "01", v: 2 },
  ]);
});

test("a nested cell that `where` would judge is refused, also in an ignored column", async () => {
  await expect(readTable([{ v: 1, m: ["x"] }], { ignore: "m", where: "m!=x" })).rejects.toThrow(
    'column "m" is an array',
  );
});

test("the rows are not changed, and changing them after the call changes nothing", async () => {
  const { freeze } = Object;
  const frozen = freeze({ columns: freeze(["v"]), rows: freeze([freeze({ v: 1 })]) });
  expect((await readTable(frozen)).rows).toEqual([{ v: 1 }]);
  const rows = [{ v: 1 }];
  const reading = readTable(rows);
  rows[0].v = 2;
  expect((await reading).rows).toEqual([{ v: 1 }]);
});

test.each([
  ["t has no rows: the array is empty.", []],
  ["t has no rows: the array is empty.", { columns: ["v"], rows: [] }],
  ["t has no columns.", [{}]],
  ["t, row 1 is an array; it must be a plain object of cells", [["v"], [1]]],
  ["t, row 1 is 3; it must be a plain object of cells", [3, 1, 2]],
  ["t, row 2 is null;", [{ v: 1 }, null]],
  ["t, row 1 is undefined;", Array(2)],
  ["t, row 1 is an object; it must be a plain object", [new Map([["v", 1]])]],
  ['t, row 2, column "v" is an object; it must be a number, a string,', [{ v: 1 }, { v: { q10: 1 } }]],
  ['t, row 1, column "v" is an array;', [{ v: [1] }]],
  ['t, row 1, column "v" is a function;', [{ v() {} }]],
  ['t, row 1, column "v" is Symbol(a);', [{ v: Symbol("a") }]],
  ['t, row 1, column "v": a cell is longer than the limit', [{ v: "a".repeat(1_000_001) }]],
  ["t has more than the limit of 20,000 columns", Array.from({ length: 20_001 }, (_, i) => ({ [`c${i}`]: 1 }))],
  ['t: columns is "v"; it must be an array of strings', { columns: "v", rows: [{ v: 1 }] }],
  ["t: columns[0] is 10; it must be a string", { columns: [10], rows: [{ 10: 1 }] }],
  ['t: columns[1] is "v"; each name must come only once', { columns: ["v", "v"], rows: [{ v: 1 }] }],
  ["an array of row objects or { columns, rows }", { v: [1, 2] }],
])("an error says: %s", async (message, data) => {
  await expect(readTable(data, { name: "t" })).rejects.toMatchObject({
    name: "QError",
    message: expect.stringContaining(message),
  });
});
