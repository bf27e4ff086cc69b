import { expect, test } from "vitest";
import { readDensities, readForecasts, readHistograms, readSamples, readTable } from "./index";

const HEADER = "       Value     Percentile TotalCount 1/(1-Percentile)\n\n";
const ROWS = "1.000 0.000000 1 1.00\n4.000 0.500000 50 2.00\n4.000 0.550000 60 2.22\n9.000 0.900000 90 10.00\n";
const FOOTER = "#[Mean    = 5.1, StdDeviation   = 3.2]\n#[Max     = 20.000, Total count    = 100]\n";
const REPORT = `${HEADER}${ROWS}20.000 1.000000 100\n${FOOTER}`;
const CSV = `"Value","Percentile","TotalCount","1/(1-Percentile)"\n${ROWS.replaceAll(" ", ",")}20.000,1.000000,100,Infinity\n`;

const quantiles = ({ distribution }, probs = [0, 0.5, 0.52, 0.9, 1]) => probs.map((p) => distribution.quantile(p));

test.each([
  ["alone", REPORT],
  ["as CSV", CSV],
  ["with decimal commas", REPORT.replaceAll(".", ",")],
  [
    "within wrk2's output",
    `Running 1m test\n 50.000%  4.00ms\n\n  Detailed Percentile spectrum:\n${REPORT}---\n1 2 3\n`,
  ],
  ["as vegeta writes it", `${HEADER.replace("Value", "Value(ms)")}${ROWS}20.000 1.000000 100 10000000.00\nDone\n`],
  ["with the level 1 twice", `${HEADER}${ROWS}19.000 1.000000 99 inf\n20.000 1.000000 100 inf\n`],
])("HdrHistogram's report is read %s", async (_, text) => {
  expect((await readForecasts(text)).map((one) => quantiles(one))).toEqual([[1, 4, 4, 9, 20]]);
});

test.each([
  [{ level: "quantile", value: "value" }],
  [{ level: "Percentile", value: "Value" }],
  [{ ignore: ["TotalCount", "1/(1-Percentile)"] }],
  [{ where: "Percentile>=0" }],
])("%j reads it in the same way", async (options) => {
  expect((await readForecasts(CSV, options)).map((one) => quantiles(one))).toEqual([[1, 4, 4, 9, 20]]);
});

test("levels that are rounded alike are told apart by the last column", async () => {
  const [found] = await readForecasts(
    `${HEADER}${ROWS}15 0.999999 98 1000000.00\n17 0.999999 99 1250000.00\n20 1.000000 100\n`,
  );
  expect(quantiles(found, [0.999999, 0.9999992])).toEqual([15, 17]);
});

test("several reports are numbered", async () => {
  const found = await readForecasts(`${REPORT}Uncorrected\n${REPORT.replace("20.000", "30.000")}`);
  expect(found.map((one) => [one.labels.report, ...quantiles(one, [1])])).toEqual([
    ["1", 20],
    ["2", 30],
  ]);
});

test.each([
  [readDensities, REPORT, { x: "Value", cdf: "Percentile" }],
  [readDensities, REPORT.replace("Value", "Value(ms)"), { x: "Value(ms)", cdf: "Percentile" }],
  [readHistograms, CSV.replace(",60,", ",55,"), { upper: "Value", count: "TotalCount", cumulative: true }],
])("%o takes the last row of each value from the columns that are named", async (reader, text, options) => {
  const [found] = await reader(text, options);
  expect(quantiles(found, [0.55, 0.9]).map((q) => Number(q.toFixed(9)))).toEqual([4, 9]);
});

test("a column that is named as a sample keeps every row", async () => {
  const [{ values }] = await readSamples(`${CSV}20.000,1.000000,100,Infinity\n`, { value: "Value" });
  expect([...values]).toEqual([1, 4, 4, 9, 20, 20]);
});

test("as a table it has all its columns", async () => {
  expect((await readTable(REPORT)).rows.at(-1)).toEqual({
    Value: 20,
    Percentile: 1,
    TotalCount: 100,
    "1/(1-Percentile)": null,
  });
});

test.each([
  [readHistograms, REPORT, {}, /read it with q forecast/],
  [readDensities, REPORT, {}, /read it with q forecast/],
  [readSamples, CSV, {}, /read it with q forecast/],
  [readForecasts, `${HEADER}${ROWS}....\n20 1.000000 100\n`, {}, /line 7: "...." is not the next row/],
  [readForecasts, HEADER + FOOTER, {}, /of no values/],
])("%o refuses what it cannot read rightly", async (reader, text, options, message) => {
  await expect(reader(text, options)).rejects.toThrow(message);
});
