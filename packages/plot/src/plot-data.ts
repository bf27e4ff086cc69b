import { checkFinite, checkOptions, type Distribution, invalid, lawOf } from "@q/base";
import { outline } from "./distributions/outline";
import type { Point } from "./distributions/picture";

/** Options of {@link plotData}. */
export interface PlotDataOptions {
  /** The first x. Default: a little before the body of the distribution. */
  readonly from?: number;
  /** The last x. Default: a little after it. */
  readonly to?: number;
}

/** The points that draw a distribution, in ascending order of x. Every number is finite. */
export interface PlotData {
  /** To be joined by straight lines. A point mass has two rows, with the cdf before its jump and after it. */
  curve: { x: number; cdf: number; pdf: number }[];
  masses: { x: number; mass: number }[];
}

/** The height of a density's point i. A pole is cut off at its higher neighbour, since no chart can place it. */
function heightAt(density: readonly Point[], i: number): number {
  const height = density[i]?.[1] ?? 0;
  if (Number.isFinite(height)) return height;
  return Math.max(0, ...[density[i - 1]?.[1], density[i + 1]?.[1]].filter(Number.isFinite));
}

/**
 * The points that `plotDistributions` draws, as plain arrays for any chart library. As there, a discrete distribution
 * with more than 80 point masses in view is binned: it has no `masses`, and `pdf` is the height of a histogram.
 * @throws QError for an unknown option, or unless `from` lies below `to`.
 * @example
 * plotData(clamp(normal(0, 1), 0, Infinity)).masses; // [{ x: 0, mass: 0.5 }]
 * plotData(uniform(0, 4), { from: 1, to: 3 }).curve[0]; // { x: 1, cdf: 0.25, pdf: 0.25 }
 */
export function plotData(distribution: Distribution, options?: PlotDataOptions): PlotData {
  lawOf(distribution);
  const { from, to } = checkOptions("plotData", options, ["from", "to"]);
  function chooseDomain([start, end]: readonly [number, number]): [number, number] {
    const lo = from === undefined ? start : checkFinite("from", from);
    const hi = to === undefined ? end : checkFinite("to", to);
    if (hi - lo === Infinity) throw invalid("to - from", Infinity, "give a narrower range");
    if (lo < hi) return [lo, hi];
    if (to === undefined)
      throw invalid("from", lo, `it must be below ${hi}, where the points end by default; give to as well`);
    throw invalid("to", hi, `it must be above from, which is ${lo}${from === undefined ? " by default" : ""}`);
  }
  const { cdf, density, masses } = outline({ labels: [], distribution, asked: [], chooseDomain });
  let latest = -1;
  const curve = cdf.map(([x, level]) => {
    while (latest + 1 < density.length && density[latest + 1][0] <= x) latest++;
    // The foot of a jump is a difference, which may round below 0.
    return { x, cdf: Math.max(level, 0), pdf: heightAt(density, latest) };
  });
  return { curve, masses: masses.map(([x, mass]) => ({ x, mass })) };
}
