import { nextDown, nextUp } from "./floats";
import { log1mExp } from "./log-space";

/** One of the four ways to state a probability: of the lower or the upper tail, plain or as a logarithm. */
export interface Tail {
  readonly upper: boolean;
  readonly log: boolean;
}

/** P(X ≤ x). */
export const LOWER: Tail = { upper: false, log: false };
/** P(X > x). */
export const UPPER: Tail = { upper: true, log: false };
/** log P(X ≤ x). */
export const LOG_LOWER: Tail = { upper: false, log: true };
/** log P(X > x). */
export const LOG_UPPER: Tail = { upper: true, log: true };

/**
 * The constant for a side and a scale.
 * @example
 * tailOf(true, false) === UPPER; // true
 */
export function tailOf(upper: boolean, log: boolean): Tail {
  if (log) return upper ? LOG_UPPER : LOG_LOWER;
  return upper ? UPPER : LOWER;
}

/**
 * Restates a probability, losing no more digits than the new form must. Convert from the smaller tail.
 * @example
 * convertTail(-1e-30, LOG_LOWER, UPPER); // 1e-30
 */
export function convertTail(p: number, from: Tail, to: Tail): number {
  if (from.upper === to.upper) {
    if (from.log === to.log) return p;
    return to.log ? Math.log(p) : Math.exp(p);
  }
  if (from.log) return (to.log ? log1mExp(p) : -Math.expm1(p)) + 0;
  return to.log ? Math.log1p(-p) + 0 : 1 - p;
}

/**
 * Whether `p` lies beyond the median, so that the upper tail is the smaller one.
 * @example
 * isAboveMedian(0.01, UPPER); // true
 */
export function isAboveMedian(p: number, tail: Tail): boolean {
  const half = tail.log ? -Math.LN2 : 0.5;
  return tail.upper ? p < half : p > half;
}

/**
 * `p` moved 4 units in the last place towards the lower end of the distribution. A point mass whose cdf, in the
 * same form, reaches this level is the quantile of `p`: rounding in a sum of masses must not skip a jump.
 * @example
 * 0.7 + 0.1 >= 0.8; // false
 * 0.7 + 0.1 >= jumpLevel(0.8, LOWER); // true
 */
export function jumpLevel(p: number, tail: Tail): number {
  const step = tail.upper ? nextUp : nextDown;
  return step(step(step(step(p))));
}

/**
 * Whether a cdf `value` has come as far as `level`, both in the form `tail`.
 * @example
 * reaches(0.01, 0.05, UPPER); // true
 */
export function reaches(value: number, level: number, tail: Tail): boolean {
  return tail.upper ? value <= level : value >= level;
}
