import { showValue } from "@q/base";
import {
  counted,
  DataError,
  type DecimalMark,
  isMissingNumber,
  normalName,
  option,
  UsageError,
} from "@q/base/internal";
import { LIMITS, tooManyColumns } from "../limits";
import type { Block } from "./block";
import { adviceOnCell } from "./cell-advice";
import { Columns } from "./columns";
import { Condition, NothingKept } from "./condition";
import { withConstants } from "./constant-columns";
import { showsDecimalCommas } from "./decimal-mark";
import { keptRows } from "./filter";
import { textIfAny, withoutFooter } from "./footer";
import { Groups } from "./groups";
import type { ReadOptions, ReadSettings, RowRequest, Source } from "./source";
import { type ColumnSums, LABEL_COLUMNS, Totals } from "./totals";

/** A table of any format: its columns by name, and its cells as numbers or as faults that name their place. */
export class Table extends Columns {
  readonly format: string;
  /** Whether the header, or that there is none, was guessed, so that the first row may be the other of names and data. */
  readonly isHeaderGuessed: boolean;
  private readonly options: ReadOptions;
  private readonly scratch = new Map<number, Float64Array>();
  private sums: ColumnSums | undefined;

  /** The conditions on columns that the table has, and those that no one has claimed. */
  private readonly filters: [column: number, condition: Condition][] = [];
  private unclaimed: Condition[] = [];

  constructor(name: string, source: Source, options: ReadOptions) {
    const { where = [], constants = [] } = options;
    if (source.names.length > LIMITS.columns) throw tooManyColumns(name);
    if (options.lines && !source.settings?.lines)
      throw new UsageError(
        `${option("lines")}: ${name} is neither a text table nor a sheet (${source.format}); choose its rows with ${option("where")}.`,
      );
    const isNew = ([key]: readonly string[]): boolean =>
      !source.names.some((other) => normalName(other) === normalName(key));
    super(name, withConstants(source, constants.filter(isNew)), options);
    this.format = source.format ?? "table";
    this.isHeaderGuessed = this.mayGuess && options.header === undefined && source.settings?.header !== undefined;
    this.options = options;
    for (const condition of where.map((text) => new Condition(text, (label) => this.isMarked(label)))) {
      const column = this.named(condition.column, [...this.columns, ...this.ignored]);
      if (column === undefined) this.unclaimed.push(condition);
      else this.filters.push([column, condition]);
    }
  }

  /**
   * Takes over the conditions on a label that is no column of the table, such as a model that is named in the header.
   * The caller must apply them.
   */
  claim(...names: string[]): Condition[] {
    const claimed = this.unclaimed.filter(({ column }) =>
      names.some((name) => normalName(name) === normalName(column)),
    );
    this.unclaimed = this.unclaimed.filter((condition) => !claimed.includes(condition));
    return claimed;
  }

  /** The settings that open it in the same way with no guess. */
  get settings(): ReadSettings {
    const { source, options } = this;
    const ignore = [...new Set([...this.rowNumbers, ...this.ignored])].map((column) => this.nameFor(column));
    const hasCommas = this.decimal
      ? this.decimal === ","
      : !source.isColumnar && showsDecimalCommas(this.preview, this.columns);
    return {
      ...source.settings,
      decimal: options.decimal ?? (hasCommas ? "," : undefined),
      encoding: options.encoding ?? options.detected?.encoding,
      missing: this.marks && options.missing,
      ignore: ignore.length > 0 ? ignore : undefined,
    };
  }

  /** Whether text is one of the user's own marks of a missing value. As a label it reaches a reader as it was typed. */
  isMarked(text: string): boolean {
    return this.marks?.has(text) === true;
  }

  /** The decimal mark, if it was given or a cell has shown it. */
  get decimal(): DecimalMark | undefined {
    return this.decimalMark.isCertain ? this.decimalMark.mark : undefined;
  }

  /** Gathers rows by their labels in some columns. It warns once if it takes two Unicode forms of a label for one. */
  groupsBy(columns: readonly number[]): Groups {
    let hasWarned = false;
    return new Groups(columns, (column, label) => {
      if (hasWarned) return;
      hasWarned = true;
      this.options.report.warn(
        `${this.name}, column ${showValue(this.names[column])}: labels such as ${showValue(label)} come in two Unicode forms, which are taken for one label.`,
      );
    });
  }

