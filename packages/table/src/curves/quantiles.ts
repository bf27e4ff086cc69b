import { cdfToQuantiles, type Distribution, pdfToQuantiles } from "@q/core";

/** The points of a density or of a cdf. */
interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Silences the warning for each level that is not reached. Such a level gives NaN, and the caller counts those. */
const quiet = { onWarning(): void {} };

/** The quantiles of the mean of some densities, as R gives them: on their grid, or without rescaling their areas. */
export function densityQuantiles(
  curves: readonly Points[],
  p: Float64Array,
  method: "exact" | "grid",
  scaled: boolean | undefined,
): number[] {
  const x = curves.flatMap((curve) => [...curve.x]);
  const pdf = curves.flatMap((curve) => [...curve.y]);
  const curve = curves.flatMap(({ x: points }, i) => new Array<number>(points.length).fill(i));
  return pdfToQuantiles({ x, pdf, curve }, { p, method, scaled, aggOver: "curve", ...quiet }).map(({ q }) => q);
}

/** For each level, the first x of some cdfs at which their `mean` reaches it. */
export function gridQuantiles(curves: readonly Points[], mean: Distribution, p: Float64Array): number[] {
  const x = curves.length === 1 ? curves[0].x : [...new Set(curves.flatMap((curve) => [...curve.x]))];
  return cdfToQuantiles(curves.length === 1 ? curves[0].y : mean.cdf(x), x, p, quiet).map(({ q }) => q);
}
