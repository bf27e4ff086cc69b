import { checkArrayLike, checkSample, compensatedSum, invalid, type Sample } from "@q/base";

/** A checked sample of finite values, with its range and total weight. */
export interface FiniteSample extends Sample {
  readonly min: number;
  readonly max: number;
  readonly total: number;
}

/** The least and the greatest of some items; NaN if one is missing or no number. */
function rangeOf(items: ArrayLike<unknown>): Float64Array {
  const range = Float64Array.of(Infinity, -Infinity);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== "number") return range.fill(Number.NaN);
    if (item >= range[0] && item <= range[1]) continue;
    if (Number.isNaN(item)) return range.fill(item);
    range[0] = Math.min(range[0], item);
    range[1] = Math.max(range[1], item);
  }
  return range;
}

/** Checks the input of a kernel estimate. */
export function checkFiniteSample(sample: ArrayLike<unknown>, givenWeights: unknown, naRm: boolean): FiniteSample {
  if (givenWeights === undefined) {
    // A finite range proves the values sound, which saves a pass over them.
    const [min, max] = rangeOf(checkArrayLike("sample", sample));
    const values = sample as ArrayLike<number>;
    if (Number.isFinite(max - min)) return { values, weights: undefined, min, max, total: values.length };
  }
  const { values, weights } = checkSample("sample", sample, givenWeights, naRm);
  const [min, max] = rangeOf(values);
  if (Number.isFinite(max - min))
    return { values, weights, min, max, total: weights ? compensatedSum(weights) : values.length };
  const worst = Math.abs(min) > Math.abs(max) ? min : max;
  throw invalid(
    `sample[${Array.from(sample).indexOf(worst)}]`,
    worst,
    "a kernel estimate needs values of a finite range",
  );
}
