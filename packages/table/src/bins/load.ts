import { DataError, describeGroup, listed, option, type Report, UsageError } from "@q/base/internal";
import { type Distribution, fromHistogram, QError, type TailModel, type Tails } from "@q/core";
import type { Table } from "@q/formats/internal";
import { refuseLoneRows, wordsOf } from "../columns";
import { parseTails, type TailFlags } from "../tail-options";
import {
  areBands,
  type Bin,
  BinFault,
  checkBins,
  completed,
  differenced,
  joined,
  moved,
  resolutionOf,
  sorted,
  widened,
} from "./edges";
import { type BinFlags, CUMULATIVE, DENSITY, type HistogramLayout, histogramLayout, isLe } from "./guess";
import { NO_BIN } from "./parse-label";
import { type BinRows, readBinRows } from "./rows";

export { histogramRoles, isHistogramHeader } from "./guess";

/** The flags that say how a table holds histograms. */
export interface HistogramFlags extends BinFlags, TailFlags {
  /** Whether each count includes those of the bins below it, or is the bin's own. Default: as the names say. */
  readonly cumulative?: boolean;
  readonly perBin?: boolean;
  /** Whether 10-19 reaches up to 20, or ends at 19. Default: as the bins' neighbours show. */
  readonly bands?: "whole" | "exact";
  /** Where open bins end. Either may be infinite. */
  readonly bounds?: readonly [number, number];
}

/** One group's bins. */
export interface BuiltHistogram {
  readonly edges: readonly number[];
  readonly counts: readonly number[];
  readonly distribution: Distribution;
  /** Beyond these lies an open bin with a count, whose shape is a model's. Infinite where there is none. */
  readonly closed: readonly [number, number];
  /** Doubts about those models. */
  readonly warnings: readonly string[];
}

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

/** The tail models that are asked for. A side without one keeps the default of `fromHistogram`. */
function tailsOf(flags: TailFlags): Tails | undefined {
  const { tails, leftTail, rightTail } = flags;
  if ((tails ?? leftTail ?? rightTail) === undefined) return undefined;
  const choice = parseTails(flags);
  if (choice.columns.length > 0)
    throw new UsageError(
      `${option("tails")}: the parameters of a histogram's tails are numbers, and ${listed(choice.columns)} is none.`,
    );
  if (tails !== undefined) return choice.forRow([]);
  const { left, right } = choice.forRow([]) as { left: TailModel; right: TailModel };
  return { ...(leftTail === undefined ? {} : { left }), ...(rightTail === undefined ? {} : { right }) };
}

/** Which point of each bin the columns give, unless they give both edges. */
function loneEdge({ lower, upper, mid }: HistogramLayout): "lower" | "upper" | "mid" | undefined {
  if (mid !== undefined) return "mid";
  return lower === undefined ? "upper" : upper === undefined ? "lower" : undefined;
}

/** Whether every bin is open below, as "<10", "<20" are. */
const allBelow = ({ bins }: BinRows): boolean =>
  bins.filter(({ lower }) => lower === -Infinity).length > 1 &&
  bins.every(({ lower, upper }) => lower === -Infinity || upper === Infinity);

function isCumulative(table: Table, layout: HistogramLayout, rows: readonly BinRows[], byUpper: boolean): boolean {
  const { upper, bin, across = [], counts } = layout;
  const names = [
    ...table.namesOf(upper === undefined ? across : [upper]),
    ...(bin === undefined ? [] : table.previewOf(bin)),
  ];
  if (names.some(isLe) || table.namesOf(counts).some((name) => CUMULATIVE.test(wordsOf(name)))) return true;
  const neverFalls = ({ bins }: BinRows): boolean =>
    bins.every(({ count }, i) => i === 0 || count >= bins[i - 1].count);
  // Labels such as "<20" say cumulative, though people write them for neighbouring bins too.
  if (!rows.some(allBelow) && !(byUpper && rows.every(neverFalls))) return false;
  throw new UsageError(
    `${table.name} gives only upper edges, and its counts may include those below or not; say ${option("cumulative")} or ${option("perBin")}.`,
  );
}

