import { showValue } from "@q/base";
import { DataError, type Report } from "@q/base/internal";
import { parsePlain } from "../numbers/plain-number";
import { type CellStore, PREVIEW_BYTES } from "../table/stored-block";
import { columnName } from "./address";
import { codeText, type NumberFormat, serialText } from "./number-formats";
import { KIND, type Sheet } from "./sheet";
import type { Workbook } from "./workbook";

/** Added to the number of a merged cell where it is repeated in the other places of its range. */
export const MERGED_COPY: number = 1 << 30;

const PLAIN: NumberFormat = { kind: "number" };

/** A sheet's cells as text and numbers. Their numbers are their positions in the sheet, plus one. */
export class SheetCells implements CellStore {
  private readonly book: Workbook;
  private readonly sheet: Sheet;
  /** The last date that was spelled in each column, as a label tends to repeat. */
  private readonly dates: ({ serial: number; format: NumberFormat; text: string } | undefined)[] = [];

  constructor(book: Workbook, sheet: Sheet) {
    this.book = book;
    this.sheet = sheet;
  }

  isUncalculated(cell: number): boolean {
    const kind = this.sheet.kinds.items[(cell % MERGED_COPY) - 1];
    return kind === KIND.uncalculated || (kind === KIND.zeroFormula && this.sheet.zerosArePlaceholders);
  }

  private formatOf(at: number): NumberFormat {
    const kind = this.sheet.kinds.items[at];
    if (kind === KIND.plain) return PLAIN;
    return this.book.formats[kind === KIND.zeroFormula ? this.sheet.values.items[at] : kind] ?? PLAIN;
  }

  private numberAt(at: number): number {
    return this.sheet.kinds.items[at] === KIND.zeroFormula ? 0 : this.sheet.values.items[at];
  }

  /** For a preview. A formula without a result looks like a number here, so that its column is chosen and then fails. */
  text(cell: number): string {
    return this.textOf(cell, PREVIEW_BYTES);
  }

  private textOf(cell: number, maxBytes: number): string {
    const at = (cell % MERGED_COPY) - 1;
    if (this.isUncalculated(cell)) return "0.0";
    const value = this.numberAt(at);
    if (this.sheet.kinds.items[at] === KIND.string) return this.book.strings.get(value, maxBytes);
    const format = this.formatOf(at);
    if (format.kind === "number") return String(value);
    if (format.kind === "code") return codeText(value, format.pattern);
    const column = this.sheet.columns.items[at];
    const last = this.dates[column];
    if (last?.serial === value && last.format === format) return last.text;
    const text = serialText(value, format.kind, this.book.epoch, this.sheet.subsecondColumns.has(column) ? 1 : 1000);
    this.dates[column] = { serial: value, format, text };
    return text;
  }

  plain(cell: number, mark: number): number {
    const at = (cell % MERGED_COPY) - 1;
    if (this.isUncalculated(cell)) return Number.NaN;
    if (this.sheet.kinds.items[at] === KIND.string) {
      const text = this.textOf(cell, Infinity);
      return parsePlain(text, 0, text.length, mark);
    }
    const { kind } = this.formatOf(at);
    return kind === "number" || kind === "code" ? this.numberAt(at) : Number.NaN;
  }

  /** B7 for a cell, or for the one whose merged range it fills. */
  address(cell: number): string {
    const at = (cell % MERGED_COPY) - 1;
    const { rowStarts, rowNumbers, columns } = this.sheet;
    return columnName(columns.items[at]) + rowNumbers.items[rowStarts.search(at + 1) - 1];
  }

  /** The error for a formula without a result. */
  uncalculatedError(name: string, title: string, cell: number): DataError {
    return new DataError(
      `${name}, sheet ${showValue(title)}, cell ${this.address(cell)}: the formula was never calculated; open the workbook in Excel or LibreOffice, recalculate and save it.`,
    );
  }

  /** The cells as data: one without a result is an error, and a merged one that counts several times a warning. */
  checked(name: string, title: string, report: Report): CellStore {
    let warned = false;
    return {
      text: (cell) => {
        if (this.isUncalculated(cell)) throw this.uncalculatedError(name, title, cell);
        return this.textOf(cell, Infinity);
      },
      plain: (cell, mark) => {
        const value = this.plain(cell, mark);
        if (cell < MERGED_COPY || warned || Number.isNaN(value)) return value;
        warned = true;
        report.warn(
          `${name}: a merged number, such as that of ${this.address(cell)}, counts in each place that it covers.`,
        );
        return value;
      },
    };
  }
}
