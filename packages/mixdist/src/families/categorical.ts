import { checkFinite, checkNumbers, checkSample, type Distribution, discreteLaw, type Law, tally } from "@q/base";
import { recorded } from "@q/base/internal";
import { checkWeights } from "../weights";

/** The law of {@link categorical}. */
export function categoricalLaw(values: ArrayLike<number>, weights?: ArrayLike<number>): Law {
  const points = checkNumbers("values", values).map((value, i) =>
    Number.isFinite(value) ? value : checkFinite(`values[${i}]`, value),
  );
  const sorted = tally(checkSample("values", points, weights === undefined ? weights : checkWeights(weights), false));
  return discreteLaw(sorted.values, sorted.weights);
}

/**
 * The distribution on the given values, with weights (default: equal) scaled to sum to 1. Repeated values add up.
 * @throws QError `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`, and unless the values are finite.
 * @example
 * categorical([1, 5], [1, 3]).mass(5); // 0.75
 */
export function categorical(values: ArrayLike<number>, weights?: ArrayLike<number>): Distribution {
  return recorded("categorical", [values, weights], categoricalLaw(values, weights));
}
