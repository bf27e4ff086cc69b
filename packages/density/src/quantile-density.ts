import { checkBoolean, checkOptions, checkProbabilities, LOWER, nameByPercent, QError, quantileAt } from "@q/base";
import { type DensityCurve, readCurve } from "./from-density";
import type { Grid } from "./grid";
import { linearDensityLaw } from "./linear-density";

/** Options of {@link quantileDensity}. */
export interface QuantileDensityOptions {
  /** Default 0.25, 0.5, 0.75. */
  readonly probs?: number | ArrayLike<number>;
  /** Return `{ "25%": … }` (the default) rather than a `Float64Array`. */
  readonly names?: boolean;
  /** Scale the density to an area of 1. Default true. */
  readonly normalize?: boolean;
}

type Row<Names> = Names extends false ? Float64Array : Record<string, number>;
type Named<Names> = QuantileDensityOptions & { readonly names?: Names };

function quantilesOf({ x, y }: Grid, probs: Float64Array, normalize: boolean): Float64Array {
  // A cdf that is linear between trapezoid sums has the mean density on each interval.
  const means = y.subarray(1).map((value, i) => value / 2 + y[i] / 2);
  const { law, area } = linearDensityLaw({ x, start: means, end: means });
  const total = normalize ? 1 : area;
  return probs.map((p) => (p === 0 ? -Infinity : p >= total ? Infinity : quantileAt(law, p / total, LOWER)));
}

/**
 * Quantiles of a density by linear interpolation of its trapezoid sums, as R's `quantile.density`. Level 0 gives
 * −Infinity, and one at or beyond the total area Infinity. A list gives a row each; a list of one gives that row alone.
 * @throws QError as `fromDensity` does.
 * @example
 * quantileDensity({ x: [0, 4], y: [1, 1] }); // { "25%": 1, "50%": 2, "75%": 3 }
 */
export function quantileDensity<Names extends boolean = true>(
  density: DensityCurve | readonly [DensityCurve],
  options?: Named<Names>,
): Row<Names>;
export function quantileDensity<Names extends boolean = true>(
  densities: readonly [DensityCurve, DensityCurve, ...DensityCurve[]],
  options?: Named<Names>,
): Row<Names>[];
export function quantileDensity<Names extends boolean = true>(
  densities: DensityCurve | readonly DensityCurve[],
  options?: Named<Names>,
): Row<Names> | Row<Names>[];
export function quantileDensity(
  input: DensityCurve | readonly DensityCurve[],
  options?: QuantileDensityOptions,
): Row<boolean> | Row<boolean>[] {
  const {
    probs = [0.25, 0.5, 0.75],
    names = true,
    normalize = true,
  } = checkOptions("quantileDensity", options, ["probs", "names", "normalize"]);
  const p = checkProbabilities("probs", typeof probs === "number" ? [probs] : probs);
  checkBoolean("names", names);
  checkBoolean("normalize", normalize);
  const grids = Array.isArray(input)
    ? input.map((curve, i) => readCurve(`densities[${i}]`, curve))
    : [readCurve("density", input as DensityCurve)];
  if (grids.length === 0) throw new QError("EMPTY_INPUT", "The list of densities is empty; give at least one.");
  const rows = grids.map((grid) => quantilesOf(grid, p, normalize)).map((row) => (names ? nameByPercent(p, row) : row));
  return rows.length === 1 ? rows[0] : rows;
}
