import { countAtMost, jumpLevel, LOWER, nextDown } from "@q/base";
import type { Grid } from "./grid";

/** The levels that `pdfToQuantiles` and `cdfToQuantiles` answer by default. */
export const DEFAULT_LEVELS: readonly number[] = [0.1, 0.3, 0.5, 0.7, 0.9];

/** The first x of a cdf grid whose value reaches `p` within rounding; NaN if none does. */
export function firstReaching({ x, y }: Grid, p: number): number {
  // Rounding must not cut the last tiny steps off a cdf that does reach 1.
  const level = p === 1 && y[y.length - 1] >= 1 ? 1 : jumpLevel(p, LOWER);
  return Number.isNaN(p) ? p : (x[countAtMost(y, nextDown(level))] ?? Number.NaN);
}
