import fc from "fast-check";
import { expect, test } from "vitest";
import { contentOf, labelsOf, lines, numbersOf, refusalOf } from "../cells.test-helper";
import { openInput } from "../open";

test.each([
  [
    "CmdStan's draws",
    '# model = m / lp__,v / # Adaptation terminated / # 0.5, 0.75 / -1,2 / # a, "b / -2,3 / #  / #  Elapsed: 1 s, in all',
  ],
  ["a report's footer", "x v w / 1 2 1 / 2 3 1 / #[Mean = 5.1] / #[Max = 20, Total count = 100]"],
  ["a column", "# sensor 4 / v / 2 / # / # restarted / #again /   # indented / 3"],
  ["labelled rows", "g,v / a,2 / # see,below / #note,this / # padded, / #g,v / b,3"],
  ["labels that start alike", "g,v / #1,2 / # none, here / #end / #2,3"],
  ["a gauge's file", "# USGS / #\tx\t / site\tv / # \tprovisional / a\t2 / b\t3"],
  ["a gauge's file with its types", "# USGS / site\tv / 15s\t14n / a\t2 / b\t3"],
  ["a row of numbers", "x,v / 1,2 / # 5,6 / 2,3"],
  ["labelled rows that were commented out", "g,v / a,2 / # 1,6 / # a,6 / ## c,6 / b,3"],
  ["a long comment", `x,v / # ${"0.5, ".repeat(30_000)} / 1,2 / 2,3`],
])("comments are passed over in %s", async (_, text) => {
  expect(await numbersOf(lines(text), "v")).toEqual({ numbers: [2, 3], warnings: [] });
});

test.each([
  ["id,a,b,c / #1,1,2,3 / #2,4,5,6", ["#1", "#2"]],
  ["#1,1,2,3 / #2,4,5,6", ["#1", "#2"]],
  ["colour,n / red,1 / #ff0000,3", ["red", "#ff0000"]],
  ["#ff0000,3 / red,1", ["#ff0000", "red"]],
  ["g,v / a,2 / # of cases,6", ["a", "# of cases"]],
  ['g,v / a,2 / "# b",6', ["a", "# b"]],
  ["v / 1 / #N/A / #NULL! / #DIV/0!", ["1", "#N/A", "#NULL!", "#DIV/0!"]],
  ["x,v / 1,2 / #,3", ["1", "#"]],
  ['x,v / 1,2 / "#5",3', ["1", "#5"]],
  ['g,v / "a / # b",1 / #c,2', ["a\n# b", "#c"]],
  ['g,n,v / a,x,1 / #b,"y / z",2', ["a", "#b"]],
])("%j keeps its rows", async (text, first) => {
  const { rows, warnings } = await contentOf(lines(text));
  expect([rows.map((cells) => cells[1]), warnings]).toEqual([first, []]);
});

test("names are found above a comment of units, and the units serve as names where they are asked for", async () => {
  const text = lines("# a buoy at sea / #YY v / #yr m/s / 2020 2 / 2021 3");
  expect((await numbersOf(text, "v")).numbers).toEqual([2, 3]);
  expect((await numbersOf(text, "m/s", { isHeader: (names) => names.includes("m/s") })).numbers).toEqual([2, 3]);
  expect(await refusalOf(numbersOf(text, "m/s"))).toContain("give that with --header");
});

test.each(["g,v / a,2 / # b,6", "x,v / 1,2 / #5,6 / 2,3", "v / 2 / #6 / 3", "day,v / 2026-01-01,2 / #2026-01-02,6"])(
  "a line of %j may as well be a row as a comment, and is refused",
  async (text) => {
    expect(await refusalOf(numbersOf(lines(text), "v"))).toMatch(/line 3 .* in quotes.* with ##/);
  },
);

test.each(['2""', '3/8"', "12mm"])("#8 is a row below the size %s, also where its column is not read", async (size) => {
  const text = lines(`mesh;v / ${size};2 / #8;3 / #16;4 / pan;5`);
  expect(await numbersOf(text, "v")).toEqual({ numbers: [2, 3, 4, 5], warnings: [] });
});

test("a lone # in a column without comments may be a mark", async () => {
  expect(await refusalOf(numbersOf(lines("v / 1 / # / 3"), "v"))).toMatch(/line 3.*--missing "#"/);
  const { numbers } = await numbersOf(lines("# wages / v / 1 / # / # note / 3"), "v", { missing: ["#"] });
  expect(numbers).toEqual([1, Number.NaN, 3]);
});

test.each([
  ["x,v,w / 1,2,0 / #5,6 / 2,3,0", [2, 3], /line 3 does are read as comments/],
  ["g,v / a,2 / #a,6 / b,3", [2, 6, 3], /line 3 does are read as rows/],
  ["g v / a 2 / #a 6 / b 3", [2, 6, 3], /line 3 does are read as rows/],
])("%j may have a row that was commented out, and warns once", async (text, numbers, warning) => {
  expect(await numbersOf(lines(text), "v")).toEqual({ numbers, warnings: [expect.stringMatching(warning)] });
});

test("#3 among numbers stays a row where it is read as a label", async () => {
  expect(await labelsOf(lines("id,v / 1,2 / 2,4 / #3,6"))).toEqual({ id: ["1", "2", "#3"], v: ["2", "4", "6"] });
});

test("a labelled row that lacks a cell is no comment", async () => {
  expect(await refusalOf(labelsOf(lines("id,a,b / #1,1,2 / #2,4")))).toContain("line 3: the row has 2 cells");
});

test("rows keep their lines among any comments, however the text is cut", async () => {
  const comment = fc.constantFrom("# a", '# "a', '# a,"b', "# a,b", "# 1,2", "#", "#a b", "");
  const row = fc.constantFrom(["1", "a"], ["2", '"b""c"'], ["3", '"d\n# e"']);
  const style = fc.record({ end: fc.constantFrom("\n", "\r\n", "\r"), size: fc.integer({ min: 10, max: 200 }) });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(comment, row), { maxLength: 40 }), style, async (items, { end, size }) => {
      // The long rows put the others beyond the head, where chunks are taken as they come.
      const all = [...Array(9).fill(["0", "x".repeat(8000)]), ...items];
      const bytes = new TextEncoder().encode(["x,g", ...all].join(end));
      async function* chunks() {
        yield bytes.slice(0, 70_000);
        for (let at = 70_000; at < bytes.length; at += size) yield bytes.slice(at, at + size);
      }
      const table = await openInput({ name: "t", chunks: chunks() }, { report: { warn() {}, fail() {} } });
      const got = [];
      for await (const block of table.blocks([0]))
        for (let i = 0; i < block.size; i++) got.push([block.line(i), block.text(i, 0)]);
      let line = 2;
      const expected = all.flatMap((item) => {
        const at = line;
        line += String(item).split("\n").length;
        return Array.isArray(item) ? [[at, item[0]]] : [];
      });
      expect(got).toEqual(expected);
    }),
    { numRuns: 150, seed: 18 },
  );
});
