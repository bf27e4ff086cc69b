import { cdfAt, jumpLevel, type Law, nextDown, reaches, type Tail } from "@q/base";
import { invertCdf } from "@q/root";
import { hasMass } from "./masses";
import { tailResidual } from "./solve-smooth";

/** The quantile of any law from its cdf alone, searching outwards from `near`. */
export function searchQuantile(law: Law, p: number, tail: Tail, near: number): number {
  const [lo, hi] = law.support;
  const x = Math.min(Math.max(near || 0, lo, -Number.MAX_VALUE), hi, Number.MAX_VALUE);
  const reach = Math.abs(x) / 1024 || 1;
  const start = [Math.max(x - reach, lo, -Number.MAX_VALUE), Math.min(x + reach, hi, Number.MAX_VALUE)] as const;
  return invertCdf({ cdf: (at) => cdfAt(law, at, tail), tail, tol: 0, start, limits: law.support, proper: true }, [
    p,
  ])[0];
}

/** Whether the cdf climbs through x as its density says, so that no jump or flat stretch lies just left of it. */
function climbsThrough(law: Law, p: number, tail: Tail, x: number): boolean {
  if (!(x > law.support[0] && x < law.support[1])) return false;
  const residual = tailResidual(law, p, tail);
  const here = residual.at(x);
  const { slope } = residual;
  const left = Math.min(x - 1e-9 / slope, nextDown(x));
  const expected = (x - left) * slope;
  return (
    left > law.support[0] &&
    Math.abs(here) <= expected &&
    Math.abs(here - residual.at(left) - expected) < expected / 100
  );
}

/**
 * The quantile of a law, given a `guess` that is right but for rounding. Rounding alone can put it on the wrong point
 * mass or at the wrong end of a flat stretch; if that may have happened, the quantile is searched for.
 */
export function settleQuantile(law: Law, p: number, tail: Tail, guess: number): number {
  const level = jumpLevel(p, tail);
  const isReached = (x: number): boolean => reaches(cdfAt(law, x, tail), level, tail);
  const settled = hasMass(law, guess)
    ? isReached(guess) && !isReached(nextDown(guess))
    : !isReached(law.nextMass?.(guess, -1) ?? Number.NaN) && climbsThrough(law, p, tail, guess);
  return settled ? guess : searchQuantile(law, p, tail, guess);
}
