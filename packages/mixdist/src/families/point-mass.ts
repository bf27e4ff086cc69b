import { checkFinite, type Distribution, discreteLaw, type Law } from "@q/base";
import { recorded } from "@q/base/internal";

/** The law of {@link pointMass}. */
export function pointMassLaw(x: number): Law {
  return discreteLaw(Float64Array.of(checkFinite("x", x) + 0), Float64Array.of(1));
}

/**
 * The distribution that is always `x`.
 * @throws QError unless `x` is finite.
 * @example
 * pointMass(3).quantile(0.2); // 3
 */
export function pointMass(x: number): Distribution {
  return recorded("pointMass", [x], pointMassLaw(x));
}
