import type { Distribution } from "@q/base";
import { checkComponents } from "../mixture/components";
import { operator } from "../nesting";
import { AverageLaw } from "./average-law";

/**
 * The distribution whose quantile at each level is the weighted mean of the components' quantiles (Vincentization).
 * The weights (default: equal) are scaled to sum to 1.
 * @throws QError `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * averageQuantiles([uniform(0, 2), uniform(6, 12)]).quantile([0.25, 0.5]); // Float64Array [4, 5]
 */
export function averageQuantiles(components: readonly Distribution[], weights?: ArrayLike<number>): Distribution {
  const parts = checkComponents(components, weights);
  return operator("averageQuantiles", [components, weights], () =>
    parts.length === 1 ? parts[0].law : new AverageLaw(parts),
  );
}
