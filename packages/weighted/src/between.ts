/** Shares and ranks this close, relative to their size, are equal: 0.1 + 0.7 reaches 0.8. */
export const ROUNDING: number = 4 * Number.EPSILON;

/** The point `part` of the way from `lo` to `hi`, exact at the ends and safe for infinite or huge values. */
export function between(lo: number, hi: number, part: number): number {
  if (part <= 0 || lo === hi) return lo;
  if (part >= 1) return hi;
  return Number.isFinite(hi - lo) ? Math.min(lo + part * (hi - lo), hi) : (1 - part) * lo + part * hi;
}

/** The plotting-position constants (α, β) of the types 4 to 9: Hyndman and Fan (1996), The American Statistician 50. */
export function positionConstants(type: number): readonly [number, number] {
  const alpha = [0, 1 / 2, 0, 1, 1 / 3, 3 / 8][type - 4];
  return [alpha, type === 4 ? 1 : alpha];
}
