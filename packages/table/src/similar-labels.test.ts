import { expect, test } from "vitest";
import { warnOfSimilarLabels } from "./similar-labels";

function warningsOf(...labels) {
  const warnings = [];
  warnOfSimilarLabels(
    "a.csv",
    ["site"],
    labels.map((label) => [label]),
    { warn: (message) => warnings.push(message) },
  );
  return warnings;
}

test("labels that differ only in case give one warning, with their count", () => {
  expect(warningsOf("Nord", "NORD", "Straße", "STRASSE")).toEqual([
    expect.stringMatching(/"Nord" and "NORD" differ only in case.*first of 2 such pairs/),
  ]);
});

test("a composed and a decomposed accent warn", () => {
  expect(warningsOf("Z\u00fcrich", "Zu\u0308rich")).toEqual([expect.stringMatching(/only in Unicode form/)]);
});

test("labels that repeat, or differ in a letter or an accent, do not warn", () => {
  expect(warningsOf("a", "a", "b", "\u00e1")).toEqual([]);
});
