import { type Distribution, type Law, tailOf } from "@q/base";
import { recorded } from "@q/base/internal";
import { GammaIntegral, logGammaKernel } from "@q/special";
import { linearRatio } from "./cumulative-table";
import { latticeFamily } from "./lattice";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";

function poissonLaw(lambda: number): Law {
  if (checkNonNegative("lambda", lambda) === 0) return pointMassLaw(0);
  return latticeFamily(family("poisson", lambda), {
    support: [0, Infinity],
    mean: lambda,
    sd: Math.sqrt(lambda),
    skewness: 1 / Math.sqrt(lambda),
    cdf: (k, tail) => new GammaIntegral(k + 1).cdf(lambda, lambda - k - 1, tailOf(!tail.upper, tail.log)),
    ratio: linearRatio(lambda, 1, 0),
    logMass: (k) => (k === 0 ? -lambda : logGammaKernel(lambda, k) - Math.log(k)),
  });
}

/**
 * The Poisson distribution with mean `lambda`.
 * @throws QError unless `lambda` is at least 0.
 * @example
 * poisson(3).quantile(0.5); // 3
 */
export function poisson(lambda: number): Distribution {
  return recorded("poisson", [lambda], poissonLaw(lambda));
}
