import {
  checkArrayLike,
  checkFunction,
  checkNumber,
  checkOptions,
  checkProbabilities,
  checkProbability,
  invalid,
  LOWER,
} from "@q/base";
import { checkTol } from "./check-tol";
import { invertCdf } from "./invert-cdf";
import { checkInterval, finiteStart, guardProbability } from "./user-cdf";

/** Options of {@link cdf2quantile}. */
export interface Cdf2QuantileOptions<Args extends readonly unknown[] = readonly unknown[]> {
  /** Where the search starts. Default [−3, 3]. It is widened only if the answer is not inside. */
  readonly interval?: readonly [number, number];
  /** Replaces the lower end of `interval`. */
  readonly lower?: number;
  /** Replaces the upper end of `interval`. */
  readonly upper?: number;
  /** The relative error allowed in a quantile. Default 0: as exact as the cdf permits. */
  readonly tol?: number;
  /** Further arguments of the cdf, after x. */
  readonly args?: Args;
}

function startOf({ interval = [-3, 3], lower, upper }: Cdf2QuantileOptions): [number, number] {
  const ends = checkInterval("interval", interval);
  const lo = lower === undefined ? ends[0] : checkNumber("lower", lower);
  const hi = upper === undefined ? ends[1] : checkNumber("upper", upper);
  if (lo < hi) return finiteStart(lo, hi);
  // One end given beyond the other's default takes that one along.
  if (upper === undefined && lo < Infinity) return finiteStart(lo, Infinity);
  if (lower === undefined && hi > -Infinity) return finiteStart(-Infinity, hi);
  throw invalid("lower", lo, `it must be below upper, ${hi}`);
}

/**
 * The smallest x with `cdf(x, ...args)` ≥ p, for one p or an array. Jumps are found exactly. Levels 0 and 1 give
 * −Infinity and Infinity; `fromCdf` takes a support.
 * @throws QError `NOT_REACHED` if the cdf never gets to p, `NOT_MONOTONE` if it is seen to fall, and
 * `INVALID_FUNCTION_VALUE` if it returns anything but a probability.
 * @example
 * cdf2quantile(0.75, (x) => 1 / (1 + Math.exp(-x))); // 1.0986122886681096
 */
export function cdf2quantile<Args extends readonly unknown[] = []>(
  p: number,
  cdf: (x: number, ...args: Args) => number,
  options?: Cdf2QuantileOptions<Args>,
): number;
export function cdf2quantile<Args extends readonly unknown[] = []>(
  p: ArrayLike<number>,
  cdf: (x: number, ...args: Args) => number,
  options?: Cdf2QuantileOptions<Args>,
): Float64Array;
export function cdf2quantile(
  p: number | ArrayLike<number>,
  cdf: (x: number, ...args: unknown[]) => number,
  options?: Cdf2QuantileOptions,
): number | Float64Array {
  checkFunction("cdf", cdf);
  const checked = checkOptions("cdf2quantile", options, ["interval", "lower", "upper", "tol", "args"]);
  const args = checked.args === undefined ? [] : Array.from(checkArrayLike("args", checked.args));
  const levels = typeof p === "number" ? [checkProbability("p", p)] : checkProbabilities("p", p);
  const isInterior = (level: number): boolean => level > 0 && level < 1;
  const search = {
    cdf: guardProbability("cdf", (x) => cdf(x, ...args)),
    tail: LOWER,
    tol: checkTol(checked.tol),
    start: startOf(checked),
    limits: [-Infinity, Infinity] as const,
  };
  const found = invertCdf(search, levels.filter(isInterior));
  let next = 0;
  // Level 0 gives −Infinity, 1 gives Infinity, and NaN stays.
  const x = Float64Array.from(levels, (level) => (isInterior(level) ? found[next++] + 0 : (level - 0.5) * Infinity));
  return typeof p === "number" ? x[0] : x;
}
