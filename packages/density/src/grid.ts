import { checkArrayLike, QError, showValue } from "@q/base";

/** Checked points in strictly ascending order of x. */
export interface Grid {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Where a grid's points come from, for reading them and for messages. */
export interface GridSource {
  readonly x: ArrayLike<unknown>;
  readonly y: ArrayLike<unknown>;
  readonly xName: string;
  readonly yName: string;
  /** The rows that belong to the grid. Default: all. */
  readonly rows?: ArrayLike<number>;
  /** Names the group, such as ` in the group model = "a"`. */
  readonly where?: () => string;
}

/** Values this small, relative to the largest, are rounding noise. */
const NOISE = 1e-12;

function fault(source: GridSource, code: string, name: string, row: number, rule: string): QError {
  const value = (name === source.xName ? source.x : source.y)[row];
  return new QError(code, `${name}[${row}] is ${showValue(value)}${source.where?.() ?? ""}; ${rule}.`, row);
}

function readColumn(
  source: GridSource,
  name: string,
  column: ArrayLike<unknown>,
  rows: ArrayLike<number>,
): Float64Array {
  const numbers = new Float64Array(rows.length);
  for (let i = 0; i < numbers.length; i++) {
    const value = column[rows[i]];
    if (typeof value !== "number" || !Number.isFinite(value)) {
      const missing = value === null || value === undefined || Number.isNaN(value);
      throw fault(source, missing ? "MISSING_VALUE" : "INVALID_ARGUMENT", name, rows[i], "it must be a finite number");
    }
    numbers[i] = value;
  }
  return numbers;
}

function isAscending(x: Float64Array): boolean {
  for (let i = 1; i < x.length; i++) if (x[i] <= x[i - 1]) return false;
  return true;
}

function readGrid(source: GridSource): Grid & { rows: ArrayLike<number> } {
  const { xName, yName } = source;
  const [xs, ys] = [checkArrayLike(xName, source.x), checkArrayLike(yName, source.y)];
  if (xs.length !== ys.length) {
    throw new QError(
      "LENGTH_MISMATCH",
      `${xName} has ${xs.length} values but ${yName} has ${ys.length}${source.where?.() ?? ""}; give one of each per row.`,
    );
  }
  if (xs.length === 0)
    throw new QError("EMPTY_INPUT", `${xName} is empty${source.where?.() ?? ""}; give at least two rows.`);
  let rows = source.rows ?? new Uint32Array(xs.length).map((_, i) => i);
  let x = readColumn(source, xName, xs, rows);
  if (!isAscending(x)) {
    const sorted = Array.from(rows).sort((i, j) => (xs[i] as number) - (xs[j] as number));
    rows = sorted;
    x = readColumn(source, xName, xs, rows);
    const i = x.findIndex((value, k) => value === x[k - 1]);
    if (i > 0)
      throw fault(
        source,
        "REPEATED_X",
        xName,
        sorted[i],
        `${xName}[${sorted[i - 1]}] is the same, and each may appear once`,
      );
  }
  if (x[x.length - 1] - x[0] === Infinity)
    throw fault(source, "INVALID_ARGUMENT", xName, rows[0], "the range must be finite");
  return { x, y: readColumn(source, yName, ys, rows), rows };
}

function zeroTotal({ yName, where }: GridSource, row: number, mend: string): QError {
  return new QError("ZERO_TOTAL", `${yName} has a total probability of 0${where?.() ?? ""}; ${mend}.`, row);
}

/** Reads density values: sorted, with negative rounding noise set to 0 and a positive area. */
export function densityGrid(source: GridSource): Grid {
  const { x, y, rows } = readGrid(source);
  let largest = 0;
  for (let i = 0; i < y.length; i++) if (y[i] > largest) largest = y[i];
  for (let i = 0; i < y.length; i++) {
    if (y[i] >= 0) continue;
    if (y[i] < -NOISE * largest)
      throw fault(source, "NEGATIVE_DENSITY", source.yName, rows[i], "a density cannot be negative");
    y[i] = 0;
  }
  if (largest === 0 || x.length < 2) throw zeroTotal(source, rows[0], "give at least two rows and a positive density");
  return { x, y };
}

/** Reads cdf values: sorted, within [0, 1] and never falling, once rounding noise is levelled. */
export function cdfGrid(source: GridSource): Grid {
  const { x, y, rows } = readGrid(source);
  for (let i = 0, highest = 0; i < y.length; i++) {
    if (y[i] < -NOISE || y[i] > 1 + NOISE)
      throw fault(source, "INVALID_PROBABILITY", source.yName, rows[i], "a cdf lies in [0, 1]");
    if (y[i] < highest - NOISE) {
      throw fault(
        source,
        "NOT_MONOTONE",
        source.yName,
        rows[i],
        `it was ${highest} at a smaller ${source.xName}, and a cdf never falls`,
      );
    }
    highest = Math.min(Math.max(highest, y[i]), 1);
    y[i] = highest;
  }
  if (y[y.length - 1] === 0) throw zeroTotal(source, rows[0], "a cdf must rise");
  return { x, y };
}
