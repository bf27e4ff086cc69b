import { checkSample, compensatedSum, invalid, type Sample } from "@q/base";

/** A checked sample of finite values, with its range and total weight. */
export interface FiniteSample extends Sample {
  readonly min: number;
  readonly max: number;
  readonly total: number;
}

function rangeOf(values: ArrayLike<number>): Float64Array {
  const range = Float64Array.of(Infinity, -Infinity);
  for (let i = 0; i < values.length; i++) {
    if (values[i] < range[0]) range[0] = values[i];
    if (values[i] > range[1]) range[1] = values[i];
  }
  return range;
}

/** Checks the input of a kernel estimate. */
export function checkFiniteSample(sample: ArrayLike<unknown>, givenWeights: unknown, naRm: boolean): FiniteSample {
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
