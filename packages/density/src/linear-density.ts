import { CompensatedSum, countAtMost, QError, tally } from "@q/base";
import { PiecewiseLaw } from "@q/interp";
import type { Grid } from "./grid";

/** A density that runs straight from `start[i]` to `end[i]` between x[i] and x[i + 1]. */
export interface LinearDensity {
  readonly x: Float64Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
}

/** A law, and the area that its density had before it was scaled to 1. */
export interface ScaledLaw {
  readonly law: PiecewiseLaw;
  readonly area: number;
}

/** The density that joins a grid's points with straight lines. */
export function joinPoints({ x, y }: Grid): LinearDensity {
  return { x, start: y.subarray(0, -1), end: y.subarray(1) };
}

/** Throws if an area has left the range of doubles. */
export function checkArea(area: number): number {
  if (area > 0 && area < Infinity) return area;
  throw new QError("INVALID_ARGUMENT", `The area under the density is ${area}; rescale the densities or their x.`);
}

/** The exact law of a piecewise linear density, whose cdf is piecewise quadratic. */
export function linearDensityLaw({ x, start, end }: LinearDensity): ScaledLaw {
  const n = start.length;
  const block = new Float64Array(5 * n + 2);
  const [shares, first, last] = [0, 1, 2].map((k) => block.subarray(k * n, (k + 1) * n));
  const below = block.subarray(3 * n, 4 * n + 1);
  const above = block.subarray(4 * n + 1);
  const fromLeft = new CompensatedSum();
  for (let i = 0; i < n; i++) {
    const mean = start[i] / 2 + end[i] / 2;
    shares[i] = mean * (x[i + 1] - x[i]);
    first[i] = mean > 0 ? start[i] / mean : 1;
    last[i] = mean > 0 ? end[i] / mean : 1;
    below[i + 1] = fromLeft.add(shares[i]).value;
  }
  const area = checkArea(fromLeft.value);
  const fromRight = new CompensatedSum();
  for (let i = n - 1; i >= 0; i--) {
    above[i] = Math.min(fromRight.add(shares[i]).value / area, 1);
    below[i + 1] /= area;
    shares[i] /= area;
  }
  return { law: new PiecewiseLaw({ x, below, above, shares, start: first, end: last }), area };
}

/** The sum of several grids' densities, each times its factor, on the union of their points. */
export function sumOfDensities(grids: readonly Grid[], factors: readonly number[]): LinearDensity {
  const { values: x } = tally({ values: grids.flatMap((grid) => [...grid.x]), weights: undefined });
  const start = new Float64Array(x.length - 1);
  const end = new Float64Array(x.length - 1);
  grids.forEach((grid, g) => {
    const height = (k: number, at: number): number =>
      (factors[g] * (grid.y[k] * (grid.x[k + 1] - at) + grid.y[k + 1] * (at - grid.x[k]))) /
      (grid.x[k + 1] - grid.x[k]);
    for (let i = countAtMost(x, grid.x[0]) - 1, k = 0; k + 1 < grid.x.length; i++) {
      start[i] += height(k, x[i]);
      end[i] += height(k, x[i + 1]);
      if (x[i + 1] === grid.x[k + 1]) k++;
    }
  });
  return { x, start, end };
}
