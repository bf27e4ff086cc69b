import { joinBytes, openRowWriter } from "@q/formats/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDensities, readForecasts, readHistograms, readSamples, readTable } from "./index";

/** What a reader gives and warns of, with each distribution as some of its quantiles. */
async function outcome(reader, data, options) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message.replace(/\b(line|row) \d+/g, "some row"));
  const items = await reader(data, { ...options, onWarning });
  const quantiles = (distribution) => distribution.quantile([0.01, 0.3, 0.5, 0.99]);
  return { warnings, items: items.map((item) => ({ ...item, distribution: quantiles(item.distribution) })) };
}

/** Groups with a label and five rising numbers each. */
const groups = fc.uniqueArray(
  fc.record({
    site: fc.constantFrom("01", "007", "12", "north", "a, b", "Zürich", "2027-01-03", "12345678901234567891"),
    values: fc
      .tuple(
        fc.uniqueArray(fc.integer({ min: 1, max: 1e5 }), { minLength: 5, maxLength: 5 }),
        fc.constantFrom(1, 1e-3, 1 / 3, 1e-12, 1e9),
      )
      .map(([steps, scale]) => steps.sort((a, b) => a - b).map((step) => step * scale)),
  }),
  { selector: ({ site }) => site, minLength: 1, maxLength: 4 },
);

const LEVELS = [0.025, 0.25, 0.5, 0.75, 0.975];
const wide = ({ site, values }) => [[site, ...values]];
const long =
  (cells) =>
  ({ site, values }) =>
    values.map((value, k) => [site, ...cells(value, k)]);

/** For each layout: its reader, its header, the rows of a group, and any options. */
const LAYOUTS = {
  "wide forecasts": [readForecasts, ["site", "q2.5", "q25", "q50", "q75", "q97.5"], wide],
  "long forecasts": [readForecasts, ["site", "quantile", "value"], long((x, k) => [LEVELS[k], x])],
  densities: [readDensities, ["site", "x", "pdf"], long((x, k) => [x, LEVELS[k]])],
  CDFs: [readDensities, ["site", "x", "cdf"], long((x, k) => [x, k / 4])],
  samples: [
    readSamples,
    ["site", "income", "n"],
    long((x, k) => [k === 2 ? Number.NaN : x, LEVELS[k]]),
    { weight: "n", by: "site" },
  ],
  "cumulative bins": [readHistograms, ["site", "le", "count"], long((x, k) => [k === 4 ? Infinity : x, 3 * k + 1])],
  "bins with edges": [
    readHistograms,
    ["site", "lower", "upper", "count"],
    ({ site, values }) => values.slice(1).map((x, k) => [site, values[k], x, k + 1]),
  ],
};

const text = (delimiter, mark) => (header, rows) =>
  [header, ...rows]
    .map((row) => row.map((cell) => (typeof cell === "string" ? `"${cell}"` : String(cell).replace(".", mark))))
    .map((cells) => cells.join(delimiter))
    .join("\n");

const binary = (format) => async (header, rows) => {
  const parts = [];
  const shape = { labels: header.slice(0, 1), numbers: header.slice(1) };
  const writer = await openRowWriter(format, shape, (bytes) => parts.push(bytes.slice()));
  for (const [site, ...numbers] of rows) writer.row([site], numbers);
  writer.end();
  return joinBytes(parts);
};

const objects = (header, rows) => rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
const json = (header, rows) => JSON.stringify(objects(header, rows), (_, x) => (x === Infinity ? "Infinity" : x));

/** Each way to write a file, with the options that it needs. */
const FORMATS = [[text(",", ".")], [text(";", ","), { decimal: "," }], [json], [binary("parquet")], [binary("xlsx")]];

describe.each(Object.keys(LAYOUTS))("%s", (layout) => {
  const [reader, header, rowsOf, options] = LAYOUTS[layout];

  test("are the same from a file, from what readTable makes of it, and from row objects", async () => {
    const property = fc.asyncProperty(groups, fc.constantFrom(...FORMATS), async (some, [write, settings]) => {
      const rows = some.flatMap(rowsOf);
      const file = await write(header, rows);
      const expected = await outcome(reader, file, { ...options, ...settings });
      expect(expected.items).toHaveLength(some.length);
      expect(await outcome(reader, await readTable(file, settings), options)).toEqual(expected);
      expect(await outcome(reader, objects(header, rows), options)).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

test("levels that are whole numbers may be keys", async () => {
  const table = await readTable('{"site":["a"],"10":[1],"50":[3],"90":[5]}');
  const [{ labels, probs, values }] = await readForecasts(table);
  expect([labels, [...probs], [...values]]).toEqual([{ site: "a" }, [0.1, 0.5, 0.9], [1, 3, 5]]);
});

test("a cell that is no number is named by its row and column", async () => {
  await expect(readSamples([{ v: 1 }, { v: true }], { value: "v" })).rejects.toThrow(
    'The table, row 2, column "v": "true" is not a number.',
  );
});

describe("readTable loses", () => {
  test("the spelling of labels that are numbers", async () => {
    const file = "dose,q10,q90\n1.50,1,5\nNA,2,6";
    const doses = async (data) => (await readForecasts(data)).map(({ labels }) => labels.dose);
    expect([await doses(file), await doses(await readTable(file))]).toEqual([
      ["1.50", "NA"],
      ["1.5", ""],
    ]);
  });
});

test.each(["site,0.1,0.9\na,1,5", "0.1,0.9\n0.2,1.5\n0.5,2\n0.7,3"])(
  "the header of %j, which readTable keeps as a row, is found again",
  async (file) => {
    const table = await readTable(file);
    expect(table.columns[0]).toBe("column1");
    const forecasts = await readForecasts(table);
    expect(forecasts.map(({ probs }) => probs)).toEqual(table.rows.slice(1).map(() => [0.1, 0.9]));
    expect(JSON.stringify(forecasts)).toBe(JSON.stringify(await readForecasts(file)));
  },
);
