import { checkPositive, type Distribution, LOG_UPPER, logAddExp } from "@q/base";
import { fromHazard, hazardOf, logHazardOf } from "./hazard";
import { closedFamily, logPdfAtEnd } from "./smooth";

/**
 * The Burr distribution of type XII: P(X > x) = (1 + xᶜ)^−k.
 * @throws QError unless both are positive.
 * @example
 * burr(2, 1).quantile(0.9); // 3
 */
export function burr(c: number, k: number): Distribution {
  checkPositive("c", c);
  checkPositive("k", k);
  return closedFamily({
    support: [0, Infinity],
    cdf: (x, tail) => fromHazard(k * logAddExp(0, c * Math.log(x)), Math.log(k) + c * Math.log(x), LOG_UPPER, tail),
    quantile(p, tail) {
      const u = hazardOf(p, tail, LOG_UPPER) / k;
      // x = (eᵘ − 1)^(1/c), where eᵘ − 1 may overflow, or u underflow.
      if (u < 1e-17) return Math.exp((logHazardOf(p, tail, LOG_UPPER) - Math.log(k)) / c);
      return u > 40 ? Math.exp(u / c) : Math.expm1(u) ** (1 / c);
    },
    logPdf: (x) =>
      x === 0
        ? logPdfAtEnd(c - 1, Math.log(k))
        : Math.log(c * k) + (c - 1) * Math.log(x) - (k + 1) * logAddExp(0, c * Math.log(x)),
  });
}
