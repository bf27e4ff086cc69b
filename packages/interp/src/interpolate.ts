import { checkChoice, checkFinite, checkNumbers, checkOptions, invalid, QError } from "@q/base";
import { firstCrossing, splineSlope, splineValue } from "./evaluate";
import { fitSpline, type InterpolationMethod, METHODS } from "./spline";
import { type VectorFunction, vectorize } from "./vectorize";

/** Options of {@link interpolate}. */
export interface InterpolateOptions {
  /** Default `"monoH.FC"`. */
  readonly method?: InterpolationMethod;
}

/** A curve through points. Beyond them it holds the value of the nearer end. */
export interface Interpolant {
  readonly value: VectorFunction;
  readonly derivative: VectorFunction;
  /** The smallest x, within the points, at which the curve takes a value; NaN if it never does. */
  readonly inverse: VectorFunction;
}

const finiteCopy = (name: string, values: unknown): number[] =>
  Array.from(checkNumbers(name, values), (value, i) =>
    Number.isFinite(value) ? value : checkFinite(`${name}[${i}]`, value),
  );

/**
 * The curve through two or more points with strictly ascending `x`, by any method of R's `splinefun` or linearly.
 * @throws QError `NOT_MONOTONE` if `"monoH.FC"` or `"hyman"` is given `y` that both rise and fall.
 * @example
 * interpolate([0, 1, 2, 3], [0, 1, 8, 27], { method: "fmm" }).value(1.5); // 3.375
 */
export function interpolate(x: ArrayLike<number>, y: ArrayLike<number>, options?: InterpolateOptions): Interpolant {
  const { method = "monoH.FC" } = checkOptions("interpolate", options, ["method"]);
  checkChoice("method", method, METHODS);
  const [xs, ys] = [finiteCopy("x", x), finiteCopy("y", y)];
  if (xs.length !== ys.length)
    throw new QError("LENGTH_MISMATCH", `x has ${xs.length} values but y has ${ys.length}; give one y per x.`);
  if (xs.length < 2) throw invalid("x.length", xs.length, "give at least two points");
  const unsorted = xs.findIndex((value, i) => value <= xs[i - 1]);
  if (unsorted > 0)
    throw invalid(`x[${unsorted}]`, xs[unsorted], `it must be above the one before, ${xs[unsorted - 1]}`);
  const direction = ys[ys.length - 1] < ys[0] ? -1 : 1;
  const turn = ys.findIndex((value, i) => direction * (value - ys[i - 1]) < 0);
  if (turn > 0 && !["linear", "fmm", "natural"].includes(method)) {
    throw invalid(
      `y[${turn}]`,
      ys[turn],
      `${method} needs y that only rise or only fall; "natural" takes any`,
      "NOT_MONOTONE",
    );
  }
  const spline = fitSpline(xs, ys, method);
  return {
    value: vectorize("x", (at) => splineValue(spline, at)),
    derivative: vectorize("x", (at) => splineSlope(spline, at)),
    inverse: vectorize("y", (target) => firstCrossing(spline, target)),
  };
}
