import { checkPositive, type Distribution, type Law } from "@q/base";
import { recorded } from "@q/base/internal";
import { productError } from "@q/special";
import { GammaVariable } from "./gamma-variable";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { isOrdinary, logLawOf, quickQuantile, roughQuantile } from "./positive";
import { logPdfAtEnd, solvedLaw } from "./smooth";

/** The law of {@link gamma}. */
export function gammaLaw(shape: number, rate: number): Law {
  checkNonNegative("shape", shape);
  checkPositive("rate", rate);
  if (shape === 0) return pointMassLaw(0);
  const variable = new GammaVariable(shape);
  // Only a product that has left the range of doubles is needed as a logarithm.
  const logProduct = (x: number): number => (isOrdinary(x * rate) ? Number.NaN : Math.log(x) + Math.log(rate));
  return solvedLaw({
    support: [0, Infinity],
    structure: family("gamma", shape, rate),
    cdf: (x, tail) => variable.cdf(x * rate, logProduct(x), tail, productError(x, rate)),
    logPdf: (x) =>
      x === 0
        ? logPdfAtEnd(shape - 1, Math.log(rate))
        : variable.logKernel(x * rate, logProduct(x), productError(x, rate)) - Math.log(x),
    quick: (p, tail) => quickQuantile(variable, p, tail) / rate,
    rough: (p, tail) => roughQuantile(variable, p, tail) / rate,
    logLaw: () => logLawOf(variable, rate),
  });
}

/**
 * The gamma distribution, with mean `shape` / `rate`.
 * @throws QError unless `rate` is positive and `shape` at least 0. At 0 it is a point mass.
 * @example
 * gamma(2, 1).quantile(0.5); // 1.678346990016…
 */
export function gamma(shape: number, rate: number): Distribution {
  return recorded("gamma", [shape, rate], gammaLaw(shape, rate));
}
