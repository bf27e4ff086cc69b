import { checkFinite, type Distribution, type Law, log1mExp, logAddExp } from "@q/base";
import { locate, recorded, standardize } from "@q/base/internal";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { closedFamily } from "./smooth";

function logisticLaw(location: number, scale: number): Law {
  checkFinite("location", location);
  if (checkNonNegative("scale", scale) === 0) return pointMassLaw(location);
  return closedFamily({
    support: [-Infinity, Infinity],
    structure: family("logistic", location, scale),
    cdf(x, tail) {
      const z = (tail.upper ? 1 : -1) * standardize(x, location, scale);
      return tail.log ? -logAddExp(0, z) : 1 / (1 + Math.exp(z));
    },
    quantile(p, tail) {
      const z = tail.log ? p - log1mExp(p) : p > 0.25 ? Math.log1p((2 * p - 1) / (1 - p)) : Math.log(p / (1 - p));
      return locate(tail.upper ? -z : z, location, scale);
    },
    logPdf(x) {
      const z = standardize(x, location, scale);
      return -logAddExp(0, z) - logAddExp(0, -z) - Math.log(scale);
    },
  });
}

/**
 * The logistic distribution.
 * @throws QError if `scale` is negative. At 0 it is a point mass.
 * @example
 * logistic(0, 1).quantile(0.75); // 1.0986122886681096
 */
export function logistic(location: number, scale: number): Distribution {
  return recorded("logistic", [location, scale], logisticLaw(location, scale));
}
