import { showValue } from "@q/base";
import { Occurrences, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { refuseSingleRowGroups } from "../single-row-groups";
import { type Bin, describeBin, sortBins } from "./bin";
import { areLeBuckets } from "./conventions";
import { type HistogramLayout, labelNamesOf } from "./layout";
import { COUNT, CUMULATIVE, DENSITY, isLe, isNamed, SHARE } from "./names";
import { NO_BIN, TOTAL } from "./parse-label";
import type { BinRows } from "./rows";

/** Where the days of a week, a month or a year end; and the months, the hours, the weeks and the degrees of a circle. */
const CYCLE_ENDS: readonly number[] = [7, 12, 23, 24, 31, 52, 53, 359, 360, 365, 366];

/** Cumulative shares that are added up from rounded ones may end this low, and lack nothing. */
const ALL = 0.995;

/** Cumulative numbers that end above this part of 1 or 100 may be shares, whatever their name. */
const NEARLY_ALL = 0.9;

/** Checks that the guessed grouping columns really tell histograms apart. */
export function checkGroups(table: Table, groups: readonly number[], rows: readonly BinRows[], report: Report): void {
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
    `${table.name}: no two groups share a bin, so they may be parts of one histogram; if so, leave out ${table.choices(varying)} with ${option("ignore")}.`,
  );
}

/** Warns of counts that are not in any bin. The bins must be sorted. */
export function warnOfLostCounts(
  table: Table,
  layout: HistogramLayout,
  rows: readonly BinRows[],
  report: Report,
): void {
  const { upper, isWide, groups } = layout;
  if (
    upper !== undefined &&
    isLe(table.names[upper]) &&
    rows.some(({ bins }) => bins[bins.length - 1].upper < Infinity)
  )
    report.warn(`${table.name} lacks a bucket +Inf, so the count of the last is taken for the total.`);
  const fallsShort = ({ bins }: BinRows): boolean => {
    const { count, column, upper: end } = bins[bins.length - 1];
    const share = count <= 1 ? count : count / 100;
    if (isWide || end === Infinity || share === 0 || share >= ALL) return false;
    return isNamed(table, column, SHARE) || (share >= NEARLY_ALL && !isNamed(table, column, COUNT, CUMULATIVE));
  };
  const short = layout.cumulative && !areLeBuckets(table, layout) ? rows.find(fallsShort)?.bins.at(-1) : undefined;
  if (short)
    report.warn(
      `${table.place(short.line)}: the cumulative counts end at ${short.count}, which is taken for the total; if they are shares of more, add a last bin that is open and holds 1 or 100.`,
    );
  const lost = isWide ? table.columns.filter((i) => !groups.includes(i) && NO_BIN.test(table.names[i])) : [];
  if (lost.length > 0) report.warn(`${table.name}: ${table.choices(lost)} is no bin, and does not count.`);
}

/** Warns of parts whose sum is not that of their counts. */
export function warnOfParts(table: Table, layout: HistogramLayout, rows: readonly BinRows[], report: Report): void {
  const { groups, parts, addsSeries, counts, isWide } = layout;
  labelNamesOf(table, layout).forEach((name, k) => {
    const isSeries = k === groups.length + parts.length;
    if (k < groups.length || (isSeries && !addsSeries)) return;
    const labels = [...new Set(rows.map(({ labels }) => labels[k]))];
    const total = labels.find((label) => TOTAL.test(label));
    if (total !== undefined && labels.length > 1)
      report.warn(
        `${table.name}: ${showValue(total)} in ${showValue(name)} is added to the other parts; leave it out ${isSeries ? `of ${option("count")}` : `with ${option("where")}`} if it is their sum.`,
      );
  });
  const shares = parts.length > 0 && !isWide ? counts.filter((column) => isNamed(table, column, SHARE, DENSITY)) : [];
  if (shares.length > 0)
    report.warn(
      `${table.name}: each part weighs as much as its sum of ${table.choices(shares)}; if these are shares within each part, name its counts with ${option("count")}.`,
    );
}

/**
 * The bin at which bins in the file's order start again, as weeks 52, 1, 2 do. They rise, fall once, and rise to below
 * the first. Since chance, or sorting by text or by count, also gives that, they must end a cycle or leave a wide gap.
 */
function wrapOf(bins: readonly Bin[]): Bin | undefined {
  const at = bins.findIndex(({ lower }, i) => i > 0 && lower < bins[i - 1].lower);
  if (at < 0 || bins.length < 3) return undefined;
  const sorted = [...bins.slice(at), ...bins.slice(0, at)];
  if (!sorted.every(({ lower, upper }, i) => upper - lower < Infinity && (i === 0 || lower > sorted[i - 1].lower)))
    return undefined;
  const [first, top, bottom, last] = [bins[0], bins[at - 1], bins[at], bins[bins.length - 1]];
  const stride = bins.reduce(
    (widest, { lower, upper }, i) => Math.max(widest, upper - lower, i > 0 ? lower - bins[i - 1].lower : 0),
    0,
  );
  const hasGap = first.lower - last.lower > 2 * stride;
  const hasTwoRuns = at > 1 && bins.length - at > 1;
  const endsCycle = [top.lower, top.upper].some((x) => CYCLE_ENDS.includes(x)) && [0, 1].includes(bottom.lower);
  if (endsCycle && hasGap) return bottom;
  const isSortedBy = (key: (bin: Bin) => string | number): boolean =>
    key(first) !== key(last) && bins.every((bin, i) => i === 0 || key(bin) >= key(bins[i - 1]));
  const isSorted = isSortedBy(({ lower }) => String(lower)) || isSortedBy(({ count }) => -count);
  return hasTwoRuns && (endsCycle || hasGap) && !isSorted ? bottom : undefined;
}

/** Warns of bins that wrap around in the file's order, since sorting them tears a season or a night apart. */
export function warnOfWraps(table: Table, rows: readonly BinRows[], report: Report): void {
  const wraps = new Occurrences();
  for (const { bins } of rows) {
    const bin = wrapOf(bins);
    if (bin) wraps.add(() => `${table.place(bin.line)}, at ${describeBin(bin)}`);
  }
  wraps.report(
    report,
    "histogram",
    "had bins that wrap around and start again, but are read in ascending order (to keep their order, add the length of the cycle to the later ones, so that weeks 52, 1, 2 become 52, 53, 54; or else sort the rows)",
  );
}
