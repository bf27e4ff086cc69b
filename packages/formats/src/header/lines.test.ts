import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable } from "../api/read-table";
import { contentOf, lines, numbersOf, open, refusalOf } from "../cells.test-helper";
import { openInput } from "../open";
import { book, sheet } from "../xlsx/books.test-helper";

const asSheet = (text: string): Uint8Array =>
  book(sheet(text.split(" / ").map((line) => line.split(",").map((cell) => (cell === "" ? null : cell)))));

describe("only the chosen lines are data", () => {
  test.each([
    ["g,v / ,kg / a,2 / b,3 / ,m / c,9", [3, 4]],
    ["g,v / z,9 / a,2 / b,3", [3, Infinity]],
    ["g,w / z,9 /  / g,v / a,2 / b,3", [4, 6]],
    ["g,w / z,9 /  / g,v / a,2 / b,3", [5, 6]],
    ["g,w / z,9 / g,v / a,2 / b,3", [4, 99]],
    ["x,v / cm,kg / 1,2 / 2,3", [3, 4]],
    ["Title / ,v,,w, / ,n,n,n,n / 2020,,,, / a,2,e,1,e / b,3,e,1,e / ____ / 1,a note", [5, 6]],
  ])("%j at %j, in text and in a sheet", async (text, range) => {
    for (const data of [lines(text), asSheet(text)]) {
      expect(await numbersOf(data, "v", { lines: range })).toEqual({ numbers: [2, 3], warnings: [] });
      const [{ settings }] = await open(data, { lines: range });
      expect((await numbersOf(data, "v", { ...settings, guess: false })).numbers).toEqual([2, 3]);
    }
  });

  test.each([
    ["a; b; c / 1;2;3 / 4;5;6 /  / Waits: / 1 2 / 2 3", [6, 7], ["column1", "column2"]],
    ["id,q1,q9 / a,1,2 / id,0.5,0.9 / b,3,4", [4, 4], ["id", "0.5", "0.9"]],
    ["id,q1,q9 / a,1,2 / id,0.5,0.9 / b,3,4", [3, 4], ["id", "0.5", "0.9"]],
    [",A,A,B,B / ,lo,hi,lo,hi / a,1,2,3,4 / b,1,2,3,4", [4, 4], ["column1", "A lo", "A hi", "B lo", "B hi"]],
  ])("%j at %j has the names of its own table", async (text, range, names) => {
    expect((await contentOf(lines(text), { lines: range })).names).toEqual(names);
  });

  test("wherever they lie, however the text is cut, and in a stream that never ends", async () => {
    const cases = fc.record({
      from: fc.integer({ min: 2, max: 12_000 }),
      count: fc.integer({ min: 1, max: 300 }),
      end: fc.constantFrom("\n", "\r\n", "\r"),
      size: fc.integer({ min: 50, max: 3000 }),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ from, count, end, size }) => {
        async function* chunks() {
          for (let [text, line] = [`g,v${end}`, 2]; ; text = text.slice(size)) {
            while (text.length < size) text += `some label,${line++}${end}`;
            yield new TextEncoder().encode(text.slice(0, size));
          }
        }
        const options = { header: [1], lines: [from, from + count - 1], report: { warn() {}, fail() {} } };
        const table = await openInput({ name: "t", chunks: chunks() }, options);
        const got = [];
        for await (const block of table.blocks([1]))
          for (let row = 0; row < block.size; row++) got.push([block.line(row), table.number(block, row, 1)]);
        expect(got).toEqual(Array.from({ length: count }, (_, i) => [from + i, from + i]));
      }),
      { numRuns: 40, seed: 18 },
    );
  });

  test("far below the header of a sheet", async () => {
    const data = book(sheet([["v"], ...Array.from({ length: 400 }, (_, i) => [i + 2])]));
    expect((await numbersOf(data, "v", { header: [1], lines: [300, 301] })).numbers).toEqual([300, 301]);
  });

  test.each([
    ["v\n1", { lines: [3, 4] }, /no rows in these lines/],
    ["v\n1\n2", { lines: [2, 3], guess: false }, /needs `header`/],
    ["[1, 2]", { lines: [1, 1] }, /with `where`/],
    ...[[0, 2], [3, 2], [1], "1-2", [1.5, 2]].map((range) => ["v\n1", { lines: range }, /first and the last line/]),
  ])("%j is refused with %j", async (text, options, message) => {
    await expect(readTable(text, options)).rejects.toThrow(message);
  });
});

describe("a refusal gives the lines of the table", () => {
  test.each([
    ["Made with tool 2.3 at noon / 10 80 / 1 2 3 / 2 3 4", "column2", "--header none and --lines 3-."],
    ["g v w / mm h / 1 2 3 / 2 3 4", "v", "--header 1 and --lines 3-."],
    ["g,v / a,2 / b,3 /  / h,u / c,7", "v", "say --lines 1-3."],
    ["g,v / ,kg / a,2 / b,3 / ,m / c,7", "v", "--header 1 and --lines 3-4."],
    [`g,v,w / ${"a,2,3 / ".repeat(200)}Next table / 1,2,3`, "v", "say --lines 1-201."],
  ])("%#", async (text, name, advice) => {
    expect(await refusalOf(numbersOf(lines(text), name))).toContain(advice);
  });

  test("in a sheet too", async () => {
    expect(await refusalOf(numbersOf(asSheet("g,v / ,kg / a,2"), "v"))).toContain("--header 1 and --lines 3-.");
  });

  test("but not for a first row that starts with a mark", async () => {
    expect(await refusalOf(numbersOf(lines("v,w,g / #,20,a / 1,2,b"), "v"))).toMatch(/--missing "#"\.$/);
  });

  test.each(["g,v / a,1 / b,x / c,3", "g,v,w / a,1,1 / b,2 / c,3,1"])("but not for the bad row of %j", async (text) => {
    expect(await refusalOf(numbersOf(lines(text), "v"))).toMatch(/^t, line 3(?!.*--lines)/);
  });
});

test.each([
  [
    "years",
    "Title / Age,2021,2022,2023 / ,Persons,, / a,1,2,3 / b,4,5,6 / Cite us, please",
    ["Age", "2021", "2022", "2023"],
  ],
  ["units that repeat", "Title,,, / ,p,,n / ,1/s,1/s,1/s / a,1,e,2 / b,3,e,4", ["column1", "p", "column3", "n"]],
  [
    "prose and short units",
    "A site near town / Data may be marked as estimates / y m v / mm / 1 2 3 / 2 3 4",
    ["y", "m", "v"],
  ],
  ["a title above one column", "Waits at the door / v / 1 / 2", ["v"]],
])("the header is found despite %s", async (_, text, names) => {
  const [table] = await open(lines(text), { isHeader: ([first]) => first === "Cite us" });
  expect(table.names).toEqual(names);
});

test("lines may end in CR CR LF", async () => {
  const text = ["# a gauge", "site\tv", "15s\t8s", "a\t2", "b\t3", ""].join("\r\r\n");
  expect(await numbersOf(text, "v")).toEqual({ numbers: [2, 3], warnings: [] });
});
