import { showValue } from "@q/base";
import { DataError, option, type Report } from "@q/base/internal";
import type { Block } from "./block";
import type { Columns } from "./columns";
import type { Decimal } from "./decimal-mark";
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
interface SummaryRow {
  readonly line: number;
  readonly column: number;
  readonly label: string;
  /** Its cells in the columns that are read as numbers. */
  readonly numbers: readonly number[];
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

/** The option that leaves out the rows with a label. */
export const withoutLabel = (table: Columns, column: number, label: string): string =>
  option("where", JSON.stringify(`${table.nameFor(column)}!=${label}`));

/** Watches the rows of a table for one of totals, which would count as one of the others. */
export class Totals {
  /** Kept only if there are `labels`: columns in which the label of totals would go unnoticed. */
  readonly sums: ColumnSums | undefined;
  private readonly table: Columns;
  private readonly numeric: readonly number[];
  private readonly labels: readonly number[];
  private readonly decimal: Decimal;
  /** Labels such as "Average" that were seen on several rows, and so are data. */
  private readonly repeated = new Set<string>();
  private last: SummaryRow | undefined;

  constructor(table: Columns, numeric: readonly number[], labels: readonly number[], decimal: Decimal) {
    this.table = table;
    this.numeric = numeric;
    this.labels = labels;
    this.decimal = decimal;
    this.sums = labels.length > 0 ? new ColumnSums(table.names.length) : undefined;
  }

  private summaryAt(block: Block, row: number, columns: readonly number[]): SummaryRow | undefined {
    const column = columns.find((column) => SUMMARY.test(textIfAny(block, row, column)));
    if (column === undefined) return undefined;
    const numbers = this.sums ? this.numeric.map((other) => this.decimal.peek(block, row, other)) : [];
    return { line: block.line(row), column, label: block.text(row, column), numbers };
  }

  /** Notes the last row of a block, which the next block may overwrite. */
  see(block: Block): void {
    const last = this.summaryAt(block, block.size - 1, [...this.labels, 0]);
    this.last = last;
    if (!last || !this.sums || this.repeated.has(last.label)) return;
    for (let row = 0; row < block.size - 1; row++)
      if (textIfAny(block, row, last.column) === last.label) return void this.repeated.add(last.label);
  }

  /** After all rows: stops at the last, or one of the preview that `isKept`, if it sums up the others. A preview takes time to make. */
  check(preview: () => Block, isKept: (row: number) => boolean, report: Report): void {
    const { table, labels, last } = this;
    for (let row = 0; this.sums && row < preview().size; row++) {
      const early = this.summaryAt(preview(), row, labels);
      if (early && isKept(row)) this.refuse(early);
    }
    if (last && labels.includes(last.column)) this.refuse(last);
    if (last?.column === 0 && TOTAL.test(last.label))
      report.warn(
        `${table.place(last.line)} looks like a row of totals, but is read as data; ${withoutLabel(table, 0, last.label)} leaves it out.`,
      );
  }

  private refuse(row: SummaryRow): void {
    const { table } = this;
    const { line, column, label } = row;
    const kind = this.sums?.summaryIn(row, this.numeric);
    // Any observation may lie near the mean, and its label may come again below the first rows.
    if (!kind || (kind === "mean" && line !== this.last?.line)) return;
    if (this.repeated.has(label) || table.previewOf(column).filter((text) => text === label).length > 1) return;
    throw new DataError(
      `${table.place(line)}: the row ${showValue(label)} holds the ${kind} of the others; leave it out with ${withoutLabel(table, column, label)}, or rename it if it is data.`,
    );
  }
}
