import { checkFinite, checkPositive, createDistribution, type Distribution } from "@q/base";
import { normalCdf, normalPdf, normalQuantile } from "@q/special";

/**
 * The normal distribution.
 * @throws QError unless `sd` is positive.
 * @example
 * normal(0, 1).quantile(0.975); // 1.959963984540054
 */
export function normal(mean: number, sd: number): Distribution {
  checkFinite("mean", mean);
  checkPositive("sd", sd);
  return createDistribution({
    support: [-Infinity, Infinity],
    regular: true,
    cdf: (x, tail) => normalCdf((x - mean) / sd, tail),
    quantile: (p, tail) => mean + sd * normalQuantile(p, tail),
    pdf: (x, log) => (log ? normalPdf((x - mean) / sd, true) - Math.log(sd) : normalPdf((x - mean) / sd) / sd),
  });
}
