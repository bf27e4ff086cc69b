import { bandSteps, widenBands } from "./bands";
import { type Bin, withEdges } from "./bin";
import { checkBins, closeOpenBins, densitiesToCounts, fillInEdges, fromCumulative } from "./edges";
import { type HistogramLayout, onlyEdgeOf } from "./layout";
import type { BinRows } from "./rows";

/** Whether the bins are all open below, as "<10" and "<20" are. A bin that is open above may be among them. */
export const areAllOpenBelow = ({ bins }: BinRows): boolean =>
  bins.filter(({ lower }) => lower === -Infinity).length > 1 &&
  bins.every(({ lower, upper }) => lower === -Infinity || upper === Infinity);

const knownEdge = (layout: HistogramLayout, rows: BinRows): ReturnType<typeof onlyEdgeOf> =>
  onlyEdgeOf(layout) ?? (areAllOpenBelow(rows) ? "upper" : undefined);

/** Makes a function that gives both edges to the sorted bins of one of `rows`. It throws a BinError. */
export function edgeFiller(layout: HistogramLayout, rows: readonly BinRows[]): (index: number) => Bin[] {
  let steps: readonly (number | undefined)[] | undefined;
  return (index) => {
    const [{ bins }, known] = [rows[index], knownEdge(layout, rows[index])];
    if (known) return fillInEdges(bins, known);
    steps ??= layout.bands === "whole" ? bandSteps(rows) : [];
    const step = steps[index];
    return step === undefined ? bins : widenBands(bins, step);
  };
}

/**
 * Makes a function that gives the sorted bins of one of `rows` both edges and their own counts. It throws a BinError.
 * With `hasLeftTail`, a first bucket at or below 0 stays open for that tail.
 */
export function binFinisher(
  layout: HistogramLayout,
  rows: readonly BinRows[],
  hasLeftTail: boolean,
): (index: number) => Bin[] {
  const { bounds } = layout;
  const withBothEdges = edgeFiller(layout, rows);
  const startsAtZero = layout.cumulative && (bounds?.[0] ?? 0) === 0;
  return (index) => {
    let bins = withBothEdges(index);
    checkBins(bins);
    if (layout.cumulative) bins = fromCumulative(bins, layout.monotone);
    const { upper } = bins[0];
    if (startsAtZero && knownEdge(layout, rows[index]) === "upper" && upper < Infinity && (upper > 0 || !hasLeftTail))
      bins[0] = withEdges(bins[0], Math.min(upper, 0), upper);
    if (bounds) bins = closeOpenBins(bins, bounds);
    return layout.densities.includes(bins[0].column) ? densitiesToCounts(bins) : bins;
  };
}
