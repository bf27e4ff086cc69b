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

/** whole − level, such that 1 − 0.9 is 0.1. */
function complement(level: number, whole: number): number {
  const decimals = Math.min(Math.max(15 - Math.ceil(Math.log10(whole)), 0), 100);
  const short = (value: number): number => Number(value.toFixed(decimals));
  return short(level) === level && short(whole) === whole ? short(whole - level) : whole - level;
}

const fault = (name: "x" | "y", values: Float64Array, row: number, rule: string): QError =>
  new QError("INVALID_DATA", `${name} is ${values[row]}; ${rule}.`, row);

/** The rows in order of x. The messages, here and below, are those of `fromCdfTable`. */
function sortedRows(xs: Float64Array, ys: Float64Array): Uint32Array {
  if (xs.length === 0) throw invalid("x.length", 0, "give at least one row", "EMPTY_INPUT");
  if (ys.length !== xs.length)
    throw invalid("y.length", ys.length, `it must be that of x, ${xs.length}`, "LENGTH_MISMATCH");
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row])) throw fault("x", xs, row, "it must be a finite number");
    if (!Number.isFinite(ys[row])) throw fault("y", ys, row, "it must be a finite number");
  }
  const rows = new Uint32Array(xs.length).map((_, i) => i);
  if (xs.some((x, i) => x < xs[i - 1])) rows.sort((i, j) => xs[i] - xs[j] || i - j);
  if (xs[rows[rows.length - 1]] - xs[rows[0]] === Infinity) throw fault("x", xs, rows[0], "the range must be finite");
  for (let i = 1; i < rows.length; i++) {
    if (xs[rows[i]] === xs[rows[i - 1]])
      throw fault("x", xs, rows[i], `x[${rows[i - 1]}] is the same, and each may appear once`);
  }
  return rows;
}

/** P(X ≤ x) and P(X > x) at each row. */
type Tails = [below: Float64Array, above: Float64Array];

/** The tails from the levels of a cdf, or of a survival curve if it `falls`, which are out of `whole`. */
function tailsOfLevels(ys: Float64Array, rows: Uint32Array, whole: number, falls: boolean, step: boolean): Tails {
  const [curve, sign] = falls ? ["a survival curve", -1] : ["a cdf", 1];
  const noise = NOISE * whole;
  let furthest = falls ? whole : 0;
  const typed = ys.map((_, i) => {
    const row = rows[i];
    const level = ys[row];
    if (level < -noise || level > whole + noise) throw fault("y", ys, row, `${curve} lies in [0, ${whole}]`);
    if (sign * (level - furthest) < -noise) {
      const rule = `it was ${furthest} on an earlier point, and ${curve} never ${falls ? "rises" : "falls"}`;
      throw fault("y", ys, row, rule);
    }
    if (sign * (level - furthest) > 0) furthest = Math.min(Math.max(level, 0), whole);
    return furthest;
  });
  const last = typed.length - 1;
  // In a table that is linear, rounding moves only the answer at its very end by more than a rounding.
  const given = typed.map((level) => (step || whole !== 1 || level === typed[last] ? snapped(level / whole) : level));
  for (let i = 1; i <= last; i++) given[i] = (falls ? Math.min : Math.max)(given[i], given[i - 1]);
  const other =
    whole === 1
      ? given.map((level) => (step || falls || level === given[last] ? complement(level, 1) : 1 - level))
      : typed.map((level) => snapped(complement(level, whole) / whole));
  return falls ? [other, given] : [given, other];
}

/** The tails from each row's chance, out of `whole`, of ending before the next. The smaller tail gives the larger. */
function tailsOfHazards(ys: Float64Array, rows: Uint32Array, whole: number): Tails {
  const tails: Tails = [new Float64Array(ys.length), new Float64Array(ys.length)];
  let [below, above] = [0, 1];
  rows.forEach((row, i) => {
    const chance = ys[row];
    if (chance < 0 || chance > whole) throw fault("y", ys, row, `a chance lies in [0, ${whole}]`);
    [tails[0][i], tails[1][i]] = [snapped(below), snapped(above)];
    const ended = above * (chance / whole);
    below += ended;
    above = 2 * chance < whole ? above - ended : above * (complement(chance, whole) / whole);
    if (below < 0.5) above = 1 - below;
    else below = 1 - above;
  });
  return tails;
}

/** What the values of a table are. By default they are a cdf that is linear between its points. */
interface TabulatedCdfOptions {
  /** They are P(X > x). */
  readonly survival?: boolean;
  /** Each is the chance of ending before the next x, having come so far. The last has no next x, and is not used. */
  readonly hazard?: boolean;
  /** The cdf is constant from each point to the next. */
  readonly step?: boolean;
  /** The value that stands for a probability of 1, such as 100 for percents. */
  readonly outOf?: number;
}

/**
 * The distribution of a table of probabilities. Probability before the first point is a point mass there. A fault is a
 * QError with its `row`.
 * The readers of `@q/table` make it. Its name and arguments are a kind of the stored format, and so must stay.
 */
export function tabulatedCdf(
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  options?: TabulatedCdfOptions,
): TabulatedCdf {
  const known = ["survival", "hazard", "step", "outOf"];
  const { survival = false, hazard = false, step = false, outOf = 1 } = checkOptions("tabulatedCdf", options, known);
  for (const [name, value] of Object.entries({ survival, hazard, step })) checkBoolean(name, value);
  if (hazard && (survival || step)) throw invalid("hazard", hazard, "it does not go with survival or step");
  if (!(Number.isFinite(outOf) && outOf > 0)) throw invalid("outOf", outOf, "it must be a finite number above 0");
  const [points, values] = [checkNumbers("x", xs), checkNumbers("y", ys)];
  const rows = sortedRows(points, values);
  const x = points.map((_, i) => points[rows[i]]);
  const last = x.length - 1;
  const [below, above] = hazard
    ? tailsOfHazards(values, rows, outOf)
    : tailsOfLevels(values, rows, outOf, survival, step);
  if (below[last] === 0 && !survival && !hazard)
    throw new QError("ZERO_TOTAL", "y has a total probability of 0; a cdf must rise.", 0);
  // A tiny rest that came from subtracting from 1 is noise. One with digits of its own is a far tail.
  const rest = above[last];
  const short = rest > (hazard ? 0 : NOISE) || ((survival || outOf === 1) && 1 - (1 - rest) !== rest);
  const end = short ? nextUp(x[last]) : undefined;
  const law = tableLaw({ x, below, above }, { step, survival: survival || hazard, end });
  // Options at their defaults are left out where they can be, so that older versions open what they can.
  const stored = { survival, step, ...(hazard && { hazard }), ...(outOf !== 1 && { outOf }) };
  const distribution = recorded("tabulatedCdf", [xs, ys, stored], law);
  return { x, y: below, distribution, knownTo: short ? x[last] : Infinity };
}
