import { checkFinite, checkPositive, type Distribution, LOG_LOWER } from "@q/base";
import { fromHazard, hazardPower, logRatio } from "./hazard";
import { closedFamily } from "./smooth";

/**
 * The Fréchet distribution: P(X ≤ x) = exp(−((x − location) / scale)^−shape).
 * @throws QError unless `scale` and `shape` are positive.
 * @example
 * frechet(0, 2, 1).quantile(-0.5, { logP: true }); // 4
 */
export function frechet(location: number, scale: number, shape: number): Distribution {
  checkFinite("location", location);
  checkPositive("scale", scale);
  checkPositive("shape", shape);
  const logHazard = (x: number): number => -shape * logRatio(x - location, scale);
  return closedFamily({
    support: [location, Infinity],
    cdf: (x, tail) => fromHazard(Math.exp(logHazard(x)), logHazard(x), LOG_LOWER, tail),
    quantile: (p, tail) => location + hazardPower(p, tail, LOG_LOWER, -1 / shape, scale),
    logPdf: (x) => (x === location ? -Infinity : logRatio(shape, x - location) + logHazard(x) - Math.exp(logHazard(x))),
  });
}
