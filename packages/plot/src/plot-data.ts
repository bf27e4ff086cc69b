import { checkFinite, checkNumber, checkOptions, type Distribution, invalid, lawOf } from "@q/base";
import { chartDomain, outline } from "./distributions/outline";
import type { Picture, Point } from "./distributions/picture";
import { isDistribution, type PlotItem } from "./items";
import { givenOf } from "./plot-distributions";

/** Options of {@link plotData}. */
export interface PlotDataOptions {
  /** The first x. Default: a little before the body of the distribution. */
  readonly from?: number;
  /** The last x. Default: a little after it. */
  readonly to?: number;
}

/** The points that draw a distribution, in ascending order of x. Every number is finite. */
export interface PlotData {
  /** To be joined by straight lines. Where the cdf or the pdf jumps, rows with the same x give both sides. */
  curve: { x: number; cdf: number; pdf: number }[];
  masses: { x: number; mass: number }[];
}

function pictureOf(input: Distribution | PlotItem): Picture {
  const isItem = !isDistribution(input) && typeof input === "object" && input !== null && "distribution" in input;
  const item = isItem ? input : { distribution: input };
  const { distribution } = item;
  lawOf(distribution, isItem ? "item.distribution" : "distribution");
  const knownTo = checkNumber("item.knownTo", item.knownTo ?? Infinity);
  return { labels: [], asked: [], distribution, knownTo, given: givenOf("item", item, distribution) };
}

function rangeOf([start, end]: readonly [number, number], { from, to }: PlotDataOptions): [number, number] {
  const lo = from === undefined ? start : checkFinite("from", from);
  const hi = to === undefined ? end : checkFinite("to", to);
  if (hi - lo === Infinity) throw invalid("to - from", Infinity, "give a narrower range");
  if (lo < hi) return [lo, hi];
  if (to === undefined)
    throw invalid("from", lo, `it must be below ${hi}, where the points end by default; give to as well`);
  throw invalid("to", hi, `it must be above from, which is ${lo}${from === undefined ? " by default" : ""}`);
}

/** Replaces an infinite height by a step between those of its neighbours. They are true, and may still be huge. */
function withoutInfinities(density: readonly Point[]): Point[] {
  return density.flatMap(([x, height], i): Point[] => {
    if (Number.isFinite(height)) return [[x, height]];
    const beside = [density[i - 1]?.[1], density[i + 1]?.[1]].filter(Number.isFinite);
    return (beside.length > 0 ? beside : [0]).map((neighbour) => [x, neighbour]);
  });
}

/**
 * The curves that `plotDistributions` draws for a distribution or an item, as plain arrays for any chart library. The
 * masses and the area under `pdf` add up to the probability in the range. Many point masses are binned: `pdf` is then
 * the height of a histogram. Near a pole `pdf` is not cut off, so limit the chart's axis.
 * @throws QError for an unknown option, or unless `from` lies below `to`.
 * @example
 * plotData(clamp(normal(0, 1), 0, Infinity)).masses; // [{ x: 0, mass: 0.5 }]
 * plotData(uniform(0, 4), { from: 1, to: 3 }).curve[0]; // { x: 1, cdf: 0.25, pdf: 0.25 }
 */
export function plotData(input: Distribution | PlotItem, options?: PlotDataOptions): PlotData {
  const picture = pictureOf(input);
  const range = rangeOf(chartDomain(picture), checkOptions("plotData", options, ["from", "to"]));
  const shape = outline(picture, range);
  const density = withoutInfinities(shape.density);
  let next = 0;
  const rows = shape.cdf.map(([x, cdf]) => {
    while (density[next]?.[0] < x) next++;
    return { x, cdf, pdf: density[next]?.[1] ?? 0 };
  });
  const steps = density
    .filter(([x], i) => x === density[i - 1]?.[0] || x === density[i + 1]?.[0])
    .map(([x, pdf]) => ({ x, cdf: picture.distribution.cdf(x), pdf }));
  const curve = [...rows, ...steps].sort((a, b) => a.x - b.x);
  // The foot of a jump is a difference, which may round below the row before it.
  for (const [i, row] of curve.entries()) row.cdf = Math.max(row.cdf, curve[i - 1]?.cdf ?? 0);
  return { curve, masses: shape.masses.map(([x, mass]) => ({ x, mass })) };
}
