import { convertTail, isAboveMedian, LOWER, type Tail, UPPER } from "@q/base";

/**
 * The standard Cauchy density, or its logarithm.
 * @example
 * cauchyPdf(0); // 0.3183098861837907
 */
export function cauchyPdf(z: number, log = false): number {
  return log ? -Math.log(Math.PI) - 2 * Math.log(Math.hypot(1, z)) : 1 / (Math.PI * (1 + z * z));
}

/**
 * The standard Cauchy probability at `z`, by default of the lower tail.
 * @example
 * cauchyCdf(1); // 0.75
 */
export function cauchyCdf(z: number, tail: Tail = LOWER): number {
  return convertTail(Math.atan2(1, Math.abs(z)) / Math.PI, z > 0 ? UPPER : LOWER, tail);
}

/**
 * The standard Cauchy quantile of `p`, by default a lower tail probability.
 * @example
 * cauchyQuantile(0.75); // 1
 */
export function cauchyQuantile(p: number, tail: Tail = LOWER): number {
  const above = isAboveMedian(p, tail);
  const small = convertTail(p, tail, above ? UPPER : LOWER);
  const z = small === 0.25 ? 1 : small > 0.25 ? Math.tan(Math.PI * (0.5 - small)) : 1 / Math.tan(Math.PI * small);
  return above ? z : 0 - z;
}
