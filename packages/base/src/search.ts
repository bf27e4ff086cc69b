/**
 * How many values of an ascending array are at most `x`, by bisection.
 * @example
 * countAtMost([1, 2, 2, 5], 2); // 3
 */
export function countAtMost(sorted: ArrayLike<number>, x: number): number {
  let lo = 0;
  let hi = sorted.length;
  while (lo < hi) {
    const middle = (lo + hi) >>> 1;
    if (sorted[middle] <= x) lo = middle + 1;
    else hi = middle;
  }
  return lo;
}

/**
 * The value of an ascending array nearest to `x`, at or above it (`direction` 1) or at or below it (−1); NaN if
 * there is none.
 * @example
 * nextInSorted([1, 5], 2, 1); // 5
 */
export function nextInSorted(sorted: ArrayLike<number>, x: number, direction: 1 | -1): number {
  const count = countAtMost(sorted, x);
  const index = count > 0 && (direction < 0 || sorted[count - 1] === x) ? count - 1 : direction < 0 ? -1 : count;
  return index >= 0 && index < sorted.length ? sorted[index] : Number.NaN;
}
