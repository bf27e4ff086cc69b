import type { Report } from "@q/base/internal";
import { NothingKept, type Table } from "@q/formats/internal";
import type { StackedLayout, WideLayout } from "./layout";
import { layoutOf } from "./layout-of";
import type { LayoutSettings } from "./options";
import type { ForecastFile, ForecastLabel } from "./rows/forecast-file";
import { readLongRows } from "./rows/long";
import type { SkippedRows } from "./rows/skipped-rows";
import { readStackedRows } from "./rows/stacked";
import { readWideRows } from "./rows/wide";

/** Applies the `where` conditions on the label that names the series, by dropping series from the layout. */
function withKeptSeries<L extends WideLayout | StackedLayout>(table: Table, layout: L): L {
  const names = new Set(layout.series.map(({ name }) => name));
  const label = layout.seriesLabel ?? (layout.model === undefined && !names.has("") ? "model" : undefined);
  const conditions = label === undefined ? [] : table.claim(label);
  for (const condition of conditions) condition.study(names, table.name);
  const series = layout.series.filter(({ name }) =>
    conditions.every((condition) => condition.keeps(name, () => table.name)),
  );
  if (series.length === 0) throw new NothingKept(table.name, conditions);
  return { ...layout, series };
}

/**
 * Finds the layout of a table of forecasts and reads its rows. Each forecast also gets its numbers in the columns
 * `extras`. A wide table is read as its batches are asked for, and any other at once.
 */
export async function loadForecasts(
  table: Table,
  options: LayoutSettings,
  extras: readonly number[],
  skipped: SkippedRows,
  report: Report,
): Promise<ForecastFile> {
  const { layout, warnings } = layoutOf(table, options, extras);
  for (const warning of warnings) report.warn(warning);
  const annotations = new Set(layout.annotations.map(({ column }) => column));
  const labels = layout.labels.map(
    (column): ForecastLabel => ({
      name: table.names[column],
      role: column === layout.model ? "model" : annotations.has(column) ? "annotation" : "key",
    }),
  );
  if (layout.seriesLabel !== undefined)
    labels.push({ name: layout.seriesLabel, role: layout.model === undefined ? "model" : "key" });
  if (layout.kind === "wide") {
    const kept = withKeptSeries(table, layout);
    const levels = kept.series.flatMap((series) => series.levels.map(({ p }) => p));
    return { labels, levels, batches: readWideRows(table, kept, extras, report, options.crossing === "sort") };
  }
  const collected = await (layout.kind === "long"
    ? readLongRows(table, layout, extras, report)
    : readStackedRows(table, withKeptSeries(table, layout), extras, report));
  skipped.add(collected.skipped);
  return {
    labels,
    levels: collected.levels,
    count: collected.count,
    batches: [collected.forecasts],
    arrays: collected.arrays,
  };
}
