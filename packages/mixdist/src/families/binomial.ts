import { type Distribution, invalid, type Law, tailOf } from "@q/base";
import { recorded } from "@q/base/internal";
import { BetaIntegral, betaCdf, productError } from "@q/special";
import { linearRatio } from "./cumulative-table";
import { latticeFamily } from "./lattice";
import { checkChance, family } from "./parameters";
import { pointMassLaw } from "./point-mass";

/** k − n·prob to all its digits, which n − k lacks beyond 2⁵³. */
const shortfall = (k: number, n: number, prob: number): number => k - n * prob - productError(n, prob);

/** log P(k successes in n trials), for a chance strictly between 0 and 1. */
export function logBinomialMass(k: number, n: number, prob: number): number {
  if (k === 0 || k === n) return n * (k === 0 ? Math.log1p(-prob) : Math.log(prob));
  return new BetaIntegral(k, n - k).logKernel(prob, 1 - prob, shortfall(k, n, prob)) + Math.log(1 / k + 1 / (n - k));
}

function binomialLaw(size: number, prob: number): Law {
  if (!(Number.isInteger(size) && size >= 0)) throw invalid("size", size, "it must be a whole number of at least 0");
  checkChance(prob, false);
  if (size === 0 || prob === 0 || prob === 1) return pointMassLaw(size * prob);
  const sd = Math.sqrt(size * prob * (1 - prob));
  return latticeFamily(family("binomial", size, prob), {
    support: [0, size],
    mean: size * prob,
    sd,
    skewness: (1 - 2 * prob) / sd,
    cdf(k, tail) {
      const form = tailOf(!tail.upper, tail.log);
      if (size <= Number.MAX_SAFE_INTEGER) return betaCdf(prob, k + 1, size - k, form);
      return new BetaIntegral(k + 1, size - k).cdf(prob, 1 - prob, shortfall(k, size, prob) + (1 - prob), form);
    },
    ratio: linearRatio(prob / (1 - prob), size, -1),
    logMass: (k) => logBinomialMass(k, size, prob),
  });
}

/**
 * The number of successes in `size` trials.
 * @throws QError unless `size` is a whole number and `prob` a probability.
 * @example
 * binomial(10, 0.5).quantile(0.5); // 5
 */
export function binomial(size: number, prob: number): Distribution {
  return recorded("binomial", [size, prob], binomialLaw(size, prob));
}
