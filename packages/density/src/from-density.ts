import { type Distribution, invalid } from "@q/base";
import { recorded } from "@q/base/internal";
import { densityGrid, type Grid } from "./grid";
import { joinPoints, linearDensityLaw } from "./linear-density";

/** Density values `y` at points `x`, in any order and at any spacing. The result of `density` is one. */
export interface DensityCurve {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Checks a curve that messages call `name`. */
export function readCurve(name: string, curve: DensityCurve): Grid {
  if (typeof curve !== "object" || curve === null || Array.isArray(curve))
    throw invalid(name, curve, "it must be { x, y }");
  const prefix = name === "density" ? "" : `${name}.`;
  return densityGrid({ x: curve.x, y: curve.y, xName: `${prefix}x`, yName: `${prefix}y` });
}

/**
 * The distribution whose density is linear between the given points, scaled to an area of 1 and inverted exactly.
 * @throws QError `NEGATIVE_DENSITY`, `MISSING_VALUE`, `REPEATED_X` or `ZERO_TOTAL`, naming the row.
 * @example
 * fromDensity({ x: [0, 1], y: [0, 2] }).quantile(0.5); // 0.7071067811865475
 */
export function fromDensity(curve: DensityCurve): Distribution {
  const { law } = linearDensityLaw(joinPoints(readCurve("density", curve)));
  return recorded("fromDensity", [{ x: curve.x, y: curve.y }], law);
}
