import { checkPositive, createDistribution, type Distribution, type Tail } from "@q/base";
import { logRatio } from "./hazard";
import { BetaOdds } from "./odds";
import { logPdfAtEnd, solvedLaw } from "./smooth";

/**
 * Fisher's F distribution.
 * @throws QError unless both are positive.
 * @example
 * fisherF(2, 2).quantile(0.75); // 3
 */
export function fisherF(df1: number, df2: number): Distribution {
  checkPositive("df1", df1);
  checkPositive("df2", df2);
  const odds = new BetaOdds(df1 / 2, df2 / 2);
  const scale = df2 / df1;
  const family = {
    support: [0, Infinity] as const,
    cdf: (x: number, tail: Tail) => odds.cdf(x / scale, logRatio(x, scale), tail),
    logPdf: (x: number) =>
      x === 0 ? logPdfAtEnd(df1 / 2 - 1, 0) : odds.logKernel(x / scale, logRatio(x, scale)) - Math.log(x),
  };
  return createDistribution(solvedLaw(family, (p, tail) => scale * Math.exp(odds.guessLogOdds(p, tail))));
}
