import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { labelsOf, numbersOf, open } from "../cells.test-helper";

const NAMES = ["q10", "q90"];
const ROWS = [
  [1, 5],
  [2, 6],
];
const record = (row) => Object.fromEntries(NAMES.map((name, i) => [name, row[i]]));
const keyed = (index, value) => `{${index.map((key, row) => `"${key}":${JSON.stringify(value(ROWS[row]))}`)}}`;

/** What pandas' to_json writes for each orientation, given an index without a name. */
const FORMS = {
  split: (index) => JSON.stringify({ columns: NAMES, index, data: ROWS }),
  index: (index) => keyed(index, record),
  columns: (index) => `{${NAMES.map((name, i) => `"${name}":${keyed(index, (row) => row[i])}`)}}`,
  table: (index) =>
    JSON.stringify({
      schema: { primaryKey: ["index"], pandas_version: "1.4.0" },
      data: ROWS.map((row, i) => ({ index: index[i], ...record(row) })),
    }),
};

describe.each(Object.keys(FORMS))("in pandas' %s form, an index", (form) => {
  test.each([
    ["of row numbers is left out", [0, 1], undefined],
    ["of what a filter left of those too", [3, 17], undefined],
    ["of names is the column index", ["a", "b"], ["a", "b"]],
    ["of codes keeps their zeros", ["01", "02"], ["01", "02"]],
    ["of long numbers is no row numbers", [123456789012, 123456789013], ["123456789012", "123456789013"]],
    ["of milliseconds is dates", [1767398400000, 1767441600000], ["2026-01-03", "2026-01-03T12:00:00Z"]],
    ["of microseconds too", [-86400000000, 1767398400000000], ["1969-12-31", "2026-01-03"]],
  ])("%s", async (_, index, labels) => {
    const isHeader = (names) => names.includes("q10");
    const { index: found, ...others } = await labelsOf(FORMS[form](index), { isHeader });
    expect(found).toEqual(labels);
    expect(others).toEqual({ q10: ["1", "2"], q90: ["5", "6"] });
  });
});

test.each([
  [
    "an index of two levels",
    '{"columns":["v"],"index":[[1,"a"],[2,"a"]],"data":[[3],[4]]}',
    { level_0: ["1", "2"], level_1: ["a", "a"], v: ["3", "4"] },
  ],
  ["an index beside a column of that name", '{"index":{"a":1}}', { level_0: ["a"], index: ["1"] }],
  ["rows by their numbers", '{"v":{"1":5,"0":4}}', { v: ["4", "5"] }],
  [
    "columns with different keys",
    '{"u":{"a":1},"v":{"b":2,"a":3}}',
    { index: ["a", "b"], u: ["1", ""], v: ["3", "2"] },
  ],
  ["numbered rows, with no header to go by", '{"0":{"v":1},"1":{"v":2}}', { v: ["1", "2"] }],
  ["keys in any order", '[{"a":1,"b":2},{"b":3},{"b":5,"a":4}]', { a: ["1", "", "4"], b: ["2", "3", "5"] }],
  ["lists under a title", '[["Sales"],[],["g","v"],["a",1],[null,""],["b",2]]', { g: ["a", "b"], v: ["1", "2"] }],
  ["a value for all rows", '{"g":"a","v":[1,2]}', { g: ["a", "a"], v: ["1", "2"] }],
  [
    "long numbers, and nested cells",
    '[{"a":12345678901234567891,"b":1.50,"c":[1, {"k": "a b"}]}]',
    { a: ["12345678901234567891"], b: ["1.5"], c: ['[1,{"k":"a b"}]'] },
  ],
  [
    "milliseconds as dates only under a date's name",
    '[{"made_at":1767398400000,"id":1767398400000}]',
    { made_at: ["2026-01-03"], id: ["1767398400000"] },
  ],
  ["lines that end in a return", '{"v":1}\r\r{"v":2}\r', { v: ["1", "2"] }],
])("JSON may have %s", async (_, text, labels) => {
  expect(await labelsOf(text)).toEqual(labels);
});

test("the wanted header may name the index", async () => {
  const isHeader = (names) => names.includes("index") && names.includes("v");
  expect(await labelsOf('{"a":{"v":1},"b":{"v":2}}', { isHeader })).toEqual({ index: ["a", "b"], v: ["1", "2"] });
});

test("Python's NaN and Infinity are numbers", async () => {
  const { numbers } = await numbersOf('{"v":[NaN,-Infinity,Infinity,null,"2.5",1E2]}', "v");
  expect(numbers).toEqual([Number.NaN, -Infinity, Infinity, Number.NaN, 2.5, 100]);
});

test("any numbers and labels come back, across chunks, on one line or many", async () => {
  const row = fc.record({ g: fc.string({ unit: "grapheme" }), v: fc.double({ noNaN: true, noDefaultInfinity: true }) });
  const rows = fc.sample(row, { seed: 1, numRuns: 12_000 });
  for (const text of [
    JSON.stringify(rows),
    JSON.stringify(rows, null, "\t"),
    rows.map((one) => JSON.stringify(one)).join("\r\n"),
  ]) {
    expect((await labelsOf(text)).g).toEqual(rows.map(({ g }) => g.trim()));
    expect((await numbersOf(text, "v")).numbers).toEqual(rows.map(({ v }) => v + 0));
  }
});

test("a document is broken exactly if JSON.parse finds it so", async () => {
  const text = '[{"a":-1.5e+3,"b":"x\\u00e9\\n","c":[true,{"d":null}]}, {"a":0}]';
  const edit = fc.tuple(fc.integer({ min: 2, max: text.length }), fc.constantFrom("", ...',:"{}[]\\0.e- x'), fc.nat(1));
  const property = fc.asyncProperty(edit, async ([at, put, cut]) => {
    const edited = text.slice(0, at) + put + text.slice(at + cut);
    const fails = (attempt) =>
      attempt.then(
        () => false,
        () => true,
      );
    expect(await fails(open(edited))).toBe(await fails((async () => JSON.parse(edited))()));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

const sparse = Array.from({ length: 20_001 }, (_, i) => `{"c${i}":1}`);

test.each([
  ['line 2: the JSON is broken: expected a comma or ], but found "{', '[{"v":1}\n {"v":2}]'],
  ["line 1: the JSON is broken: expected a closing quote, but it ends", '[{"v":"a'],
  ["line 3: the JSON is broken", '{"v":1}\n{"v":2}\n{"v":\n{"v":4}\n'],
  ["line 3: each line must be a JSON object", '{"v":1}\n{"v":2}\n[3]\n'],
  ['line 50001: the key "w" is new', `${'{"v":1}\n'.repeat(50_000)}{"w":1}`],
  ["row 2: 3 is no object", '[{"v":1},3]'],
  ["row 1: the row has 1 cell but the table has 2 columns", '{"columns":["a","b"],"data":[[1]]}'],
  ["different numbers of rows", '{"columns":["a"],"index":["x","y"],"data":[[1]]}'],
  ["limit of 20,000 columns", `[${sparse}]`],
  ["limit of 20,000 columns", `{${sparse.map((cell, i) => `"k${i}":${cell}`)}}`],
  ["limit of 8,000,000 cells", `{${sparse.slice(0, 3000).map((cell, i) => `"k${i}":${cell}`)}}`],
  ["limit of 1,000 levels", "[".repeat(5000)],
  ["limit of 1,000,000 characters", `[{"v":"${"a".repeat(1_000_001)}"}]`],
])("an error says: %s", async (message, text) => {
  await expect(labelsOf(text)).rejects.toThrow(message);
});
