import { option } from "@q/base/internal";
import type { CurveKind } from "./layout";

/** A curve's points, in order of x. */
export interface Points {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** A total this near 1 is 1: a coarse grid or two printed decimals leave it off by a few percent. */
const NEAR_ONE = 0.05;

/** Levels this close, relative to their size, differ only by the rounding of a long sum. */
const NOISE = 1e-12;

export const isNearOne = (total: number): boolean => Math.abs(total - 1) <= NEAR_ONE;
export const isPowerOfTen = (value: number): boolean => value >= 1 && Number.isInteger(Math.log10(value));
export const hasDistinctX = ({ x }: Points): boolean => x.every((at, i) => at !== x[i - 1]);

/** Whether the gaps between points differ by no more than the rounding of printed numbers, a tenth of their size. */
export const isEvenlySpaced = ({ x }: Points): boolean =>
  x.every((at, i) => i === 0 || Math.abs((at - x[i - 1]) / (x[1] - x[0]) - 1) < 0.1);

/** The largest of some values, where NaN does not count. */
export function largest(values: Iterable<number>): number {
  let top = -Infinity;
  for (const value of values) if (value > top) top = value;
  return top;
}

/** Some points in order of x, without those that lack a number. */
export function sortedPoints(x: Float64Array, y: Float64Array): Points {
  const rows = [...x.keys()].filter((row) => Number.isFinite(x[row] + y[row])).sort((i, j) => x[i] - x[j]);
  return { x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) };
}

/** The area under a curve that is linear between its points. */
export const areaOf = ({ x, y }: Points): number =>
  x.reduce((area, at, i) => (i === 0 ? 0 : area + ((at - x[i - 1]) * (y[i] + y[i - 1])) / 2), 0);

/** Whether values, in order of x, can be a curve of this kind on some scale. */
export function hasShape(kind: CurveKind, y: readonly number[]): boolean {
  const sign = kind === "cdf" ? 1 : kind === "survival" ? -1 : 0;
  return y.every((value, i) => value >= 0 && (i === 0 || sign * (value - y[i - 1]) >= -NOISE * value));
}

/** What probabilities are commonly out of: 1, percents, and rates per 1,000 or per 100,000. */
const WHOLES = [1, 100, 1000, 100_000];

/** Whether values end on their largest, which is a whole. */
const endsAtWhole = (y: readonly number[]): boolean => WHOLES.includes(largest(y)) && y[y.length - 1] === largest(y);

/** Whether it is fair to suggest that a curve is of this kind: it has the shape, and nothing speaks against it. */
export function isPlausible(kind: CurveKind, points: Points): boolean {
  const { y } = points;
  if (!hasDistinctX(points) || !hasShape(kind, y)) return false;
  // After a chance of 1 no one is left, so a table has it only at its end. A steady rise to it from 0 is a cdf.
  if (kind === "hazard") return endsAtWhole(y) ? !(y[0] === 0 && hasShape("cdf", y)) : largest(y) < 1;
  if (kind !== "pdf" || y.length < 3 || isNearOne(areaOf(points))) return true;
  return !endsAtWhole(y) && !(y[0] > 1 && WHOLES.includes(y[0]) && hasShape("survival", y));
}

/** The choices of `outOf` for values that reach `top`, which is above 1. `isShared` says that every curve has that top. */
export function outOfAdvice(kind: CurveKind, top: number, isShared: boolean): string {
  const outOf = (whole: number | string): string => `${option("outOf")} ${whole}`;
  if (kind === "hazard") {
    const wholes = WHOLES.filter((whole) => whole >= top);
    if (wholes[0] === top) return outOf(top);
    return (
      wholes.map((whole) => `${outOf(whole)} for chances per ${whole.toLocaleString("en")}`).join(", or ") ||
      option("outOf")
    );
  }
  if (isShared && ((top >= 100 && isPowerOfTen(top)) || isNearOne(top))) return outOf(top);
  const own = `${outOf(isShared ? top : "max")} if ${isShared ? "that" : "each curve's largest value"} is the total`;
  return top > 100 ? own : `${outOf(100)} for percents, or ${own}`;
}
