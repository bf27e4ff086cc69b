import { checkFinite, type Distribution, type Law, LOG_LOWER } from "@q/base";
import { recorded } from "@q/base/internal";
import { extremeValueLaw } from "./extreme-value";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";

function gumbelLaw(location: number, scale: number): Law {
  checkFinite("location", location);
  if (checkNonNegative("scale", scale) === 0) return pointMassLaw(location);
  const law = extremeValueLaw(location, scale, LOG_LOWER);
  return { ...law, structure: family("gumbel", location, scale) };
}

/**
 * The Gumbel distribution of maxima: P(X ≤ x) = exp(−exp(−(x − location) / scale)).
 * @throws QError if `scale` is negative. At 0 it is a point mass.
 * @example
 * gumbel(3, 1).quantile(-1, { logP: true }); // 3
 */
export function gumbel(location: number, scale: number): Distribution {
  return recorded("gumbel", [location, scale], gumbelLaw(location, scale));
}
