import { clamp, type Distribution } from "@q/core";

/** A distribution whose mass beyond a bound has moved onto it. */
export function withinBounds(distribution: Distribution, bounds: readonly [min: number, max: number]): Distribution {
  return bounds.some(Number.isFinite) ? clamp(distribution, ...bounds) : distribution;
}
