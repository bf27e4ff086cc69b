import {
  cdfAt,
  checkNumber,
  convertTail,
  type Distribution,
  discreteLaw,
  invalid,
  isAboveMedian,
  type Law,
  LOG_LOWER,
  LOG_UPPER,
  log1mExp,
  logAddExp,
  massAt,
  nextDown,
  pdfAt,
  QError,
  quantileAt,
  type Tail,
  tailOf,
  UPPER,
} from "@q/base";
import { firstWhere, hasMass, isOpaque, massesWithin, nextMassWithin } from "../masses";
import { nest, operand, operator } from "../nesting";
import { searchQuantile, settleQuantile } from "../settle";
import { solveSmooth } from "../solve-smooth";
import { settleInValley } from "../valley";
import { farTruncation, LOG_FAR, LOG_UNRESOLVED } from "./far-truncation";
import { CANCELLED, probabilityBetween, TINY } from "./interval";
import { remembering } from "./remembering";
import { truncatedSides } from "./truncated-sides";

/** Up to this many point masses are listed one by one, which keeps their levels exact. */
const MAX_LISTED = 2000;

/** A step this much smaller than its tail, as a logarithm, is found better from the density than from 8 digits of level. */
const LOG_SHORT_STEP = -18;

/** The law that each truncation was made from, since a truncation of a truncation is one of that. */
const untruncated = /* @__PURE__ */ new WeakMap<Law, Law>();

/** Throws unless `lower` and `upper` are numbers in order. */
export function checkRange(lower: number, upper: number): void {
  if (checkNumber("lower", lower) > checkNumber("upper", upper))
    throw invalid("lower", lower, `it must not be above upper, ${upper}`);
}

/** The purely discrete law on [lower, upper], if its masses there are few and none underflows. */
function listed(law: Law, lower: number, upper: number): Law | undefined {
  const values = law.pdf ? undefined : massesWithin(law, lower, upper, MAX_LISTED);
  if (!values) return undefined;
  const weights = Float64Array.from(values, (x) => massAt(law, x, false));
  return weights.every((weight) => weight > TINY) ? discreteLaw(Float64Array.from(values), weights) : undefined;
}

/** The ends of what a law holds in [lo, hi], either of which may lie in a gap of its support. */
function heldRange(law: Law, lo: number, hi: number): [number, number] {
  if (law.regular) return [lo, hi];
  if (!law.pdf && law.nextMass)
    return [lo > law.support[0] ? law.nextMass(lo, 1) : lo, hi < law.support[1] ? law.nextMass(hi, -1) : hi];
  const holds = (x: number): boolean => hasMass(law, x) || pdfAt(law, x, true) > -Infinity;
  const any = (a: number, b: number): boolean => probabilityBetween(law, a, b, true) > -Infinity;
  const first = lo === law.support[0] || holds(lo) ? lo : firstWhere((x) => holds(x) || any(lo, x), lo, hi);
  if (hi === law.support[1] || holds(hi)) return [first, hi];
  const beyond = firstWhere((x) => !holds(x) && !any(x, hi), first, hi);
  return [first, holds(nextDown(beyond)) ? nextDown(beyond) : beyond];
}

const justBefore = (law: Law, x: number): number => (hasMass(law, x) ? nextDown(x) : x);

/** The law given that lower ≤ X ≤ upper; undefined if that has probability 0. */
export function truncatedLaw(given: Law, lower: number, upper: number): Law | undefined {
  const lo = Math.max(lower, given.support[0]);
  const hi = Math.min(upper, given.support[1]);
  if (lo === given.support[0] && hi === given.support[1]) return given;
  const whole = untruncated.get(given) ?? given;
  if (lo > hi) return undefined;
  const logTotal = probabilityBetween(whole, justBefore(whole, lo), hi, true);
  // A regular law has probability everywhere, even where its logarithm overflows.
  if (logTotal === -Infinity) return lo < hi && whole.regular ? farTruncation(whole, lo, hi) : undefined;
  // A cdf with no digits left cannot show where a law that does not list its point masses has any.
  const blind = logTotal < LOG_UNRESOLVED && lo < hi && isOpaque(whole);
  return (blind && farTruncation(whole, lo, hi)) || conditioned(whole, ...heldRange(whole, lo, hi));
}

