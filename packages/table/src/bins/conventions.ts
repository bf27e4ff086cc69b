import { listed, option, type Report, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { guessBands } from "./bands";
import { type Bin, BinError, describeBin, isFiniteRange, sumOf } from "./bin";
import { areAllOpenBelow, edgeFiller } from "./finish";
import { isAbout, isWhole } from "./guess-counts";
import { type HistogramLayout, onlyEdgeOf } from "./layout";
import { COUNT, CUMULATIVE, DENSITY, isLe, isNamed, SHARE } from "./names";
import type { HistogramSettings } from "./options";
import { previewSpans } from "./preview";
import type { BinRows } from "./rows";

/** Fewer counts than this rise to a round number, or add up to another, by chance too often. */
const MIN_PATTERN = 3;

/** Widths that differ by less than this part of their size are one width that was computed in two ways. */
const SAME_WIDTH = 1e-6;

const countsIn = (bins: readonly Bin[]): number[] => bins.map(({ count }) => count);
const neverFalls = ({ bins }: BinRows): boolean => bins.every(({ count }, i) => i === 0 || count >= bins[i - 1].count);

/** Whether the bins are named as Prometheus' buckets are. */
export function areLeBuckets(table: Table, { upper, bin, counts, isWide }: HistogramLayout): boolean {
  if (upper !== undefined) return isLe(table.names[upper]);
  return (isWide ? table.namesOf(counts) : bin === undefined ? [] : table.previewOf(bin)).some(isLe);
}

/** The number on every row of the first histogram in each column that is named like a count, but is not the counts. */
function repeatedTotals(table: Table, { counts, isWide }: HistogramLayout, size: number): number[] {
  return table.columns
    .filter((column) => !counts.includes(column) && isNamed(table, column, COUNT))
    .map((column) => previewSpans(table, column).slice(0, isWide ? 1 : size))
    .flatMap((spans) => (spans.every((span) => span?.lower === spans[0]?.lower) ? (spans[0]?.lower ?? []) : []));
}

/** Whether counts that never fall end where cumulative ones do: at one of `totals`, or at 100 or 1. */
function endOf({ bins, total }: BinRows, totals: readonly number[], areShares: boolean): "total" | "round" | undefined {
  const counts = countsIn(bins);
  const [last, sum] = [counts[counts.length - 1], sumOf(counts)];
  if (counts[0] === last || isAbout(sum, last) || isAbout(sum, total ?? Number.NaN) || totals.includes(sum))
    return undefined;
  if (last === total || totals.includes(last)) return "total";
  if (areShares) return isWhole(last) && !isWhole(sum) ? "total" : undefined;
  const isRound = last === 100 || (last === 1 && !counts.every(Number.isInteger));
  return isRound && bins.length >= MIN_PATTERN && !isWhole(sum) ? "round" : undefined;
}

/** Whether the counts are cumulative, as the names say. If they do not, but the counts may be, it throws or warns. */
function isCumulative(table: Table, layout: HistogramLayout, rows: readonly BinRows[], report: Report): boolean {
  const { counts, isWide, densities } = layout;
  if (areLeBuckets(table, layout)) return true;
  const named = counts.filter((column) => isNamed(table, column, CUMULATIVE));
  if (named.length === counts.length) return true;
  const choice = `say ${option("cumulative")} or ${option("perBin")}`;
  if (named.length > 0)
    throw new UsageError(
      `${table.name}: of the counts, only ${table.choices(named)} is named as cumulative; read it alone, or ${choice} for all.`,
    );
  const allRise = rows.every(neverFalls);
  // Labels such as "<20" suggest cumulative counts, but people also write them for plain bins.
  if (rows.some(areAllOpenBelow) || (onlyEdgeOf(layout) === "upper" && allRise))
    throw new UsageError(
      `${table.name} gives only upper edges, and its counts may include those below or not; ${choice}.`,
    );
  if (densities.length > 0) return false;

  const totals = repeatedTotals(table, layout, rows[0].bins.length);
  const isShare = ({ bins }: BinRows): boolean => !isWide && isNamed(table, bins[0].column, SHARE);
  for (const series of isWide ? [rows] : counts.map((column) => rows.filter(({ bins }) => bins[0].column === column))) {
    const ends = series.every(neverFalls) ? series.map((one) => endOf(one, totals, isShare(one))) : [];
    const doubtful = series[ends.findIndex(Boolean)];
    if (!doubtful) continue;
    const { line, count } = doubtful.bins[doubtful.bins.length - 1];
    const perBin = isShare(doubtful) ? "" : `, or ${option("perBin")} if each is its bin's own`;
    const doubt = `${table.place(line)}: the counts never fall and end at ${count}, as running totals do`;
    const mend = `say ${option("cumulative")} if each includes those below it${perBin}.`;
    // One histogram of plain counts may end at a round number by chance, but several do not.
    if (ends.includes("total") || ends.filter(Boolean).length > 1) throw new UsageError(`${doubt}; ${mend}`);
    report.warn(`${doubt}, but are read as each bin's own; ${mend}`);
  }
  return false;
}

/** Refuses a single number that stands apart from the ranges and has the count of them all, as a code for a total has. */
function refuseCodedTotal(table: Table, rows: readonly BinRows[]): void {
  const codedTotal = ({ bins }: BinRows): Bin | undefined =>
    [bins[0], bins[bins.length - 1]].find((bin) => {
      if (bin.lower < bin.upper || bin.upper === 0) return false;
      const others = bins.filter((other) => other !== bin);
      return (
        others.filter(isFiniteRange).length >= MIN_PATTERN - 1 &&
        others.every(({ lower, upper }) => Math.min(Math.abs(bin.upper - lower), Math.abs(bin.upper - upper)) > 1) &&
        bin.count > 0 &&
        bin.count === sumOf(countsIn(others))
      );
    });
  const first = codedTotal(rows[0]);
  if (first && rows.every(codedTotal))
    throw new UsageError(
      `${table.place(first.line)}: ${describeBin(first)} has the count of all the others; leave it out with ${option("where")} if it is their total, or else say ${option("perBin")}.`,
    );
}

/** Whether the bins of a histogram differ in width, and have an area that speaks against the name of their column. */
function contradictsName(typed: readonly Bin[], withBothEdges: () => Bin[], isDensity: boolean): boolean {
  const counts = countsIn(typed);
  if (
    isWhole(sumOf(counts)) !== isDensity ||
    (!isDensity && counts.every(Number.isInteger)) ||
    !counts.every((count) => count >= 0)
  )
    return false;
  try {
    const bins = withBothEdges().filter(({ count }) => count > 0);
    const widths = bins.map(({ lower, upper }) => upper - lower);
    const area = sumOf(bins.map(({ count }, i) => count * widths[i]));
    const isUneven = widths.some((width) => Math.abs(width - widths[0]) > SAME_WIDTH * widths[0]);
    return isUneven && area < Infinity && (isDensity ? !isWhole(area) : isAbout(area, 1));
  } catch (error) {
    // Building the histogram reports that fault with its place.
    if (error instanceof BinError) return false;
    throw error;
  }
}

/** The columns that are named like densities. Throws where the numbers speak against a name. */
function densityColumns(table: Table, layout: HistogramLayout, rows: readonly BinRows[]): number[] {
  if (layout.isWide || layout.cumulative) return [];
  const withBothEdges = edgeFiller(layout, rows);
  return layout.counts.filter((column) => {
    const isDensity = isNamed(table, column, DENSITY);
    const filled = [...rows.keys()].filter((i) => rows[i].bins.some((bin) => bin.column === column && bin.count > 0));
    if (filled.length === 0 || !filled.every((i) => contradictsName(rows[i].bins, () => withBothEdges(i), isDensity)))
      return isDensity;
    const name = listed([table.nameFor(column)]);
    const doubt = isDensity ? "adds up as shares do, and its area is not 1" : "has an area of 1, as a density has";
    throw new UsageError(
      `${table.name}: ${name} ${doubt}; say ${option("density", name)} if it is per unit of width, or ${option("density", '""')} if it is each bin's share.`,
    );
  });
}

/** Fills in what the settings leave open about the meaning of the numbers. Each histogram's bins must be sorted. */
export function guessConventions(
  table: Table,
  layout: HistogramLayout,
  rows: readonly BinRows[],
  settings: HistogramSettings,
  report: Report,
): HistogramSettings {
  const onlyEdge = onlyEdgeOf(layout);
  const isTold = settings.cumulative || settings.perBin;
  const cumulative = isTold ? layout.cumulative : isCumulative(table, layout, rows, report);
  if (!isTold && !cumulative && !onlyEdge) refuseCodedTotal(table, rows);
  const mayBeBands = rows.some(({ bins }) => bins.some(({ inclusive }) => inclusive));
  const bands = settings.bands ?? (mayBeBands ? guessBands(table, layout, rows, report) : undefined);
  const densities = settings.density
    ? []
    : densityColumns(table, { ...layout, cumulative, bands: bands ?? "exact" }, rows);
  // Durations and sizes start at 0, but what has edges at or below 0 does not.
  const isSigned =
    cumulative &&
    (onlyEdge === "upper" || rows.some(areAllOpenBelow)) &&
    !areLeBuckets(table, layout) &&
    (rows.some(({ bins }) => bins[0].upper < 0) || rows.every(({ bins }) => bins[0].upper === 0));
  return {
    ...settings,
    cumulative,
    perBin: !cumulative,
    bands,
    density: densities.length > 0 ? densities.map((column) => table.nameFor(column)) : settings.density,
    bounds: settings.bounds ?? (isSigned ? [-Infinity, Infinity] : undefined),
  };
}
