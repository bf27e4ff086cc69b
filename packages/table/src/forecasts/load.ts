import { counted, type Report } from "@q/base/internal";
import { NothingKept, type Table } from "@q/formats/internal";
import { findAnnotations } from "./guess/annotations";
import {
  type Forecast,
  guessForecastLayout,
  type LayoutOptions,
  type StackedLayout,
  type WideLayout,
} from "./guess/guess-layout";
import { type ForecastArrays, readLongRows } from "./rows/long";
import { readStackedRows } from "./rows/stacked";
import { readWideRows } from "./rows/wide";

/** One of the labels that each forecast of a table has. */
export interface ForecastLabel {
  readonly name: string;
  /**
   * A "key" says what is forecast, and the "model" (at most one) who forecast it. A "passenger" is written out with the
   * forecast but does not identify it: a point forecast, a spread, an observation or a tail's parameter.
   */
  readonly role: "key" | "model" | "passenger";
}

/** The forecasts of one table, whatever its layout. */
export interface ForecastFile {
  /** What each forecast's `labels` are, in their order. Some may be made from the header, and be no column. */
  readonly labels: readonly ForecastLabel[];
  /** The levels that the table uses, in no order. */
  readonly levels: readonly number[];
  /** The number of forecasts, unless they stream. */
  readonly count?: number;
  /** The same forecasts, if the reader has them in typed arrays. */
  readonly held?: ForecastArrays;
  readonly batches: AsyncIterable<Iterable<Forecast>> | Iterable<Iterable<Forecast>>;
}

/** Counts the rows of other output types over one or more files. */
export class SkippedRows {
  readonly counts: Map<string, number> = new Map();

  add(counts: ReadonlyMap<string, number>): void {
    for (const [type, count] of counts) this.counts.set(type, (this.counts.get(type) ?? 0) + count);
  }

  report(report: Report, outputType = "quantile"): void {
    const total = [...this.counts.values()].reduce((a, b) => a + b, 0);
    const kinds = [...this.counts].slice(0, 10).map(([type, count]) => `${count} ${type}`);
    if (total > 0)
      report.warn(
        `Skipped ${counted(total, "row")} of another output type than ${outputType} (${kinds.join(", ")}).`,
        "SKIPPED_ROWS",
      );
  }
}

/** A layout with only the forecasts that the conditions on their names keep. */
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

/** Opens the forecasts of a table, each with its numbers in the columns `extras`. Wide tables stream. */
export async function loadForecasts(
  table: Table,
  options: LayoutOptions,
  extras: readonly number[],
  skipped: SkippedRows,
  report: Report,
): Promise<ForecastFile> {
  const layout = guessForecastLayout(table, options, extras);
  const annotations = findAnnotations(table, layout, extras);
  const labels = layout.labels.map(
    (column): ForecastLabel => ({
      name: table.names[column],
      role: column === layout.model ? "model" : annotations.has(column) ? "passenger" : "key",
    }),
  );
  if (layout.seriesLabel !== undefined)
    labels.push({ name: layout.seriesLabel, role: layout.model === undefined ? "model" : "key" });
  if (layout.kind === "wide") {
    for (const warning of layout.warnings) report.warn(warning);
    const kept = withKeptSeries(table, layout);
    const levels = kept.series.flatMap((series) => series.levels.map(({ p }) => p));
    return { labels, levels, batches: readWideRows(table, kept, extras, report, options.crossing === "sort") };
  }
  const whole = await (layout.kind === "long"
    ? readLongRows(table, layout, extras, report)
    : readStackedRows(table, withKeptSeries(table, layout), extras, report));
  skipped.add(whole.skipped);
  return { labels, levels: whole.levels, count: whole.count, batches: [whole.forecasts], held: whole.held };
}
