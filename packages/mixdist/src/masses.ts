import { cdfAt, convertTail, type Law, LOWER, massAt, nextDown, type Tail } from "@q/base";
import { splitInterval } from "@q/root";

/** Whether x is a point mass, however small. */
export function hasMass(law: Law, x: number): boolean {
  return massAt(law, x, true) > -Infinity;
}

/** Whether a law may have point masses but cannot say where, as one from a bare cdf. */
export function isOpaque(law: Law): boolean {
  return law.mass !== undefined && law.nextMass === undefined;
}

/** The cdf just left of x: P(X < x), or P(X ≥ x) as an upper tail. */
export function cdfBefore(law: Law, x: number, tail: Tail): number {
  if (x === -Infinity) return convertTail(0, LOWER, tail);
  return cdfAt(law, hasMass(law, x) ? nextDown(x) : x, tail);
}

/** Of two positions of point masses, either of which may be NaN for none, the first met going in `direction`. */
export function firstMet(a: number, b: number, direction: 1 | -1): number {
  return Number.isNaN(a) || direction * b < direction * a ? b : a;
}

/** The smallest double in (lo, hi] at which a test, false at `lo` and true from some point on, holds. */
export function firstWhere(test: (x: number) => boolean, lower: number, upper: number): number {
  let [lo, hi] = [lower, upper];
  for (let cuts = 0; ; cuts++) {
    const x = splitInterval(lo, hi, cuts);
    if (!(x > lo && x < hi)) return hi;
    if (test(x)) hi = x;
    else lo = x;
  }
}
