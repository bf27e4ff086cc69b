import { convertTail, LOWER, tailOf } from "@q/base";
import { counted, UsageError } from "@q/base/internal";
import { clamp, type Distribution, expectedShortfall, hdi, hdRegion, mean, variance } from "@q/core";
import type { Given } from "@q/plot/internal";
import { LIMITS } from "./limits";
import { type Question, shortfallLevel } from "./question";

/** A prime this far between the seeds of neighbouring subjects keeps them clear of the seeds that people type. */
const SEED_STRIDE = 1_000_000_007;

/** A table that leaves less probability over than this has summaries that are right to the digits that q promises. */
const NEGLIGIBLE = 1e-12;

/** One distribution to answer for. */
export interface Subject {
  /** Makes the distribution. Called only if it is needed. */
  readonly distribution: () => Distribution;
  /** Quantiles at plain lower-tail levels, where they are defined otherwise than by the distribution. */
  readonly quantiles?: (probs: Float64Array) => ArrayLike<number>;
  /** At such levels, each quantile with the ends of its confidence interval and its standard error. */
  readonly intervals?: (probs: Float64Array) => ArrayLike<number>;
  /** Nothing is known above this, where a table stops short of 1. Answers that lie there, or rest on it, are empty. */
  readonly knownTo?: number;
  /** A quantile outside this range is empty, and so is a shortest interval that leaves it. The support's ends are kept. */
  readonly trusted?: readonly [number, number];
  /** Looks at the answers that will be written, to warn of them. */
  readonly review?: (values: ArrayLike<number>, points: Float64Array) => void;
  readonly observed?: number;
  /** The whole series that `observed` is from, by date. Called only for a fan chart. */
  readonly history?: () => readonly { readonly at: string; readonly value: number }[];
  readonly given?: Given;
}

/** The subject's distribution, held within `--min` and `--max`. */
export function boundedDistribution({ distribution }: Subject, { min, max }: Question): Distribution {
  return min === -Infinity && max === Infinity ? distribution() : clamp(distribution(), min, max);
}

/** The levels or points at which a question is answered: those asked for, or else the input's `levels`, in order. */
export function pointsFor({ points, kind, tail }: Question, levels: Iterable<number>): Float64Array {
  if (points || (kind !== "quantile" && kind !== "interval")) return Float64Array.from(points ?? []);
  const distinct = Float64Array.from(new Set(levels)).sort();
  if (distinct.length > LIMITS.defaultLevels)
    throw new UsageError(`The input has ${counted(distinct.length, "different level")}; choose some with --probs.`);
  return tail.logP ? distinct.map(Math.log) : distinct;
}

/** The levels of a question as plain lower-tail probabilities. */
export function plainLevels({ tail }: Question, points: ArrayLike<number>): Float64Array {
  const form = tailOf(!tail.lowerTail, tail.logP);
  // 1 − 0.9 must be 0.1, or a sample's quantile could move to the next rank.
  return Float64Array.from(points, (p) => (form === LOWER ? p : Number(convertTail(p, form, LOWER).toPrecision(15))));
}

const isLowerShortfall = (name: string): boolean => name.startsWith("les");

function summaries(distribution: Distribution, names: readonly string[]): number[] {
  const spread = names.includes("sd") || names.includes("variance") ? variance(distribution) : Number.NaN;
  return names.map((name) => {
    if (name === "mean") return mean(distribution);
    if (name === "variance") return spread;
    if (name === "sd") return Math.sqrt(spread);
    return expectedShortfall(distribution, shortfallLevel(name), { side: isLowerShortfall(name) ? "lower" : "upper" });
  });
}

/** The ends of the intervals at each point. A region repeats its last interval until it has as many as any other. */
function intervalEnds(distribution: Distribution, { regions }: Question, points: Float64Array): number[] {
  const all = Array.from(points, (p) => (regions ? hdRegion(distribution, p) : [hdi(distribution, p)]));
  const length = all.reduce((most, intervals) => Math.max(most, intervals.length), 0);
  return all.flatMap((own) => Array.from({ length }, (_, i) => own[Math.min(i, own.length - 1)]).flat());
}

/** The intervals in an answer of the kind "hdi": for each, its probability and the position of its lower end. */
export function intervalsIn(points: ArrayLike<number>, ends: ArrayLike<number>): { p: number; at: number }[] {
  const stride = ends.length / points.length;
  const intervals = [];
  for (let at = 0; at < ends.length; at += 2)
    if (at % stride === 0 || !Object.is(ends[at], ends[at - 2]))
      intervals.push({ p: points[Math.floor(at / stride)], at });
  return intervals;
}

function compute(subject: Subject, question: Question, points: Float64Array, index: number): ArrayLike<number> {
  const { kind, tail, seed, min, max } = question;
  if (kind === "interval") return subject.intervals?.(plainLevels(question, points)) ?? [];
  if (kind === "quantile" && subject.quantiles)
    return Array.from(subject.quantiles(plainLevels(question, points)), (x) => Math.min(Math.max(x, min), max));
  const distribution = boundedDistribution(subject, question);
  if (kind === "quantile") return distribution.quantile(points, tail);
  if (kind === "stats") return summaries(distribution, question.stats);
  if (kind === "hdi") return intervalEnds(distribution, question, points);
  if (kind !== "sample") return distribution.cdf(kind === "cdf" ? points : [subject.observed ?? Number.NaN], tail);
  return distribution.sample(
    question.draws,
    seed === undefined ? {} : { seed: (seed + index * SEED_STRIDE) % Number.MAX_SAFE_INTEGER },
  );
}

/** Empties the quantiles, shortest intervals and regions that are not within `trusted`. */
function withinTrusted(
  values: ArrayLike<number>,
  [lo, hi]: readonly [number, number],
  { kind, tail, min, max }: Question,
  points: Float64Array,
): ArrayLike<number> {
  if (kind !== "quantile" && kind !== "hdi") return values;
  const ends = tail.logP ? [-Infinity, 0] : [0, 1];
  // A value outside the range has only been moved there if --min or --max lies beyond its other end.
  const isFar = (x: number): boolean => x < Math.min(lo, max) || x > Math.max(hi, min);
  const answers = Float64Array.from(values);
  const stride = answers.length / points.length;
  points.forEach((p, k) => {
    const own = answers.subarray(k * stride, (k + 1) * stride);
    if (own.some(isFar) && !ends.includes(p)) own.fill(Number.NaN);
  });
  return answers;
}

/**
 * The numbers that answer a question at `points`: one for each, but the ends of intervals for "hdi", and q, lower, upper and
 * se for "interval". `index` counts the subjects, so that each gets draws of its own.
 */
export function answer(subject: Subject, question: Question, points: Float64Array, index: number): ArrayLike<number> {
  const values = compute(subject, question, points, index);
  if (subject.trusted) return withinTrusted(values, subject.trusted, question, points);
  const { knownTo = Infinity } = subject;
  const { kind, stats, min, max } = question;
  // What lies beyond --max moves onto it, wherever it was.
  if (knownTo >= max) return values;
  const isKnown = (value: number, i: number): boolean => {
    if (kind === "cdf") return points[i] <= knownTo || points[i] >= max || points[i] < min;
    if (kind !== "stats" && kind !== "hdi") return value <= knownTo;
    if (kind === "stats" && isLowerShortfall(stats[i]))
      if (subject.distribution().quantile(shortfallLevel(stats[i])) <= knownTo) return true;
    return subject.distribution().cdf(knownTo, { lowerTail: false }) <= NEGLIGIBLE;
  };
  return Float64Array.from(values, (value, i) => (isKnown(value, i) ? value : Number.NaN));
}
