/** Some consecutive rows of a table. */
export interface Block {
  readonly size: number;
  /** The line, or the row number, that a row has in its file. */
  line(row: number): number;
  /** A cell's text, trimmed. */
  text(row: number, column: number): string;
  /** The same before `text` has emptied the cells that the user calls missing. */
  typed?(row: number, column: number): string;
  /** Whether a cell is exactly this text. May miss a match that needs trimming. */
  equals(row: number, column: number, text: string): boolean;
  /** A cell's number if it is stored as one or written plainly with the decimal mark of code `mark`; else NaN. */
  plain(row: number, column: number, mark: number): number;
  /** The same for the rows [from, to), at their positions in `out`, where that is faster than one by one. */
  plains?(from: number, to: number, column: number, mark: number, out: Float64Array): void;
  /**
   * For each row, the `changeMask` of the columns whose cell may differ from that of the row before; all bits for the
   * first row. A format that learns this in passing spares its readers the comparisons.
   */
  readonly changes?: Int32Array;
  /** Some rows, with their `changes`, as a block of the same kind. This block must not be used afterwards. */
  only?(rows: readonly number[], changes: Int32Array): Block;
}

/** One bit for each column; those from the 32nd on share the last. */
export function changeMask(columns: readonly number[]): number {
  return columns.reduce((mask, column) => mask | (1 << Math.min(column, 31)), 0);
}
