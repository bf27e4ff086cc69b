import type { Distribution } from "@q/base";
import { padded } from "../frame";
import { annotatedValues, type Picture, type Point } from "./picture";
import { refine } from "./refine";

/** The points that draw a distribution. */
export interface Outline {
  readonly domain: [number, number];
  readonly cdf: Point[];
  /** Empty if there is no density to draw. */
  readonly density: Point[];
  readonly masses: Point[];
  /** The probability that lies past the end of a table, and is not drawn. */
  readonly beyond: number;
}

const STEPS = 400;

/** Above this many point masses, a discrete distribution is drawn as a histogram. */
const MAX_STEMS = 80;

/** A survival curve's steps grow as few are left at risk, so beyond this many their stems would hide where events are dense. */
const SURVIVAL_BINS = 20;

const LEVELS = Array.from({ length: STEPS }, (_, i) => (i + 0.5) / STEPS);

/** A table that stops nearer to 1 than this is within a pixel of it, and is drawn as whole. */
const VISIBLE_SHARE = 0.004;

/** With more given points than this, they are a curve whose far ends need not all be seen. */
const MAX_LANDMARKS = 200;

/** Where a table ends short of 1, and the level that it has reached there. */
function endOf({ given, distribution, knownTo = Infinity }: Picture): Point {
  const whole: Point = [Infinity, 1];
  const isTable = given?.p && (given.kind === "table" || given.kind === "survival");
  if (!isTable && knownTo === Infinity) return whole;
  const greatest = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => Math.max(a, b));
  const [last, reached] = isTable ? [greatest(given.x), greatest(given.p)] : [knownTo, distribution.cdf(knownTo)];
  // Under a maximum before the table's end, the rest is known to lie at that maximum.
  return reached < 1 - VISIBLE_SHARE && distribution.support[1] >= last ? [last, reached] : whole;
}

/** The body of the distribution and the marks near it; a heavy tail or a far answer must not squash the rest. */
function domainOf(picture: Picture, quantiles: readonly number[]): [number, number] {
  const { given, asked } = picture;
  if (quantiles.length === 0) return [-1, 1];
  const at = (share: number): number => quantiles[Math.round(share * (quantiles.length - 1))];
  const spread = at(0.9) - at(0.1) || at(1) - at(0);
  const marks = [
    ...asked.map(([x]) => x),
    ...(given?.p && given.x.length < MAX_LANDMARKS ? Array.from(given.x) : []),
    ...annotatedValues(picture),
    // Survival is read from the time 0 on.
    ...(given?.kind === "survival" ? [0] : []),
  ];
  let [lo, hi] = [Math.max(at(0), at(0.1) - 2 * spread), Math.min(at(1), at(0.9) + 2 * spread)];
  if (given?.kind === "bins" && given.x.length > 1) {
    // The assumed shape of an open bin gets no more room than the bins that were counted.
    const [first, last] = [given.x[0], given.x[given.x.length - 1]];
    [lo, hi] = [Math.max(lo, Math.min(2 * first - last, at(0.5))), Math.min(hi, Math.max(2 * last - first, at(0.5)))];
  }
  for (const x of marks)
    if (x >= at(0.1) - 8 * spread && x <= at(0.9) + 8 * spread) [lo, hi] = [Math.min(lo, x), Math.max(hi, x)];
  return padded(lo, hi, 0.04);
}

/** The outline of bins between `edges`, at which the cdf has these `levels`. Give `width` if they all have the same. */
function histogram(edges: readonly number[], levels: Float64Array, width?: number): Point[] {
  return edges
    .slice(1)
    .flatMap((edge, i): Point[] =>
      [edges[i], edge].map((x) => [x, (levels[i + 1] - levels[i]) / (width ?? edge - edges[i])]),
    );
}

/** The levels of the cdf at `edges`, for bins that hold the probability from the first to the last, both included. */
function closedLevels(distribution: Distribution, edges: readonly number[], reached: number): Float64Array {
  const levels = distribution.cdf(edges).map((level) => Math.min(level, reached));
  levels[0] -= distribution.mass(edges[0]);
  return levels;
}

/** About 40 bins for many point masses, at `places`. The last may reach past `hi`. */
function binsFor([lo, hi]: readonly [number, number], places: readonly number[]): { edges: number[]; width: number } {
  const gap = Math.max(Math.min(...places.slice(1).map((x, i) => x - places[i])), (hi - lo) * 1e-6);
  // Bins that are whole multiples of the spacing of rounded data hold equally many of its values.
  const width = Math.ceil((hi - lo) / 40 / gap) * gap;
  return { edges: Array.from({ length: Math.ceil((hi - lo) / width) + 1 }, (_, i) => lo + i * width), width };
}

/** A histogram that holds just the probability in a range, less that of some `stems`. */
function binnedRange(
  distribution: Distribution,
  range: readonly [number, number],
  places: readonly number[],
  reached: number,
  stems: readonly Point[],
): Point[] {
  // What is left at the end joins the last whole bin, since a sliver with a mass in it would be a spike.
  const edges = [...binsFor(range, places).edges.slice(0, -2), range[1]];
  const levels = closedLevels(distribution, edges, reached);
  for (const [x, mass] of stems) for (let i = 1; i < edges.length; i++) if (x <= edges[i]) levels[i] -= mass;
  return histogram(edges, levels).map(([x, height]) => [x, Math.max(height, 0)]);
}

