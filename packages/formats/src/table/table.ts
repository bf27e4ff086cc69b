import { showValue } from "@q/base";
import {
  counted,
  DataError,
  type DecimalMark,
  didYouMean,
  isMissingNumber,
  listed,
  normalName,
  option,
  parseWithMark,
  printable,
  type Report,
  UsageError,
} from "@q/base/internal";
import { LIMITS, tooManyColumns } from "../limits";
import { looksNumeric, markShownBy } from "../numbers/numeric-text";
import type { Block } from "./block";
import { adviceOnCell, withoutLabel } from "./cell-advice";
import { Condition, NothingKept } from "./condition";
import { withConstants } from "./constant-columns";
import { showsDecimalCommas } from "./decimal-mark";
import { keptRows } from "./filter";
import { previewWithoutFooter, withoutFooter } from "./footer";
import { Marks } from "./marks";
import type { ReadOptions, ReadSettings, RowRequest, Source } from "./source";
import { ColumnSums, LABEL_COLUMNS, type SummaryRow, summaryAt, TOTAL } from "./totals";

/** What pandas, R and Arrow call a column that had no name. */
const UNNAMED = /^(|unnamed: ?\d+|\.\.\.1|__index_level_0__)$/i;

/** A table of any format: its columns by name, and its cells as numbers or as faults that name their place. */
export class Table {
  readonly name: string;
  readonly names: readonly string[];
  /** The columns that hold data: all but unnamed ones that are empty or number the rows. */
  readonly columns: readonly number[];
  /** The columns that the options leave out. */
  readonly ignored: readonly number[];
  /** The names in the option `ignore` that are none of its columns, as they may be if it is one of many. */
  readonly notIgnored: readonly string[];
  readonly format: string;
  /** Whether a reader may guess what its settings leave open. */
  readonly mayGuess: boolean;
  /** Whether the header was found, and not given, so that it may in truth be a row of data. */
  readonly isHeaderGuessed: boolean;
  private readonly normalNames: readonly string[];
  private readonly scratch = new Map<number, Float64Array>();
  private readonly source: Source;
  private readonly options: ReadOptions;
  private readonly report: Report;
  private readonly marks: Marks | undefined;
  /** The unnamed columns that are left out because they seem to number the rows. */
  private readonly rowNumbers: readonly number[];
  private firstRows: Block | undefined;
  /** Kept only while a row of totals could pass for one of the others. */
  private sums: ColumnSums | undefined;
  private mark: DecimalMark | undefined;
  /** The mark's character code for the fast reading of numbers, or −1 while it is unknown. */
  private markCode = -1;
  /** Whether the mark was given or shown by a cell, rather than assumed. */
  private isMarkCertain = false;

  /** The conditions on columns that the table has, and those that no one has claimed. */
  private readonly filters: [column: number, condition: Condition][] = [];
  private unclaimed: Condition[] = [];

  constructor(name: string, own: Source, options: ReadOptions) {
    const { decimal, report, missing = [], ignore = [], where = [], constants = [] } = options;
    if (own.names.length > LIMITS.columns) throw tooManyColumns(name);
    const isNew = ([key]: readonly string[]): boolean =>
      !own.names.some((other) => normalName(other) === normalName(key));
    const source = withConstants(own, constants.filter(isNew));
    this.name = name;
    this.format = source.format ?? "table";
    this.mayGuess = options.guess !== false;
    this.isHeaderGuessed = this.mayGuess && options.header === undefined && typeof source.settings?.header === "object";
    this.source = source;
    this.options = options;
    this.report = report;
    this.marks = missing.length > 0 ? new Marks(missing, () => this.mark) : undefined;
    this.names = source.names.map((text, i) => text.trim() || `column${i + 1}`);
    this.normalNames = this.names.map(normalName);
    const unnamed = [...source.names.keys()].filter((i) => this.isUnnamed(i) && this.holdsRowNumbers(i));
    const filled = unnamed.filter((i) => this.previewOf(i).some(Boolean));
    this.rowNumbers = this.mayGuess ? filled : [];
    const dropped = new Set(this.mayGuess ? unnamed : unnamed.filter((i) => !filled.includes(i)));
    this.columns = [...source.names.keys()].filter((i) => !dropped.has(i));
    for (const condition of where.map((text) => new Condition(text, (label) => this.isMarked(label)))) {
      const column = this.named(condition.column);
      if (column === undefined) this.unclaimed.push(condition);
      else this.filters.push([column, condition]);
    }
    const named = options.oneOfMany ? ignore.filter((text) => !this.isOthersPosition(text)) : ignore;
    const { found, unknown } = this.findAll(named);
    if (!options.oneOfMany) for (const text of unknown) this.require(text, "ignore");
    this.ignored = found;
    this.notIgnored = ignore.filter((text) => unknown.includes(text) || !named.includes(text));
    this.columns = this.columns.filter((column) => !this.ignored.includes(column));
    if (decimal) this.useMark(decimal, true);
  }

