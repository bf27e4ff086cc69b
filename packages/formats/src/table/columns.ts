import { showValue } from "@q/base";
import {
  DataError,
  didYouMean,
  isMissingNumber,
  listed,
  normalName,
  option,
  printable,
  UsageError,
} from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { Block } from "./block";
import { Decimal } from "./decimal-mark";
import { previewWithoutFooter } from "./footer";
import { Marks } from "./marks";
import type { ReadOptions, ReadSettings, Source } from "./source";

/** What pandas, R and Arrow call a column that had no name. */
const UNNAMED = /^(|unnamed: ?\d+|\.\.\.1|__index_level_0__)$/i;

/** The columns of a table: their names, their first cells to judge them by, and how messages name a place. */
export class Columns {
  readonly name: string;
  readonly names: readonly string[];
  /** The columns that hold data: all but unnamed ones that are empty or number the rows. */
  readonly columns: readonly number[];
  /** The columns that the options leave out. */
  readonly ignored: readonly number[];
  /** The names in the option `ignore` that are none of its columns, as they may be if it is one of many. */
  readonly notIgnored: readonly string[];
  /** Whether a reader may guess what its settings leave open. */
  readonly mayGuess: boolean;
  protected readonly source: Source;
  protected readonly decimalMark: Decimal;
  protected readonly marks: Marks | undefined;
  /** The unnamed columns that are left out because they seem to number the rows. */
  protected readonly rowNumbers: readonly number[];
  private readonly normalNames: readonly string[];
  private firstRows: Block | undefined;

  constructor(name: string, source: Source, options: ReadOptions) {
    const { missing = [], ignore = [] } = options;
    this.name = name;
    this.source = source;
    this.mayGuess = options.guess !== false;
    this.decimalMark = new Decimal(options.decimal);
    this.marks = missing.length > 0 ? new Marks(missing, () => this.decimalMark.mark) : undefined;
    this.names = source.names.map((text, i) => text.trim() || `column${i + 1}`);
    this.normalNames = this.names.map(normalName);
    const unnamed = [...source.names.keys()].filter((i) => this.isUnnamed(i) && this.holdsRowNumbers(i));
    const filled = unnamed.filter((i) => this.previewOf(i).some(Boolean));
    this.rowNumbers = this.mayGuess ? filled : [];
    const dropped = new Set(this.mayGuess ? unnamed : unnamed.filter((i) => !filled.includes(i)));
    this.columns = [...source.names.keys()].filter((i) => !dropped.has(i));
    const named = options.oneOfMany ? ignore.filter((text) => !this.isOthersPosition(text)) : ignore;
    const { found, unknown } = this.findAll(named);
    if (!options.oneOfMany) for (const text of unknown) this.require(text, "ignore");
    this.ignored = found;
    this.notIgnored = ignore.filter((text) => unknown.includes(text) || !named.includes(text));
    this.columns = this.columns.filter((column) => !this.ignored.includes(column));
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

  /** The first rows, without a footer and with marked cells empty. */
  protected get preview(): Block {
    if (this.firstRows) return this.firstRows;
    const { preview, mayHaveFooter } = this.source;
    const rows = mayHaveFooter ? previewWithoutFooter(preview, [...this.names.keys()]) : preview;
    this.firstRows = this.marks?.emptied(rows, () => true) ?? rows;
    return this.firstRows;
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
    return this.findAmong(this.columns, names);
  }

  private findAmong(columns: readonly number[], names: readonly string[]): number | undefined {
    for (const name of names) {
      const normal = normalName(name);
      const similar = columns.filter((i) => this.normalNames[i] === normal);
      const found = similar.length > 1 ? similar.filter((i) => this.names[i] === name) : similar;
      if (found.length === 1) return found[0];
      if (similar.length > 1)
        throw new DataError(
          `${this.name} has ${similar.length} columns named ${showValue(name)}; name one as ${listed(similar.map((i) => this.nameFor(i)))}, or leave the others out with ${option("ignore")}.`,
        );
    }
    return undefined;
  }

  /** The column that a user means by a name, also one of row numbers. If no column has that name, "column3" is the third. */
  protected named(name: string, among: readonly number[] = this.columns): number | undefined {
    const position = Number(/^column0*([1-9]\d*)$/.exec(name)?.[1]) - 1;
    const unnamed = this.names.indexOf(name);
    if (unnamed >= 0 && unnamed === this.names.lastIndexOf(name) && this.isUnnamed(unnamed)) return unnamed;
    return this.findAmong(among, [name]) ?? (position < this.names.length ? position : undefined);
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
    const { header } = this;
    const mayBeWrong = header !== undefined && (String(header) !== "1" || this.mayBeHeader(this.preview.line(0)));
    const hint = mayBeWrong
      ? ` If its names are in another ${this.source.unit}, give that with ${option("header")}.`
      : "";
    throw new UsageError(
      `${option(namedBy)}: ${this.name} has no column ${showValue(name)}; it has ${this.choices(this.columns)}.${didYouMean(name, known) || hint}`,
    );
  }

  namesOf(columns: readonly number[]): string[] {
    return columns.map((i) => this.names[i]);
  }

  /** Columns as a message offers them. One that must be named by its position has its own name beside that. */
  choices(columns: readonly number[]): string {
    const names = columns.map((column) => this.nameFor(column));
    return listed(names).replace(/"(column0*(\d+))"/g, (quoted, name, position) => {
      const own = this.names[position - 1];
      return this.names.includes(name) ? quoted : `${quoted} (${printable(own)})`;
    });
  }

  /** Whether messages count its lines or its rows. */
  get unit(): Source["unit"] {
    return this.source.unit;
  }

  /** "data.csv, line 7", and the column's name if one is given. */
  place(line: number, column?: number): string {
    return `${this.name}, ${this.position(line)}${column === undefined ? "" : `, column ${showValue(this.names[column])}`}`;
  }

  /** "line 7", or "row 7" in a format without lines. */
  position(line: number): string {
    return `${this.source.unit} ${line}`;
  }

  /** The lines of the header, in a format where that is a choice. */
  get header(): ReadSettings["header"] {
    return this.source.settings?.header;
  }

  /** Where the option `lines` starts, or 1 without it. Undefined in a format that does not take it. */
  get firstLine(): number | undefined {
    return this.source.mayHaveFooter ? (this.source.settings?.lines?.[0] ?? 1) : undefined;
  }

  /** Whether a line is among the first, and neither it nor one above it has a number. */
  protected mayBeHeader(line: number): boolean {
    const { preview, columns } = this;
    if (this.header === undefined) return false;
    for (let row = 0; row < preview.size; row++) {
      if (columns.some((column) => looksNumeric(preview.text(row, column)))) return false;
      if (preview.line(row) === line) return row + 1 < preview.size;
    }
    return false;
  }
}
