import { checkFinite, type Distribution, type Law } from "@q/base";
import { locate, recorded, standardize } from "@q/base/internal";
import { normalCdf, normalPdf, normalQuantile } from "@q/special";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";

/** From here on the standard density nears underflow, which a small `sd` may undo. */
const UNDERFLOWS = 37;

/** The law of {@link normal}. */
export function normalLaw(mean: number, sd: number): Law {
  checkFinite("mean", mean);
  if (checkNonNegative("sd", sd) === 0) return pointMassLaw(mean);
  return {
    support: [-Infinity, Infinity],
    structure: family("normal", mean, sd),
    regular: true,
    cdf: (x, tail) => normalCdf(standardize(x, mean, sd), tail),
    quantile: (p, tail) => locate(normalQuantile(p, tail), mean, sd),
    pdf(x, log) {
      const z = standardize(x, mean, sd);
      if (!log && Math.abs(z) < UNDERFLOWS) return normalPdf(z) / sd;
      const logDensity = normalPdf(z, true) - Math.log(sd);
      return log ? logDensity : Math.exp(logDensity);
    },
  };
}

/**
 * The normal distribution.
 * @throws QError if `sd` is negative. At 0 it is a point mass.
 * @example
 * normal(0, 1).quantile(0.975); // 1.959963984540054
 */
export function normal(mean: number, sd: number): Distribution {
  return recorded("normal", [mean, sd], normalLaw(mean, sd));
}
