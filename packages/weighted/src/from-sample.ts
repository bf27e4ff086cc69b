import { checkBoolean, checkOptions, checkSample, type Distribution, discreteLaw, tally } from "@q/base";
import { recorded } from "@q/base/internal";
import type { Observations } from "./wtd-quantile";

/** Options of {@link fromSample}. */
export interface FromSampleOptions {
  /** Default: all equal. */
  readonly weights?: Observations;
  /** Drop rows with a missing value or weight instead of throwing. Default false. */
  readonly naRm?: boolean;
}

/**
 * The empirical distribution of a sample: each value is a point mass, and `quantile` is of type 1.
 * @throws QError as `wtdQuantile` does.
 * @example
 * fromSample([10, 20, 30], { weights: [1, 1, 2] }).cdf(20); // 0.5
 */
export function fromSample(x: Observations, options?: FromSampleOptions): Distribution {
  const { weights, naRm = false } = checkOptions("fromSample", options, ["weights", "naRm"]);
  const sorted = tally(checkSample("x", x, weights, checkBoolean("naRm", naRm)));
  return recorded("fromSample", [x, { weights, naRm: options?.naRm }], discreteLaw(sorted.values, sorted.weights));
}
