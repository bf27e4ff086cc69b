import { cdfAt, convertTail, type Law, LOWER, massAt, nextDown, nextUp, type Tail } from "@q/base";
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

/** The nearest point mass in [lo, hi], going from x in `direction`; NaN if there is none. */
export function nextMassWithin(law: Law, lo: number, hi: number, x: number, direction: 1 | -1): number {
  const found = law.nextMass?.(direction > 0 ? Math.max(x, lo) : Math.min(x, hi), direction) ?? Number.NaN;
  return found >= lo && found <= hi ? found : Number.NaN;
}

/** The point masses in [lo, hi]; undefined if the law cannot list them, or they are more than `most`. */
export function massesWithin(law: Law, lo: number, hi: number, most: number): number[] | undefined {
  if (!law.nextMass) return undefined;
  const values: number[] = [];
  for (let x = law.nextMass(lo, 1); x <= hi; x = x < Infinity ? law.nextMass(nextUp(x), 1) : Number.NaN) {
    if (values.push(x) > most) return undefined;
  }
  return values;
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
