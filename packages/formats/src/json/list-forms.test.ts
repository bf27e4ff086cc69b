import { expect, test } from "vitest";
import { labelsOf, open } from "../cells.test-helper";

test.each([
  ['[["g","v"],["a",1]]', [1]],
  ['[["Sales"],[],["g","v"],["a",1],["b",2]]', [3]],
  ["[[1,2],[3,4]]", "none"],
])("the header of %s is given back as %j", async (text, header) => {
  expect((await open(text))[0].settings.header).toEqual(header);
  expect(await labelsOf(text, { header, guess: false })).toEqual(await labelsOf(text));
});

test("the option overrules the guess of a header", async () => {
  expect(await labelsOf("[[10,90],[3,4]]", { header: [1] })).toEqual({ 10: ["3"], 90: ["4"] });
  expect(await labelsOf('[["a","b"],[3,4]]', { header: "none" })).toEqual({ column1: ["a", "3"], column2: ["b", "4"] });
});
