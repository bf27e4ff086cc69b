import { checkFinite, checkPositive, type Distribution } from "@q/base";
import { recorded } from "@q/base/internal";
import { gpdLaw } from "@q/special";
import { family } from "./parameters";

/**
 * The generalised Pareto distribution: P(X > x) = (1 + shape·(x − location) / scale)^(−1 / shape), exponential
 * at shape 0 and bounded above for a negative one.
 * @throws QError unless `scale` is positive.
 * @example
 * gpd(0, 1, 1).quantile(0.5); // 1
 */
export function gpd(location: number, scale: number, shape: number): Distribution {
  const law = gpdLaw(checkFinite("location", location), checkPositive("scale", scale), checkFinite("shape", shape));
  return recorded("gpd", [location, scale, shape], { ...law, structure: family("gpd", location, scale, shape) });
}
