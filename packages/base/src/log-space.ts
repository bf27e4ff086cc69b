/**
 * log(1 − eˣ) for x ≤ 0, accurate at both ends.
 * @example
 * log1mExp(-1e-20); // -46.0517…
 */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/**
 * log(eᵃ + eᵇ) without overflow or underflow.
 * @example
 * logAddExp(-1000, -1000); // -999.3068…
 */
export function logAddExp(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log1p(Math.exp(-Math.abs(a - b))) : larger;
}
