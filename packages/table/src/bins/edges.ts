import { option } from "@q/base/internal";
import { type Bin, BinError, resolutionOf, withEdges } from "./bin";

const repeated = (bin: Bin, earlier: Bin): BinError => new BinError("repeats", bin, earlier, "repeat");

/** Edges this close, relative to the width of a bin beside them, are one edge that was computed in two ways. */
const SAME_EDGE = 1e-9;

/** Middles are often typed with few digits; steps that differ by less than this share are taken as equal. */
const SAME_STEP = 0.01;

/** Middles may be off by their last digit if a bin is this many such digits wide. Then no missing bin passes for rounding. */
const FEWEST_DIGITS_WIDE = 5;

/** Cumulative rates are sums of doubles, and may fall by this share, which Prometheus also ignores. */
const ROUNDING = 1e-12;

/** A sum without the noise of adding decimals: 4.9 + 0.1 is 5. */
export const decimalSum = (a: number, b: number): number =>
  Number.isInteger(a + b) ? a + b : Number((a + b).toPrecision(15));

/** The position of the first of some ascending middles that is not evenly spaced, or -1. They may be rounded. */
export function firstUneven(middles: readonly number[]): number {
  const width = (middles[middles.length - 1] - middles[0]) / (middles.length - 1);
  const uneven = middles.findIndex(
    (x, i) => !(Math.abs(x - (middles[i - 1] ?? x - width) - width) <= SAME_STEP * width),
  );
  if (uneven < 0) return uneven;
  const digit = resolutionOf(middles.map((x) => ({ lower: x, upper: x, inclusive: true })));
  const areRounded =
    width >= FEWEST_DIGITS_WIDE * digit && middles.every((x, i) => Math.abs(x - middles[0] - i * width) < digit);
  return areRounded ? -1 : uneven;
}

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
  const uneven = points[firstUneven(points.map(({ upper }) => upper))];
  if (uneven)
    throw new BinError(
      `needs its edges, since the middles are not evenly spaced; add any empty bins, or give ${option("edges")} in place of the middles`,
      uneven,
    );
  const edge = (i: number): number => decimalSum(points[0].upper, (i - 0.5) * width);
  return points.map((bin, i) => withEdges(bin, edge(i), edge(i + 1)));
}

/**
 * Turns the cumulative counts of sorted bins into each bin's own count. A bin with the same lower edge as the one
 * before it is cut to start where that one ends. A count that falls is a fault, unless `monotone` lifts it.
 */
export function fromCumulative(bins: readonly Bin[], monotone: boolean): Bin[] {
  refuseRepeats(bins.filter(({ lower, upper }) => lower < upper));
  let highest = bins[0];
  return bins.map((bin, i) => {
    if (i === 0) return bin;
    const [before, reached] = [bins[i - 1], highest.count];
    if (!monotone && bin.count < reached * (1 - ROUNDING))
      throw new BinError(`has the cumulative count ${bin.count}, which falls from ${reached} of`, bin, highest, "fall");
    if (bin.count >= reached) highest = bin;
    return withEdges(bin, bin.lower === before.lower ? before.upper : bin.lower, bin.upper, highest.count - reached);
  });
}

/** Refuses a bin whose edges are the wrong way round, or whose count is missing, negative or infinite. */
export function checkBins(bins: readonly Bin[]): void {
  for (const bin of bins) {
    const { lower, upper, count } = bin;
    if (lower > upper)
      throw new BinError(
        "ends before it starts; swap its ends, or add the length of the cycle to its end if it wraps around",
        bin,
      );
    if (lower === Infinity || upper === -Infinity)
      throw new BinError("has no finite value in it; give it a finite edge", bin);
    if (Number.isNaN(count)) throw new BinError("has no count; write 0 if it is empty", bin);
    if (count < 0 || count === Infinity)
      throw new BinError(
        `has the count ${count}; a count is finite and at least 0, so correct it, or name another column with ${option("count")}`,
        bin,
      );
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
    if (gap < -noise) throw new BinError("overlaps", bin, before, "overlap");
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
      throw new BinError(`does not lie within ${option("bounds")}; widen them`, bin);
    return withEdges(bin, lower, upper);
  });
}

/** Multiplies each bin's density by its width. */
export function densitiesToCounts(densities: readonly Bin[]): Bin[] {
  return densities.map((bin) => {
    const width = bin.upper - bin.lower;
    if (bin.count > 0 && !(width > 0 && width < Infinity))
      throw new BinError(
        `has a density, but no finite width; give it two edges, as ${option("bounds")} does, or say ${option("density", '""')} if these are counts or shares`,
        bin,
      );
    return bin.count === 0 ? bin : withEdges(bin, bin.lower, bin.upper, bin.count * width);
  });
}
