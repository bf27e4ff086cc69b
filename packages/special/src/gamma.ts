import { convertTail, LOG_LOWER, LOG_UPPER, LOWER, type Tail } from "@q/base";
import { integrateTail } from "./quadrature";
import { deviance, LOG_2PI, log1pMinus, logGamma, logGamma1p, stirlingError } from "./stirling";

const LARGE_SHAPE = 1000;
const SMALL_SHAPE = 0.25;

/** Below LARGE_SHAPE every expansion here converges in under 400 terms. */
const MAX_TERMS = 1000;

/**
 * log(xᵃ·e⁻ˣ / Γ(a)): x times the gamma density, for finite x > 0.
 * @example
 * logGammaKernel(1, 1); // -1
 */
export function logGammaKernel(x: number, a: number): number {
  if (a < 10) return a * Math.log(x) - x - logGamma(a);
  return (Math.log(a) - LOG_2PI) / 2 - stirlingError(a) - deviance(a, 1, x, x - a);
}

/** log P for a small shape, exact enough near 0 that the upper tail 1 − P keeps its digits. */
function logLowerSmallShape(x: number, a: number): number {
  let sum = 0;
  for (let n = 1, term = -x; n < 30; n++, term *= -x / n) sum += term / (a + n);
  return a * Math.log(x) - logGamma1p(a) + Math.log1p(a * sum);
}

/** The lower tail over the kernel, for x < a + 1 (DLMF 8.7.1). */
function lowerSeries(x: number, a: number): number {
  let sum = 1;
  for (let n = 1, term = 1; n < MAX_TERMS && term > 1e-17 * sum; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return sum / a;
}

/** The upper tail over the kernel, for x ≥ a + 1: Legendre's continued fraction, by Lentz's method. */
function upperFraction(x: number, a: number): number {
  let value = x + 1 - a;
  let c = value;
  let d = 0;
  for (let n = 1; n < MAX_TERMS; n++) {
    const numerator = n * (a - n);
    const denominator = x - a + (2 * n + 1);
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    value *= c * d;
    if (Math.abs(c * d - 1) <= Number.EPSILON) break;
  }
  return 1 / value;
}

/** The tail away from the mode over the kernel, for a large shape. */
function tailIntegral(x: number, a: number, upper: boolean): number {
  const slope = Math.abs(x - a + 1);
  return integrateTail((u) => (a - 1) * log1pMinus(upper ? u : -u) - slope * u, slope, a - 1);
}

/**
 * The regularised incomplete gamma function: the probability at `x` of a gamma variable with shape `a` > 0 and
 * rate 1, by default of the lower tail. Logarithms hold past underflow, and the cost does not grow with `a`.
 * @example
 * gammaCdf(1078.15, 1052.03); // 0.790739225621…
 */
export function gammaCdf(x: number, a: number, tail: Tail = LOWER): number {
  if (x <= 0 || x === Infinity) return convertTail(x > 0 ? 1 : 0, LOWER, tail);
  const upper = a > LARGE_SHAPE ? x - a >= -1 : x >= a + 1;
  if (!upper && a < SMALL_SHAPE) return convertTail(logLowerSmallShape(x, a), LOG_LOWER, tail);
  const ratio = a > LARGE_SHAPE ? tailIntegral(x, a, upper) : upper ? upperFraction(x, a) : lowerSeries(x, a);
  return convertTail(logGammaKernel(x, a) + Math.log(ratio), upper ? LOG_UPPER : LOG_LOWER, tail);
}
