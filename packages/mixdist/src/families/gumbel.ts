import { checkFinite, checkPositive, type Distribution, LOG_LOWER } from "@q/base";
import { fromHazard, logHazardOf } from "./hazard";
import { closedFamily } from "./smooth";

/**
 * The Gumbel distribution of maxima: P(X ≤ x) = exp(−exp(−(x − location) / scale)).
 * @throws QError unless `scale` is positive.
 * @example
 * gumbel(3, 1).quantile(-1, { logP: true }); // 3
 */
export function gumbel(location: number, scale: number): Distribution {
  checkFinite("location", location);
  checkPositive("scale", scale);
  const logHazard = (x: number): number => (location - x) / scale;
  return closedFamily({
    support: [-Infinity, Infinity],
    cdf: (x, tail) => fromHazard(Math.exp(logHazard(x)), logHazard(x), LOG_LOWER, tail),
    quantile: (p, tail) => location - scale * logHazardOf(p, tail, LOG_LOWER),
    logPdf: (x) => (logHazard(x) > 710 ? -Infinity : logHazard(x) - Math.exp(logHazard(x)) - Math.log(scale)),
  });
}
