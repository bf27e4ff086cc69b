import { checkReadSettings, openData, READ_SETTINGS, reportTo, type TableData } from "@q/formats/internal";
import { expect } from "vitest";
import { type Labels, type ReadForecastsOptions, readForecasts } from "../index";
import { ForecastBuilder } from "./build/forecast-builder";
import { explainLayout } from "./explain";
import { isForecastHeader } from "./guess/header";
import { layoutOf } from "./layout-of";
import { checkForecastOptions } from "./options";

const quiet = { onWarning(): void {} };

/** A table's layout, and the options that `--explain` gives for it. */
export async function explained(
  data: TableData,
  options: ReadForecastsOptions = {},
): Promise<{ layout: ReturnType<typeof layoutOf>["layout"]; told: ReadForecastsOptions }> {
  const settings = checkForecastOptions(options);
  const isHeader = isForecastHeader(settings);
  const table = await openData(data, undefined, { ...checkReadSettings(options), isHeader, report: reportTo(quiet) });
  table.claim("model");
  const { layout } = layoutOf(table, settings, new ForecastBuilder(settings).extraColumns(table));
  const opening = Object.entries(table.settings).filter(([name]) => READ_SETTINGS.includes(name));
  return {
    layout,
    told: { ...Object.fromEntries(opening), ...(await explainLayout(table, layout, settings)).settings },
  };
}

/** Expects the options of `--explain` to give the same forecasts and the same roles, with and without guessing. */
export async function expectSameWhenTold(data: TableData, options: ReadForecastsOptions = {}): Promise<void> {
  const outcome = async (given: ReadForecastsOptions): Promise<unknown> => {
    const forecasts = await readForecasts(data, { ...given, ...quiet });
    const { model, annotations } = (await explained(data, given)).layout;
    return {
      forecasts: forecasts.map(({ labels, probs, values, observed }) => [
        Object.entries(labels),
        probs,
        values,
        observed,
      ]),
      model,
      annotations: new Set(annotations.map(({ column }) => column)),
    };
  };
  const { layout, told } = await explained(data, options);
  expect(JSON.parse(JSON.stringify(layout))).toEqual(layout);
  const { where, tails, quantiles = [] } = options;
  const expected = await outcome(options);
  const again = [...(checkForecastOptions({ quantiles }).quantiles ?? []), ...((told.quantiles ?? []) as string[])];
  for (const guess of [false, true]) {
    expect(await outcome({ where, tails, ...told, guess })).toEqual(expected);
    expect(await outcome({ ...options, ...told, quantiles: again, guess })).toEqual(expected);
  }
}

/** What a test looks at. `at` is the values by level, as in "0.1:3 0.9:8", with " | " between forecasts. */
interface Read {
  readonly forecasts: { labels: Labels; at: string }[];
  readonly at: string;
  readonly labels: string[];
  readonly warnings: string[];
}

/** Reads a table whose lines are set off by " / ", and checks that it reads the same when told its layout. */
export async function read(text: string, options: ReadForecastsOptions = {}): Promise<Read> {
  const warnings: string[] = [];
  const all = await readForecasts(text.replaceAll(" / ", "\n"), {
    ...options,
    onWarning: ({ message }) => warnings.push(message),
  });
  await expectSameWhenTold(text.replaceAll(" / ", "\n"), options);
  const forecasts = all.map(({ labels, probs, values }) => ({
    labels,
    at: probs.map((p, i) => `${p}:${values[i]}`).join(" "),
  }));
  return {
    forecasts,
    at: forecasts.map(({ at }) => at).join(" | "),
    labels: Object.keys(forecasts[0].labels),
    warnings,
  };
}
