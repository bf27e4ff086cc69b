import { checkPositive, type Distribution, type Law, LOG_UPPER, log1mExp, logAddExp, pdfAt, type Tail } from "@q/base";
import { recorded } from "@q/base/internal";
import { fromHazard, hazardOf, logHazardOf } from "./hazard";
import { family } from "./parameters";
import { isOrdinary } from "./positive";
import { closedFamily, logPdfAtEnd, smoothLaw } from "./smooth";

/** Where |log xᶜ| is beyond this, one of the terms of 1 + xᶜ is lost in rounding. */
const ONE_TERM = 40;

/** The law of log X. */
function logBurrLaw(c: number, k: number): Law {
  /** k·log(1 + xᶜ), where a factor may leave the range of doubles though the product does not. */
  function hazard(y: number): number {
    if (c * y < -ONE_TERM) return Math.exp(Math.log(k) + c * y);
    return c * y < Infinity ? k * logAddExp(0, c * y) : k * c * y;
  }
  function cdf(y: number, tail: Tail): number {
    const logH = Math.log(k) + (c * y < -ONE_TERM ? c * y : Math.log(logAddExp(0, c * y)));
    return fromHazard(hazard(y), logH, LOG_UPPER, tail);
  }
  function quantile(p: number, tail: Tail): number {
    const h = hazardOf(p, tail, LOG_UPPER);
    const logU = logHazardOf(p, tail, LOG_UPPER) - Math.log(k);
    if (logU < -ONE_TERM) return logU / c;
    const u = isOrdinary(h) ? h / k : Math.exp(logU);
    return u < Infinity ? (u + log1mExp(-u)) / c : h / (k * c);
  }
  const logPdf = (y: number): number => Math.log(c) + Math.log(k) - logAddExp(0, -c * y) - hazard(y);
  return smoothLaw({ support: [-Infinity, Infinity], cdf, logPdf }, quantile, false);
}

function burrLaw(c: number, k: number): Law {
  checkPositive("c", c);
  checkPositive("k", k);
  const logLaw = logBurrLaw(c, k);
  return closedFamily({
    support: [0, Infinity],
    structure: family("burr", c, k),
    cdf: (x, tail) => logLaw.cdf(Math.log(x), tail),
    quantile(p, tail) {
      const h = hazardOf(p, tail, LOG_UPPER);
      const u = h / k;
      // x = (eᵘ − 1)^(1/c), where eᵘ − 1 may overflow, or u underflow.
      const plain = isOrdinary(h) && u >= Math.exp(-ONE_TERM) && u <= ONE_TERM && 1 / c < Infinity;
      return plain ? Math.expm1(u) ** (1 / c) : Math.exp(logLaw.quantile(p, tail));
    },
    logPdf: (x) => (x === 0 ? logPdfAtEnd(c - 1, Math.log(k)) : pdfAt(logLaw, Math.log(x), true) - Math.log(x)),
    logLaw: () => logLaw,
  });
}

/**
 * The Burr distribution of type XII: P(X > x) = (1 + xᶜ)^−k.
 * @throws QError unless both are positive.
 * @example
 * burr(2, 1).quantile(0.9); // 3
 */
export function burr(c: number, k: number): Distribution {
  return recorded("burr", [c, k], burrLaw(c, k));
}
