import { checkArrayLike, invalid } from "./checks";
import { QError } from "./error";

/** Checked observations: at least one, none missing, with positive weights of a finite sum or with none. */
export interface Sample {
  readonly values: ArrayLike<number>;
  readonly weights: ArrayLike<number> | undefined;
}

/** An array as numbers, with NaN for what is missing. */
function toNumbers(name: string, items: ArrayLike<unknown>): Float64Array {
  if (items instanceof Float64Array) return items;
  const numbers = new Float64Array(items.length);
  for (let i = 0; i < numbers.length; i++) {
    const item = items[i];
    if (typeof item === "number") numbers[i] = item;
    else if (typeof item === "boolean") numbers[i] = item ? 1 : 0;
    else if (item === null || item === undefined) numbers[i] = Number.NaN;
    else throw invalid(`${name}[${i}]`, item, "it must be a number");
  }
  return numbers;
}

function areNumbers(items: ArrayLike<unknown>): items is ArrayLike<number> {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== "number" || Number.isNaN(item)) return false;
  }
  return true;
}

/** Whether all weights are positive and so far from the limits of a double that their sums are safe. */
function areOrdinary(items: ArrayLike<unknown>): items is ArrayLike<number> {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== "number" || !(item > 1e-280 && item < 1e280)) return false;
  }
  return true;
}

/** Scales weights by a power of two, which keeps their ratios exact, if their sums could overflow or underflow. */
function rescale(weights: Float64Array): Float64Array {
  const largest = weights.reduce((a, b) => Math.max(a, b));
  const factor = largest >= 1e280 ? 2 ** -100 : largest <= 1e-280 ? 2 ** 500 : 1;
  return factor === 1 ? weights : weights.map((weight) => Math.max(weight * factor, Number.MIN_VALUE));
}

function dropRows(name: string, values: Float64Array, weights: Float64Array | undefined, naRm: boolean): Sample {
  const keptValues = new Float64Array(values.length);
  const keptWeights = weights && new Float64Array(values.length);
  let n = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weights ? weights[i] : 1;
    if (weight < 0 || weight === Infinity)
      throw invalid(`weights[${i}]`, weight, "weights must be finite and at least 0", "INVALID_WEIGHTS");
    if (weight === 0) continue;
    if (Number.isNaN(values[i]) || Number.isNaN(weight)) {
      if (naRm) continue;
      throw new QError(
        "MISSING_VALUE",
        `${Number.isNaN(weight) ? "weights" : name}[${i}] is missing; naRm: true drops such rows.`,
      );
    }
    if (keptWeights) keptWeights[n] = weight;
    keptValues[n++] = values[i];
  }
  if (n > 0) return { values: keptValues.subarray(0, n), weights: keptWeights && rescale(keptWeights.subarray(0, n)) };
  if (weights?.includes(0))
    throw new QError("INVALID_WEIGHTS", "The weights are all 0; at least one must be positive.");
  throw new QError("EMPTY_INPUT", `${name} holds only missing values; give at least one number.`);
}

/**
 * Checks observations and their weights, and drops the rows of weight 0 and, with `naRm`, those with a missing part.
 * Booleans count as 0 and 1. The result may be the given arrays themselves, so copy before writing to it.
 * @throws QError `MISSING_VALUE`, `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * checkSample("x", [5, 7, null], [0, 2, 1], true).values; // Float64Array [7]
 */
export function checkSample(name: string, x: unknown, givenWeights: unknown, naRm: boolean): Sample {
  const values = checkArrayLike(name, x);
  const unweighted = givenWeights === undefined || givenWeights === null;
  const weights = unweighted ? undefined : checkArrayLike("weights", givenWeights);
  if (weights && weights.length !== values.length) {
    throw new QError(
      "LENGTH_MISMATCH",
      `${name} has ${values.length} values but weights has ${weights.length}; give one weight per value.`,
    );
  }
  if (values.length === 0) throw new QError("EMPTY_INPUT", `${name} is empty; give at least one value.`);
  // Clean arrays are used as they are: a copy of a million values would cost as much as finding their quantiles.
  if (areNumbers(values) && (weights === undefined || areOrdinary(weights))) return { values, weights };
  return dropRows(name, toNumbers(name, values), weights && toNumbers("weights", weights), naRm);
}
