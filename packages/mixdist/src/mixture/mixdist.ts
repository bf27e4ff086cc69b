import { checkOptions, type Distribution } from "@q/base";
import { checkTol } from "@q/root";
import { operator } from "../nesting";
import { checkComponents } from "./components";
import { MixtureLaw } from "./mixture-law";

/** Options of {@link mixdist}. */
export interface MixdistOptions {
  /** The relative error allowed in a quantile's tail probability, to save time. Default 0: full precision. */
  readonly tol?: number;
}

/**
 * The mixture of any distributions, with weights (default: equal) scaled to sum to 1.
 * @throws QError `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * mixdist([uniform(0, 2), uniform(6, 8)]).quantile([0.5, 0.75]); // Float64Array [2, 7]
 */
export function mixdist(
  components: readonly Distribution[],
  weights?: ArrayLike<number>,
  options?: MixdistOptions,
): Distribution {
  const tol = checkTol(checkOptions("mixdist", options, ["tol"]).tol);
  const parts = checkComponents(components, weights);
  return operator("mixdist", [components, weights, options && { tol: options.tol }], () =>
    parts.length === 1 ? parts[0].law : new MixtureLaw(parts, tol),
  );
}
