import { gzipSync } from "node:zlib";
import { fromQuantiles } from "@q/core";
import { joinBytes, openRowWriter } from "@q/formats/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectSameWhenTold } from "./forecasts/read.test-helper";
import { readForecasts } from "./index";

const MODELS = ["arima", "ets"];

/** Forecasts by two models for some sites: the ends of some central intervals, and the median. Widths are percents. */
const tables = fc
  .record({
    widths: fc.subarray([50, 60, 80, 90, 95, 98, 99], { minLength: 1 }),
    sites: fc.uniqueArray(fc.constantFrom("01", "007", "north", "a, b", 'the "x"', "Zürich", "2027-01-03"), {
      minLength: 1,
      maxLength: 4,
    }),
    numbers: fc.infiniteStream(fc.integer({ min: 0, max: 1e6 })),
    scale: fc.constantFrom(1, 1e-3, 1 / 3, 1e9),
  })
  .map(({ widths, sites, numbers, scale }) => {
    const percents = [...widths.map((width) => 50 - width / 2).reverse(), 50, ...widths.map((width) => 50 + width / 2)];
    const draw = () => percents.map(() => (numbers.next().value - 3e5) * scale).sort((a, b) => a - b);
    const forecasts = sites.flatMap((site) => MODELS.map((model) => ({ site, model, values: draw() })));
    return { widths, sites, percents, probs: percents.map((percent) => Number(`${percent}e-2`)), forecasts };
  });

const fraction = (percent) => Number(`${percent}e-2`);
const widthOf = (percent) => Math.abs(100 - 2 * percent);
const interval = (low, high, median) => (percent) =>
  percent === 50 ? median : `${percent < 50 ? low : high}${widthOf(percent)}`;
const ofSite = (table, site) => table.forecasts.filter((forecast) => forecast.site === site);

const wide = (nameOf, options) => (table) => ({
  options,
  header: [["site", "model", ...table.percents.map(nameOf)]],
  rows: table.forecasts.map(({ site, model, values }) => [site, model, ...values]),
});
const sideBySide = (nameOf) => (table) => ({
  header: [["site", ...MODELS.flatMap((model) => table.percents.map((percent) => nameOf(model, percent)))]],
  rows: table.sites.map((site) => [site, ...ofSite(table, site).flatMap(({ values }) => values)]),
});
const long = (names, cellsOf, options) => (table) => ({
  options,
  header: [["site", "model", ...names]],
  rows: table.percents.flatMap((percent, k) =>
    table.forecasts.map(({ site, model, values }) => [site, model, ...cellsOf(percent), values[k]]),
  ),
});

const LAYOUTS = {
  percents: wide((percent) => `q${percent}`),
  fractions: wide((percent) => String(fraction(percent))),
  "percent signs": wide((percent) => (percent === 50 ? "median" : `${percent}%`)),
  "implied points": wide((percent) => `p${String(10 * percent).padStart(3, "0")}`),
  "underscores and a suffix": wide((percent) => `p${percent}_ms`.replace(".", "_")),
  "mangled names": wide((percent) => `X${percent}.`),
  exceedances: wide((percent) => `P${100 - percent}`, { exceedance: true }),
  intervals: wide(interval("lower_", "upper_", "median")),
  "given levels": (table) =>
    wide((percent) => `c${10 * percent}`, {
      quantiles: Object.fromEntries(table.percents.map((percent) => [`c${10 * percent}`, fraction(percent)])),
    })(table),
  prefixes: sideBySide((model, percent) => `${model}_q${fraction(percent)}`),
  "intervals with prefixes": sideBySide((model, percent) => `${model}-${interval("lo-", "hi-", "median")(percent)}`),
  "a nested header": (table) => ({
    ...sideBySide(() => "")(table),
    header: [
      ["site", ...MODELS.flatMap((model) => table.percents.map(() => model))],
      ["", ...MODELS.flatMap(() => table.probs.map(String))],
    ],
  }),
  hub: long(["output_type", "output_type_id", "value"], (percent) => ["quantile", fraction(percent)]),
  "long, with names": long(["stat", "mw"], (percent) => [percent === 50 ? "median" : `p${percent}`], {
    level: "stat",
    value: "mw",
  }),
  "intervals in rows": ({ widths, forecasts }) => ({
    header: [["site", "model", "median", ".lower", ".upper", ".width"]],
    rows: forecasts.flatMap(({ site, model, values }) =>
      widths.map((width, k) => [
        site,
        model,
        values[widths.length],
        values[widths.length - 1 - k],
        values[widths.length + 1 + k],
        fraction(width),
      ]),
    ),
  }),
  "levels down the rows": (table) => ({
    header: [["site", "statistic", ...MODELS]],
    rows: table.sites.flatMap((site) =>
      table.percents.map((percent, k) => [site, `${percent}%`, ...ofSite(table, site).map(({ values }) => values[k])]),
    ),
  }),
};

