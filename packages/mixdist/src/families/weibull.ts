import { checkPositive, type Distribution, type Law, LOG_UPPER } from "@q/base";
import { recorded } from "@q/base/internal";
import { extremeValueLaw } from "./extreme-value";
import { fromHazard, hazardPower, logHazardKernel, logRatio } from "./hazard";
import { checkAboveZero, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { closedFamily, logPdfAtEnd } from "./smooth";

function weibullLaw(shape: number, scale: number): Law {
  checkAboveZero("shape", shape);
  checkPositive("scale", scale);
  if (shape === Infinity) return pointMassLaw(scale);
  const logHazard = (x: number): number => shape * logRatio(x, scale);
  return closedFamily({
    support: [0, Infinity],
    structure: family("weibull", shape, scale),
    cdf: (x, tail) => fromHazard(Math.exp(logHazard(x)), logHazard(x), LOG_UPPER, tail),
    quantile: (p, tail) => hazardPower(p, tail, LOG_UPPER, 1 / shape, scale),
    logPdf: (x) =>
      x === 0 ? logPdfAtEnd(shape - 1, -Math.log(scale)) : logRatio(shape, x) + logHazardKernel(logHazard(x)),
    logLaw: () => extremeValueLaw(Math.log(scale), 1 / shape, LOG_UPPER),
  });
}

/**
 * The Weibull distribution: P(X > x) = exp(−(x / scale)^shape).
 * @throws QError unless both are positive. An infinite `shape` gives a point mass at `scale`.
 * @example
 * weibull(2, 3).quantile(-4, { lowerTail: false, logP: true }); // 6
 */
export function weibull(shape: number, scale: number): Distribution {
  return recorded("weibull", [shape, scale], weibullLaw(shape, scale));
}
