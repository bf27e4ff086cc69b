import { NumberList } from "../table/number-list";

/**
 * The kinds of cell besides a number with a style that matters. The value of a string is its number among the
 * workbook's, and that of a formula which gives 0 is its style.
 */
export const KIND = { plain: 0xffff, string: 0xfffe, uncalculated: 0xfffd, zeroFormula: 0xfffc } as const;

/** The cells of a sheet that hold something, row by row, and nothing for the others. */
export class Sheet {
  /** For each row that has cells: its number, and its first cell. */
  readonly rowNumbers: NumberList<Int32Array> = new NumberList(Int32Array);
  readonly rowStarts: NumberList<Int32Array> = new NumberList(Int32Array);
  /** For each cell: its column, its style or `KIND`, and its value. */
  readonly columns: NumberList<Uint16Array> = new NumberList(Uint16Array);
  readonly kinds: NumberList<Uint16Array> = new NumberList(Uint16Array);
  readonly values: NumberList<Float64Array> = new NumberList(Float64Array);
  /** Four numbers for each merged range: its first and last row, and its first and last column. */
  readonly merges: NumberList<Int32Array> = new NumberList(Int32Array);
  /** The columns whose times are not all whole seconds. */
  readonly subsecondColumns: Set<number> = new Set();
  /** Whether the value 0 of a formula means "not calculated", as it does from XlsxWriter. */
  zerosArePlaceholders = false;

  /** The cell after the last of the row at a position. */
  rowEnd(position: number): number {
    return position + 1 < this.rowStarts.length ? this.rowStarts.items[position + 1] : this.columns.length;
  }
}
