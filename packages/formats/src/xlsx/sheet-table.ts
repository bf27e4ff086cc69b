import { showValue } from "@q/base";
import { lineAdviser } from "../header/line-advice";
import { readHeader } from "../header/read-header";
import type { ReadOptions, ReadSettings, Source } from "../table/source";
import { firstRows, storedBlocks } from "../table/stored-block";
import type { Sheet } from "./sheet";
import { SheetCells } from "./sheet-cells";
import { SheetRows } from "./sheet-rows";
import type { Workbook } from "./workbook";

/** The header is sought in so many rows, and columns are judged by as many. */
const HEAD_ROWS = 100;
/** What lies beyond so many empty columns is not of the same table, header or not. */
const WIDEST_GAP = 100;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** A sheet with the text of its first rows, in which a header can be sought. */
export class SheetTable {
  /** Its first rows that have cells, with one empty row for each gap. */
  readonly head: string[][] = [];
  readonly title: string;
  private readonly sheet: Sheet;
  private readonly cells: SheetCells;
  private readonly rows: SheetRows;
  /** The number of each row of `head`. */
  private readonly rowNumbers: number[] = [];
  /** The columns in which the first rows have cells of their own, ascending. */
  private readonly usedColumns: number[];

  /** The positions of the first row that may be data, and of the row after the last. */
  private readonly range: readonly [number, number];

  constructor(
    book: Workbook,
    sheet: Sheet,
    title: string,
    { header, lines: [from, to] = [1, Infinity] }: ReadSettings = {},
  ) {
    const [first, end] = [sheet.rowNumbers.search(from), sheet.rowNumbers.search(to + 1)];
    // A header that is given may lie further down, or further above the data, than one is sought.
    const given = typeof header === "object" ? header.map((number) => sheet.rowNumbers.search(number)) : undefined;
    const top =
      given && (first > 0 || given[given.length - 1] >= HEAD_ROWS) ? given[0] : Math.max(first - HEAD_ROWS, 0);
    const start = Math.max(first, top);
    this.title = title;
    this.sheet = sheet;
    this.range = [first, end];
    this.cells = new SheetCells(book, sheet);
    const own = sheet.columns.items.subarray(
      sheet.rowEnd(start - 1),
      sheet.rowEnd(Math.min(start + HEAD_ROWS, end) - 1),
    );
    const usedColumns = [...new Set(own)].sort((a, b) => a - b);
    const far = usedColumns.findIndex((column, i) => column - usedColumns[i - 1] > WIDEST_GAP);
    this.usedColumns = far < 0 ? usedColumns : usedColumns.slice(0, far);
    this.rows = new SheetRows(sheet, this.usedColumns);
    const columns = upTo((this.usedColumns.at(-1) ?? -1) + 1);
    const add = (number: number, texts: string[]): unknown => this.rowNumbers.push(number) && this.head.push(texts);
    for (const walk of [this.rows.walk(top, start, columns.length), this.rows.walk(start, end, columns.length)]) {
      const block = firstRows(this.cells, columns, walk, HEAD_ROWS);
      for (let row = 0; row < block.size; row++) {
        const number = block.line(row);
        if (number > (this.rowNumbers.at(-1) ?? 0) + 1)
          add(
            number - 1,
            columns.map(() => ""),
          );
        add(
          number,
          columns.map((column) => block.text(row, column)),
        );
      }
    }
    // The search for the header knows a title only in the first column, so it is moved there.
    if (top === 0 && this.rows.hasIndentedTitle)
      this.head.find((texts) => texts.some(Boolean))?.sort((a, b) => b.length - a.length);
  }

  /** The table ends at the first empty column to the right of its last name. */
  private widthFor(names: readonly string[]): number {
    const usedColumns = new Set(this.usedColumns);
    let width = names.findLastIndex((name) => name !== "") + 1 || names.length;
    while (usedColumns.has(width) && width < names.length) width++;
    return width;
  }

  /** The table below any titles. */
  source(name: string, options: ReadOptions): Source {
    const { sheet, cells, rows, title } = this;
    const { report } = options;
    const head = { name, unit: "row", rows: this.head, numbers: this.rowNumbers } as const;
    const header = readHeader(head, options);
    const width = this.widthFor(header.names);
    const after = (at: number): number => sheet.rowNumbers.search((this.rowNumbers[at] ?? 0) + 1);
    const [start, end] = [Math.max(after(header.start - 1), this.range[0]), this.range[1]];
    const last = after(header.rows.at(-1) ?? -1) - 1;
    const [firstName, afterNames] = last < 0 ? [0, 0] : [sheet.rowStarts.items[last], sheet.rowEnd(last)];
    for (let cell = firstName; cell < afterNames; cell++)
      if (sheet.columns.items[cell] < width && cells.isUncalculated(cell + 1))
        throw cells.uncalculatedError(name, title, cell + 1);
    const own = new Set(sheet.columns.items.subarray(firstName, afterNames));
    // A name that is merged across columns, with no row below to tell them apart, is that of the first.
    const names = header.names.slice(0, width).map((text, i, all) => (text === all[i - 1] && !own.has(i) ? "" : text));
    const [firstCell, endCell] = this.range.map((position) => (position > 0 ? sheet.rowEnd(position - 1) : 0));
    const stray = sheet.columns.items.findIndex(
      (column, cell) => column >= width && cell >= firstCell && cell < endCell,
    );
    if (stray >= 0)
      report.warn(`${name}: cells to the right of the table, such as ${cells.address(stray + 1)}, are not read.`);
    return {
      names,
      format: `xlsx, sheet ${showValue(title)}`,
      settings: { sheet: title, header: header.setting, lines: options.lines },
      unit: "row",
      mayHaveFooter: true,
      adviceOnLine: lineAdviser(head, header, options),
      preview: firstRows(cells, upTo(width), rows.walk(start, end, width), HEAD_ROWS),
      blocks: ({ columns = upTo(width) }) =>
        storedBlocks(cells.checked(name, title, report), columns, rows.walk(start, end, width)),
    };
  }
}
