import { CompensatedSum, compensatedSum, jumpLevel, LOWER, quantileAt, tally } from "@q/base";
import { firstReaching } from "./first-reaching";
import type { Grid } from "./grid";
import { checkArea, joinPoints, linearDensityLaw, sumOfDensities } from "./linear-density";

/** The quantile function of the mean of some densities. With `scaled` they are taken at face value, and NaN is past their area. */
export type GroupMethod = (grids: readonly Grid[], scaled: boolean) => (p: number) => number;

/** Each point's density times half the distance between its neighbours. */
function pointMasses({ x, y }: Grid): Float64Array {
  const last = x.length - 1;
  const masses = new Float64Array(x.length);
  for (let i = 0; i <= last; i++) masses[i] = y[i] * ((x[Math.min(i + 1, last)] - x[Math.max(i - 1, 0)]) / 2);
  return masses;
}

const factorOf = (grid: Grid, scaled: boolean, count: number): number =>
  1 / count / (scaled ? 1 : checkArea(compensatedSum(pointMasses(grid))));

function meanMasses(grids: readonly Grid[], scaled: boolean): Grid {
  if (grids.length === 1) return { x: grids[0].x, y: pointMasses(grids[0]) };
  const masses = grids.flatMap((grid) => {
    const factor = factorOf(grid, scaled, grids.length);
    return Array.from(pointMasses(grid), (mass) => mass * factor);
  });
  const { values, weights } = tally({
    values: Float64Array.from(grids.flatMap(({ x }) => [...x])),
    weights: Float64Array.from(masses),
  });
  return { x: values, y: weights };
}

/** The first grid point whose running sum of masses reaches p. */
export const onGrid: GroupMethod = (grids, scaled) => {
  const { x, y } = meanMasses(grids, scaled);
  const top = x[y.findLastIndex((mass) => mass > 0)];
  const sum = new CompensatedSum();
  for (let i = 0; i < y.length; i++) y[i] = sum.add(y[i]).value;
  const total = checkArea(sum.value);
  if (!scaled) for (let i = 0; i < y.length; i++) y[i] /= total;
  return (p) => (p === 1 && !scaled ? top : firstReaching({ x, y }, p));
};

/** The exact quantile of the density that is linear between the points. */
export const exactly: GroupMethod = (grids, scaled) => {
  const mean =
    grids.length === 1
      ? joinPoints(grids[0])
      : sumOfDensities(
          grids,
          grids.map((grid) => factorOf(grid, scaled, grids.length)),
        );
  const { law, area } = linearDensityLaw(mean);
  const total = scaled ? area : 1;
  return (p) => (jumpLevel(p, LOWER) > total ? Number.NaN : quantileAt(law, Math.min(p / total, 1), LOWER));
};
