import { nextDown, nextUp } from "@q/base";

/**
 * The jump of a tail probability at x, or 0 if its change from the double before is only slope or rounding.
 * The function must accept points just outside the support.
 */
export function jumpAt(tail: (x: number) => number, x: number): number {
  const before = tail(nextDown(x));
  const here = tail(x);
  const jump = Math.abs(here - before);
  if (jump === 0) return 0;
  const size = Math.max(here, before);
  // A formula like 1 − exp(−x) climbs in steps of 2⁻⁵³ even where it is tiny. Those are no point masses.
  const exceedsRounding = jump > 1e-14 || (jump > 1e-6 * size && size > 1e-290 && !Number.isInteger(jump * 2 ** 60));
  if (!exceedsRounding) return 0;
  const slope = Math.max(Math.abs(before - tail(nextDown(nextDown(x)))), Math.abs(tail(nextUp(x)) - here));
  return jump > 16 * slope ? jump : 0;
}
