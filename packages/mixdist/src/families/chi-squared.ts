import { checkPositive, type Distribution } from "@q/base";
import { gamma } from "./gamma";

/**
 * The χ² distribution.
 * @throws QError unless `df` is positive.
 * @example
 * chiSquared(1).quantile(0.95); // 3.841458820694…
 */
export function chiSquared(df: number): Distribution {
  return gamma(checkPositive("df", df) / 2, 0.5);
}
