import {
  cdfAt,
  checkPositive,
  convertTail,
  type Distribution,
  isAboveMedian,
  LOG_UPPER,
  pdfAt,
  quantileAt,
  tailOf,
  UPPER,
} from "@q/base";
import { logBeta } from "@q/special";
import { logRatio } from "./hazard";
import { normal } from "./normal";
import { BetaOdds } from "./odds";
import { closedFamily, solvedLaw } from "./smooth";

/**
 * Student's t distribution; normal if `df` is infinite.
 * @throws QError unless `df` is positive.
 * @example
 * studentT(10).quantile(0.975); // 2.228138851986…
 */
export function studentT(df: number): Distribution {
  if (df === Infinity) return normal(0, 1);
  const odds = new BetaOdds(0.5, checkPositive("df", df) / 2);
  const root = Math.sqrt(df);
  const logOdds = (t: number): number => 2 * logRatio(t, root);
  // The law of |T|, whose square over df is the odds.
  const size = solvedLaw(
    {
      support: [0, Infinity],
      cdf: (t, tail) => odds.cdf((t / root) ** 2, logOdds(t), tail),
      logPdf: (t) =>
        Math.LN2 +
        (t < 1e-9 * Math.min(root, 1)
          ? -logBeta(0.5, df / 2) - Math.log(root)
          : odds.logKernel((t / root) ** 2, logOdds(t)) - Math.log(t)),
    },
    (p, tail) => root * Math.exp(odds.guessLogOdds(p, tail) / 2),
  );
  return closedFamily({
    support: [-Infinity, Infinity],
    cdf(t, tail) {
      const upper = t > 0;
      if (tail.log && tail.upper === upper) return cdfAt(size, Math.abs(t), LOG_UPPER) - Math.LN2;
      return convertTail(cdfAt(size, Math.abs(t), UPPER) / 2, tailOf(upper, false), tail);
    },
    quantile(p, tail) {
      const upper = isAboveMedian(p, tail);
      const small = convertTail(p, tail, tailOf(upper, tail.log));
      return (upper ? 1 : -1) * quantileAt(size, tail.log ? small + Math.LN2 : 2 * small, tailOf(true, tail.log));
    },
    logPdf: (t) => pdfAt(size, Math.abs(t), true) - Math.LN2,
  });
}
