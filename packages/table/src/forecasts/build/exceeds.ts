/**
 * Values that differ by at most this share of their size differ only by rounding: programs write 12 to 17 digits.
 * The epsilons allow for the rounding of the two values themselves.
 */
const ROUNDING = 1e-12 + 2 * Number.EPSILON;

/** Whether `a` is above `b` by more than rounding. It is false if either is NaN. */
export const exceeds = (a: number, b: number): boolean =>
  a > b && a - b >= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
