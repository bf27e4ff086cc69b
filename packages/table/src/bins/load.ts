import { DataError, describeGroup, listed, option, type Report, UsageError } from "@q/base/internal";
import { QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { snakeCase } from "../columns";
import { refuseSingleRowGroups } from "../single-row-groups";
import { type Bin, BinError, sortBins, withEdges } from "./bin";
import { type BuiltHistogram, buildHistogram } from "./build";
import { areAllOpenBelow, guessConventions } from "./conventions";
import { checkBins, closeOpenBins, densitiesToCounts, fillInEdges, fromCumulative, widenBands } from "./edges";
import { DENSITY, guessHistogramLayout, isLe } from "./guess";
import type { HistogramLayout } from "./layout";
import { type HistogramSettings, histogramTails } from "./options";
import { NO_BIN } from "./parse-label";
import { type BinRows, readBinRows } from "./rows";

/** One histogram of a table. */
export interface HistogramGroup {
  readonly labels: readonly string[];
  /** Whether all its counts are 0, which `build` refuses. */
  readonly empty: boolean;
  /** Throws a DataError that names the line of any fault. */
  build(): BuiltHistogram;
}

/** A table's histograms. */
export interface Histograms {
  /** What is binned, as far as a column's name says. */
  readonly valueName: string;
  readonly labelNames: readonly string[];
  readonly groups: readonly HistogramGroup[];
}

/** Checks that the guessed grouping columns really tell histograms apart. */
function checkGroups(table: Table, { groups }: HistogramLayout, rows: readonly BinRows[], report: Report): void {
  const sized = rows.map(({ labels, bins }) => ({ labels, size: bins.length }));
  refuseSingleRowGroups(table, groups, sized, `, or name the labels with ${option("by")}`);
  const shareABin = (some: readonly BinRows[]): boolean =>
    sortBins(some.flatMap(({ bins }) => bins)).some(
      (bin, i, all) => i > 0 && (bin.lower < all[i - 1].upper || bin.upper === all[i - 1].upper),
    );
  // The first two groups nearly always share a bin, which saves sorting the bins of all groups.
  if (rows.length < 2 || shareABin(rows.slice(0, 2)) || shareABin(rows)) return;
  const varying = groups.filter((_, k) => rows.some(({ labels }) => labels[k] !== rows[0].labels[k]));
  report.warn(
    `${table.name}: no two groups share a bin, so they may be parts of one histogram; if so, leave out ${listed(table.namesOf(varying))} with ${option("ignore")}.`,
  );
}

/** Warns of counts that are not in any bin. */
function warnOfLostCounts(table: Table, layout: HistogramLayout, rows: readonly BinRows[], report: Report): void {
  const { upper, headerBins, groups } = layout;
  if (
    upper !== undefined &&
    isLe(table.names[upper]) &&
    rows.some(({ bins }) => bins[bins.length - 1].upper < Infinity)
  )
    report.warn(`${table.name} lacks a bucket +Inf, so the count of the last is taken for the total.`);
  const lost = headerBins ? table.columns.filter((i) => !groups.includes(i) && NO_BIN.test(table.names[i])) : [];
  if (lost.length > 0) report.warn(`${table.name}: ${listed(table.namesOf(lost))} is no bin, and does not count.`);
}

/** Guesses the layout of a table of bins and reads its rows. The distributions are built on demand. */
export async function loadHistograms(table: Table, settings: HistogramSettings, report: Report): Promise<Histograms> {
  if (settings.cumulative && settings.perBin)
    throw new UsageError(`Give ${option("cumulative")} or ${option("perBin")}, not both.`);
  const tails = histogramTails(settings);
  const layout = guessHistogramLayout(table, settings);
  const { bin, headerBins } = layout;
  const labelNames = [...table.namesOf(layout.groups), ...(layout.counts.length > 1 ? ["series"] : [])];
  const rows = (await readBinRows(table, layout, report)).map(({ labels, bins }) => ({ labels, bins: sortBins(bins) }));
  if (!settings.by) checkGroups(table, layout, rows, report);
  warnOfLostCounts(table, layout, rows, report);
  const { onlyEdge, cumulative, bandSteps } = guessConventions(table, layout, rows, settings, report);

  /** A group's bins with both of their edges and their own counts. */
  function finishedBins(group: number): Bin[] {
    let { bins } = rows[group];
    const [step, known] = [bandSteps[group], onlyEdge ?? (areAllOpenBelow(rows[group]) ? "upper" : undefined)];
    if (known) bins = fillInEdges(bins, known);
    else if (step !== undefined) bins = widenBands(bins, step, settings.bands === "whole");
    checkBins(bins);
    if (cumulative) bins = fromCumulative(bins);
    // Buckets of durations and sizes start at 0, as they do in Prometheus.
    if (cumulative && known === "upper" && bins[0].upper > 0 && (settings.bounds?.[0] ?? 0) === 0)
      bins[0] = withEdges(bins[0], 0, bins[0].upper);
    if (settings.bounds) bins = closeOpenBins(bins, settings.bounds);
    return !headerBins && !cumulative && DENSITY.test(snakeCase(table.names[bins[0].column]))
      ? densitiesToCounts(bins)
      : bins;
  }

  function build(group: number): BuiltHistogram {
    const { labels, bins } = rows[group];
    const placeOf = ({ line, column }: Bin): string =>
      `${table.place(line, headerBins && column)}${describeGroup(labelNames, labels)}`;
    try {
      return buildHistogram(finishedBins(group), tails);
    } catch (error) {
      if (error instanceof QError) throw new DataError(`${placeOf(bins[0])}: ${error.message}`);
      if (!(error instanceof BinError)) throw error;
      const nameOf = (one: Bin): string => {
        // Messages show the bin as it was typed, before its edges were changed.
        const typed = bins.find(({ line, column }) => line === one.line && column === one.column) ?? one;
        return `the bin ${typed.lower === typed.upper ? `at ${typed.upper}` : `from ${typed.lower} to ${typed.upper}`}`;
      };
      const other = error.other ? ` ${nameOf(error.other)} on ${table.position(error.other.line)}` : "";
      throw new DataError(`${placeOf(error.bin)}: ${nameOf(error.bin)} ${error.message}${other}${error.advice}.`);
    }
  }

  const valueName = bin === undefined || /^(bins?|column\d+)$/i.test(table.names[bin]) ? "value" : table.names[bin];
  const groups = rows.map(({ labels, bins }, group) => ({
    labels,
    empty: bins.every(({ count }) => count === 0),
    build: () => build(group),
  }));
  return { valueName, labelNames, groups };
}
