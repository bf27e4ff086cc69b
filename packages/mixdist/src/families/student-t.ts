import { convertTail, type Distribution, isAboveMedian, type Law, LOG_UPPER, type Tail, tailOf, UPPER } from "@q/base";
import { recorded } from "@q/base/internal";
import { solveSmooth } from "../solve-smooth";
import { cauchyLaw } from "./cauchy";
import { normalLaw } from "./normal";
import { checkAboveZero, family } from "./parameters";
import { quickQuantile, roughQuantile } from "./positive";
import { smoothLaw } from "./smooth";
import { SquaredT } from "./squared-t";

/** Within this many scales of 0 the density is flat to the last digit. */
const FLAT = 1e-9;

function studentTLaw(df: number): Law {
  if (checkAboveZero("df", df) === Infinity) return normalLaw(0, 1);
  if (df === 1) return cauchyLaw(0, 1);
  const square = new SquaredT(df);
  function logPdf(t: number): number {
    const at = Math.max(Math.abs(t), FLAT * Math.sqrt(Math.min(df, 1)));
    return square.logKernel(at * at, 2 * Math.log(at)) - Math.log(at);
  }
  const sizeCdf = (t: number, tail: Tail): number => square.cdf(t * t, 2 * Math.log(Math.abs(t)), tail);
  /** The quantile of |T|. */
  function sizeQuantile(p: number, tail: Tail): number {
    if (p >= (tail.log ? 0 : 1)) return 0;
    const quick =
      df === 2 && !tail.log ? (1 - p) / Math.sqrt(p * (1 - p / 2)) : Math.sqrt(quickQuantile(square, p, tail));
    if (quick < Infinity) return quick;
    const size = { support: [0, Infinity] as const, cdf: sizeCdf, logPdf: (t: number) => logPdf(t) + Math.LN2 };
    return solveSmooth(smoothLaw(size, sizeQuantile, true), p, tail, Math.sqrt(roughQuantile(square, p, tail)));
  }
  function cdf(t: number, tail: Tail): number {
    const upper = t > 0;
    if (tail.log && tail.upper === upper) return sizeCdf(t, LOG_UPPER) - Math.LN2;
    return convertTail(sizeCdf(t, UPPER) / 2, tailOf(upper, false), tail);
  }
  function quantile(p: number, tail: Tail): number {
    const upper = isAboveMedian(p, tail);
    const small = convertTail(p, tail, tailOf(upper, tail.log));
    return (upper ? 1 : -1) * sizeQuantile(tail.log ? small + Math.LN2 : 2 * small, tailOf(true, tail.log));
  }
  const structure = family("studentT", df);
  return smoothLaw({ support: [-Infinity, Infinity], structure, cdf, logPdf }, quantile, true);
}

/**
 * Student's t distribution; normal if `df` is infinite.
 * @throws QError unless `df` is positive.
 * @example
 * studentT(10).quantile(0.975); // 2.228138851986…
 */
export function studentT(df: number): Distribution {
  return recorded("studentT", [df], studentTLaw(df));
}
