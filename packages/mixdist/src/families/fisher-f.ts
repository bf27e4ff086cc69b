import { type Distribution, type Law, type Tail, tailOf } from "@q/base";
import { recorded } from "@q/base/internal";
import { gammaLaw } from "./gamma";
import { GammaVariable } from "./gamma-variable";
import { logRatio } from "./hazard";
import { checkAboveZero, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { logLawOf, quickQuantile, roughQuantile } from "./positive";
import { halve, RatioVariable } from "./ratio-variable";
import { logPdfAtEnd, solvedLaw } from "./smooth";

/** The limit of an infinite `df1`: b over a gamma variable of shape b. */
function inverseGamma(b: number): Law {
  const variable = new GammaVariable(b);
  const turned = (tail: Tail): Tail => tailOf(!tail.upper, tail.log);
  return solvedLaw({
    support: [0, Infinity],
    structure: family("fisherF", Infinity, 2 * b),
    cdf: (x, tail) => variable.cdf(b / x, logRatio(b, x), turned(tail)),
    logPdf: (x) => (x === 0 ? -Infinity : variable.logKernel(b / x, logRatio(b, x)) - Math.log(x)),
    quick: (p, tail) => b / quickQuantile(variable, p, turned(tail)),
    rough: (p, tail) => b / roughQuantile(variable, p, turned(tail)),
  });
}

function fisherFLaw(df1: number, df2: number): Law {
  checkAboveZero("df1", df1);
  checkAboveZero("df2", df2);
  const a = halve(df1);
  const b = halve(df2);
  if (df2 === Infinity) return df1 === Infinity ? pointMassLaw(1) : gammaLaw(a, a);
  if (df1 === Infinity) return inverseGamma(b);
  const variable = new RatioVariable(a, b);
  return solvedLaw({
    support: [0, Infinity],
    structure: family("fisherF", df1, df2),
    cdf: (x, tail) => variable.cdf(x, Math.log(x), tail),
    logPdf: (x) => (x === 0 ? logPdfAtEnd(a - 1, 0) : variable.logKernel(x, Math.log(x)) - Math.log(x)),
    quick: (p, tail) => (a === b && p === 0.5 ? 1 : quickQuantile(variable, p, tail)),
    rough: (p, tail) => roughQuantile(variable, p, tail),
    logLaw: () => logLawOf(variable, 1),
  });
}

/**
 * Fisher's F distribution.
 * @throws QError unless both are positive. Either may be Infinity.
 * @example
 * fisherF(2, 2).quantile(0.75); // 3
 */
export function fisherF(df1: number, df2: number): Distribution {
  return recorded("fisherF", [df1, df2], fisherFLaw(df1, df2));
}
