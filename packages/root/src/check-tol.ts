import { invalid } from "@q/base";

/**
 * Returns a relative tolerance, 0 (full precision) for undefined.
 * @throws QError unless it lies in [0, 1).
 * @example
 * checkTol(1e-6); // 1e-6
 */
export function checkTol(tol: unknown = 0): number {
  if (typeof tol === "number" && tol >= 0 && tol < 1) return tol;
  throw invalid("tol", tol, "it is a relative tolerance, at least 0 and below 1");
}
