import { expectQError } from "@q/testing";
import { expect, test } from "vitest";
import { sortQuantiles } from "./quantiles";

const low = { p: 0.1, q: 2 };

test("rows are taken in any order, and their other fields are ignored", () => {
  expect(sortQuantiles([{ site: "a", p: 0.9, q: 8, se: 1 }, low])).toEqual({ probs: [0.1, 0.9], values: [2, 8] });
});

test.each([
  [[], "INVALID_ARGUMENT", "quantiles.length is 0"],
  [[2, 8], "INVALID_ARGUMENT", "quantiles[0] is 2; it must be a row such as { p: 0.1, q: 12 }"],
  [[low, null], "INVALID_ARGUMENT", "quantiles[1] is null"],
  [[low, [0.9, 8]], "INVALID_ARGUMENT", "quantiles[1] is an array"],
  [[low, { q: 8 }], "INVALID_ARGUMENT", "quantiles[1].p is undefined"],
  [[low, { p: 90, q: 8 }], "INVALID_PROBABILITY", "quantiles[1].p is 90"],
  [[low, { p: 0.9, q: Number.NaN }], "INVALID_ARGUMENT", "quantiles[1].q is NaN"],
  [[low, low], "REPEATED_LEVEL", "0.1"],
  [[low, { p: 0.9, q: 1 }], "CROSSING_QUANTILES", "2 at level 0.1"],
])("the rows %j are refused with %s", (rows, code, message) => {
  expectQError(() => sortQuantiles(rows), code, message);
});
