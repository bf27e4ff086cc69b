import type { Block } from "./block";
import { textIfAny } from "./footer";

/** A label that alone makes a last row doubtful. */
export const TOTAL: RegExp = /^(grand )?(totals?|sum):?$/i;

/** Labels that make it doubtful if its numbers agree. */
const SUMMARY = /^(grand )?(totals?|sum|all|overall|mean|average)\b|\btotals?:?$/i;

/** The label of a row of totals stands in one of so many first columns. */
export const LABEL_COLUMNS = 3;

/** Published totals are sums of numbers that were rounded afterwards, so they agree only to about this share. */
const ROUNDING = 0.01;

/** A row whose label may be that of totals. */
export interface SummaryRow {
  readonly line: number;
  readonly column: number;
  readonly label: string;
  /** Its cells in the columns that are read as numbers. */
  readonly numbers: readonly number[];
}

/** A row of a block, if one of the columns `labels` calls it a summary. */
export function summaryAt(
  block: Block,
  row: number,
  labels: readonly number[],
  numbersIn: (block: Block, row: number) => number[],
): SummaryRow | undefined {
  const column = labels.find((column) => SUMMARY.test(textIfAny(block, row, column)));
  if (column === undefined) return undefined;
  return { line: block.line(row), column, label: block.text(row, column), numbers: numbersIn(block, row) };
}

/** Adds up each column's numbers as a reader takes them, so that none is parsed twice. */
export class ColumnSums {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(width: number) {
    this.sums = new Float64Array(width);
    this.counts = new Float64Array(width);
  }

  add(column: number, value: number): void {
    if (Number.isNaN(value)) return;
    this.sums[column] += value;
    this.counts[column]++;
  }

  addAll(column: number, values: Float64Array, from: number, to: number): void {
    let sum = 0;
    let count = 0;
    for (let row = from; row < to; row++) {
      if (Number.isNaN(values[row])) continue;
      sum += values[row];
      count++;
    }
    this.sums[column] += sum;
    this.counts[column] += count;
  }

  /** What a row, which was added too, holds of the others. One with a missing number is left out anyway. */
  summaryIn({ label, numbers }: SummaryRow, numeric: readonly number[]): "sum" | "mean" | undefined {
    if (numbers.some(Number.isNaN)) return undefined;
    const agrees = (divisor: (column: number) => number): boolean =>
      numeric.some(
        (column, k) =>
          this.counts[column] > 1 &&
          numbers[k] !== 0 &&
          Math.abs((this.sums[column] - numbers[k]) / divisor(column) - numbers[k]) <= ROUNDING * Math.abs(numbers[k]),
      );
    if (/^(mean|average)/i.test(label)) return agrees((column) => this.counts[column] - 1) ? "mean" : undefined;
    return agrees(() => 1) ? "sum" : undefined;
  }
}
