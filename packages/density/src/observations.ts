import { checkSample, compensatedSum, invalid, type Sample } from "@q/base";

/** A checked sample of finite values, with its range and total weight. */
export interface FiniteSample extends Sample {
  readonly min: number;
  readonly max: number;
  readonly total: number;
}

/** Checks the input of a kernel estimate. */
export function checkFiniteSample(sample: ArrayLike<unknown>, givenWeights: unknown, naRm: boolean): FiniteSample {
  const { values, weights } = checkSample("sample", sample, givenWeights, naRm);
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  if (Number.isFinite(max - min))
    return { values, weights, min, max, total: weights ? compensatedSum(weights) : values.length };
  const worst = Math.abs(min) > Math.abs(max) ? min : max;
  throw invalid(
    `sample[${Array.from(sample).indexOf(worst)}]`,
    worst,
    "a kernel estimate needs values of a finite range",
  );
}