/** The steps of a survival curve from `lo` to `hi`, both included, as a histogram. */
function binnedEvents(distribution: Distribution, lo: number, hi: number, reached: number): Point[] {
  const width = (hi - lo) / SURVIVAL_BINS;
  const edges = [...Array.from({ length: SURVIVAL_BINS }, (_, i) => lo + i * width), hi];
  return [[lo, 0], ...histogram(edges, closedLevels(distribution, edges, reached), width)];
}

/** Points that a curve must pass through exactly: both sides of each bin's edge, a table's steps, and the ends of shading. */
function corners({ given, distribution, shaded = [] }: Picture, width: number): number[] {
  const ends = shaded.flatMap(({ lower, upper }) => [lower, upper]);
  // Past this, they lie closer than pixels.
  if (!given?.p || given.kind === "cdf" || given.x.length > 5 * STEPS) return ends;
  const points = Array.from(given.x);
  if (given.kind === "bins") return [...ends, ...points.flatMap((x) => [x - width * 1e-9, x + width * 1e-9])];
  const masses = distribution.mass(points);
  return [...ends, ...points.filter((_, i) => masses[i] > 0)];
}

/** Quantiles at even steps of `probability` above the level `start`, none past `end`. */
function quantilesOf(distribution: Distribution, end: number, start = 0, probability = 1): number[] {
  const levels = LEVELS.map((level) => Math.min(start + level * probability, 1));
  return Array.from(distribution.quantile(levels), (x) => Math.min(x, end)).filter((x) => Math.abs(x) < 1e300);
}

/** The probability below a range, and that within it up to the level `reached`. Far out, the upper tail has the digits. */
function sharesOf(distribution: Distribution, [lo, hi]: readonly [number, number], reached: number): [number, number] {
  const [first, last] = distribution.cdf([lo, hi], { lowerTail: false });
  const below = Math.max(distribution.cdf(lo) - distribution.mass(lo), 0);
  const within =
    below > 0.5
      ? first + distribution.mass(lo) - Math.max(last, 1 - reached)
      : Math.min(distribution.cdf(hi), reached) - below;
  return [below, Math.max(within, 0)];
}

/** The range of x in a picture's chart. */
export const chartDomain = (picture: Picture): [number, number] =>
  domainOf(picture, quantilesOf(picture.distribution, endOf(picture)[0]));

/**
 * Works out the curves of a picture for its chart. With a `range` they are for readers of the numbers instead: they run
 * from its very start to its very end, and their masses and area add up to the probability in it.
 */
export function outline(picture: Picture, range?: [number, number]): Outline {
  const { distribution } = picture;
  const [end, reached] = endOf(picture);
  const [start, probability] = range ? sharesOf(distribution, range, reached) : [0, 1];
  const quantiles = quantilesOf(distribution, end, start, probability);
  const domain = range ?? domainOf(picture, quantiles);
  const [lo, hi] = domain;
  const stop = Math.min(hi, end);
  const even = Array.from({ length: STEPS + 1 }, (_, i) => lo + ((hi - lo) * i) / STEPS);
  const wholes = hi - lo < STEPS ? even.map(Math.round) : [];
  const ends = [...distribution.support, ...(range ? [stop] : [])];
  const points = [...new Set([...even, ...quantiles, ...wholes, ...ends, ...corners(picture, hi - lo)])]
    .filter((x) => x >= lo && x <= stop)
    .sort((a, b) => a - b);
  const { grid, complete } = range ? refine(distribution, points, probability) : { grid: points, complete: true };
  const [levels, jumps, heights] = [distribution.cdf(grid), distribution.mass(grid), distribution.pdf(grid)];
  // A distribution must put the rest somewhere, and may put it at the last point. That is no point mass of the table's.
  const last = grid.length - 1;
  if (grid[last] === end && levels[last] > reached)
    [levels[last], jumps[last]] = [reached, jumps[last] - (levels[last] - reached)];
  const beyond = 1 - reached;
  const cdf = grid.flatMap((x, i): Point[] =>
    jumps[i] > 0
      ? [
          [x, levels[i] - jumps[i]],
          [x, levels[i]],
        ]
      : [[x, levels[i]]],
  );
  const masses = grid.flatMap((x, i): Point[] => (jumps[i] > 1e-6 * probability ? [[x, jumps[i]]] : []));
  const places = complete ? masses.map(([x]) => x) : grid.filter((_, i) => jumps[i] > 0);
  const missesMasses = !complete && places.length > MAX_STEMS;
  const hasDensity = heights.some((height) => height > 0);
  if (!missesMasses && hasDensity) return { domain, cdf, density: grid.map((x, i) => [x, heights[i]]), masses, beyond };
  if (picture.given?.kind === "survival" && places.length > SURVIVAL_BINS) {
    const density = binnedEvents(distribution, Math.max(lo, Math.min(0, places[0])), stop, reached);
    return { domain, cdf, density, masses: [], beyond };
  }
  if (places.length <= MAX_STEMS) return { domain, cdf, density: [], masses, beyond };
  if (range) {
    const stems = hasDensity ? masses.filter(([, mass]) => mass > probability / MAX_STEMS) : [];
    return {
      domain,
      cdf,
      density: binnedRange(distribution, [lo, stop], places, reached, stems),
      masses: stems,
      beyond,
    };
  }
  const { edges, width } = binsFor(domain, places);
  const atEdges = distribution.cdf(edges).map((level) => Math.min(level, reached));
  return { domain, cdf, density: histogram(edges, atEdges, width), masses: [], beyond };
}
