import { expect, test } from "vitest";
import { labelsOf, lines, open, refusalOf } from "../cells.test-helper";

const isHeader = (names: readonly string[]): boolean => names.includes("count");
const MAPS = "^C /  / @us[a]: / [0]   1 |@ |  / [512, 1K)   2 |@@| /  / @us[b]: / [1M, ...)  3 |@@| / Done, at last.";

test.each([
  [
    MAPS,
    { title: ["@us[a]", "@us[a]", "@us[b]"], bin: ["[0]", "[512, 1024)", "[1048576, ...)"], count: ["1", "2", "3"] },
  ],
  [
    "disk = a /  us : count  distribution /  0 -> 1  : 4 |**|  /  2 -> 3  : 0 |  | ",
    { bin: ["[0, 2)", "[2, 4)"], count: ["4", "0"] },
  ],
  [
    "disk = a /  us : count  distribution /  0 -> 1 : 4 |**| /  / disk = a /  us : count  distribution /  0 -> 1 : 5 |**|",
    { title: ["disk = a", "disk = a"], report: ["1", "2"], bin: ["[0, 2)", "[0, 2)"], count: ["4", "5"] },
  ],
  ["Times: /   0.5 [1]\t| /   1.5 [8]\t|■■", { bin: ["[0, 0.5]", "(0.5, 1.5]"], count: ["1", "8"] }],
])("the bars of %j are bins and counts", async (text, columns) => {
  expect(await labelsOf(lines(text), { isHeader })).toEqual(columns);
});

test("lines choose one chart, also with no guess", async () => {
  const [{ settings }] = await open(lines(MAPS), { isHeader, lines: [7, 8] });
  expect(await labelsOf(lines(MAPS), { ...settings, isHeader, guess: false })).toEqual({
    bin: ["[1048576, ...)"],
    count: ["3"],
  });
});

test("lines may choose a plain table beside the bars", async () => {
  const text = lines(`${MAPS} / le,count / 1,2`);
  expect(await labelsOf(text, { isHeader, lines: [10, 11] })).toEqual({ le: ["1"], count: ["2"] });
});

test.each(["[2, 4)  x |@@|", "[2, 4)  1"])("the broken bar %j is refused", async (bar) => {
  expect(await refusalOf(open(lines(`[0, 2)  1 |@ | / ${bar}`), { isHeader }))).toMatch(/line 2: .* is no bar/);
});

test.each(["900 us [1] | / 1.2 ms [8] |■■", "900 us [1] | / T: / 1.2 ms [8] |■■"])(
  "the bars %j in two units are refused",
  async (text) => {
    expect(await refusalOf(open(lines(text), { isHeader }))).toMatch(/line \d: .* another unit/);
  },
);
