import { QError } from "@q/base";
import { fritschCarlsonSlopes, hymanSlopes, MONOTONE_SLOPE, nearestMonotoneSlope } from "./monotone-slopes";
import { splineSlopes } from "./spline-slopes";

/** The interpolations that keep monotone data monotone. `"spline"` is another name for `"monoH.FC"`. */
export type MonotoneMethod = "monoH.FC" | "spline" | "hyman" | "linear";

/** Every interpolation. `"fmm"` and `"natural"` are smoother but may overshoot. */
export type InterpolationMethod = MonotoneMethod | "fmm" | "natural";

export const MONOTONE_METHODS: readonly MonotoneMethod[] = ["monoH.FC", "spline", "hyman", "linear"];
export const METHODS: readonly InterpolationMethod[] = ["monoH.FC", "spline", "hyman", "linear", "fmm", "natural"];

/** A piecewise cubic through knots. Piece i has the slopes `start[i]` and `end[i]`; a repeated x is a jump. */
export interface Spline {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly start: number[];
  readonly end: number[];
}

/** The terms and the slope of a piece reach at most this multiple of its secant, which must stay finite. */
const HEADROOM = 8;

/** The widths of `n` pieces, from the knot `from` on. */
function widthsOf(x: readonly number[], from: number, n: number): number[] {
  const widths = new Array<number>(n);
  for (let i = 0; i < n; i++) widths[i] = x[from + i + 1] - x[from + i];
  return widths;
}

function knotSlopes(
  method: InterpolationMethod,
  x: readonly number[],
  from: number,
  secants: number[],
  first: number,
  last: number,
): number[] {
  const n = secants.length;
  const wantsFirst = !Number.isNaN(first);
  const wantsLast = !Number.isNaN(last);
  let slopes: number[];
  if (n === 1) slopes = [secants[0], secants[0]];
  else if (method === "hyman") slopes = hymanSlopes(widthsOf(x, from, n), secants);
  else if (method === "fmm" || method === "natural")
    slopes = splineSlopes(widthsOf(x, from, n), secants, method === "natural");
  else {
    const start = wantsFirst ? Math.min(first, MONOTONE_SLOPE * secants[0]) : secants[0];
    slopes = fritschCarlsonSlopes(
      secants,
      start,
      wantsLast ? Math.min(last, MONOTONE_SLOPE * secants[n - 1]) : secants[n - 1],
    );
  }
  if (method === "fmm" || method === "natural") return slopes;
  if (wantsFirst) slopes[0] = nearestMonotoneSlope(first, slopes[1], secants[0]);
  if (wantsLast) slopes[n] = nearestMonotoneSlope(last, slopes[n - 1], secants[n - 1]);
  return slopes;
}

/**
 * Fits a spline through checked knots, each stretch between jumps on its own. The monotone splines take the slopes
 * `first` and `last` at the ends as far as they can; NaN leaves them free.
 */
export function fitSpline(
  x: readonly number[],
  y: readonly number[],
  method: InterpolationMethod,
  first: number = Number.NaN,
  last: number = Number.NaN,
): Spline {
  const pieces = x.length - 1;
  const start = new Array<number>(pieces);
  const end = new Array<number>(pieces);
  for (let from = 0, to = 0; from < pieces; from = ++to) {
    while (to < pieces && x[to + 1] > x[to]) to++;
    const n = to - from;
    if (to < pieces) {
      start[to] = Number.NaN;
      end[to] = Number.NaN;
    }
    if (n === 0) continue;
    const secants = new Array<number>(n);
    for (let i = 0; i < n; i++) {
      secants[i] = (y[from + i + 1] - y[from + i]) / (x[from + i + 1] - x[from + i]);
      if (!Number.isFinite(HEADROOM * secants[i])) {
        throw new QError(
          "INVALID_ARGUMENT",
          `The slope from ${x[from + i]} to ${x[from + i + 1]} overflows; rescale or round the values.`,
        );
      }
    }
    const slopes =
      method === "linear"
        ? undefined
        : knotSlopes(method, x, from, secants, from === 0 ? first : Number.NaN, to === pieces ? last : Number.NaN);
    for (let i = 0; i < n; i++) {
      start[from + i] = slopes ? slopes[i] : secants[i];
      end[from + i] = slopes ? slopes[i + 1] : secants[i];
    }
  }
  return { x, y, start, end };
}
