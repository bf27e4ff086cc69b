import { MILLIS_PER_DAY } from "@q/base/internal";
import { LIMITS } from "../limits";
import { columnName, columnOf, rowOf } from "./address";
import { KIND, Sheet } from "./sheet";
import type { Workbook } from "./workbook";
import { type Attributes, type Listener, RichText, readXml, unescaped } from "./xml";

/** Adding an hour to the cell above, all down a year, drifts by some milliseconds. */
const DRIFT_MILLIS = 50;

class SheetReader implements Listener {
  readonly sheet = new Sheet();
  done = false;
  hasResults = false;
  private readonly book: Workbook;
  private readonly maxRows: number;
  private readonly content = new RichText();
  private readonly lastTimes = new Map<number, number>();
  private row = 0;
  private column = -1;
  private cell: Attributes | undefined;
  private isFormula = false;
  private hasValue = false;

  constructor(book: Workbook, maxRows: number) {
    this.book = book;
    this.maxRows = maxRows;
  }

  open(name: string, attributes: () => Attributes): void {
    if (this.cell) {
      if (name === "f") this.isFormula = true;
      else if (name === "v") this.hasValue = true;
      else if (name === "is") this.content.take();
      this.content.open(name);
    } else if (name === "c") {
      this.cell = attributes();
      this.column = this.cell.r ? columnOf(this.cell.r) : this.column + 1;
      this.isFormula = this.hasValue = false;
    } else if (name === "row") {
      this.row = Number(attributes().r ?? this.row + 1);
      this.column = -1;
      this.done = this.sheet.rowNumbers.length >= this.maxRows;
    } else if (name === "mergeCell") {
      const [first, last = first] = (attributes().ref ?? "").split(":");
      for (const edge of [rowOf(first), rowOf(last), columnOf(first), columnOf(last)]) this.sheet.merges.push(edge);
    }
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    if (!this.cell) return;
    this.content.close(name);
    if (name !== "c") return;
    this.endCell(this.cell, this.content.take());
    this.cell = undefined;
  }

  private endCell({ t: type = "n", s: style, r: address }: Attributes, raw: string): void {
    const { strings, sharedCount } = this.book;
    // Where rows are not numbered, their cells may be.
    if (address && this.sheet.rowNumbers.items[this.sheet.rowNumbers.length - 1] !== this.row)
      this.row = rowOf(address);
    if (raw === "") {
      if (this.isFormula && !(type === "str" && this.hasValue)) this.add(KIND.uncalculated, 0);
    } else if (this.isFormula && raw === "0" && type === "n") {
      this.add(KIND.zeroFormula, Number(style ?? 0));
    } else {
      this.hasResults ||= this.isFormula;
      const value = type === "n" || type === "s" ? Number(raw) : Number.NaN;
      if (type === "s" && !(value >= 0 && value < sharedCount)) throw this.fault("refers to a text that is missing");
      if (type === "s") this.addString(value);
      else if (!Number.isNaN(value)) this.addNumber(value, Number(style));
      else this.addString(strings.intern(cellText(type, raw)));
    }
  }

  private addString(number: number): void {
    if (!this.book.strings.isEmpty(number)) this.add(KIND.string, number);
  }

  private addNumber(value: number, style: number): void {
    const kind = this.book.formats[style]?.kind ?? "number";
    this.add(kind === "number" ? KIND.plain : style, value);
    if (kind === "number" || kind === "code") return;
    const millis = Math.round(value * MILLIS_PER_DAY);
    const step = Math.abs(millis - (this.lastTimes.get(this.column) ?? millis));
    const offSecond = Math.abs(millis - 1000 * Math.round(millis / 1000));
    if (offSecond > DRIFT_MILLIS || (step > 0 && step <= 2 * DRIFT_MILLIS))
      this.sheet.subsecondColumns.add(this.column);
    this.lastTimes.set(this.column, millis);
  }

  private fault(what: string): Error {
    return new Error(`the cell ${columnName(Math.max(this.column, 0))}${this.row} ${what}`);
  }

  private add(kind: number, value: number): void {
    const { rowNumbers, rowStarts, columns, kinds, values } = this.sheet;
    const last = rowNumbers.length > 0 ? rowNumbers.items[rowNumbers.length - 1] : 0;
    const follows = this.row === last ? this.column > columns.items[columns.length - 1] : this.row > last;
    if (!follows || this.column < 0 || this.column >= LIMITS.columns || this.row >= 2 ** 31)
      throw this.fault("is out of place");
    if (this.row > last) {
      rowNumbers.push(this.row);
      rowStarts.push(columns.length);
    }
    columns.push(this.column);
    kinds.push(kind);
    values.push(value);
  }
}

/** The text of a cell that is neither a number nor a shared string. An error such as #DIV/0! is its text. */
function cellText(type: string, raw: string): string {
  if (type === "b") return String(raw === "1" || raw === "true");
  if (type !== "d") return unescaped(raw).trim();
  const iso = raw.trim().replace(/\.0+(?=Z?$)/, "");
  return /^\d{4}-.*T[\d:.]+Z?$/.test(iso) ? iso.replace(/Z?$/, "Z").replace("T00:00:00Z", "") : iso;
}

/** Reads a sheet, or not much more than its first `maxRows` rows. */
export async function readSheet(book: Workbook, path: string, maxRows: number): Promise<Sheet> {
  const reader = new SheetReader(book, maxRows);
  await readXml(book.archive.read(path), reader);
  reader.sheet.zerosArePlaceholders = book.awaitsCalculation && !reader.hasResults;
  return reader.sheet;
}
