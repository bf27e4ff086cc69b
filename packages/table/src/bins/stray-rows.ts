import { Occurrences, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Bin, sumOf } from "./bin";
import { isAbout } from "./guess-counts";
import { type HistogramLayout, onlyEdgeOf } from "./layout";
import { isReport } from "./names";
import { TOTAL } from "./parse-label";
import type { BinRows } from "./rows";

/** A total of rounded counts differs from their sum by less than this part of it. */
const SAME_SUM = 1e-3;

const totalOf = (bins: readonly Bin[]): number => sumOf(bins.map(({ count }) => count || 0));

/** The histograms, but for a lone row that is named like a total, and has the count of all the others or more. */
function withoutTotals(
  table: Table,
  { groups, parts }: HistogramLayout,
  rows: readonly BinRows[],
  report: Report,
): readonly BinRows[] {
  const isLone = ({ labels, bins }: BinRows): boolean =>
    bins.length === 1 && labels.slice(0, groups.length + parts.length).some((label) => TOTAL.test(label));
  if (isReport(table) || !rows.some(isLone)) return rows;
  const least = rows.reduce((sum, { bins }) => (bins.length > 1 ? Math.min(sum, totalOf(bins)) : sum), Infinity);
  const isTotal = (one: BinRows): boolean =>
    isLone(one) && least < Infinity && (!(one.bins[0].count < least) || isAbout(one.bins[0].count, least));
  const totals = new Occurrences();
  for (const line of new Set(rows.filter(isTotal).map(({ bins }) => bins[0].line))) totals.add(() => table.place(line));
  totals.report(report, "row", "held totals, and did not count");
  return rows.filter((one) => !isTotal(one));
}

/**
 * Decides on the rows that may be no bins: totals in a column of labels, and counts that lack their only edge. These may
 * be missing values, or lie beyond all edges, as in a sieve's pan. They count if the bounds leave room for them.
 */
export function withoutStrayRows(
  table: Table,
  layout: HistogramLayout,
  rows: readonly BinRows[],
  report: Report,
): readonly BinRows[] {
  const isBelow = onlyEdgeOf(layout) === "lower";
  const [side, sign, infinity] = isBelow ? ["below", -1, "-Inf"] : ["above", 1, "Inf"];
  const bound = layout.bounds?.[isBelow ? 0 : 1] ?? Infinity;
  const [kept, lost] = [new Occurrences(), new Occurrences()];
  const settled = rows.flatMap((one) => {
    const strays = one.bins.filter(({ label }) => label === "");
    if (strays.length === 0) return one;
    const bins = one.bins.filter(({ label }) => label !== "");
    // A row of totals has half of all that is listed.
    const half = totalOf(one.bins) / 2;
    const open = strays.filter(({ count }) => Math.abs(count - half) > SAME_SUM * half);
    const fits =
      Number.isFinite(bound) &&
      open.length === 1 &&
      bins.length > 0 &&
      bins.every(({ upper }) => sign * (bound - upper) > 0);
    if (fits) kept.add(() => table.place(open[0].line));
    else lost.add(() => table.place(strays[0].line), strays.length);
    return bins.length === 0 ? [] : { ...one, bins: fits ? [...bins, ...open] : bins };
  });
  const bounds = option("bounds");
  kept.report(
    report,
    "count",
    `had no edge, and counted as lying ${side} the others, within ${bounds} (leave out one of missing values with ${option("where")})`,
  );
  lost.report(
    report,
    "count",
    `had no edge, and did not count, which is right only for a total or missing values (if it lies ${side} the other bins, give ${bounds} that leave room for it, or write its edge as ${infinity})`,
  );
  return withoutTotals(table, layout, settled, report);
}
