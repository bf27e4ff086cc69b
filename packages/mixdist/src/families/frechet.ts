import { checkFinite, checkPositive, type Distribution, type Law, LOG_LOWER } from "@q/base";
import { locate, recorded } from "@q/base/internal";
import { extremeValueLaw } from "./extreme-value";
import { fromHazard, hazardPower, logHazardKernel, logHazardOf, logRatio } from "./hazard";
import { family } from "./parameters";
import { closedFamily } from "./smooth";

function frechetLaw(location: number, scale: number, shape: number): Law {
  checkFinite("location", location);
  checkPositive("scale", scale);
  checkPositive("shape", shape);
  const logStandard = (x: number): number =>
    x - location < Infinity ? logRatio(x - location, scale) : logRatio(x / 2 - location / 2, scale) + Math.LN2;
  const logHazard = (x: number): number => -shape * logStandard(x);
  return closedFamily({
    support: [location, Infinity],
    structure: family("frechet", location, scale, shape),
    cdf: (x, tail) => fromHazard(Math.exp(logHazard(x)), logHazard(x), LOG_LOWER, tail),
    quantile(p, tail) {
      const distance = hazardPower(p, tail, LOG_LOWER, -1 / shape, scale);
      if (distance < Infinity || location >= 0) return location + distance;
      return locate(2, location, Math.exp(Math.log(scale) - Math.LN2 - logHazardOf(p, tail, LOG_LOWER) / shape));
    },
    logPdf: (x) =>
      x === location ? -Infinity : logRatio(shape, scale) - logStandard(x) + logHazardKernel(logHazard(x)),
    logLaw: location === 0 ? () => extremeValueLaw(Math.log(scale), 1 / shape, LOG_LOWER) : undefined,
  });
}

/**
 * The Fréchet distribution: P(X ≤ x) = exp(−((x − location) / scale)^−shape).
 * @throws QError unless `scale` and `shape` are positive.
 * @example
 * frechet(0, 2, 1).quantile(-0.5, { logP: true }); // 4
 */
export function frechet(location: number, scale: number, shape: number): Distribution {
  return recorded("frechet", [location, scale, shape], frechetLaw(location, scale, shape));
}
