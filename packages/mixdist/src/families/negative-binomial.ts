import type { Distribution, Law } from "@q/base";
import { recorded } from "@q/base/internal";
import { BetaIntegral, betaCdf, betaShortfall, logBetaKernel } from "@q/special";
import { linearRatio } from "./cumulative-table";
import { latticeFamily } from "./lattice";
import { checkChance, checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";

function negativeBinomialLaw(size: number, prob: number): Law {
  if (size !== Infinity || prob !== 1) checkNonNegative("size", size);
  if (checkChance(prob, size > 0) === 1 || size === 0) return pointMassLaw(0);
  return latticeFamily(family("negativeBinomial", size, prob), {
    support: [0, Infinity],
    mean: (size * (1 - prob)) / prob,
    sd: Math.sqrt(size * (1 - prob)) / prob,
    skewness: (2 - prob) / Math.sqrt(size * (1 - prob)),
    cdf(k, tail) {
      if (k < Number.MAX_SAFE_INTEGER) return betaCdf(prob, size, k + 1, tail);
      // Here k + 1 rounds.
      return new BetaIntegral(size, k).cdf(prob, 1 - prob, betaShortfall(prob, 1 - prob, size, k) - prob, tail);
    },
    ratio: linearRatio(1 - prob, size, 1),
    logMass: (k) => (k === 0 ? size * Math.log(prob) : logBetaKernel(prob, 1 - prob, size, k) - Math.log(k)),
  });
}

/**
 * The number of failures before `size` successes; `size` need not be whole.
 * @throws QError unless `size` is at least 0 and `prob` lies in (0, 1].
 * @example
 * negativeBinomial(3, 0.5).quantile(0.5); // 2
 */
export function negativeBinomial(size: number, prob: number): Distribution {
  return recorded("negativeBinomial", [size, prob], negativeBinomialLaw(size, prob));
}
