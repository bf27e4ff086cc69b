import { cdfAt, type Law, LOG_LOWER, LOG_UPPER, LOWER, log1mExp, pdfAt, UPPER } from "@q/base";
import { logShortIntegral } from "@q/special";

/** Below this a probability is about to lose digits to underflow. */
export const TINY = 1e-280;

/** A difference below this share of its terms has lost digits, and the density is integrated instead. */
export const CANCELLED = 0.02;

/** P(a < X ≤ b), or its logarithm, with its digits intact in far tails and over short intervals. */
export function probabilityBetween(law: Law, a: number, b: number, log: boolean): number {
  if (!(a < b)) return log ? -Infinity : 0;
  const belowA = cdfAt(law, a, LOWER);
  const upper = belowA > 0.5;
  const outer = upper ? cdfAt(law, a, UPPER) : cdfAt(law, b, LOWER);
  const plain = Math.max(outer - (upper ? cdfAt(law, b, UPPER) : belowA), 0);
  if (outer > TINY && plain > CANCELLED * outer) return log ? Math.log(plain) : plain;

  const [near, far] = upper ? [a, b] : [b, a];
  const form = upper ? LOG_UPPER : LOG_LOWER;
  const logOuter = outer > TINY ? Math.log(outer) : cdfAt(law, near, form);
  if (logOuter === -Infinity) return log ? logOuter : 0;
  let logShare = outer > TINY ? Math.log(plain / outer) : log1mExp(Math.min(cdfAt(law, far, form) - logOuter, 0));
  if (law.pdf && logShare < Math.log(CANCELLED) && b - a < Infinity) {
    const integral = logShortIntegral((x) => pdfAt(law, x, true), a, b) - logOuter;
    // A kink or a point mass in the interval shows as a disagreement beyond the rounding of the difference.
    if (Math.abs(Math.exp(integral) - Math.exp(logShare)) <= 1e-14 * (1 - logOuter)) logShare = integral;
  }
  return log ? logOuter + logShare : Math.exp(logOuter + logShare);
}