const delimited =
  (delimiter, mark) =>
  ({ header, rows }) => {
    const cell = (value) =>
      typeof value === "number"
        ? String(value).replace(".", mark)
        : /[",;]/.test(value)
          ? `"${value.replaceAll('"', '""')}"`
          : value;
    return [...header, ...rows].map((cells) => `${cells.map(cell).join(delimiter)}\r\n`).join("");
  };
const flatNames = (header) =>
  header[0].map((_, i) =>
    header
      .map((cells) => cells[i])
      .join(" ")
      .trim(),
  );
const objects = ({ header, rows }) =>
  rows.map((cells) => Object.fromEntries(flatNames(header).map((name, i) => [name, cells[i]])));
const columns = ({ header, rows }, make) =>
  Object.fromEntries(flatNames(header).map((name, i) => [name, make(rows.map((cells) => cells[i]))]));

const binary =
  (format) =>
  async ({ header, rows }) => {
    const [names, split, parts] = [flatNames(header), rows[0].findIndex((cell) => typeof cell === "number"), []];
    const writer = await openRowWriter(
      format,
      { labels: names.slice(0, split), numbers: names.slice(split) },
      (bytes) => parts.push(bytes.slice()),
    );
    for (const cells of rows) writer.row(cells.slice(0, split), cells.slice(split));
    writer.end();
    return joinBytes(parts);
  };

const FORMATS = {
  CSV: delimited(",", "."),
  TSV: delimited("\t", "."),
  "CSV with decimal commas": delimited(";", ","),
  "gzipped CSV": (table) => gzipSync(delimited(",", ".")(table)),
  "JSON rows": (table) => JSON.stringify(objects(table)),
  "JSON columns": (table) => JSON.stringify(columns(table, (cells) => cells)),
  "pandas' JSON": (table) => JSON.stringify(columns(table, (cells) => ({ ...cells }))),
  "split JSON": ({ header, rows }) =>
    JSON.stringify({ columns: flatNames(header), index: [...rows.keys()], data: rows }),
  "JSON Lines": (table) =>
    objects(table)
      .map((row) => `${JSON.stringify(row)}\n`)
      .join(""),
  Parquet: binary("parquet"),
  "Parquet in a Blob": async (table) => new Blob([await binary("parquet")(table)]),
  xlsx: async (table) => (await binary("xlsx")(table)).buffer,
};

test.each(Object.keys(LAYOUTS))("a random table with %s gives the same distributions in every format", (layout) =>
  fc.assert(
    fc.asyncProperty(tables, async (table) => {
      const { options, ...written } = LAYOUTS[layout](table);
      const summary = (distribution) => [...distribution.quantile([0.001, 0.33, 0.999])];
      const wanted = table.forecasts.map(({ site, model, values }) => {
        const { probs } = table;
        return [{ site, model }, probs, values, summary(fromQuantiles({ probs, values }, { onWarning() {} }))];
      });
      for (const [format, write] of Object.entries(FORMATS)) {
        // 1,234 alone does not show its decimal mark.
        const decimal = format.includes("decimal") ? "," : undefined;
        const read = await readForecasts(await write(written), { ...options, decimal, onWarning() {} });
        expect(
          read.map(({ labels, probs, values, distribution }) => [labels, probs, values, summary(distribution)]),
          format,
        ).toEqual(wanted);
      }
    }),
    { seed: 11, numRuns: 12 },
  ),
);

test.each(Object.keys(LAYOUTS))(
  "a random table with %s reads the same in every format when told its layout",
  (layout) =>
    fc.assert(
      fc.asyncProperty(tables, async (table) => {
        const { options, ...written } = LAYOUTS[layout](table);
        for (const [format, write] of Object.entries(FORMATS)) {
          const decimal = format.includes("decimal") ? "," : undefined;
          await expectSameWhenTold(await write(written), { ...options, decimal });
        }
      }),
      { seed: 12, numRuns: 2 },
    ),
);