/** For each histogram, the step of its bands, or undefined if its edges stand as they are. */
function bandSteps(
  rows: readonly BinRows[],
  labelled: boolean,
  bands: HistogramFlags["bands"],
): (number | undefined)[] {
  const steps = rows.map(({ bins }) => resolutionOf(bins));
  if (bands) return steps.map((step) => (bands === "whole" ? step : undefined));
  // In columns of edges, 0 to 1 and 2 to 3 are rather bins of width 1 with an empty one left out.
  const isSparse = (bins: readonly Bin[], step: number): boolean =>
    !labelled && bins.every(({ lower, upper }) => upper - lower < 1.5 * step || upper - lower === Infinity);
  const verdicts = rows.map(({ bins }, i) => (isSparse(bins, steps[i]) ? undefined : areBands(bins, steps[i])));
  // A group that lacks some bins may not show it, and goes with the others.
  const usual = verdicts.includes(false) ? undefined : steps[verdicts.indexOf(true)];
  return verdicts.map((verdict, i) => (verdict ? steps[i] : verdict === undefined ? usual : undefined));
}

/** Closes the open bins at the bounds. */
function bounded(bins: readonly Bin[], [lo, hi]: readonly [number, number]): Bin[] {
  return bins.map((bin) => {
    const [lower, upper] = [bin.lower === -Infinity ? lo : bin.lower, bin.upper === Infinity ? hi : bin.upper];
    if (lower > upper || (bin.count > 0 && (lower < lo || upper > hi)))
      throw new BinFault(`does not lie within ${option("bounds")}`, bin);
    return moved(bin, lower, upper);
  });
}

function withCounts(densities: readonly Bin[]): Bin[] {
  return densities.map((bin) => {
    const width = bin.upper - bin.lower;
    if (bin.count > 0 && !(width > 0 && width < Infinity))
      throw new BinFault("has a density, but no finite width", bin);
    return bin.count === 0 ? bin : moved(bin, bin.lower, bin.upper, bin.count * width);
  });
}

function built(bins: readonly Bin[], tails: Tails | undefined): BuiltHistogram {
  const { edges, counts } = joined(bins);
  const warnings: string[] = [];
  const distribution = fromHistogram({ edges, counts }, { tails, onWarning: ({ message }) => warnings.push(message) });
  const last = counts.length - 1;
  const closed = [
    edges[0] === -Infinity && counts[0] > 0 ? edges[1] : -Infinity,
    edges[last + 1] === Infinity && counts[last] > 0 ? edges[last] : Infinity,
  ] as const;
  return { edges, counts, distribution, closed, warnings };
}

/** Sees that the columns which were not named as labels do tell histograms apart. */
function checkGroups(table: Table, { groups }: HistogramLayout, rows: readonly BinRows[], report: Report): void {
  const sized = rows.map(({ labels, bins }) => ({ labels, size: bins.length }));
  refuseLoneRows(table, groups, sized, `, or name the labels with ${option("by")}`);
  const share = (some: readonly BinRows[]): boolean =>
    sorted(some.flatMap(({ bins }) => bins)).some(
      (bin, i, all) => i > 0 && (bin.lower < all[i - 1].upper || bin.upper === all[i - 1].upper),
    );
  // The first two nearly always do, which spares sorting them all.
  if (rows.length < 2 || share(rows.slice(0, 2)) || share(rows)) return;
  const varying = groups.filter((_, k) => rows.some(({ labels }) => labels[k] !== rows[0].labels[k]));
  report.warn(
    `${table.name}: no two groups share a bin, so they may be parts of one histogram; if so, leave out ${listed(table.namesOf(varying))} with ${option("ignore")}.`,
  );
}

