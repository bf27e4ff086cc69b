import { expect, test } from "vitest";
import { readDensities, readForecasts, readHistograms, readSamples } from "./index";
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

test("labels in full-width letters warn", () => {
  expect(warningsOf("A1", "\uff21\uff11")).toEqual([expect.stringMatching(/only in the width or style/)]);
});

test.each([
  [readSamples, "site,v", ["1", "2", "3"], { by: "site" }],
  [readHistograms, "site,bin,n", ["0-1,1", "1-2,2", "2-3,1"], {}],
  [readDensities, "site,x,pdf", ["0,1", "1,2", "2,1"], {}],
  [readForecasts, "site,p,q", ["0.1,1", "0.5,2", "0.9,3"], {}],
])("a composed and a decomposed accent are one label, with one warning (%#)", async (read, header, rows, options) => {
  const forms = ["Z\u00fcrich", "Zu\u0308rich"];
  for (const [first, second] of [forms, forms.toReversed()]) {
    const warnings = [];
    const text = [header, ...rows.map((row, i) => `${i === 0 ? first : second},${row}`)].join("\n");
    const items = await read(text, { ...options, onWarning: ({ message }) => warnings.push(message) });
    expect(items.map(({ labels }) => labels.site)).toEqual([first]);
    expect(warnings).toEqual([expect.stringContaining("two Unicode forms")]);
  }
});

test("labels that repeat, or differ in a letter or an accent, do not warn", () => {
  expect(warningsOf("a", "a", "b", "\u00e1")).toEqual([]);
});
