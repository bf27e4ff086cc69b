import { type Distribution, type Law, LOG_UPPER } from "@q/base";
import { recorded } from "@q/base/internal";
import { extremeValueLaw } from "./extreme-value";
import { fromHazard, hazardPower, logHazardOf } from "./hazard";
import { checkAboveZero, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { closedFamily } from "./smooth";

function exponentialLaw(rate: number): Law {
  if (checkAboveZero("rate", rate) === Infinity) return pointMassLaw(0);
  return closedFamily({
    support: [0, Infinity],
    structure: family("exponential", rate),
    cdf: (x, tail) => fromHazard(rate * x, Math.log(rate) + Math.log(x), LOG_UPPER, tail),
    quantile: (p, tail) =>
      1 / rate < Infinity
        ? hazardPower(p, tail, LOG_UPPER, 1, 1 / rate)
        : Math.exp(logHazardOf(p, tail, LOG_UPPER) - Math.log(rate)),
    logPdf: (x) => Math.log(rate) - rate * x,
    logLaw: () => extremeValueLaw(-Math.log(rate), 1, LOG_UPPER),
  });
}

/**
 * The exponential distribution, with mean 1 / `rate`.
 * @throws QError unless `rate` is positive. At Infinity it is a point mass at 0.
 * @example
 * exponential(2).quantile(0.5); // 0.34657359027997264
 */
export function exponential(rate: number): Distribution {
  return recorded("exponential", [rate], exponentialLaw(rate));
}