function warnOfReading(table: Table, layout: HistogramLayout, rows: readonly BinRows[], report: Report): void {
  const { upper, across, groups } = layout;
  if (
    upper !== undefined &&
    isLe(table.names[upper]) &&
    rows.some(({ bins }) => bins[bins.length - 1].upper < Infinity)
  )
    report.warn(`${table.name} lacks a bucket +Inf, so the count of the last is taken for the total.`);
  const lost = across ? table.columns.filter((i) => !groups.includes(i) && NO_BIN.test(table.names[i])) : [];
  if (lost.length > 0) report.warn(`${table.name}: ${listed(table.namesOf(lost))} is no bin, and does not count.`);
}

/** Reads a table of bins and their counts, by group. */
export async function readHistograms(table: Table, flags: HistogramFlags, report: Report): Promise<Histograms> {
  if (flags.cumulative && flags.perBin)
    throw new UsageError(`Give ${option("cumulative")} or ${option("perBin")}, not both.`);
  const tails = tailsOf(flags);
  const layout = histogramLayout(table, flags);
  const { bin, across } = layout;
  const labelNames = [...table.namesOf(layout.groups), ...(layout.counts.length > 1 ? ["series"] : [])];
  const rows = (await readBinRows(table, layout, report)).map(({ labels, bins }) => ({ labels, bins: sorted(bins) }));
  if (!flags.by) checkGroups(table, layout, rows, report);
  warnOfReading(table, layout, rows, report);

  const labelled = bin !== undefined || across !== undefined;
  const lone = labelled ? undefined : loneEdge(layout);
  const cumulative = flags.cumulative || (!flags.perBin && isCumulative(table, layout, rows, lone === "upper"));
  const steps = lone ? [] : bandSteps(rows, labelled, flags.bands);
  if (!labelled && !flags.bands && steps.some((step) => step !== undefined))
    report.warn(
      `${table.name}: the bins are read as bands, each up to the start of the next; ${option("bands", "exact")} keeps the gaps.`,
    );

  function binsOf(group: number): Bin[] {
    let { bins } = rows[group];
    const [step, known] = [steps[group], lone ?? (allBelow(rows[group]) ? "upper" : undefined)];
    if (known) bins = completed(bins, known);
    else if (step !== undefined) bins = widened(bins, step, flags.bands === "whole");
    checkBins(bins);
    if (cumulative) bins = differenced(bins);
    // Buckets of durations and sizes start at 0, as they do in Prometheus.
    if (cumulative && known === "upper" && bins[0].upper > 0 && (flags.bounds?.[0] ?? 0) === 0)
      bins[0] = moved(bins[0], 0, bins[0].upper);
    if (flags.bounds) bins = bounded(bins, flags.bounds);
    return !across && !cumulative && DENSITY.test(wordsOf(table.names[bins[0].column])) ? withCounts(bins) : bins;
  }

  function build(group: number): BuiltHistogram {
    const { labels, bins } = rows[group];
    const placeOf = ({ line, column }: Bin): string =>
      `${table.place(line, across && column)}${describeGroup(labelNames, labels)}`;
    try {
      return built(binsOf(group), tails);
    } catch (error) {
      if (error instanceof QError) throw new DataError(`${placeOf(bins[0])}: ${error.message}`);
      if (!(error instanceof BinFault)) throw error;
      const nameOf = (one: Bin): string => {
        // As it was typed, before it was widened.
        const typed = bins.find(({ line, column }) => line === one.line && column === one.column) ?? one;
        return `the bin ${typed.lower === typed.upper ? `at ${typed.upper}` : `from ${typed.lower} to ${typed.upper}`}`;
      };
      const other = error.other ? ` ${nameOf(error.other)} on ${table.position(error.other.line)}` : "";
      const mend =
        error.message === "repeats" ? `; name the columns that tell histograms apart with ${option("by")}` : "";
      throw new DataError(`${placeOf(error.bin)}: ${nameOf(error.bin)} ${error.message}${other}${mend}.`);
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
