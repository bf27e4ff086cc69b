import { DataError, describeGroup, option, type Report, UsageError } from "@q/base/internal";
import { QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { warnOfSimilarLabels } from "../similar-labels";
import { adviceOn } from "./advice";
import { type Bin, BinError, describeBin, sortBins } from "./bin";
import { type BuiltHistogram, buildHistogram, type Counts } from "./build";
import { guessConventions } from "./conventions";
import { checkGroups, warnOfLostCounts, warnOfParts, warnOfWraps } from "./doubts";
import { toEdgesAndCounts } from "./edges";
import { binFinisher } from "./finish";
import { guessHistogramColumns } from "./guess";
import { type HistogramLayout, labelNamesOf, layoutOf } from "./layout";
import { isReport } from "./names";
import { type HistogramSettings, histogramTails, ownModel } from "./options";
import { type BinRows, readBinRows } from "./rows";
import { withoutStrayRows } from "./stray-rows";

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

/** A table's rows with their bins sorted, and the settings and the layout that leave nothing to guess. */
interface SettledRows {
  readonly settings: HistogramSettings;
  readonly layout: HistogramLayout;
  readonly rows: readonly BinRows[];
}

/** A histogram's labels, and the positions of the rows that are added to make it. */
interface Whole {
  readonly labels: readonly string[];
  readonly parts: number[];
}

/** The labels of a part, or their names, without those that are added over. */
function labelsOfWhole({ groups, parts, addsSeries }: HistogramLayout, labels: readonly string[]): string[] {
  return labels.filter((_, k) => k < groups.length || (!addsSeries && k >= groups.length + parts.length));
}

function wholesOf(layout: HistogramLayout, rows: readonly BinRows[]): Whole[] {
  const wholes = new Map<string | number, Whole>();
  rows.forEach((row, part) => {
    const labels = labelsOfWhole(layout, row.labels);
    const key = labels.length < row.labels.length ? JSON.stringify(labels) : part;
    if (!wholes.has(key)) wholes.set(key, { labels, parts: [] });
    wholes.get(key)?.parts.push(part);
  });
  return [...wholes.values()];
}

/** The settings with the columns that they leave open filled in, if the table allows a guess. */
export const withColumns = (table: Table, settings: HistogramSettings, report: Report): HistogramSettings =>
  table.mayGuess ? guessHistogramColumns(table, settings, report) : settings;

/** Guesses the columns, reads the rows, and guesses from these what their numbers mean. */
export async function settleRows(table: Table, given: HistogramSettings, report: Report): Promise<SettledRows> {
  const named = withColumns(table, given, report);
  const columns = layoutOf(table, named);
  const unsorted = withoutStrayRows(table, columns, await readBinRows(table, columns, report), report);
  warnOfWraps(table, unsorted, report);
  const rows = unsorted.map(({ labels, bins, total }) => ({ labels, bins: sortBins(bins), total }));
  // VictoriaMetrics leaves out empty bins, so that many of its histograms have only one.
  if (table.mayGuess && !given.by && !isReport(table) && named.bin !== "vmrange") {
    // A part may well have one bin alone, and none in common with another.
    const merged = ({ labels, parts }: Whole): BinRows => ({ labels, bins: parts.flatMap((part) => rows[part].bins) });
    checkGroups(table, columns.groups, given.aggOver ? wholesOf(columns, rows).map(merged) : rows, report);
  }
  const settings = table.mayGuess ? guessConventions(table, columns, rows, named, report) : named;
  const layout = layoutOf(table, settings);
  if (layout.monotone && !layout.cumulative)
    throw new UsageError(
      `${option("monotone")} lifts cumulative counts; add ${option("cumulative")} if those of ${table.name} are, or else leave it out.`,
    );
  if (layout.cumulative && layout.densities.length > 0)
    throw new UsageError(`A density is not cumulative; say ${option("perBin")}, or leave out ${option("density")}.`);
  return { settings, layout, rows };
}

/** Reads the rows of a table of bins. The distributions are built on demand. */
export async function loadHistograms(table: Table, settings: HistogramSettings, report: Report): Promise<Histograms> {
  const tails = histogramTails(settings);
  const { layout, rows } = await settleRows(table, settings, report);
  warnOfLostCounts(table, layout, rows, report);
  warnOfParts(table, layout, rows, report);
  const partNames = labelNamesOf(table, layout);
  const finishedBins = binFinisher(layout, rows, ownModel(tails, "left") !== undefined);
  const isEmpty = (part: number): boolean => rows[part].bins.every(({ count }) => count === 0);
  const labelNames = labelsOfWhole(layout, partNames);
  const placeOf = ({ line, column }: Bin): string => table.place(line, layout.isWide ? column : undefined);

  function countsOf(part: number): Counts {
    const { labels, bins } = rows[part];
    try {
      return toEdgesAndCounts(finishedBins(part));
    } catch (error) {
      if (!(error instanceof BinError)) throw error;
      // Messages show the bin as it was typed, before its edges were changed.
      const nameOf = (one: Bin): string =>
        describeBin(bins.find(({ line, column }) => line === one.line && column === one.column) ?? one);
      const other = error.other ? ` ${nameOf(error.other)} on ${table.position(error.other.line)}` : "";
      throw new DataError(
        `${placeOf(error.bin)}${describeGroup(partNames, labels)}: ${nameOf(error.bin)} ${error.message}${other}${adviceOn(error, table, layout, bins)}.`,
      );
    }
  }

  function build(labels: readonly string[], parts: readonly number[]): BuiltHistogram {
    const filled = parts.filter((part) => !isEmpty(part));
    const counts = (filled.length > 0 ? filled : [parts[0]]).map(countsOf);
    try {
      return buildHistogram(counts, tails);
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      const mend =
        error.code === "INVALID_TAILS"
          ? ` ${option("bounds")} closes an open bin, and ${option("tails", "edge")} puts its count on its edge.`
          : "";
      throw new DataError(
        `${placeOf(rows[parts[0]].bins[0])}${describeGroup(labelNames, labels)}: ${error.message}${mend}`,
      );
    }
  }

  const groups = wholesOf(layout, rows).map(({ labels, parts }) => ({
    labels,
    empty: parts.every(isEmpty),
    build: () => build(labels, parts),
  }));
  warnOfSimilarLabels(
    table.name,
    labelNames,
    groups.map(({ labels }) => labels),
    report,
  );
  const { bin, lower, upper } = layout;
  const binName = bin === undefined || (lower ?? upper) !== undefined ? "value" : table.names[bin];
  return { valueName: /^(bins?|column\d+)$/i.test(binName) ? "value" : binName, labelNames, groups };
}
