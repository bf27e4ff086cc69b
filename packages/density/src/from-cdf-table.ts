import { type Distribution, invalid } from "@q/base";
import { recorded } from "@q/base/internal";
import { tableLaw } from "@q/interp/internal";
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
  const law = tableLaw({ x: grid.x, below: grid.y, above: grid.y.map((level) => 1 - level) });
  return recorded("fromCdfTable", [{ x: table.x, cdf: table.cdf }], law);
}
