import type { LevelColumn } from "../layout";

/** The position of the first of some ascending levels that is at least `p`. */
export function positionOf(levels: readonly LevelColumn[], p: number): number {
  let [lo, hi] = [0, levels.length];
  while (lo < hi) {
    const middle = (lo + hi) >> 1;
    if (levels[middle].p < p) lo = middle + 1;
    else hi = middle;
  }
  return lo;
}

export const hasLevel = (levels: readonly LevelColumn[], p: number): boolean => levels[positionOf(levels, p)]?.p === p;

export const ascending = <L extends LevelColumn>(levels: readonly L[]): L[] => levels.toSorted((a, b) => a.p - b.p);
