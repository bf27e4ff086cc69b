import { checkFinite, convertTail, type Distribution, type Law, tailOf } from "@q/base";
import { locate, recorded, standardize } from "@q/base/internal";
import { cauchyCdf, cauchyPdf, cauchyQuantile } from "@q/special";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { closedFamily } from "./smooth";

/** A standard value beyond this is about to overflow. */
const FAR = 1e305;

/** The law of {@link cauchy}. */
export function cauchyLaw(location: number, scale: number): Law {
  checkFinite("location", location);
  if (checkNonNegative("scale", scale) === 0) return pointMassLaw(location);
  // Far out, a tail is scale / (π·distance). In logarithms that holds even where distance / scale overflows.
  const logFactor = Math.log(scale) - Math.log(Math.PI);
  const logDistance = (x: number): number => Math.log(Math.abs(standardize(x, location, 2))) + Math.LN2;
  return closedFamily({
    support: [-Infinity, Infinity],
    structure: family("cauchy", location, scale),
    cdf(x, tail) {
      const z = standardize(x, location, scale);
      if (Math.abs(z) < FAR) return cauchyCdf(z, tail);
      return convertTail(logFactor - logDistance(x), tailOf(z > 0, true), tail);
    },
    quantile(p, tail) {
      const z = cauchyQuantile(p, tail);
      if (Math.abs(z) < FAR) return locate(z, location, scale);
      const half = Math.exp(logFactor - Math.LN2 - convertTail(p, tail, tailOf(z > 0, true)));
      return locate(2 * Math.sign(z), location, half);
    },
    logPdf(x) {
      const z = standardize(x, location, scale);
      return Math.abs(z) < FAR ? cauchyPdf(z, true) - Math.log(scale) : logFactor - 2 * logDistance(x);
    },
  });
}

/**
 * The Cauchy distribution.
 * @throws QError if `scale` is negative. At 0 it is a point mass.
 * @example
 * cauchy(0, 2).quantile(0.75); // 2
 */
export function cauchy(location: number, scale: number): Distribution {
  return recorded("cauchy", [location, scale], cauchyLaw(location, scale));
}
