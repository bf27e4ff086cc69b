import { expect, test } from "vitest";
import { contentOf, lines, numbersOf, open, refusalOf } from "../cells.test-helper";

const PROSE = "We timed the door / on a wet day, twice over / and then went home / to write it down";

test.each([
  ["one column", `${PROSE} / ${PROSE} / Waits: w / ---- / 1.5 / 2.5 / 4`, "11-13", "column1", [1.5, 2.5, 4]],
  [
    "ApacheBench's quantiles",
    `${PROSE} / ${PROSE} /  / Served within (ms) /   50%  7 /   90%  9 /  100%  30 (longest request)`,
    "11-13",
    "column2",
    [7, 9, 30],
  ],
])("the lines that one warning gives for a table in prose read it: %s", async (_, text, range, name, numbers) => {
  const [, warnings] = await open(lines(text));
  expect(warnings.filter((warning) => warning.includes("other text"))).toEqual([
    expect.stringContaining(range.replace("-", ", ")),
  ]);
  const options = { lines: range.split("-").map(Number) };
  expect(await numbersOf(lines(text), name, options)).toEqual({ numbers, warnings: [] });
});

test("each run of rows is offered, with a delimiter that is never guessed", async () => {
  const text = lines(`${PROSE} / ${PROSE} / ${"lo: 1: 2 / ".repeat(3)}Then / ${"[0, 2) 5 |@| / ".repeat(3)}Bye`);
  expect((await open(text))[1].join()).toMatch(/\[9, 11\]` and `delimiter: ":"` for rows .*\[13, 15\]` for bars/);
});

test("a refusal below that warning gives no other lines", async () => {
  const text = lines(`Waits / ${"a line of words / ".repeat(8)}${"1 / ".repeat(20)}2`);
  expect(await refusalOf(numbersOf(text, "Waits"))).toMatch(/^t, line 2(?!.*--lines)/);
});

test.each([
  ["missing values", `g,v / ${"a,* / b, / ".repeat(6)}c,1 / d,2 / e,3`, { missing: ["*"] }],
  ["words", "who,note / a,is 12 today / b,is 13 today / c,is 14 today", { takesAnyTable: true }],
])("a table that starts with %s is not taken for prose", async (_, text, options) => {
  expect((await contentOf(lines(text), options)).warnings).toEqual([]);
});

test.each([
  ["50% 7 / 90% 9", undefined, ["column1", "column2"]],
  ["50%,7 / 90%,9", undefined, ["column1", "column2"]],
  ["5%,95% / 1%,9%", undefined, ["5%", "95%"]],
  ["1 [4] x / 2 [6] x /  / Times: / 50% in 7 s / 90% in 9 s", [5, 6], ["column1", "column2", "column3", "column4"]],
])("a row of data is no header of levels in %j", async (text, range, names) => {
  const isHeader = ([first]: readonly string[]): boolean => /^(50?%|2)$/.test(first);
  expect((await open(lines(text), { isHeader, lines: range }))[0].names).toEqual(names);
});

test("names with spaces are read where they end above their columns", async () => {
  const text = lines(" t alive lower 95% CI /  2  0.75         0.41 /  6  0.25           NA");
  expect((await contentOf(text)).names).toEqual(["t", "alive", "lower 95% CI"]);
});
