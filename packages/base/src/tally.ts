import type { Sample } from "./check-sample";
import { countAtMost } from "./search";

/** Distinct values in ascending order, each with the total weight and the number of its rows. */
export interface Tally {
  readonly values: Float64Array;
  readonly weights: Float64Array;
  readonly counts: Float64Array;
}

/** Adds `term` to the compensated sum kept in `sums[i]` and `sums[i + 1]`. */
export function addAt(sums: Float64Array, i: number, term: number): void {
  const high = sums[i];
  const sum = high + term;
  const part = sum - high;
  sums[i + 1] += high - (sum - part) + (term - part);
  sums[i] = sum;
}

/**
 * Sorts a sample and merges its ties. Without weights, each row weighs 1.
 * @example
 * tally(checkSample("x", [2, 1, 2], undefined, false)).weights; // Float64Array [1, 2]
 */
export function tally({ values, weights }: Sample): Tally {
  const sorted = Float64Array.from(values).sort();
  const rows = new Float64Array(sorted.length);
  let n = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (n === 0 || sorted[i] !== sorted[n - 1]) sorted[n++] = sorted[i] + 0;
    rows[n - 1]++;
  }
  const distinct = sorted.subarray(0, n);
  const counts = rows.subarray(0, n);
  if (!weights) return { values: distinct, weights: counts, counts };
  const sums = new Float64Array(2 * n);
  for (let i = 0; i < values.length; i++) addAt(sums, 2 * (countAtMost(distinct, values[i]) - 1), weights[i]);
  return { values: distinct, weights: counts.map((_, i) => sums[2 * i] + sums[2 * i + 1]), counts };
}
