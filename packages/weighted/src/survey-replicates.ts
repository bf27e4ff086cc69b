import { checkArrayLike, countAtMost, invalid, nextDown } from "@q/base";
import { cellError, checkColumn, isMissing, type Respondents } from "./survey-rows";

/** So many rows, spread over the domain, are plenty to tell factors from full weights. */
const JUDGED_ROWS = 1000;

/** One reading of the replicates is doubted if their means are this many times closer to what the other expects. */
const BETTER_FIT = 2;

/** Returns the columns of replicate weights for `n` rows. */
export function checkReplicates(replicates: unknown, n: number): ArrayLike<unknown>[] {
  const columns = Array.from(checkArrayLike("replicates", replicates), (column, r) =>
    checkColumn(`replicates[${r}]`, column, n),
  );
  if (columns.length < 2) throw invalid("replicates.length", columns.length, "give at least two sets of weights");
  return columns;
}

/** Makes the function that gives the respondents' full weights in a replicate. Each call overwrites the last result. */
export function replicateWeights(
  { rows, weights }: Respondents,
  replicates: readonly ArrayLike<unknown>[],
  areFactors: boolean,
): (r: number) => Float64Array {
  const full = new Float64Array(rows.length);
  return (r) => {
    const column = replicates[r];
    for (let i = 0; i < rows.length; i++) {
      const cell = column[rows[i]];
      // Calibrated replicates, such as those of the American Community Survey, have some negative weights.
      if (!Number.isFinite(cell)) {
        const code = isMissing(cell) ? "MISSING_VALUE" : "INVALID_WEIGHTS";
        throw cellError(code, `replicates[${r}]`, rows[i], cell, "a replicate weight must be a finite number");
      }
      full[i] = areFactors ? (cell as number) * weights[i] : (cell as number);
    }
    return full;
  };
}

/**
 * Whether the numbers speak against reading the replicates as factors, or as full weights. In every scheme a row's
 * factors have a mean near 1, and so its full weights have one near its weight.
 */
export function seemMisread(
  { rows, weights }: Respondents,
  replicates: readonly ArrayLike<unknown>[],
  areFactors: boolean,
): boolean {
  let [fromOne, fromWeight] = [0, 0];
  for (let i = 0; i < rows.length; i += Math.ceil(rows.length / JUDGED_ROWS)) {
    const mean = replicates.reduce((sum, column) => sum + (column[rows[i]] as number), 0) / replicates.length;
    fromOne += Math.abs(mean - 1);
    fromWeight += Math.abs(mean - weights[i]);
  }
  return areFactors ? fromOne > BETTER_FIT * fromWeight : fromWeight > BETTER_FIT * fromOne;
}

function sumByBand(weights: Float64Array, bands: Uint32Array, sums: Float64Array): void {
  sums.fill(0);
  for (let i = 0; i < bands.length; i++) sums[bands[i]] += weights[i];
}

/**
 * The sums of squares of `count` replicates' shares about the `shares` at or below `limits`. A replicate that gives the
 * values no weight has no share: it is left out, and counted as `empty`.
 */
export function replicateSquares(
  values: Float64Array,
  count: number,
  weightsIn: (r: number) => Float64Array,
  limits: Float64Array,
  shares: Float64Array,
): { squares: Float64Array; empty: number } {
  // Each row is placed between the limits once, so that a replicate takes one pass however many there are.
  const sorted = limits.slice().sort();
  const bandOf = (value: number): number => (value === -Infinity ? 0 : countAtMost(sorted, nextDown(value)));
  const bands = new Uint32Array(values.map(bandOf));
  const squares = new Float64Array(limits.length);
  const sums = new Float64Array(limits.length + 1);
  let empty = 0;
  for (let r = 0; r < count; r++) {
    sumByBand(weightsIn(r), bands, sums);
    for (let band = 1; band < sums.length; band++) sums[band] += sums[band - 1];
    const total = sums[limits.length];
    if (!Number.isFinite(total))
      throw invalid(`The sum of replicates[${r}]`, total, "rescale the weights", "INVALID_WEIGHTS");
    if (total === 0) empty++;
    else for (let k = 0; k < limits.length; k++) squares[k] += (sums[bandOf(limits[k])] / total - shares[k]) ** 2;
  }
  return { squares, empty };
}
