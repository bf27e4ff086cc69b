import { percentToProbability, tidy } from "@q/base/internal";

/** The share that a number is of `outOf`, without the noise of the division. */
export const shareOf = (number: number, outOf: number): number =>
  outOf === 100 ? percentToProbability(number) : tidy(number / outOf);

/**
 * Rounds away the noise of a subtraction, so that 1 − 0.9 is 0.1. Fifteen places keep every level that people write.
 */
export const rounded = (p: number): number => Number(p.toFixed(15));

/**
 * 1 − p, which turns an exceedance into a level. An invalid level above 1 is kept, so that messages show it as typed.
 */
export const complement = (p: number): number => (p <= 1 ? rounded(1 - p) : p);

/** The levels at the ends of a central interval. */
export const intervalLevels = (width: number): [number, number] => [rounded((1 - width) / 2), rounded((1 + width) / 2)];