/** The law given that lo ≤ X ≤ hi, where it has probability right up to both. */
function conditioned(whole: Law, lo: number, hi: number): Law {
  const before = justBefore(whole, lo);
  const law = remembering(whole, before, hi);
  const logTotal = probabilityBetween(law, before, hi, true);
  if (!(lo < hi && logTotal > -Infinity)) return discreteLaw(Float64Array.of(hi), Float64Array.of(1));
  const far = logTotal < LOG_FAR ? farTruncation(whole, lo, hi) : undefined;
  if (far) return far;
  const total = probabilityBetween(law, before, hi, false);
  const scaled = (logValue: number, log: boolean): number =>
    log ? logValue - logTotal : Math.exp(logValue - logTotal);

  function cdf(x: number, tail: Tail): number {
    const share = (above: boolean): number => {
      const [a, b] = above ? [x, hi] : [before, x];
      const plain = probabilityBetween(law, a, b, false);
      if (plain > TINY) return tail.log ? Math.log(plain / total) : plain / total;
      return scaled(probabilityBetween(law, a, b, true), tail.log);
    };
    const below = share(false);
    const above = below > (tail.log ? -Math.LN2 : 0.5);
    return convertTail(above ? share(true) : below, tailOf(above, tail.log), tail);
  }

  function between(a: number, b: number, log: boolean): number {
    const [from, to] = [Math.max(a, before), Math.min(b, hi)];
    if (from === before && to === hi) return log ? 0 : 1;
    const plain = log || total <= TINY ? 0 : probabilityBetween(law, from, to, false);
    return plain > TINY ? plain / total : scaled(probabilityBetween(law, from, to, true), log);
  }

  function quantile(p: number, tail: Tail): number {
    // Step in from the nearer bound by the probability wanted, in whichever of the law's tails is smaller there.
    const fromTop = isAboveMedian(p, tail);
    const logStep = convertTail(p, tail, tailOf(fromTop, true)) + logTotal;
    const bound = fromTop ? hi : before;
    const side = cdfAt(law, bound, LOG_LOWER) > -Math.LN2 ? LOG_UPPER : LOG_LOWER;
    const logStart = cdfAt(law, bound, side);
    const level =
      side.upper === fromTop ? logAddExp(logStart, logStep) : logStart + log1mExp(Math.min(logStep - logStart, 0));
    const lost = logStep - logStart;
    const slope = pdfAt(law, bound, true);
    const guess =
      lost < LOG_SHORT_STEP && slope > -Infinity
        ? bound + (fromTop ? -1 : 1) * Math.exp(logStep - slope)
        : quantileAt(law, Math.min(level, 0), side);
    const cancelled = lost < Math.log(CANCELLED);
    if (law.regular) return cancelled ? solveSmooth(truncated, p, tail, guess) : guess;
    return (cancelled ? searchQuantile : settleQuantile)(truncated, p, tail, guess);
  }

  function mass(x: number, log: boolean): number {
    const logMass = massAt(law, x, true);
    if (!(logMass - logTotal > -Math.LN2)) return scaled(logMass, log);
    // As in the cdf, the smaller part keeps its digits: far out, both logarithms carry rounding of 1e-13 or more.
    const logRest = logAddExp(probabilityBetween(law, before, nextDown(x), true), probabilityBetween(law, x, hi, true));
    return convertTail(scaled(logRest, false), UPPER, tailOf(false, log));
  }

  const truncated: Law = {
    support: [lo, hi],
    regular: law.regular,
    solved: !isOpaque(law),
    structure: { kind: "cut", law: whole, logShare: logTotal },
    cdf,
    between,
    sides: truncatedSides(whole, before, hi, total),
    quantile: law.sides ? (p, tail) => settleInValley(truncated, p, tail, quantile(p, tail)) : quantile,
    pdf: law.pdf && ((x, log) => scaled(pdfAt(law, x, true), log)),
    mass: law.mass && mass,
    nextMass: law.nextMass && ((x, direction) => nextMassWithin(law, lo, hi, x, direction)),
  };
  untruncated.set(truncated, whole);
  return listed(law, lo, hi) ?? nest(truncated, [whole]);
}

/**
 * The distribution of X given that `lower` ≤ X ≤ `upper`. Either bound may be infinite, or far out in a tail.
 * @throws QError `ZERO_TOTAL` if X never lies there.
 * @example
 * truncate(normal(0, 1), 0, Infinity).quantile(0.95); // 1.95996398454005…
 */
export function truncate(distribution: Distribution, lower: number, upper: number): Distribution {
  const law = operand(distribution);
  checkRange(lower, upper);
  return operator("truncate", [distribution, lower, upper], () => {
    const truncated = truncatedLaw(law, lower, upper);
    if (truncated) return truncated;
    throw new QError("ZERO_TOTAL", `The distribution has no probability from ${lower} to ${upper}; widen the range.`);
  });
}
