import { checkArrayLike, checkSample, QError, showValue } from "@q/base";

/** The rows of a survey that count towards an estimate. */
export interface Respondents {
  /** Their positions among all rows. */
  readonly rows: Uint32Array;
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

/** Whether a cell is null, undefined or NaN. */
export const isMissing = (cell: unknown): boolean => cell === null || cell === undefined || Number.isNaN(cell);

/** The error for one cell of a column. */
export function cellError(code: string, name: string, row: number, cell: unknown, rule: string): QError {
  return new QError(code, `${name}[${row}] is ${showValue(cell)}; ${rule}.`, row);
}

/** Returns `column` if it has one cell for each of `n` rows. */
export function checkColumn(name: string, column: unknown, n: number): ArrayLike<unknown> {
  const cells = checkArrayLike(name, column);
  if (cells.length === n) return cells;
  throw new QError("LENGTH_MISMATCH", `x has ${n} values but ${name} has ${cells.length}; give one of each per row.`);
}

/** A cell as a number; NaN if it is missing and `naRm` allows that. */
function numberAt(name: string, column: ArrayLike<unknown>, row: number, naRm: boolean): number {
  const cell = column[row];
  if (typeof cell === "number" && !Number.isNaN(cell)) return cell;
  if (typeof cell === "boolean") return cell ? 1 : 0;
  if (!isMissing(cell)) throw cellError("INVALID_ARGUMENT", name, row, cell, "it must be a number");
  if (naRm) return Number.NaN;
  throw new QError("MISSING_VALUE", `${name}[${row}] is missing; naRm: true drops such rows.`, row);
}

function rowsOf(domain: ArrayLike<unknown> | undefined, n: number, naRm: boolean): Uint32Array {
  const rows = new Uint32Array(n);
  let size = 0;
  for (let row = 0; row < n; row++) {
    const cell = domain ? domain[row] : true;
    if (cell === true || cell === 1) rows[size++] = row;
    else if (cell === false || cell === 0) continue;
    else if (!isMissing(cell)) throw cellError("INVALID_ARGUMENT", "domain", row, cell, "it must be true or false");
    else if (!naRm) throw new QError("MISSING_VALUE", `domain[${row}] is missing; naRm: true drops such rows.`, row);
  }
  if (size === 0) throw new QError("EMPTY_INPUT", "The domain holds no row; it must be true for at least one.");
  return rows.subarray(0, size);
}

/**
 * The rows in the domain that have a value and a weight: those whose weight is positive, and `all`, where those of
 * weight 0 follow, which a replicate may still weigh.
 */
export function readRespondents(
  x: ArrayLike<unknown>,
  givenWeights: unknown,
  domain: unknown,
  naRm: boolean,
): { weighed: Respondents; all: Respondents } {
  const n = x.length;
  if (n === 0) throw new QError("EMPTY_INPUT", "x is empty; give at least one value.");
  const column =
    givenWeights === undefined || givenWeights === null ? undefined : checkColumn("weights", givenWeights, n);
  const rows = rowsOf(domain === undefined ? undefined : checkColumn("domain", domain, n), n, naRm);
  const values = new Float64Array(rows.length);
  const weights = new Float64Array(rows.length);
  const zeroRows: number[] = [];
  let size = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const weight = column ? numberAt("weights", column, row, naRm) : 1;
    if (weight < 0 || weight === Infinity)
      throw cellError("INVALID_WEIGHTS", "weights", row, weight, "weights must be finite and at least 0");
    const value = numberAt("x", x, row, naRm || weight === 0);
    if (Number.isNaN(value) || Number.isNaN(weight)) continue;
    if (weight === 0) zeroRows.push(row);
    else {
      rows[size] = row;
      values[size] = value;
      weights[size++] = weight;
    }
  }
  if (size === 0) {
    throw zeroRows.length > 0
      ? new QError("INVALID_WEIGHTS", "The weights are all 0; at least one must be positive.")
      : new QError("EMPTY_INPUT", "x holds only missing values; give at least one number.");
  }
  // No row is dropped here; weights whose sum could overflow are scaled.
  const sample = checkSample("x", values.subarray(0, size), weights.subarray(0, size), false);
  weights.set(sample.weights as Float64Array);
  rows.set(zeroRows, size);
  values.set(
    zeroRows.map((row) => Number(x[row])),
    size,
  );
  const first = (count: number): Respondents => ({
    rows: rows.subarray(0, count),
    values: values.subarray(0, count),
    weights: weights.subarray(0, count),
  });
  return { weighed: first(size), all: first(size + zeroRows.length) };
}
