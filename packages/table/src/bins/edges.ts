import { option } from "@q/base/internal";
import { type Bin, BinError, withEdges } from "./bin";

const repeated = (bin: Bin, earlier: Bin): BinError =>
  new BinError("repeats", bin, earlier, `; name the columns that tell histograms apart with ${option("by")}`);

/** Edges this close, relative to the width of a bin beside them, are one edge that was computed in two ways. */
const SAME_EDGE = 1e-9;

/** Middles are often typed with few digits; steps that differ by less than this share are taken as equal. */
const SAME_STEP = 0.01;

/** Cumulative rates are sums of doubles, and may fall by this share without any count being negative. */
const ROUNDING = 1e-12;

/** A sum without the noise of adding decimals: 4.9 + 0.1 is 5. */
export const decimalSum = (a: number, b: number): number => Number((a + b).toPrecision(15));

function refuseRepeats(bins: readonly Bin[]): void {
  const i = bins.findIndex(({ upper }, k) => k > 0 && upper === bins[k - 1].upper);
  if (i > 0) throw repeated(bins[i], bins[i - 1]);
}

/**
 * Gives both edges to sorted bins of which only one edge, or the middle, is `known`. That number comes in both `lower`
 * and `upper`, and the edges follow from the neighbouring bins.
 */
export function fillInEdges(points: readonly Bin[], known: "lower" | "upper" | "mid"): Bin[] {
  refuseRepeats(points);
  const at = (i: number, beyond: number): number => points[i]?.upper ?? beyond;
  if (known === "upper") return points.map((bin, i) => withEdges(bin, at(i - 1, -Infinity), bin.upper));
  const last = points[points.length - 1];
  if (known === "lower") {
    const bins = points.map((bin, i) => withEdges(bin, bin.lower, at(i + 1, Infinity)));
    return Number.isNaN(last.count) && bins.length > 1 ? bins.slice(0, -1) : bins;
  }
  const width = (last.upper - points[0].upper) / (points.length - 1);
  const uneven = points.find(
    ({ upper }, i) => !(Math.abs(upper - at(i - 1, upper - width) - width) <= SAME_STEP * width),
  );
  if (uneven) throw new BinError("needs its edges, since the middles are not evenly spaced", uneven);
  const edge = (i: number): number => decimalSum(points[0].upper, (i - 0.5) * width);
  return points.map((bin, i) => withEdges(bin, edge(i), edge(i + 1)));
}

/**
 * Widens each band by a step, so that 10-19 ends at 20. A single number stays a point mass, unless `widenSingles` is
 * set.
 */
export function widenBands(bins: readonly Bin[], step: number, widenSingles: boolean): Bin[] {
  const result: Bin[] = [];
  bins.forEach((bin, i) => {
    const next = bins[i + 1];
    // "Up to 10" before "10-19" ends at 10; "over 20" after "11-20" starts at 21.
    const meets = next !== undefined && next.lower === bin.upper && next.upper < Infinity;
    const grows = bin.inclusive && (widenSingles || bin.lower < bin.upper) && !meets;
    const follows = i > 0 && bin.upper === Infinity && bin.lower === bins[i - 1].upper;
    result.push(
      withEdges(bin, follows ? result[i - 1].upper : bin.lower, grows ? decimalSum(bin.upper, step) : bin.upper),
    );
  });
  return result;
}

/**
 * Turns the cumulative counts of sorted bins into each bin's own count. A bin with the same lower edge as the one
 * before it is cut to start where that one ends.
 */
export function fromCumulative(bins: readonly Bin[]): Bin[] {
  refuseRepeats(bins.filter(({ lower, upper }) => lower < upper));
  return bins.map((bin, i) => {
    if (i === 0) return bin;
    const before = bins[i - 1];
    if (bin.count < before.count * (1 - ROUNDING))
      throw new BinError(`has the cumulative count ${bin.count}, which falls from ${before.count} of`, bin, before);
    return withEdges(
      bin,
      bin.lower === before.lower ? before.upper : bin.lower,
      bin.upper,
      Math.max(bin.count - before.count, 0),
    );
  });
}

/** Refuses a bin whose edges are the wrong way round, or whose count is missing, negative or infinite. */
export function checkBins(bins: readonly Bin[]): void {
  for (const bin of bins) {
    const { lower, upper, count } = bin;
    if (lower > upper) throw new BinError("ends before it starts", bin);
    if (lower === Infinity || upper === -Infinity) throw new BinError("has no finite value in it", bin);
    if (Number.isNaN(count)) throw new BinError("has no count; write 0 if it is empty", bin);
    if (count < 0 || count === Infinity)
      throw new BinError(`has the count ${count}; a count is finite and at least 0`, bin);
  }
}

/** Sorted bins as edges and counts. A gap is a bin of count 0. */
export function toEdgesAndCounts(bins: readonly Bin[]): { edges: number[]; counts: number[] } {
  const edges = [bins[0].lower, bins[0].upper];
  const counts = [bins[0].count];
  for (let i = 1; i < bins.length; i++) {
    const [before, bin] = [bins[i - 1], bins[i]];
    const gap = bin.lower - before.upper;
    const widths = [before, bin].map(({ lower, upper }) => upper - lower);
    const noise = Math.min(...widths) < Infinity ? SAME_EDGE * Math.min(...widths) : 0;
    if (bin.lower === before.lower && bin.upper === before.upper) throw repeated(bin, before);
    if (gap < -noise) throw new BinError("overlaps", bin, before);
    if (gap > noise) {
      edges.push(bin.lower);
      counts.push(0);
    }
    edges.push(bin.upper);
    counts.push(bin.count);
  }
  return { edges, counts };
}

/** Closes the open bins at the bounds. */
export function closeOpenBins(bins: readonly Bin[], [lo, hi]: readonly [number, number]): Bin[] {
  return bins.map((bin) => {
    const [lower, upper] = [bin.lower === -Infinity ? lo : bin.lower, bin.upper === Infinity ? hi : bin.upper];
    if (lower > upper || (bin.count > 0 && (lower < lo || upper > hi)))
      throw new BinError(`does not lie within ${option("bounds")}`, bin);
    return withEdges(bin, lower, upper);
  });
}

/** Multiplies each bin's density by its width. */
export function densitiesToCounts(densities: readonly Bin[]): Bin[] {
  return densities.map((bin) => {
    const width = bin.upper - bin.lower;
    if (bin.count > 0 && !(width > 0 && width < Infinity))
      throw new BinError("has a density, but no finite width", bin);
    return bin.count === 0 ? bin : withEdges(bin, bin.lower, bin.upper, bin.count * width);
  });
}
