import { checkFinite, checkPositive, type Distribution } from "@q/base";
import { normalCdf, normalPdf, normalQuantile } from "@q/special";
import { closedFamily } from "./smooth";

/**
 * The distribution whose logarithm is normal.
 * @throws QError unless `sdlog` is positive.
 * @example
 * lognormal(0, 1).quantile(0.5); // 1
 */
export function lognormal(meanlog: number, sdlog: number): Distribution {
  checkFinite("meanlog", meanlog);
  checkPositive("sdlog", sdlog);
  const standard = (x: number): number => (Math.log(x) - meanlog) / sdlog;
  return closedFamily({
    support: [0, Infinity],
    cdf: (x, tail) => normalCdf(standard(x), tail),
    quantile: (p, tail) => Math.exp(meanlog + sdlog * normalQuantile(p, tail)),
    logPdf: (x) => (x === 0 ? -Infinity : normalPdf(standard(x), true) - Math.log(sdlog) - Math.log(x)),
  });
}