  /**
   * All rows. In the columns `numeric` the user's marks are empty cells, and the decimal mark is learnt from them. A last
   * row of totals warns, and one that would count as one of the others is an error, unless the reader `knowsTotals`.
   */
  async *blocks(numeric: readonly number[], request: RowRequest = {}, knowsTotals = false): AsyncGenerator<Block> {
    const { filters, source, decimalMark } = this;
    const { report } = this.options;
    for (const { column } of this.unclaimed) this.require(column, "where");
    const used = request.columns ?? this.columns;
    const first = source.isColumnar ? [] : [...this.names.slice(0, LABEL_COLUMNS).keys()];
    const unused = first.filter((column) => !used.includes(column));
    const totals = knowsTotals ? undefined : new Totals(this, numeric, unused, request.groups ?? [], decimalMark);
    this.sums = totals?.sums;
    const columns = [...new Set([...used, ...unused, ...filters.map(([column]) => column)])];
    const footer: number[] = [];
    const onFooter = (line: number): void => void footer.push(line);
    const numericSet = new Set(numeric);
    const labels = used.filter((column) => !numericSet.has(column));
    const all = source.blocks({ ...request, columns, labels, onFooter });
    let [hasRows, keptAny] = [false, false];
    for await (let block of source.mayHaveFooter ? withoutFooter(all, columns, onFooter) : all) {
      hasRows ||= block.size > 0;
      for (const [column, condition] of filters)
        block = keptRows(block, column, condition, (line) =>
          line === undefined ? this.name : this.place(line, column),
        );
      if (block.size === 0) continue;
      if (this.marks) block = this.marks.emptied(block, (column) => numericSet.has(column));
      decimalMark.learn(block, numeric, keptAny ? 20 : 10_000);
      keptAny = true;
      totals?.see(block);
      yield block;
    }
    if (!hasRows)
      throw new DataError(`${this.name} has no rows of data${this.options.lines ? ` in ${option("lines")}` : ""}.`);
    if (!keptAny)
      throw new NothingKept(
        this.name,
        filters.map(([, condition]) => condition),
      );
    if (footer.length > 0) {
      const from = this.position(footer.reduce((a, b) => Math.min(a, b)));
      report.warn(
        `${this.name}: skipped ${counted(footer.length, this.unit)} of notes below the table, from ${from} on.`,
      );
    }
    const isKept = (row: number): boolean =>
      filters.every(([column, condition]) => condition.keeps(source.preview.text(row, column), () => this.name));
    totals?.check(() => this.preview, isKept, report);
    if (decimalMark.mark && !decimalMark.isCertain && source.suggestsDecimalComma) {
      report.warn(
        `${this.name}: points as in 1.234 are read as decimal marks; if they set off thousands, say ${option("decimal", '","')}.`,
      );
    }
  }

  /** A cell's number, NaN if it is missing. Anything else is a DataError that names the cell. */
  number(block: Block, row: number, column: number): number {
    const plain = block.plain(row, column, this.decimalMark.code);
    const value = Number.isNaN(plain) ? this.parse(block, row, column) : plain;
    this.sums?.add(column, value);
    return value;
  }

  /**
   * A column's numbers in the rows [from, to), at their positions, until it is asked for again. NaN stands for a cell
   * that is not plainly a number, which `number` then reads or refuses.
   */
  plainNumbers(block: Block, column: number, from = 0, to: number = block.size): Float64Array {
    let numbers = this.scratch.get(column);
    if (!numbers || numbers.length < block.size) {
      numbers = new Float64Array(Math.ceil(1.25 * block.size));
      this.scratch.set(column, numbers);
    }
    if (block.plains) block.plains(from, to, column, this.decimalMark.code, numbers);
    else for (let row = from; row < to; row++) numbers[row] = block.plain(row, column, this.decimalMark.code);
    this.sums?.addAll(column, numbers, from, to);
    return numbers;
  }

  private parse(block: Block, row: number, column: number): number {
    const text = block.text(row, column);
    if (isMissingNumber(text) || this.marks?.has(text)) return Number.NaN;
    const value = this.decimalMark.parse(text);
    if (!Number.isNaN(value)) return value;
    const line = block.line(row);
    const onLine = this.source.adviceOnLine?.(
      line,
      this.names.map((_, other) => textIfAny(block, row, other)),
    );
    const fault =
      this.decimalMark.faultOf(text) ??
      `is not a number${adviceOnCell(this, text, line, column, this.mayBeHeader(line), onLine)}`;
    throw new DataError(`${this.place(line, column)}: ${showValue(text)} ${fault}.`);
  }
}
