import { checkFinite, type Distribution, type Law } from "@q/base";
import { recorded } from "@q/base/internal";
import { normalCdf, normalPdf, normalQuantile } from "@q/special";
import { normalLaw } from "./normal";
import { checkNonNegative, family } from "./parameters";
import { pointMassLaw } from "./point-mass";
import { closedFamily } from "./smooth";

function lognormalLaw(meanlog: number, sdlog: number): Law {
  if (meanlog !== -Infinity) checkFinite("meanlog", meanlog);
  if (checkNonNegative("sdlog", sdlog) === 0 || meanlog === -Infinity)
    return pointMassLaw(checkFinite("exp(meanlog)", Math.exp(meanlog)));
  const standard = (x: number): number => (Math.log(x) - meanlog) / sdlog;
  return closedFamily({
    support: [0, Infinity],
    structure: family("lognormal", meanlog, sdlog),
    cdf: (x, tail) => normalCdf(standard(x), tail),
    quantile: (p, tail) => Math.exp(meanlog + sdlog * normalQuantile(p, tail)),
    logPdf: (x) => (x === 0 ? -Infinity : normalPdf(standard(x), true) - Math.log(sdlog) - Math.log(x)),
    logLaw: () => normalLaw(meanlog, sdlog),
  });
}

/**
 * The distribution whose logarithm is normal.
 * @throws QError if `sdlog` is negative. At 0 it is a point mass.
 * @example
 * lognormal(0, 1).quantile(0.5); // 1
 */
export function lognormal(meanlog: number, sdlog: number): Distribution {
  return recorded("lognormal", [meanlog, sdlog], lognormalLaw(meanlog, sdlog));
}
