import type { StructureOf } from "./structure";
import { convertTail, LOWER, type Tail } from "./tail";

/** A cdf at one point, in parts that do not cancel between modes: P(X ≤ x) = below − e^logLeft + e^logRight. */
export interface Sides {
  /** The shares of the modes on either side of x. They sum to 1. */
  readonly below: number;
  readonly above: number;
  /** What the modes to the left put beyond x, and what those to the right put at or before it. */
  readonly logLeft: number;
  readonly logRight: number;
}

/**
 * The scalar functions behind a `Distribution`. They see only checked arguments inside the support: call them
 * through {@link cdfAt}, {@link quantileAt}, {@link pdfAt} and {@link massAt}, which handle the rest.
 */
export interface Law {
  readonly support: readonly [number, number];
  /** The probability at x in the form `tail`, for x below the upper end and above the lower (or on a mass there). */
  cdf(x: number, tail: Tail): number;
  /** The quantile of a probability strictly between 0 and 1, stated in the form `tail`. */
  quantile(p: number, tail: Tail): number;
  /** The same for many probabilities in any order, where that is faster than one by one. Must not write to `p`. */
  quantiles?(p: Float64Array, tail: Tail): Float64Array;
  /** The density at a finite x in the support. Absent if there is no continuous part. */
  pdf?(x: number, log: boolean): number;
  /** P(X = x) for x in the support. Absent if there are no point masses. */
  mass?(x: number, log: boolean): number;
  /**
   * The nearest point mass at or above (`direction` 1) or at or below (−1) any x, NaN if there is none. Goes with
   * `mass`; without it, point masses are searched for, which is slower.
   */
  nextMass?(x: number, direction: 1 | -1): number;
  /** P(a < X ≤ b) for any a < b, from the law's parts, where a difference of cdf values cancels. NaN to decline. */
  between?(a: number, b: number, log: boolean): number;
  /** Internal. For a law of several modes, between which `cdf` rounds to a constant. Takes any x that `cdf` does. */
  sides?(x: number): Sides;
  /** True if there is no point mass and the density is smooth and positive inside the support. Shortens searches. */
  readonly regular?: boolean;
  /**
   * True if each quantile is solved for, and to full precision. Large batches and samples are then interpolated
   * between a few hundred of them.
   */
  readonly solved?: boolean;
  /**
   * One draw, where that is faster than a quantile. `random` gives numbers strictly between 0 and 1. Draw from a law
   * inside this one with `drawFrom` if that is given, since it gets faster as a sample grows.
   */
  draw?(random: () => number, drawFrom?: (part: Law) => number): number;
  /** Internal. The law of log X, for a positive X that may leave the range of doubles where its logarithm does not. */
  logLaw?(): Law;
  /** Internal. What the law is made of, for summaries and scores. A copy with another cdf or support must not keep it. */
  readonly structure?: Structure;
}

/** What a law is made of. */
export type Structure = StructureOf<Law>;

/**
 * The cdf of a law at any x.
 * @example
 * cdfAt(lawOf(normal(0, 1)), 0, UPPER); // 0.5
 */
export function cdfAt(law: Law, x: number, tail: Tail): number {
  const lo = law.support[0];
  const hi = law.support[1];
  if (x > lo && x < hi) return law.cdf(x, tail);
  if (x >= hi) return convertTail(1, LOWER, tail);
  if (x === lo && massAt(law, x, true) > -Infinity) return law.cdf(x, tail);
  return x <= lo ? convertTail(0, LOWER, tail) : Number.NaN;
}

/** Whether p is neither NaN nor the level of an end of the support. */
export function isInterior(p: number, tail: Tail): boolean {
  return tail.log ? p < 0 && p > -Infinity : p > 0 && p < 1;
}

/** Rounding must not put a quantile outside the support, or at −0. */
export function intoSupport(law: Law, x: number): number {
  return Math.max(law.support[0], Math.min(x, law.support[1])) + 0;
}

/**
 * The quantile of a law at any valid probability, or NaN.
 * @example
 * quantileAt(lawOf(normal(0, 1)), 0, LOWER); // -Infinity
 */
export function quantileAt(law: Law, p: number, tail: Tail): number {
  if (isInterior(p, tail)) return intoSupport(law, law.quantile(p, tail));
  if (Number.isNaN(p)) return p;
  const certain = p >= (tail.log ? 0 : 1);
  return law.support[certain === tail.upper ? 0 : 1];
}

/** One draw from a law inside another, through the `drawFrom` that the other's `draw` was given, if any. */
export function drawPart(part: Law, random: () => number, drawFrom?: (part: Law) => number): number {
  if (drawFrom) return drawFrom(part);
  return part.draw ? part.draw(random) : quantileAt(part, random(), LOWER);
}

/**
 * The density of a law at any x.
 * @example
 * pdfAt(lawOf(uniform(0, 2)), 1, false); // 0.5
 */
export function pdfAt(law: Law, x: number, log: boolean): number {
  if (law.pdf && x >= law.support[0] && x <= law.support[1] && Number.isFinite(x)) return law.pdf(x, log);
  return Number.isNaN(x) ? x : log ? -Infinity : 0;
}

/**
 * P(X = x) of a law at any x.
 * @example
 * massAt(lawOf(pointMass(2)), 2, false); // 1
 */
export function massAt(law: Law, x: number, log: boolean): number {
  if (law.mass && x >= law.support[0] && x <= law.support[1]) return law.mass(x, log);
  return Number.isNaN(x) ? x : log ? -Infinity : 0;
}
