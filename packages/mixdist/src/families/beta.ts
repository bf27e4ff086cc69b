import { checkPositive, createDistribution, type Distribution, type Tail } from "@q/base";
import { betaCdf, logBeta, logBetaKernel } from "@q/special";
import { BetaOdds } from "./odds";
import { logPdfAtEnd, solvedLaw } from "./smooth";

/**
 * The beta distribution on [0, 1], with mean a / (a + b).
 * @throws QError unless both are positive.
 * @example
 * beta(2, 1).quantile(0.25); // 0.5
 */
export function beta(a: number, b: number): Distribution {
  checkPositive("a", a);
  checkPositive("b", b);
  const odds = new BetaOdds(a, b);
  const family = {
    support: [0, 1] as const,
    cdf: (x: number, tail: Tail) => betaCdf(x, a, b, tail),
    logPdf(x: number): number {
      if (x === 0 || x === 1) return logPdfAtEnd((x === 0 ? a : b) - 1, -logBeta(a, b));
      return logBetaKernel(x, 1 - x, a, b) - Math.log(x) - Math.log1p(-x);
    },
  };
  return createDistribution(solvedLaw(family, (p, tail) => 1 / (1 + Math.exp(-odds.guessLogOdds(p, tail)))));
}
