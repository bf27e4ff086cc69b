import {
  checkFunction,
  checkOptions,
  convertTail,
  type Distribution,
  invalid,
  isAboveMedian,
  LOWER,
  QError,
  type Tail,
  UPPER,
} from "@q/base";
import { recorded } from "@q/base/internal";
import { densityOf } from "./derivative";
import { invertCdf } from "./invert-cdf";
import { jumpAt } from "./jump";
import { checkInterval, finiteStart, guardProbability } from "./user-cdf";

type RealFunction = (x: number) => number;

/** A distribution that has this many times the resolution left, at twelve digits inside a point, ends there. */
const PLAIN_END = { inside: 1e-12, least: 1e-300, margin: 16 };

/** A tail below this has two digits more than its complement, which is worth a second search. */
const SMALL_TAIL = 0.01;

/** Options of {@link fromCdf}. */
export interface FromCdfOptions {
  /** The lowest and highest value; the functions are never called outside. Default: the whole line. */
  readonly support?: readonly [number, number];
  /** P(X > x). Without it the upper tail is 1 − cdf, which has no digits left below 1e-16. */
  readonly survival?: (x: number) => number;
  /** The density. Without it the cdf is differentiated numerically, to about 8 digits. */
  readonly pdf?: (x: number) => number;
}

function guardDensity(pdf: RealFunction): RealFunction {
  checkFunction("pdf", pdf);
  return (x) => {
    const value = pdf(x);
    if (typeof value === "number" && value >= 0) return value;
    throw invalid(`pdf(x) at x = ${x}`, value, "it must be a number of at least 0", "INVALID_FUNCTION_VALUE");
  };
}

/**
 * The distribution with a given cdf, which may have jumps and flat stretches.
 * @throws QError as `cdf2quantile` does, once a method meets the fault; and `BEYOND_PRECISION` for a quantile so far
 * out that the given functions have rounded to 0 or 1 there.
 * @example
 * fromCdf((x) => x * x, { support: [0, 1] }).quantile(0.25); // 0.5
 */
export function fromCdf(cdf: (x: number) => number, options?: FromCdfOptions): Distribution {
  const {
    support = [-Infinity, Infinity],
    survival,
    pdf,
  } = checkOptions("fromCdf", options, ["support", "survival", "pdf"]);
  const limits = checkInterval("support", support);
  const [lo, hi] = limits;
  const extend =
    (f: RealFunction, before: number): RealFunction =>
    (x) =>
      x < lo || x === -Infinity ? before : x > hi || x === Infinity ? 1 - before : f(x);
  const below = extend(guardProbability("cdf", cdf), 0);
  const above =
    survival === undefined ? (x: number) => 1 - below(x) : extend(guardProbability("survival", survival), 1);
  const smallerTail = (x: number): RealFunction => (survival && below(x) > 0.5 ? above : below);
  const slope = (x: number): number => (x < hi && above(x) === 0 ? 0 : densityOf(smallerTail(x), x, lo, hi));
  const density = pdf === undefined ? slope : guardDensity(pdf);
  const mass = (x: number): number => jumpAt(smallerTail(x), x);

  function probability(x: number, tail: Tail): number {
    const upper = tail.log ? smallerTail(x) === above : tail.upper;
    return upper ? convertTail(above(x), UPPER, tail) : convertTail(below(x), LOWER, tail);
  }

  const invert = (p: ArrayLike<number>, tail: Tail): Float64Array =>
    invertCdf({ cdf: (x) => probability(x, tail), tail, tol: 0, start: finiteStart(lo, hi), limits }, p);

  /** Redoes a quantile in its smaller tail where that has more digits, and refuses one that has none. */
  function refine(x: number, p: number, tail: Tail): number {
    const upper = isAboveMedian(p, tail);
    const small = convertTail(p, tail, upper ? UPPER : LOWER);
    const resolution = upper && !survival ? Number.EPSILON / 2 : Number.MIN_VALUE;
    if (small < resolution) {
      const inward = x + (upper ? -1 : 1) * Math.max(PLAIN_END.inside * Math.abs(x), PLAIN_END.least);
      // Where the distribution plainly ends, x is right however small the tail.
      if ((upper ? above : below)(inward) > PLAIN_END.margin * resolution) return x;
      const mend = upper && !survival ? "give the survival function too" : "ask for a larger probability";
      throw new QError("BEYOND_PRECISION", `p is ${p}, but that tail rounds to 0 near x = ${x}; ${mend}.`);
    }
    const improvable = !tail.log && upper !== tail.upper && small < SMALL_TAIL && (survival || !upper);
    return improvable && mass(x) === 0 ? invert([small], upper ? UPPER : LOWER)[0] : x;
  }

  const quantiles = (p: ArrayLike<number>, tail: Tail): Float64Array =>
    invert(p, tail).map((x, i) => refine(x, p[i], tail));
  return recorded("fromCdf", [cdf, { support: options?.support, survival, pdf }], {
    support: limits,
    cdf: probability,
    quantile: (p, tail) => quantiles([p], tail)[0],
    quantiles,
    pdf: (x, log) => (log ? Math.log(density(x)) : density(x)),
    mass: (x, log) => (log ? Math.log(mass(x)) : mass(x)),
  });
}
