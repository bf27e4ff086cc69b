import { strFromU8, unzipSync } from "fflate";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { joinBytes } from "../bytes/input";
import { labelsOf, numbersOf } from "../cells.test-helper";
import { openRowWriter } from "./open-row-writer";

async function written(format, shape, rows) {
  const parts = [];
  const writer = await openRowWriter(format, shape, (bytes) => parts.push(bytes.slice()));
  for (const [labels, numbers] of rows) writer.row(labels, numbers);
  writer.end();
  return joinBytes(parts);
}

const LABELS = ["01", "=1+1", "<a>&\u0001\r_x0041_😀", "", "2026-01-03"];
const NUMBERS = [0.1 + 0.2, -1e-300, Infinity, 5, Number.NaN];
const ROWS = LABELS.map((label, i) => [[label], [NUMBERS[i]]]);

test.each(["parquet", "xlsx"])("%s gives back its labels and numbers", async (format) => {
  const file = await written(format, { labels: ["g"], numbers: ["v"] }, ROWS);
  expect((await labelsOf(file)).g).toEqual(LABELS);
  expect((await numbersOf(file, "v")).numbers).toEqual(NUMBERS);
});

test("a workbook has labels as text, and no formula", async () => {
  const file = await written("xlsx", { labels: ["g"], numbers: ["v"] }, ROWS);
  const xml = strFromU8(unzipSync(file)["xl/worksheets/sheet1.xml"]);
  expect(xml).toMatch(/<c r="A2" [^>]*t="inlineStr"><is><t [^>]*>01</);
  expect(xml).not.toContain("<f");
});

test("what Excel cannot hold is an error", async () => {
  function* tooMany() {
    for (let i = 0; i < 1_048_576; i++) yield [[], [Number.NaN]];
  }
  await expect(written("xlsx", { labels: [], numbers: ["v"] }, tooMany())).rejects.toThrow("1,048,576 rows");
  await expect(written("xlsx", { labels: [], numbers: Array(16_385).fill("v") }, [])).rejects.toThrow("16,384 columns");
  await expect(written("xlsx", { labels: ["g"], numbers: [] }, [[["a".repeat(32_768)], []]])).rejects.toThrow("32,767");
});

test("Parquet is written a row group at a time", async () => {
  const numbers = Array.from({ length: 500 }, (_, i) => `v${i}`);
  const rows = Array.from({ length: 1200 }, (_, i) => [[], Array(500).fill(i)]);
  const file = await written("parquet", { labels: [], numbers }, rows);
  expect(parquetMetadata(file).row_groups).toHaveLength(2);
  expect((await numbersOf(file, "v499")).numbers).toEqual([...rows.keys()]);
});

test("Parquet for a hub has dates and horizons in their types, and locations as text", async () => {
  const shape = { labels: ["reference_date", "horizon", "location"], numbers: ["value"], hub: true };
  const file = await written("parquet", shape, [
    [["2026-01-03", "-1", "10"], [1]],
    [["2026-01-03", "NA", "11"], [2]],
  ]);
  expect(await parquetReadObjects({ file: file.buffer })).toEqual([
    { reference_date: new Date("2026-01-03"), horizon: -1, location: "10", value: 1 },
    { reference_date: new Date("2026-01-03"), horizon: null, location: "11", value: 2 },
  ]);
});
