import gammaln from "@stdlib/math-base-special-gammaln";

/** B₂ₖ / (2k(2k − 1)), the coefficients of Stirling's series. They give full precision from `SERIES_FROM` on. */
const SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];
const SERIES_FROM = 10;

export const LOG_2PI = 1.8378770664093456;

/**
 * log Γ(a) for a > 0.
 * @example
 * logGamma(5); // 3.1780538303479458
 */
export function logGamma(a: number): number {
  return gammaln(a);
}

/** log Γ(1 + a) for 0 < a < 1, right even where 1 + a rounds. */
export function logGamma1p(a: number): number {
  const b = 1 + a;
  const digamma = -0.5772156649015329 + (1.6449340668482264 * a) / (1 + 0.73 * a);
  return gammaln(b) + (a - (b - 1)) * digamma;
}

/**
 * What Stirling's formula misses: log Γ(a + 1) − (a + ½)·log a + a − ½·log 2π.
 * @example
 * stirlingError(100); // 0.0008333305556349146
 */
export function stirlingError(a: number): number {
  if (a < SERIES_FROM) return gammaln(a) - (a - 0.5) * Math.log(a) + a - LOG_2PI / 2;
  const r = 1 / (a * a);
  let sum = 0;
  for (let k = SERIES.length - 1; k >= 0; k--) sum = SERIES[k] + r * sum;
  return sum / a;
}

/** log Γ(b + a) − log Γ(b), with an error proportional to a, however small that is. */
export function logGammaRise(b: number, a: number): number {
  let rise = 0;
  let z = b;
  for (; z < SERIES_FROM; z++) rise -= Math.log1p(a / z);
  const growth = Math.log1p(a / z);
  for (let k = 0; k < SERIES.length; k++) rise += SERIES[k] * z ** (-2 * k - 1) * Math.expm1((-2 * k - 1) * growth);
  return rise + a * Math.log(z + a) + ((z - 0.5) * growth - a);
}

/**
 * log B(a, b) for a, b > 0.
 * @example
 * logBeta(1, 4); // -1.3862943611198906
 */
export function logBeta(a: number, b: number): number {
  const small = Math.min(a, b);
  return gammaln(small) - logGammaRise(Math.max(a, b), small);
}

/**
 * log(1 + u) − u, without the cancellation near 0.
 * @example
 * log1pMinus(1e-10); // -4.9999999996666667e-21
 */
export function log1pMinus(u: number): number {
  if (!(Math.abs(u) < 0.5)) return Math.log1p(u) - u;
  const r = u / (2 + u);
  const square = r * r;
  let sum = 0;
  for (let k = 3, power = square; power > 1e-17 * square; k += 2, power *= square) sum += power / k;
  return r * (2 * sum - u);
}

/**
 * a·log(a/m) + m − a for m = n·x, given also `excess` = m − a to full precision. Densities written with it keep
 * their digits for huge parameters: Loader (2000), Fast and Accurate Computation of Binomial Probabilities.
 */
export function deviance(a: number, n: number, x: number, excess: number): number {
  if (Math.abs(excess) < a / 2) return -a * log1pMinus(excess / a);
  const ratio = a / (n * x);
  const inRange = ratio > 1e-300 && ratio < 1e300 && n * x > 1e-300;
  return a * (inRange ? Math.log(ratio) : Math.log(a) - Math.log(n) - Math.log(x)) + excess;
}
