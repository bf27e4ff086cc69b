import type { Distribution } from "@q/base";
import { recorded } from "@q/base/internal";
import { gammaLaw } from "./gamma";
import { checkNonNegative } from "./parameters";
import { halve } from "./ratio-variable";

/**
 * The χ² distribution.
 * @throws QError if `df` is negative. At 0 it is a point mass.
 * @example
 * chiSquared(1).quantile(0.95); // 3.841458820694…
 */
export function chiSquared(df: number): Distribution {
  return recorded("chiSquared", [df], gammaLaw(checkNonNegative("df", df) && halve(df), 0.5));
}
