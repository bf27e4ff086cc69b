import { expect, test } from "vitest";
import { countFault, faultMessages } from "./fault-counts";

function folded(...messages) {
  const counts = new Map();
  for (const message of messages) countFault(counts, message);
  return faultMessages(counts);
}

const cell = (line, text, file = "a.csv") => `${file}, line ${line}, column "q${line}": "${text}" is not a number.`;

test("bad cells of one kind give one message, with their count and the first place", () => {
  expect(folded(...Array.from({ length: 195 }, (_, i) => cell(i + 2, `${i}kg`)))).toEqual([
    `${cell(2, "0kg")} This is the first of 195 such errors.`,
  ]);
});

test("each short mark has its own message, and so has each other cause", () => {
  const other = "a.csv, line 9: the row has 2 cells but the table has 3 columns.";
  expect(folded(cell(2, "#"), cell(3, "*"), other, cell(4, "#"))).toEqual([
    `${cell(2, "#")} This is the first of 2 such errors.`,
    cell(3, "*"),
    other,
  ]);
});

test("groups that differ in their labels and numbers are one kind, and files are counted", () => {
  const falls = (file, site, value) => `${file}, line 2 (site = ${JSON.stringify(site)}, h = "1"): ${value} falls.`;
  expect(folded(falls("a.csv", "+", 1.5), falls("a.csv", 'x"y', -2e-9), falls("b.csv", "", 1000))).toEqual([
    `${falls("a.csv", "+", 1.5)} This is the first of 3 such errors, in 2 files.`,
  ]);
});

test("every file that fails as a whole is named", () => {
  expect(folded("m1.csv is empty.", "m2.csv is empty.")).toEqual(["m1.csv is empty.", "m2.csv is empty."]);
});
