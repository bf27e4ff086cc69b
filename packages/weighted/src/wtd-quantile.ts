import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkOptions,
  checkProbabilities,
  checkSample,
  invalid,
  nameByPercent,
  OrderStatistics,
} from "@q/base";
import { quantileByRank } from "./by-rank";
import { quantileByShare } from "./by-share";

/** Observations or weights. Booleans count as 0 and 1; NaN, null and undefined are missing. */
export type Observations = ArrayLike<number | boolean | null | undefined>;

/** Options of {@link wtdQuantile}. */
export interface WtdQuantileOptions {
  /** Default 0, 0.25, 0.5, 0.75, 1. */
  readonly probs?: number | ArrayLike<number>;
  /** Drop rows with a missing value or weight instead of throwing. Default false. */
  readonly naRm?: boolean;
  /** Return `{ "25%": … }` (the default) rather than a `Float64Array`. */
  readonly names?: boolean;
  /** The definition, 1 to 9, numbered as in R's `quantile`. Default 4. */
  readonly type?: number;
  /** `"sampling"` (the default): only the ratios of weights matter. `"frequency"`: they count repeats of a value. */
  readonly weightKind?: "sampling" | "frequency";
}

function checkCounts(weights: Observations): void {
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    const count = Number(weights[i]) || 0;
    if (!Number.isInteger(count))
      throw invalid(`weights[${i}]`, count, "frequency weights must be whole numbers", "INVALID_WEIGHTS");
    total += count;
  }
  if (!Number.isSafeInteger(total))
    throw invalid("The sum of the weights", total, "counts must add up to less than 2^53", "INVALID_WEIGHTS");
}

/**
 * Quantiles of a weighted sample, found by selection rather than sorting. The answer does not depend on the order of
 * the rows, on rows of weight 0, or on the scale of sampling weights.
 * @throws QError `MISSING_VALUE`, `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * wtdQuantile([10, 20, 30], [1, 1, 2], { probs: [0.5, 0.75] }); // { "50%": 20, "75%": 25 }
 */
export function wtdQuantile(
  x: Observations,
  weights: Observations | null | undefined,
  options: WtdQuantileOptions & { readonly names: false },
): Float64Array;
export function wtdQuantile(
  x: Observations,
  weights?: Observations | null,
  options?: WtdQuantileOptions & { readonly names?: true },
): Record<string, number>;
export function wtdQuantile(
  x: Observations,
  weights?: Observations | null,
  options?: WtdQuantileOptions,
): Record<string, number> | Float64Array;
export function wtdQuantile(
  x: Observations,
  weights?: Observations | null,
  options?: WtdQuantileOptions,
): Record<string, number> | Float64Array {
  const {
    probs = [0, 0.25, 0.5, 0.75, 1],
    naRm = false,
    names = true,
    type = 4,
    weightKind = "sampling",
  } = checkOptions("wtdQuantile", options, ["probs", "naRm", "names", "type", "weightKind"]);
  const p = checkProbabilities("probs", typeof probs === "number" ? [probs] : probs);
  checkBoolean("names", names);
  checkInteger("type", type, 1, 9);
  const frequency = checkChoice("weightKind", weightKind, ["sampling", "frequency"]) === "frequency";
  const sample = checkSample("x", x, weights, checkBoolean("naRm", naRm));
  if (weights && frequency) checkCounts(weights);
  const counted = frequency || !weights;
  if (type === 3 && !counted)
    throw invalid("type", 3, 'it rounds ranks, so it needs weightKind: "frequency" or no weights');

  const quantile = (counted ? quantileByRank : quantileByShare)(new OrderStatistics(sample, p, counted), type);
  const quantiles = p.map((level) => (Number.isNaN(level) ? level : quantile(level)));
  return names ? nameByPercent(p, quantiles) : quantiles;
}
