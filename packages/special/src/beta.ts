import { convertTail, LOG_LOWER, LOWER, type Tail, tailOf, UPPER } from "@q/base";
import { powComplement, productError } from "./exact";
import { integrateTail } from "./quadrature";
import { deviance, LOG_2PI, log1pMinus, logGamma1p, logGammaRise, stirlingError } from "./stirling";

const LARGE_SHAPE = 1000;
const SMALL_SHAPE = 0.25;

/** While one shape is below LARGE_SHAPE, every expansion here converges in a few hundred terms. */
const MAX_TERMS = 2000;

/** Up to this many trials, binomial coefficients are exact in a double. */
const EXACT_TRIALS = 54;

/** a − (a + b)·x, the distance from the mean, from whichever of x and y is smaller and so has more digits. */
function shortfall(x: number, y: number, a: number, b: number): number {
  if (x > y) return -shortfall(y, x, b, a);
  const n = a + b;
  const lostInSum = a > b ? b - (n - a) : a - (n - b);
  return a - n * x - productError(n, x) - lostInSum * x;
}

/**
 * log(xᵃ·yᵇ / B(a, b)), where y = 1 − x is given too so that it keeps its digits. Both must be above 0.
 * @example
 * logBetaKernel(0.5, 0.5, 1, 1); // -1.386294361119891
 */
export function logBetaKernel(x: number, y: number, a: number, b: number): number {
  const n = a + b;
  const lambda = shortfall(x, y, a, b);
  const scale = (Math.log(Math.min(a, b) * (Math.max(a, b) / n)) - LOG_2PI) / 2;
  const correction = stirlingError(n) - stirlingError(a) - stirlingError(b);
  return scale + correction - deviance(a, n, x, -lambda) - deviance(b, n, y, lambda);
}

/** log I for a small first shape, exact enough near 0 that the upper tail 1 − I keeps its digits (DLMF 8.17.7). */
function logLowerSmallShape(x: number, a: number, b: number): number {
  let sum = 0;
  for (let n = 1, term = 1; n < MAX_TERMS && Math.abs(term) > 1e-18 * Math.abs(sum); n++) {
    term *= ((n - b) * x) / n;
    sum += term / (a + n);
  }
  return a * Math.log(x) + logGammaRise(b, a) - logGamma1p(a) + Math.log1p(a * sum);
}

/**
 * The lower tail over the kernel, left of the mean: the continued fraction of DiDonato and Morris (1992), ACM
 * Transactions on Mathematical Software 18, by Lentz's method.
 */
function lowerFraction(x: number, y: number, a: number, b: number, lambda: number): number {
  let value = (a / (a + 1)) * (lambda + 1);
  let c = value;
  let d = 0;
  for (let m = 1; m < MAX_TERMS; m++) {
    const odd = a + (2 * m - 1);
    const part = m * ((b - m) * x);
    const numerator = ((a + (m - 1)) / odd) * (((a + b + (m - 1)) * x) / odd) * part;
    const denominator = m + part / odd + ((a + m) / (odd + 2)) * (lambda + 1 + m * (1 + y));
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    value *= c * d;
    if (Math.abs(c * d - 1) <= Number.EPSILON) break;
  }
  return 1 / value;
}

/** The lower tail over the kernel, left of the mean, for two large shapes. */
function lowerIntegral(x: number, y: number, a: number, b: number, lambda: number): number {
  const slope = lambda + x - y;
  const logF = (u: number): number => (a - 1) * log1pMinus(-u * y) + (b - 1) * log1pMinus(u * x) - slope * u;
  return integrateTail(logF, slope, (a - 1) * y * y + (b - 1) * x * x);
}

/** The lower tail for small whole shapes, as a binomial sum. Levels such as 1/4 or 11/16 come out exactly. */
function lowerSum(x: number, y: number, a: number, b: number): number {
  const n = a + b - 1;
  let sum = 0;
  for (let j = 0, choices = 1; j < b; j++, choices = Math.round((choices * (n - j + 1)) / j)) {
    sum += choices * (x < y ? x ** (n - j) * powComplement(x, j) : powComplement(y, n - j) * y ** j);
  }
  return sum;
}

function leftOfMean(x: number, y: number, a: number, b: number, lambda: number, tail: Tail): number {
  if (a + b <= EXACT_TRIALS + 1 && Number.isInteger(a) && Number.isInteger(b)) {
    const sum = lowerSum(x, y, a, b);
    if (sum > 1e-280) return convertTail(sum, LOWER, tail);
  }
  if (a < SMALL_SHAPE) return convertTail(logLowerSmallShape(x, a, b), LOG_LOWER, tail);
  const ratio = (Math.min(a, b) > LARGE_SHAPE ? lowerIntegral : lowerFraction)(x, y, a, b, lambda);
  return convertTail(logBetaKernel(x, y, a, b) + Math.log(ratio), LOG_LOWER, tail);
}

/**
 * The regularised incomplete beta function: the probability at `x` of a beta variable with shapes `a`, `b` > 0, by
 * default of the lower tail. Pass `y` = 1 − x where it is known to more digits than that difference. Logarithms hold
 * past underflow, and the cost does not grow with the shapes.
 * @example
 * betaCdf(0.5, 2, 3); // 0.6875
 */
export function betaCdf(x: number, a: number, b: number, tail: Tail = LOWER, y: number = 1 - x): number {
  if (x <= 0 || y <= 0) return convertTail(0, x <= 0 ? LOWER : UPPER, tail);
  if (a === b && x === y) return convertTail(0.5, LOWER, tail);
  const lambda = shortfall(x, y, a, b);
  // The same as x < (a + 1)/(a + b + 2), without its rounding.
  if (lambda > x - y) return leftOfMean(x, y, a, b, lambda, tail);
  return leftOfMean(y, x, b, a, -lambda, tailOf(!tail.upper, tail.log));
}
