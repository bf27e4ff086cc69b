import {
  checkArrayLike,
  checkNumber,
  checkOptions,
  convertTail,
  countAtMost,
  type Distribution,
  discreteLaw,
  invalid,
  isAboveMedian,
  type Law,
  LOWER,
  logAddExp,
  type Tail,
  tailOf,
  tally,
} from "@q/base";
import { recorded } from "@q/base/internal";
import { solveNewton } from "@q/root";
import { normalQuantile } from "@q/special/normal";
import { type Bandwidth, bandwidthOf } from "./bandwidth";
import { GaussSum } from "./gauss-sum";
import { KdeCdf } from "./kde-cdf";
import { checkFiniteSample, type FiniteSample } from "./observations";

/** Options of {@link kde}. */
export interface KdeOptions {
  /** Default `"nrd0"`. */
  readonly bw?: Bandwidth;
  /** Multiplies the bandwidth. Default 1. */
  readonly adjust?: number;
  /** Default: all equal. */
  readonly weights?: ArrayLike<number>;
  /** Edges at which the kernels are reflected. Either may be infinite, as both are by default. */
  readonly bounds?: readonly [number, number];
}

/** Where both tails are below e⁻³ of the level, x lies between modes, and balancing them keeps more digits. */
const LOG_VALLEY = -3;

/** The residual is then rounding: kernels may be so narrow that no Newton step squares it. */
const LAST_RESIDUAL = 1e-14;

/** A kernel of this many widths of the support reflects to the uniform distribution, to the last digit. */
const MAX_WIDTHS = 3;

function checkBounds(bounds: unknown, { min, max }: FiniteSample): [number, number] {
  const ends = checkArrayLike("bounds", bounds);
  if (ends.length !== 2) throw invalid("bounds.length", ends.length, "it must hold a lower and an upper bound");
  const [lo, hi] = [checkNumber("bounds[0]", ends[0]), checkNumber("bounds[1]", ends[1])];
  if (lo >= hi) throw invalid("bounds[0]", lo, `it must be below the upper bound, ${hi}`);
  if (lo > min) throw invalid("bounds[0]", lo, `it must not be above the smallest value, ${min}`);
  if (hi < max) throw invalid("bounds[1]", hi, `it must not be below the largest value, ${max}`);
  return [lo, hi];
}

/** Reflects x at the bounds until it lies between them. */
function fold(x: number, [lo, hi]: readonly [number, number]): number {
  if (x >= lo && x <= hi) return x;
  const beyond = (x < lo ? lo - x : x - hi) % (2 * (hi - lo));
  const inside = beyond > hi - lo ? 2 * (hi - lo) - beyond : beyond;
  return x < lo ? Math.min(lo + inside, hi) : Math.max(hi - inside, lo);
}

function solve(cdf: KdeCdf, p: number, tail: Tail, support: readonly [number, number], guess: number): number {
  const upper = isAboveMedian(p, tail);
  const level = convertTail(p, tail, tailOf(upper, false));
  const logLevel = convertTail(p, tail, tailOf(upper, true));
  const residual = {
    slope: Number.NaN,
    at(x: number): number {
      const parts = cdf.parts(x);
      const surplus = upper ? level - parts.above : parts.below - level;
      const logOver = logAddExp(Math.log(Math.max(surplus, 0)), parts.logRight);
      const logUnder = logAddExp(Math.log(Math.max(-surplus, 0)), parts.logLeft);
      const logGap = Math.max(logOver, logUnder);
      if (level > 0 && logGap < logLevel + LOG_VALLEY) {
        // Between distant modes the cdf rounds to p over a wide stretch, but the small tails still differ.
        residual.slope = Math.exp(parts.logDensity - logGap);
        return logOver - logUnder;
      }
      const logTail = cdf.logTail(x, parts, upper);
      residual.slope = Math.exp(parts.logDensity - logTail);
      return upper ? logLevel - logTail : logTail - logLevel;
    },
  };
  return solveNewton(residual, support[0], support[1], guess, LAST_RESIDUAL);
}

/**
 * The Gaussian kernel estimate of a sample as a distribution, with true tails rather than a grid.
 * @throws QError as `density` does, and if a value lies outside `bounds`.
 * @example
 * kde([0, 10], { bw: 1 }).quantile(0.9); // 10.841621233572914
 */
export function kde(sample: ArrayLike<number>, options?: KdeOptions): Distribution {
  const given = checkOptions("kde", options, ["bw", "adjust", "weights", "bounds"]);
  const data = checkFiniteSample(sample, given.weights, false);
  const { bounds = [-Infinity, Infinity] } = given;
  const support = checkBounds(bounds, data);
  const bw = Math.min(bandwidthOf(data, given.bw, given.adjust), MAX_WIDTHS * (support[1] - support[0]));
  const sorted = tally(data);
  const sum = new GaussSum(sorted, data.total, bw);
  const cdf = new KdeCdf(sum, bw, support);
  let empirical: Law | undefined;

  const args = [sample, { bw: given.bw, adjust: given.adjust, weights: given.weights, bounds: given.bounds }];
  return recorded("kde", args, {
    support,
    regular: true,
    solved: true,
    structure: { kind: "kernels", values: sorted.values, weights: sorted.weights, bw },
    cdf(x, tail) {
      const parts = cdf.parts(x);
      const upper = parts.below - Math.exp(parts.logLeft) + Math.exp(parts.logRight) > 0.5;
      return convertTail(cdf.logTail(x, parts, upper), tailOf(upper, true), tail);
    },
    sides: (x) => cdf.parts(x),
    quantile(p, tail) {
      const box = Math.min(countAtMost(sum.before, convertTail(p, tail, LOWER)), sum.centres.length) - 1;
      const outermost = box === 0 || box === sum.centres.length - 1;
      return solve(cdf, p, tail, support, sum.centres[box] + (outermost ? bw * normalQuantile(p, tail) : 0));
    },
    pdf: (x, log) => (log ? cdf.parts(x).logDensity : Math.exp(cdf.parts(x).logDensity)),
    draw(random) {
      empirical ??= discreteLaw(sorted.values, sorted.weights);
      return fold(empirical.quantile(random(), LOWER) + bw * normalQuantile(random()), support);
    },
  });
}
