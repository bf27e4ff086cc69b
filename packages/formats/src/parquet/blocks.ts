import { parsePlain } from "../numbers/plain-number";
import { type Block, changeMask } from "../table/block";
import { computedPage, type Page } from "./page";

/** A column's pages in order. Those that the preview has read are kept for the rows. */
export class ColumnCursor {
  page: Page = computedPage(0, () => "");
  /** The first row of `page` that is not yet used. */
  from = 0;
  private readonly pages: Iterator<Page>;
  private readonly previewedPages: Page[] = [];
  private readonly isNumeric: boolean;
  private firstCells: string[] | undefined;

  constructor(pages: Iterator<Page>, isNumeric: boolean) {
    this.pages = pages;
    this.isNumeric = isNumeric;
  }

  /** A column that cannot be read is judged by its type, and fails only if it is used. */
  preview(rows: number): readonly string[] {
    if (this.firstCells) return this.firstCells;
    const cells: string[] = [];
    try {
      while (cells.length < rows) {
        const page: Page = this.pages.next().value;
        this.previewedPages.push(page);
        for (let row = 0; row < page.size && cells.length < rows; row++) cells.push(page.text(row));
      }
    } catch {
      while (cells.length < rows) cells.push(this.isNumeric ? "0.0" : "?");
    }
    this.firstCells = cells;
    return cells;
  }

  /** The rows that are left in the page, which is the next one if the last is used up. */
  available(): number {
    if (this.from === this.page.size)
      [this.page, this.from] = [this.previewedPages.shift() ?? this.pages.next().value, 0];
    return this.page.size - this.from;
  }
}

/** Rows that lie within one page of each column. A column that is not read is all missing. */
export class PagedBlock implements Block {
  readonly size: number;
  readonly changes: Int32Array;
  private readonly firstRow: number;
  private readonly pages: (Page | undefined)[] = [];
  private readonly starts: number[] = [];

  constructor(cursors: readonly (ColumnCursor | undefined)[], firstRow: number, size: number) {
    this.size = size;
    this.firstRow = firstRow;
    this.changes = new Int32Array(size);
    this.changes[0] = -1;
    cursors.forEach((cursor, column) => {
      this.pages.push(cursor?.page);
      this.starts.push(cursor?.from ?? 0);
      cursor?.page.markChanges(this.changes, cursor.from, changeMask([column]));
    });
  }

  line(row: number): number {
    return this.firstRow + row;
  }

  text(row: number, column: number): string {
    return this.pages[column]?.text(this.starts[column] + row) ?? "";
  }

  equals(row: number, column: number, text: string): boolean {
    return this.text(row, column) === text;
  }

  plain(row: number, column: number, mark: number): number {
    const page = this.pages[column];
    return page ? page.plain(this.starts[column] + row, mark) : Number.NaN;
  }
}

/** The first rows of a table. A column is read only when one of its cells is looked at. */
export function previewOf(cursors: readonly ColumnCursor[], size: number): Block {
  const text = (row: number, column: number): string => cursors[column].preview(size)[row];
  return {
    size,
    line: (row) => row + 1,
    text,
    equals: (row, column, other) => text(row, column) === other,
    plain: (row, column, mark) => parsePlain(text(row, column), 0, text(row, column).length, mark),
  };
}
