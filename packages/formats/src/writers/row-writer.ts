/** The names of a table's columns: text first, then numbers. */
export interface RowShape {
  readonly labels: readonly string[];
  readonly numbers: readonly string[];
  /** Whether it is for a forecast hub, which asks for dates and horizons in types of their own. */
  readonly hub?: boolean;
}

/** Takes a table row by row. */
export interface RowWriter {
  /** Rows that share their labels should pass the same array, which must not change. NaN is an empty cell. */
  row(labels: readonly string[], numbers: ArrayLike<number>): void;
  end(): void;
}
