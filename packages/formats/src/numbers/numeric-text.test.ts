import { expect, test } from "vitest";
import { markShownBy } from "./numeric-text";

test("a cell shows its decimal mark unless it could be thousands", () => {
  const cells = ["0,125", "1,23", "1.234,5", "1.234.567", "1,234.5", "1234.567", "1,234", "1.234", "12"];
  expect(cells.map(markShownBy)).toEqual([",", ",", ",", ",", ".", ".", undefined, undefined, undefined]);
});
