import { checkFinite, checkPositive, type Distribution } from "@q/base";
import { cauchyCdf, cauchyPdf, cauchyQuantile } from "@q/special";
import { closedFamily } from "./smooth";

/**
 * The Cauchy distribution.
 * @throws QError unless `scale` is positive.
 * @example
 * cauchy(0, 2).quantile(0.75); // 2
 */
export function cauchy(location: number, scale: number): Distribution {
  checkFinite("location", location);
  checkPositive("scale", scale);
  return closedFamily({
    support: [-Infinity, Infinity],
    cdf: (x, tail) => cauchyCdf((x - location) / scale, tail),
    quantile: (p, tail) => location + scale * cauchyQuantile(p, tail),
    logPdf: (x) => cauchyPdf((x - location) / scale, true) - Math.log(scale),
  });
}
