import type { Tail, WarningOptions } from "@q/base";
import type { OuterCurve } from "@q/base/internal";

/** Quantiles as levels and their values. */
export interface QuantileTable {
  readonly probs: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** Q(p) = a + b·G(p) through the two outermost quantiles, where G is the named standard quantile function. */
export interface FittedTails {
  readonly method: "normal" | "lognormal" | "cauchy";
}

/** A power law through the two outermost quantiles, which must have one sign and grow away from 0. */
export interface ParetoTails {
  readonly method: "pareto";
}

/** No tail: the probability beyond the outermost quantile, or the count of an open bin, is a point mass on that value. */
export interface EdgeTails {
  readonly method: "edge";
}

/** The cdf runs to 0 at `L` (default 0) and to 1 at `U` (default 1). */
export interface BoundedTails {
  readonly method?: "extrapolate" | "interpolate";
  readonly L?: number;
  readonly U?: number;
}

/** Bounds at the distances `L` < 0 < `U` from the median (`dtail1`) or from the outermost quantiles (`dtail2`). */
export interface OffsetTails {
  readonly method: "extrapolate_dtail1" | "extrapolate_dtail2" | "interpolate_dtail1" | "interpolate_dtail2";
  readonly L?: number;
  readonly U?: number;
}

/** Tail probabilities that fall exponentially to a thickness at the bounds `L` (default 0) and `U` (default 1). */
export interface ExponentialTails {
  readonly method: "exponential";
  readonly thicknessPL?: number;
  readonly thicknessPR?: number;
  /** Gives both thicknesses from the median, as one number or as a pair. */
  readonly thickParamFunc?: (median: number) => number | readonly [number, number];
  /** Default 5. */
  readonly nTailPoints?: number;
  readonly L?: number;
  readonly U?: number;
}

/** Tails for values in [0, 1] whose thickness follows from the room left to each bound. */
export interface DynamicExponentialTails {
  readonly method: "dyn_exponential";
  /** Default and least 5. */
  readonly nTailPoints?: number;
}

/** Generalised Pareto tails: exact, or knots at the distances `tailQs` beyond the outermost quantiles. */
export interface GpdTails {
  readonly method: "gpd";
  readonly scaleL?: number;
  readonly shapeL?: number;
  readonly scaleR?: number;
  readonly shapeR?: number;
  readonly tailQs?: ArrayLike<number>;
}

/** One model of what lies beyond the outermost quantiles. */
export type TailModel =
  | FittedTails
  | ParetoTails
  | EdgeTails
  | BoundedTails
  | OffsetTails
  | ExponentialTails
  | DynamicExponentialTails
  | GpdTails;

/** One model for both sides, or one for each. */
export type Tails = TailModel | { readonly left?: TailModel; readonly right?: TailModel };

/** A tail as a formula. Its probabilities are those of the whole distribution, and hold beyond the outermost quantile. */
export interface TailCurve extends OuterCurve {
  /** The end of the support on this side. */
  readonly end: number;
  quantile(p: number, tail: Tail): number;
  pdf(x: number, log: boolean): number;
}

/** One side's tail: knots to interpolate through, in ascending order, or else a curve. */
export interface TailFit {
  readonly probs: readonly number[];
  readonly values: readonly number[];
  readonly curve?: TailCurve;
}

/** Options of `fitTails`. */
export interface FitTailsOptions extends WarningOptions {
  /**
   * Whose defaults fill what `tails` leaves out. `"fromQuantiles"` (the default): normal tails, and the exact GPD.
   * `"contCDF"`: `"extrapolate"`, and GPD knots at 0.1, 0.2 … 2.
   */
  readonly defaults?: "fromQuantiles" | "contCDF";
  /** What to do with values that fall as the level rises: `"error"` (the default) or `"sort"`. */
  readonly crossing?: "error" | "sort";
}
