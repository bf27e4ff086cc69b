import { LOWER, UPPER } from "@q/base";
import { betaCdf } from "@q/special";

/** Every critical value lies within this factor of 1: the largest is 6e15, for 1 degree of freedom and 1 − 2⁻⁵³. */
const REACH = 1e150;

/** Halving the exponents of that range so often leaves neighbouring doubles. */
const HALVINGS = 64;

/** With so many degrees of freedom, Student's critical values are the normal ones to the last digit. */
const NORMAL_DF = 1e18;

/** The t with P(|T| ≤ t) = `confidence`, for Student's T with `degrees` ≥ 1 of freedom, up to Infinity. */
export function criticalT(confidence: number, degrees: number): number {
  const df = Math.min(degrees, NORMAL_DF);
  let lo = 1 / REACH;
  let hi = REACH;
  for (let i = 0; i < HALVINGS; i++) {
    const t = Math.sqrt(lo * hi);
    const [x, y] = [(t * t) / (df + t * t), df / (df + t * t)];
    const enough =
      confidence > 0.5
        ? betaCdf(x, 0.5, df / 2, UPPER, y) <= 1 - confidence
        : betaCdf(x, 0.5, df / 2, LOWER, y) >= confidence;
    if (enough) hi = t;
    else lo = t;
  }
  return hi;
}
