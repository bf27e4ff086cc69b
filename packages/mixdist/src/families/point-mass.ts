import { checkFinite, createDistribution, type Distribution, discreteLaw } from "@q/base";

/**
 * The distribution that is always `x`.
 * @throws QError unless `x` is finite.
 * @example
 * pointMass(3).quantile(0.2); // 3
 */
export function pointMass(x: number): Distribution {
  return createDistribution(discreteLaw(Float64Array.of(checkFinite("x", x) + 0), Float64Array.of(1)));
}