  private isUnnamed(column: number): boolean {
    return UNNAMED.test(this.source.names[column].trim());
  }

  /** Among many tables, column1 means the row numbers of those that have any, and not the first column of the rest. */
  private isOthersPosition(name: string): boolean {
    return name === "column1" && !this.isUnnamed(0) && this.find(name) === undefined && this.nameFor(0) !== name;
  }

  /** Whether a column is empty or holds only whole numbers, as row numbers are. Codes such as 01 do not count. */
  private holdsRowNumbers(column: number): boolean {
    return this.previewOf(column).every((text) => /^(0|[1-9]\d*)?$/.test(text));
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

  /** Whether messages count its lines or its rows. */
  get unit(): Source["unit"] {
    return this.source.unit;
  }

  /** The settings that open it in the same way with no guess. */
  get settings(): ReadSettings {
    const { source, options } = this;
    const ignore = [...new Set([...this.rowNumbers, ...this.ignored])].map((column) => this.nameFor(column));
    const hasCommas = this.isMarkCertain
      ? this.mark === ","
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

  /** The first rows, without a footer and with marked cells empty. */
  private get preview(): Block {
    if (this.firstRows) return this.firstRows;
    const { preview, mayHaveFooter } = this.source;
    const rows = mayHaveFooter ? previewWithoutFooter(preview, [...this.names.keys()]) : preview;
    this.firstRows = this.marks?.emptied(rows, () => true) ?? rows;
    return this.firstRows;
  }

  /** The decimal mark, if it was given or a cell has shown it. */
  get decimal(): DecimalMark | undefined {
    return this.isMarkCertain ? this.mark : undefined;
  }

  private useMark(mark: DecimalMark, certain: boolean): void {
    this.mark = mark;
    this.markCode = mark.charCodeAt(0);
    this.isMarkCertain = certain;
  }

  /** The text of the first cells of a column. */
  previewOf(column: number): string[] {
    const { preview } = this;
    return Array.from({ length: preview.size }, (_, row) => preview.text(row, column));
  }

  /** Whether the format says that a column is a label, as Prometheus does of code="200". */
  isLabel(column: number): boolean {
    return column < (this.source.labelCount ?? 0);
  }

  /** Whether most of the first values of a column are numbers, and no labels. */
  isNumeric(column: number): boolean {
    if (this.isLabel(column)) return false;
    const values = this.previewOf(column).filter((text) => !isMissingNumber(text));
    return 2 * values.filter(looksNumeric).length >= Math.max(values.length, 1);
  }

  /** Whether a column starts with the same text twice, as a label does and a grid does not. */
  isRepetitive(column: number): boolean {
    const [first, second] = this.previewOf(column);
    return first === second;
  }

  /** The column with the first of these names that exists. Case and spacing matter only to tell two apart. */
  find(...names: string[]): number | undefined {
    for (const name of names) {
      const normal = normalName(name);
      const similar = this.columns.filter((i) => this.normalNames[i] === normal);
      const found = similar.length > 1 ? similar.filter((i) => this.names[i] === name) : similar;
      if (found.length === 1) return found[0];
      if (similar.length > 1)
        throw new DataError(`${this.name} has ${similar.length} columns named ${showValue(name)}; rename all but one.`);
    }
    return undefined;
  }

  /** The column that a user means by a name, also one of row numbers. If no column has that name, "column3" is the third. */
  private named(name: string): number | undefined {
    const position = Number(/^column0*([1-9]\d*)$/.exec(name)?.[1]) - 1;
    const unnamed = this.names.indexOf(name);
    if (unnamed >= 0 && unnamed === this.names.lastIndexOf(name) && this.isUnnamed(unnamed)) return unnamed;
    return this.find(name) ?? (position < this.names.length ? position : undefined);
  }

  /**
   * The columns of a list of names. A flag's list was split at commas, so names that are not all columns may make one
   * together, and then the most that do.
   */
  private findAll(names: readonly string[]): { found: number[]; unknown: string[] } {
    const tight = (name: string): string => normalName(name).replace(/_*,_*/g, ",");
    const withCommas = this.columns.filter((column) => this.names[column].includes(","));
    const joined = new Map(withCommas.map((column) => [tight(this.names[column]), column]));
    const mostParts = [...joined.keys()].reduce((most, name) => Math.max(most, name.split(",").length), 1);
    const own = names.map((name) => this.named(name));
    const [found, unknown] = [new Set<number>(), [] as string[]];
    for (let i = 0, end = 0; i < names.length; i = end) {
      const together = (): number | undefined =>
        own.slice(i, end).includes(undefined) ? joined.get(tight(names.slice(i, end).join())) : undefined;
      end = Math.min(i + mostParts, names.length);
      while (end > i + 1 && together() === undefined) end--;
      const column = together() ?? own[i];
      if (column === undefined) unknown.push(names[i]);
      else found.add(column);
    }
    return { found: [...found], unknown };
  }

  /** The distinct columns that the option `namedBy` lists. */
  requireAll(names: readonly string[], namedBy: string): number[] {
    const { found, unknown } = this.findAll(names);
    for (const name of unknown) this.require(name, namedBy);
    return found;
  }

  /** A name by which `require` finds a column: its own, or its position if that is shared or cannot be typed. */
  nameFor(column: number): string {
    const name = this.names[column];
    if (this.names.indexOf(name) === this.names.lastIndexOf(name) && printable(name) === name) return name;
    let digits = String(column + 1);
    // Another column may bear the name of this one's position.
    while (this.normalNames.some((other, i) => i !== column && other === `column${digits}`)) digits = `0${digits}`;
    return `column${digits}`;
  }

  /** The column that the option `namedBy` names. */
  require(name: string, namedBy: string): number {
    const column = this.named(name);
    if (column !== undefined) return column;
    const known = this.namesOf(this.columns);
    const header = this.source.settings?.header;
    const mayBeWrong = header !== undefined && (String(header) !== "1" || this.mayBeHeader(this.preview.line(0)));
    const hint = mayBeWrong ? ` If its names are in another ${this.unit}, give that with ${option("header")}.` : "";
    throw new UsageError(
      `${option(namedBy)}: ${this.name} has no column ${showValue(name)}; it has ${listed(known)}.${didYouMean(name, known) || hint}`,
    );
  }

  namesOf(columns: readonly number[]): string[] {
    return columns.map((i) => this.names[i]);
  }

  /** "data.csv, line 7", and the column's name if one is given. */
  place(line: number, column?: number): string {
    return `${this.name}, ${this.position(line)}${column === undefined ? "" : `, column ${showValue(this.names[column])}`}`;
  }

  /** "line 7", or "row 7" in a format without lines. */
  position(line: number): string {
    return `${this.source.unit} ${line}`;
  }

  /**
   * All rows. In the columns `numeric` the user's marks are empty cells, and the decimal mark is learnt from them. A last
   * row of totals warns, and one that would count as one of the others is an error, unless the reader `knowsTotals`.
   */
  async *blocks(numeric: readonly number[], request: RowRequest = {}, knowsTotals = false): AsyncGenerator<Block> {
    let last: Block | undefined;
    let summary: SummaryRow | undefined;
    let filtered = false;
    const { filters, source } = this;
    for (const { column } of this.unclaimed) this.require(column, "where");
    const used = request.columns ?? this.columns;
    const first = source.isColumnar ? [] : [...this.names.slice(0, LABEL_COLUMNS).keys()];
    const unused = first.filter((column) => !used.includes(column));
    const totalsLabels = knowsTotals ? [] : [...unused, 0];
    this.sums = !knowsTotals && unused.length > 0 ? new ColumnSums(this.names.length) : undefined;
    const columns = [...new Set([...used, ...unused, ...filters.map(([column]) => column)])];
    const footer: number[] = [];
    const onFooter = (line: number): void => void footer.push(line);
    const numericSet = new Set(numeric);
    const labels = used.filter((column) => !numericSet.has(column));
    const all = source.blocks({ ...request, columns, labels, onFooter });
    const numbersIn = (block: Block, row: number): number[] =>
      this.sums ? numeric.map((column) => this.peek(block, row, column)) : [];
    for await (let block of source.mayHaveFooter ? withoutFooter(all, columns, onFooter) : all) {
      filtered ||= block.size > 0 && filters.length > 0;
      for (const [column, condition] of filters)
        block = keptRows(block, column, condition, (line) =>
          line === undefined ? this.name : this.place(line, column),
        );
      if (block.size === 0) continue;
      if (this.marks) block = this.marks.emptied(block, (column) => numericSet.has(column));
      if (!this.isMarkCertain) this.learnMark(block, numeric, last ? 20 : 10_000);
      last = block;
      // Looked at now, since the next block may overwrite this one.
      summary = summaryAt(block, block.size - 1, totalsLabels, numbersIn);
      yield block;
    }
    if (!last && filtered)
      throw new NothingKept(
        this.name,
        filters.map(([, condition]) => condition),
      );
    if (!last) throw new DataError(`${this.name} has no rows of data.`);
    if (footer.length > 0) {
      const from = this.position(footer.reduce((a, b) => Math.min(a, b)));
      this.report.warn(
        `${this.name}: skipped ${counted(footer.length, this.unit)} of notes below the table, from ${from} on.`,
      );
    }
    // A filter may have taken the row out, and then the others say nothing of it.
    const isKept = (row: number): boolean =>
      filters.every(([column, condition]) => condition.keeps(this.source.preview.text(row, column), () => this.name));
    for (let row = 0; this.sums && row < this.preview.size; row++) {
      const early = summaryAt(this.preview, row, unused, numbersIn);
      if (early && isKept(row)) this.refuseTotals(early, numeric);
    }
    if (summary && unused.includes(summary.column)) this.refuseTotals(summary, numeric);
    if (summary?.column === 0 && TOTAL.test(summary.label)) {
      const without = withoutLabel(this, 0, summary.label);
      this.report.warn(
        `${this.place(summary.line)} looks like a row of totals, but is read as data; ${without} leaves it out.`,
      );
    }
    if (this.mark && !this.isMarkCertain && this.source.suggestsDecimalComma) {
      this.report.warn(
        `${this.name}: points as in 1.234 are read as decimal marks; if they set off thousands, say ${option("decimal", '","')}.`,
      );
    }
  }

  /** Stops at a row that sums up the others. Its label is in a column that is not read, so nothing sets it apart. */
  private refuseTotals(row: SummaryRow, numeric: readonly number[]): void {
    const { line, column, label } = row;
    const kind = this.sums?.summaryIn(row, numeric);
    if (!kind || this.previewOf(column).filter((text) => text === label).length > 1) return;
    throw new DataError(
      `${this.place(line)}: the row ${showValue(label)} holds the ${kind} of the others; leave it out with ${withoutLabel(this, column, label)}, or rename it if it is data.`,
    );
  }

  /** A cell's number, or NaN, with nothing learnt or refused. */
  private peek(block: Block, row: number, column: number): number {
    const plain = block.plain(row, column, this.markCode);
    return Number.isNaN(plain) ? parseWithMark(block.text(row, column), this.mark ?? ".") : plain;
  }

  private learnMark(block: Block, numeric: readonly number[], rows: number): void {
    for (let row = 0; row < Math.min(block.size, rows); row++) {
      for (const column of numeric) {
        // A number that the format stores as one says nothing about how its text is written.
        const mark = Number.isNaN(block.plain(row, column, -1)) ? markShownBy(block.text(row, column)) : undefined;
        if (!mark || mark !== (this.mark ?? mark)) continue;
        this.useMark(mark, true);
        return;
      }
    }
  }

  /** A cell's number, NaN if it is missing. Anything else is a DataError that names the cell. */
  number(block: Block, row: number, column: number): number {
    const plain = block.plain(row, column, this.markCode);
    const value = Number.isNaN(plain) ? this.parse(block.text(row, column), block.line(row), column) : plain;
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
    if (block.plains) block.plains(from, to, column, this.markCode, numbers);
    else for (let row = from; row < to; row++) numbers[row] = block.plain(row, column, this.markCode);
    this.sums?.addAll(column, numbers, from, to);
    return numbers;
  }

  /** Whether a line is among the first, and neither it nor one above it has a number. */
  private mayBeHeader(line: number): boolean {
    const { preview, columns } = this;
    if (this.source.settings?.header === undefined) return false;
    for (let row = 0; row < preview.size; row++) {
      if (columns.some((column) => looksNumeric(preview.text(row, column)))) return false;
      if (preview.line(row) === line) return row + 1 < preview.size;
    }
    return false;
  }

  private parse(text: string, line: number, column: number): number {
    if (isMissingNumber(text) || this.marks?.has(text)) return Number.NaN;
    const fault = (what: string): DataError =>
      new DataError(`${this.place(line, column)}: ${showValue(text)} ${what}.`);
    if (!this.isMarkCertain && /[.,]/.test(text) && looksNumeric(text)) {
      const shown = markShownBy(text);
      if (!shown && text.includes(","))
        throw fault(
          `may have a decimal comma or a thousands separator; say ${option("decimal", '","')} or ${option("decimal", '"."')}`,
        );
      this.useMark(this.mark ?? shown ?? ".", shown !== undefined);
    }
    const value = parseWithMark(text, this.mark ?? ".");
    if (!Number.isNaN(value)) return value;
    if (/^(true|false)$/i.test(text)) throw fault("is not a number. Write 1 or 0 in its place");
    throw fault(
      looksNumeric(text)
        ? `is no number with the decimal mark "${this.mark}"; use one mark throughout, and name it with ${option("decimal")}`
        : `is not a number; ${adviceOnCell(this, text, line, column, this.mayBeHeader(line))}`,
    );
  }
}
