import { counted, DataError } from "@q/base/internal";

/** Bounds far above real use, which turn a runaway input into an immediate error. */
export const LIMITS = {
  cellLength: 1_000_000,
  rowLength: 16_000_000,
  columns: 20_000,
  /** JSON, xlsx, and Parquet that is piped or gzipped, which cannot be read in pieces. */
  wholeFileBytes: 500_000_000,
  /** Levels of nesting in JSON, or in a workbook's XML. */
  depth: 1000,
  /** Rows times columns of JSON whose columns have different keys, which are matched in memory. */
  raggedCells: 8_000_000,
  /** Cells in one page of Parquet. Writers put at most a row group there. */
  pageCells: 50_000_000,
  /** What Excel can hold, and so what a workbook that is written may have. */
  sheetRows: 1_048_576,
  sheetColumns: 16_384,
  sheetCellLength: 32_767,
} as const;

/** The error for a table that is over `LIMITS.columns`. */
export function tooManyColumns(name: string): DataError {
  return new DataError(`${name} has more than the limit of ${counted(LIMITS.columns, "column")}.`);
}

/** The error for a cell that is over `LIMITS.cellLength`. */
export function cellTooLong(place: string): DataError {
  return new DataError(`${place}: a cell is longer than the limit of ${counted(LIMITS.cellLength, "character")}.`);
}
