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

/** The labels of further rows of statistics below such a one. */
const STATISTIC =
  /^((grand )?total|sum|mean|average|median|min(imum)?|max(imum)?|count|n|range|sd|se|var(iance)?|(std|standard)\b.*|stdev)[.:]?$/i;

/** The label of a row of totals stands in one of so many first columns. */
export const LABEL_COLUMNS = 3;

/** Published totals are sums of numbers that were rounded afterwards, so they agree only to about this share. */
const ROUNDING = 0.01;

/** A footer of statistics, such as the total, the mean and the standard deviation, has up to so many rows. */
const FOOTER_ROWS = 8;

/** A row whose label may be that of totals. */
interface SummaryRow {
  readonly line: number;
  readonly column: number;
  readonly label: string;
  /** Its cells in the columns that are read as numbers. */
  readonly numbers: readonly number[];
  /** The same for the few rows below it at the end of the table, which may be further statistics. */
  readonly below?: readonly (readonly number[])[];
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

  /** What a row, which was added too, holds of the others but those below it. One with a missing number is left out anyway. */
  summaryIn({ label, numbers, below = [] }: SummaryRow, numeric: readonly number[]): "sum" | "mean" | undefined {
    if (numbers.some(Number.isNaN)) return undefined;
    const kind = /^(mean|average)/i.test(label) ? "mean" : "sum";
    const agrees = numeric.some((column, k) => {
      const own = [numbers, ...below].map((row) => row[k]).filter((value) => !Number.isNaN(value));
      const count = this.counts[column] - own.length;
      const sum = own.reduce((rest, value) => rest - value, this.sums[column]);
      const wanted = kind === "mean" ? sum / count : sum;
      // A row that repeats a single one above it is a total only as the last.
      const hasEnough = count > (below.length > 0 ? 1 : 0);
      return hasEnough && numbers[k] !== 0 && Math.abs(wanted - numbers[k]) <= ROUNDING * Math.abs(numbers[k]);
    });
    return agrees ? kind : undefined;
  }
}

/** The option that leaves out the rows with a label. */
export const withoutLabel = (table: Columns, column: number, label: string): string =>
  option("where", JSON.stringify(`${table.nameFor(column)}!=${label}`));

/** Whether another row of a block has the same cell. */
function comesAgain(block: Block, row: number, column: number): boolean {
  const text = block.text(row, column);
  for (let other = 0; other < block.size; other++)
    if (other !== row && textIfAny(block, other, column) === text) return true;
  return false;
}

/** Watches the rows of a table for one of totals, which would count as one of the others. */
export class Totals {
  /** Kept only if there are columns of `labels` to watch. */
  readonly sums: ColumnSums | undefined;
  private readonly table: Columns;
  private readonly numeric: readonly number[];
  private readonly labels: readonly number[];
  private readonly groups: readonly number[];
  private readonly decimal: Decimal;
  /** Labels such as "Average" that were seen on several rows, and so are data. */
  private readonly repeated = new Set<string>();
  /** Those of the last rows whose labels are like those of totals, and the very last if its first cell is. */
  private footer: SummaryRow[] = [];
  private last: SummaryRow | undefined;

  /** The label of totals would go unnoticed in the columns that are `unused`, and pass for a group in `groups`. */
  constructor(
    table: Columns,
    numeric: readonly number[],
    unused: readonly number[],
    groups: readonly number[],
    decimal: Decimal,
  ) {
    this.table = table;
    this.numeric = numeric;
    this.labels = [...unused, ...groups];
    this.groups = groups;
    this.decimal = decimal;
    this.sums = this.labels.length > 0 ? new ColumnSums(table.names.length) : undefined;
  }

  private numbersAt(block: Block, row: number): number[] {
    return this.sums ? this.numeric.map((column) => this.decimal.peek(block, row, column)) : [];
  }

  private summaryAt(block: Block, row: number, columns: readonly number[]): SummaryRow | undefined {
    const column = columns.find((column) => SUMMARY.test(textIfAny(block, row, column)));
    if (column === undefined) return undefined;
    return { line: block.line(row), column, label: block.text(row, column), numbers: this.numbersAt(block, row) };
  }

  /** Notes the last rows of a block, which the next block may overwrite. */
  see(block: Block): void {
    this.last = this.summaryAt(block, block.size - 1, [0]);
    this.footer = [];
    if (!this.sums) return;
    const rows = Array.from({ length: Math.min(block.size, FOOTER_ROWS) }, (_, i) => block.size - 1 - i);
    for (const [i, row] of rows.entries()) {
      const found = this.summaryAt(block, row, this.labels);
      if (!found || this.repeated.has(found.label)) continue;
      const below = rows.slice(0, i);
      if (!below.every((next) => STATISTIC.test(textIfAny(block, next, found.column)))) continue;
      if (comesAgain(block, row, found.column)) this.repeated.add(found.label);
      else this.footer.unshift({ ...found, below: below.map((next) => this.numbersAt(block, next)) });
    }
  }

  /** After all rows: stops at one of the last, or of the preview that `isKept`, if it sums up the others. A preview takes time to make. */
  check(preview: () => Block, isKept: (row: number) => boolean, report: Report): void {
    const { table, labels, last } = this;
    for (let row = 0; this.sums && row < preview().size; row++) {
      const early = this.summaryAt(preview(), row, labels);
      if (early && isKept(row)) this.refuse(early, false);
    }
    for (const row of this.footer) this.refuse(row, !this.groups.includes(row.column));
    if (last && TOTAL.test(last.label))
      report.warn(
        `${table.place(last.line)} looks like a row of totals, but is read as data; ${withoutLabel(table, 0, last.label)} leaves it out.`,
      );
  }

  /** The middle of a scale, such as "Average", has the mean too. So a mean counts only with `orMean`, in a footer that is not set apart. */
  private refuse(row: SummaryRow, orMean: boolean): void {
    const { table } = this;
    const { line, column, label, below = [] } = row;
    const kind = this.sums?.summaryIn(row, this.numeric);
    if (!kind || (kind === "mean" && !orMean) || this.repeated.has(label)) return;
    if (table.previewOf(column).filter((text) => text === label).length > 1) return;
    const from = table.firstLine;
    const orLines = from === undefined ? "" : ` or say ${option("lines", `${from}-${line - 1}`)}`;
    const mend =
      below.length > 0
        ? `the rows above; if the data end there, delete the rest${orLines}`
        : `the others; leave it out with ${withoutLabel(table, column, label)}`;
    throw new DataError(
      `${table.place(line)}: the row ${showValue(label)} holds the ${kind} of ${mend}, or rename it if it is data.`,
    );
  }
}
