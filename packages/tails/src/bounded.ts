import { checkFinite, invalid } from "@q/base";
import { boundOf, checkBound, knots, medianOf, type Settings, type Side } from "./side";
import type { TailFit } from "./types";

function offsetOf({ upper, path }: Side, { L, U }: Settings): number {
  const name = `${path}.${upper ? "U" : "L"}`;
  const offset = checkFinite(name, upper ? U : L);
  if (upper ? offset > 0 : offset < 0) return offset;
  throw invalid(name, offset, `it is a distance and must be ${upper ? "above" : "below"} 0`, "INVALID_TAILS");
}

/** `edge`: the probability beyond the outermost quantile is a point mass on it. */
export function atEdge(side: Side): TailFit {
  return knots(side, [side.edge], [0]);
}

/** `extrapolate`: one knot at a fixed bound. */
export function fixedBound(side: Side, settings: Settings): TailFit {
  return knots(side, [boundOf(side, settings)], [0]);
}

/** `extrapolate_dtail1`: one knot at a distance from the median. */
export function boundFromMedian(side: Side, settings: Settings): TailFit {
  const name = `The median plus ${side.path}.${side.upper ? "U" : "L"}`;
  return knots(side, [checkBound(side, name, medianOf(side) + offsetOf(side, settings))], [0]);
}

/** `extrapolate_dtail2`: one knot at a distance from the outermost quantile. */
export function boundFromEdge(side: Side, settings: Settings): TailFit {
  return knots(side, [side.edge + offsetOf(side, settings)], [0]);
}
