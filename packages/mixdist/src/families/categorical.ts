import {
  checkFinite,
  checkNumbers,
  checkSample,
  createDistribution,
  type Distribution,
  discreteLaw,
  tally,
} from "@q/base";
import { checkWeights } from "../weights";

/**
 * The distribution on the given values, with weights (default: equal) scaled to sum to 1. Repeated values add up.
 * @throws QError `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`, and unless the values are finite.
 * @example
 * categorical([1, 5], [1, 3]).mass(5); // 0.75
 */
export function categorical(values: ArrayLike<number>, weights?: ArrayLike<number>): Distribution {
  const points = checkNumbers("values", values).map((value, i) =>
    Number.isFinite(value) ? value : checkFinite(`values[${i}]`, value),
  );
  const sorted = tally(checkSample("values", points, weights === undefined ? weights : checkWeights(weights), false));
  return createDistribution(discreteLaw(sorted.values, sorted.weights));
}
