import { checkNumbers, invalid } from "@q/base";

/** Returns weights that are all finite and at least 0. */
export function checkWeights(weights: unknown): Float64Array {
  const numbers = checkNumbers("weights", weights);
  const bad = numbers.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (bad >= 0)
    throw invalid(`weights[${bad}]`, numbers[bad], "weights must be finite and at least 0", "INVALID_WEIGHTS");
  return numbers;
}
