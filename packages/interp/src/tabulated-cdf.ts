import { checkBoolean, checkNumbers, checkOptions, type Distribution, invalid, nextUp, QError } from "@q/base";
import { recorded } from "@q/base/internal";
import { tableLaw } from "./table-law";

/** A cdf as a table gives it, in ascending order of x. */
export interface TabulatedCdf {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** What the table leaves over lies just beyond its last x, so that the cdf is the table's own up to there. */
  readonly distribution: Distribution;
  /** The last x if the table stops short of 1, and else Infinity. */
  readonly knownTo: number;
}

/** A probability this near 0, 1 or the one before has only been rounded, as in `fromCdfTable`. */
const NOISE = 1e-12;

/** A sum or a product of a few hundred terms is off by no more than this, relative to its size. */
const ROUNDING = 1e-13;

/** The short decimal that a level has missed by rounding. At a step, that decides between two far-apart answers. */
function snapped(level: number): number {
  const short = Number(level.toPrecision(10));
  return short < 1 && Math.abs(short - level) <= ROUNDING * level ? short : level;
}

/** 1 − level, such that 1 − 0.9 is 0.1. */
function complement(level: number): number {
  const short = Number((1 - level).toFixed(15));
  return Number(level.toFixed(15)) === level ? short : 1 - level;
}

/** The rows in order of x, and their levels without noise. The messages are those of `fromCdfTable`. */
function checkRows(xs: Float64Array, ys: Float64Array, falls: boolean): [x: Float64Array, levels: Float64Array] {
  if (xs.length === 0) throw invalid("x.length", 0, "give at least one row", "EMPTY_INPUT");
  if (ys.length !== xs.length)
    throw invalid("y.length", ys.length, `it must be that of x, ${xs.length}`, "LENGTH_MISMATCH");
  const fault = (name: "x" | "y", row: number, rule: string): QError =>
    new QError("INVALID_DATA", `${name} is ${(name === "x" ? xs : ys)[row]}; ${rule}.`, row);
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row] + 0 * ys[row]))
      throw fault(Number.isFinite(xs[row]) ? "y" : "x", row, "it must be a finite number");
  }
  const rows = new Uint32Array(xs.length).map((_, i) => i);
  if (xs.some((x, i) => x < xs[i - 1])) rows.sort((i, j) => xs[i] - xs[j] || i - j);
  if (xs[rows[rows.length - 1]] - xs[rows[0]] === Infinity) throw fault("x", rows[0], "the range must be finite");
  const [curve, sign] = falls ? ["a survival curve", -1] : ["a cdf", 1];
  let furthest = falls ? 1 : 0;
  const levels = xs.map((_, i) => {
    const row = rows[i];
    const level = ys[row];
    if (xs[row] === xs[rows[i - 1]]) throw fault("x", row, `x[${rows[i - 1]}] is the same, and each may appear once`);
    if (level < -NOISE || level > 1 + NOISE) throw fault("y", row, `${curve} lies in [0, 1]`);
    if (sign * (level - furthest) < -NOISE)
      throw fault("y", row, `it was ${furthest} on an earlier point, and ${curve} never ${falls ? "rises" : "falls"}`);
    if (sign * (level - furthest) > 0) furthest = Math.min(Math.max(level, 0), 1);
    return furthest;
  });
  return [xs.map((_, i) => xs[rows[i]]), levels];
}

/**
 * The distribution of a table of cdf or `survival` values: linear between its points, or with `step` constant from each
 * to the next. Probability before the first point is a point mass there. A fault is a QError with its `row`.
 * The readers of `@q/table` make it. Its name and arguments are a kind of the stored format, and so must stay.
 */
export function tabulatedCdf(
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  options?: { readonly survival?: boolean; readonly step?: boolean },
): TabulatedCdf {
  const { survival = false, step = false } = checkOptions("tabulatedCdf", options, ["survival", "step"]);
  checkBoolean("step", step);
  const [x, typed] = checkRows(checkNumbers("x", xs), checkNumbers("y", ys), checkBoolean("survival", survival));
  const last = x.length - 1;
  // In a table that is linear, rounding moves only the answer at its very end by more than a rounding.
  const given = typed.map((level) => (step || level === typed[last] ? snapped(level) : level));
  for (let i = 1; i <= last; i++) given[i] = (survival ? Math.min : Math.max)(given[i], given[i - 1]);
  const other = given.map((level) => (step || survival || level === given[last] ? complement(level) : 1 - level));
  const [below, above] = survival ? [other, given] : [given, other];
  if (below[last] === 0 && !survival)
    throw new QError("ZERO_TOTAL", "y has a total probability of 0; a cdf must rise.", 0);
  // A tiny rest that came from subtracting from 1 is noise. One with digits of its own is a far tail.
  const short = above[last] > NOISE || 1 - (1 - above[last]) !== above[last];
  const law = tableLaw({ x, below, above }, { step, survival, end: short ? nextUp(x[last]) : undefined });
  const distribution = recorded("tabulatedCdf", [xs, ys, { survival, step }], law);
  return { x, y: below, distribution, knownTo: short ? x[last] : Infinity };
}
