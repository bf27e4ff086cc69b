import { invalid, LOWER, QError, type Tail } from "@q/base";
import { cauchyCdf, cauchyPdf, cauchyQuantile } from "@q/special/elementary";
import { normalCdf, normalPdf, normalQuantile } from "@q/special/normal";
import { knots, type Side, type SortedQuantiles, shareBeyond } from "./side";
import { FAR_PART, warnIfSteep } from "./steepness";
import type { TailCurve, TailFit } from "./types";

/** A standard distribution, to be shifted and scaled. */
interface Standard {
  cdf(z: number, tail: Tail): number;
  quantile(p: number, tail: Tail): number;
  pdf(z: number, log: boolean): number;
}

const NORMAL: Standard = { cdf: normalCdf, quantile: normalQuantile, pdf: normalPdf };
const CAUCHY: Standard = { cdf: cauchyCdf, quantile: cauchyQuantile, pdf: cauchyPdf };

const NO_KNOTS: readonly number[] = [];

/** Fitting both tails takes the normal quantiles of six levels, which are the same for all forecasts of a hub. */
const REMEMBERED = 8;
const recentLevels = /* @__PURE__ */ new Float64Array(REMEMBERED);
const recentScores = /* @__PURE__ */ new Float64Array(REMEMBERED);
let oldest = 0;

/** The standard distribution's quantile of a lower tail. */
function score(standard: Standard, p: number): number {
  if (standard !== NORMAL || p === 0) return standard.quantile(p, LOWER);
  for (let i = 0; i < REMEMBERED; i++) if (recentLevels[i] === p) return recentScores[i];
  const z = normalQuantile(p);
  recentLevels[oldest] = p;
  recentScores[oldest] = z;
  oldest = (oldest + 1) % REMEMBERED;
  return z;
}

/** The same at level i. The standard distributions are symmetric. */
function scoreAt(standard: Standard, { probs, above }: SortedQuantiles, i: number): number {
  return above && probs[i] > 0.5 ? -score(standard, above[i]) : score(standard, probs[i]);
}

/** The standard distribution placed, on the values or their logarithms, so that `zEdge` falls on the edge. */
class FittedCurve implements TailCurve {
  readonly end: number;
  private readonly standard: Standard;
  private readonly onLogs: boolean;
  private readonly edge: number;
  private readonly zEdge: number;
  private readonly scale: number;

  constructor(standard: Standard, onLogs: boolean, { upper, edge, quantiles, inner }: Side) {
    this.standard = standard;
    this.onLogs = onLogs;
    this.edge = edge;
    this.end = upper ? Infinity : onLogs ? 0 : -Infinity;
    this.zEdge = scoreAt(standard, quantiles, upper ? quantiles.values.length - 1 : 0);
    this.scale = this.distance(quantiles.values[inner]) / (scoreAt(standard, quantiles, inner) - this.zEdge);
  }

  get name(): "normal" | "lognormal" | "cauchy" {
    return this.standard === CAUCHY ? "cauchy" : this.onLogs ? "lognormal" : "normal";
  }

  get fitted(): TailCurve["fitted"] {
    return { name: this.name, edge: this.edge, zEdge: this.zEdge, scale: this.scale };
  }

  private distance(x: number): number {
    if (!this.onLogs) return x - this.edge;
    return x > this.edge / 2 ? Math.log1p((x - this.edge) / this.edge) : Math.log(x / this.edge);
  }

  cdf(x: number, tail: Tail): number {
    return this.standard.cdf(this.zEdge + this.distance(x) / this.scale, tail);
  }

  quantile(p: number, tail: Tail): number {
    return this.valueAt(this.standard.quantile(p, tail));
  }

  valueAt(z: number): number {
    const distance = this.scale * (z - this.zEdge);
    return this.onLogs ? this.edge * Math.exp(distance) : this.edge + distance;
  }

  pdf(x: number, log: boolean): number {
    if (x === this.end) return log ? -Infinity : 0;
    const density = this.standard.pdf(this.zEdge + this.distance(x) / this.scale, log);
    const stretch = this.onLogs ? this.scale * x : this.scale;
    return log ? density - Math.log(stretch) : density && density / stretch;
  }
}

function fit(standard: Standard, onLogs: boolean, side: Side): TailFit {
  const { quantiles, inner } = side;
  const { probs, values } = quantiles;
  if (!(probs[inner] > 0 && shareBeyond(quantiles, inner, true) > 0)) {
    const mend = "give two levels strictly between 0 and 1, or another tail model";
    throw new QError("INVALID_TAILS", `A fitted tail passes through the two outermost quantiles; ${mend}.`);
  }
  const least = Math.min(values[inner], side.edge);
  if (onLogs && least < 0)
    throw invalid("A quantile", least, "lognormal tails need values of at least 0", "INVALID_TAILS");
  // Two equal values give no scale, and 0 has no logarithm: the tail joins the outermost value as a point mass.
  if (values[inner] === side.edge || (onLogs && least === 0)) return knots(side, [side.edge], [0]);
  const curve = new FittedCurve(standard, onLogs, side);
  const z = score(standard, side.share * FAR_PART);
  warnIfSteep(side, curve.name, curve.valueAt(side.upper ? -z : z));
  return { probs: NO_KNOTS, values: NO_KNOTS, curve };
}

/** `normal`: a normal tail through the two outermost quantiles. */
export const normal = (side: Side): TailFit => fit(NORMAL, false, side);

/** `lognormal`: the same on their logarithms. */
export const lognormal = (side: Side): TailFit => fit(NORMAL, true, side);

/** `cauchy`: a Cauchy tail through the two outermost quantiles. */
export const cauchy = (side: Side): TailFit => fit(CAUCHY, false, side);
