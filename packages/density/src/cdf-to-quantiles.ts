import { checkOptions, checkProbabilities, type WarningOptions, warner } from "@q/base";
import { DEFAULT_LEVELS, firstReaching } from "./first-reaching";
import { cdfGrid, type GridSource } from "./grid";
import { columnsOf, missingColumn, type Table } from "./table";

/** A level and its quantile. */
export interface QuantileRow {
  p: number;
  q: number;
}

type Levels = number | ArrayLike<number>;

function sourceOfTable(table: Table): GridSource {
  const columns = columnsOf(table);
  const y = columns.get("cdf");
  if (!y) throw missingColumn('"cdf"', columns.keys());
  const xName = (columns.size === 2 && [...columns.keys()].find((name) => name !== "cdf")) || "x";
  const x = columns.get(xName);
  if (!x) throw missingColumn('"x"', columns.keys());
  return { x, y, xName, yName: "cdf" };
}

/**
 * For each level, the first x whose cdf reaches it, as dynConfiR's `CDFtoQuantiles`. A table needs a column `cdf`, and
 * a column `x` or just one other. Levels default to 0.1, 0.3 … 0.9; one that is never reached gives NaN and the
 * warning `NOT_REACHED`.
 * @throws QError as `fromCdfTable` does, and `MISSING_COLUMN`.
 * @example
 * cdfToQuantiles([0.2, 0.6, 1], [1, 2, 3], [0.5]); // [{ p: 0.5, q: 2 }]
 */
export function cdfToQuantiles(
  cdf: ArrayLike<number>,
  x: ArrayLike<number>,
  p?: Levels,
  options?: WarningOptions,
): QuantileRow[];
export function cdfToQuantiles(table: Table, p?: Levels, options?: WarningOptions): QuantileRow[];
export function cdfToQuantiles(first: ArrayLike<number> | Table, ...rest: unknown[]): QuantileRow[] {
  const isColumn =
    ArrayBuffer.isView(first) || (Array.isArray(first) && !first.some((row) => row && typeof row === "object"));
  const source = isColumn
    ? { x: rest.shift() as ArrayLike<number>, y: first as ArrayLike<number>, xName: "x", yName: "cdf" }
    : sourceOfTable(first as Table);
  const [p = DEFAULT_LEVELS, options] = rest;
  const levels = checkProbabilities("p", typeof p === "number" ? [p] : p);
  const warn = warner(checkOptions("cdfToQuantiles", options as WarningOptions, ["onWarning"]).onWarning);
  const grid = cdfGrid(source);
  const rows = Array.from(levels, (level) => ({ p: level, q: firstReaching(grid, level) }));
  const missed = rows.filter((row) => Number.isNaN(row.q) && !Number.isNaN(row.p)).map((row) => row.p);
  if (missed.length > 0)
    warn("NOT_REACHED", `The cdf ends at ${grid.y[grid.y.length - 1]} and never reaches ${missed.join(", ")}.`);
  return rows;
}
