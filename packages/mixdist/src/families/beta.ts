import { cdfAt, type Distribution, type Law, LOWER, log1mExp, logAddExp, pdfAt, quantileAt } from "@q/base";
import { recorded } from "@q/base/internal";
import { betaCdf, betaShortfall } from "@q/special";
import { categoricalLaw } from "./categorical";
import { logRatio } from "./hazard";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { logLawOf, quickQuantile, roughQuantile } from "./positive";
import { RatioVariable } from "./ratio-variable";
import { logPdfAtEnd, smoothLaw, solvedLaw } from "./smooth";

const fromOdds = (odds: number): number => (odds < 1 ? odds / (1 + odds) : 1 - 1 / (1 + odds));

/** The law of log X, from that of the log ratio, which is `shift` less than the log odds. */
function logBetaLaw(law: Law, shift: number, logPdfAtZero: number): Law {
  const logRatioAt = (y: number): number => y - log1mExp(y) - shift;
  return smoothLaw(
    {
      support: [-Infinity, 0],
      cdf: (y, tail) => cdfAt(law, logRatioAt(y), tail),
      logPdf: (y) => (y === 0 ? logPdfAtZero : pdfAt(law, logRatioAt(y), true) - log1mExp(y)),
    },
    (p, tail) => -logAddExp(0, -quantileAt(law, p, tail) - shift),
    true,
  );
}

function betaLaw(a: number, b: number): Law {
  if (a !== Infinity) checkNonNegative("a", a);
  if (b !== Infinity) checkNonNegative("b", b);
  if (a === 0 && b === 0) return categoricalLaw([0, 1]);
  if (Math.min(a, b) === 0 || Math.max(a, b) === Infinity) return pointMassLaw(a === b ? 0.5 : a < b ? 0 : 1);
  const variable = new RatioVariable(a, b);
  function logPdf(x: number): number {
    if (x === 0 || x === 1) return x === 0 ? logPdfAtEnd(a - 1, Math.log(b)) : logPdfAtEnd(b - 1, Math.log(a));
    return variable.integral.logKernel(x, 1 - x, betaShortfall(x, 1 - x, a, b)) - Math.log(x) - Math.log1p(-x);
  }
  return solvedLaw({
    support: [0, 1],
    structure: family("beta", a, b),
    cdf: (x, tail) => betaCdf(x, a, b, tail),
    logPdf,
    quick: (p, tail) => {
      if (a === b && p === 0.5) return p;
      if (b === 1 && tail === LOWER && 1 / a < Infinity) return p ** (1 / a);
      return fromOdds(quickQuantile(variable, p, tail) * (a / b));
    },
    rough: (p, tail) => fromOdds(roughQuantile(variable, p, tail) * (a / b)),
    logLaw: () => logBetaLaw(logLawOf(variable, 1), logRatio(a, b), logPdf(1)),
  });
}

/**
 * The beta distribution on [0, 1], with mean a / (a + b).
 * @throws QError if either is negative. With a shape of 0 or Infinity it is the limit, of one or two point masses.
 * @example
 * beta(2, 1).quantile(0.25); // 0.5
 */
export function beta(a: number, b: number): Distribution {
  return recorded("beta", [a, b], betaLaw(a, b));
}
