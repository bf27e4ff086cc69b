/** Fifteen places hold every level that is written, and drop what subtraction adds: 1 − 0.9 is 0.1. */
export const rounded = (p: number): number => Number(p.toFixed(15));

/** The level whose exceedance is `p`. */
export const complement = (p: number): number => (p <= 1 ? rounded(1 - p) : p);

/** The levels at the ends of a central interval. */
export const intervalLevels = (width: number): [number, number] => [rounded((1 - width) / 2), rounded((1 + width) / 2)];
