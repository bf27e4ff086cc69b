import { createDistribution, type Distribution, invalid } from "@q/base";
import { PiecewiseLaw } from "@q/interp";
import { cdfGrid } from "./grid";

/** Values of a cdf at points `x`, in any order. */
export interface CdfTable {
  readonly x: ArrayLike<number>;
  readonly cdf: ArrayLike<number>;
}

/**
 * The distribution whose cdf is linear between the given points. Probability that the table leaves before its first
 * point or after its last is a point mass there.
 * @throws QError `NOT_MONOTONE`, `INVALID_PROBABILITY`, `MISSING_VALUE`, `REPEATED_X` or `ZERO_TOTAL`, naming the row.
 * @example
 * fromCdfTable({ x: [0, 10, 20], cdf: [0, 0.8, 1] }).quantile(0.4); // 5
 */
export function fromCdfTable(table: CdfTable): Distribution {
  if (typeof table !== "object" || table === null) throw invalid("table", table, "it must be { x, cdf }");
  const grid = cdfGrid({ x: table.x, y: table.cdf, xName: "x", yName: "cdf" });
  const x = Float64Array.from([grid.x[0], ...grid.x, grid.x[grid.x.length - 1]]);
  const below = Float64Array.from([0, ...grid.y, 1]);
  const shares = below.slice(1).map((level, i) => level - below[i]);
  const even = shares.map(() => 1);
  return createDistribution(
    new PiecewiseLaw({ x, below, above: below.map((level) => 1 - level), shares, start: even, end: even }),
  );
}
