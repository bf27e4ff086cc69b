import { DataError } from "@q/base/internal";
import type { Block, Table } from "@q/formats/internal";

/** A forecast's cells in the extra columns, which options name. Its rows must agree on them. */
export interface Extras {
  /** NaN until a row gives the number. */
  readonly numbers: number[];
  readonly texts: string[];
}

/** The extras of a forecast before any row is read. */
export const emptyExtras = (columns: readonly number[]): Extras => ({
  numbers: columns.map(() => Number.NaN),
  texts: columns.map(() => ""),
});

/**
 * Fills in a forecast's extras from one of its rows, and throws if an earlier row gave another number.
 * With `keepsMissingText`, a number that no row gives has a text such as "NA" rather than "". Users may rely on
 * either, since stacked tables have always written the first and long ones the second.
 */
export function readExtras(
  table: Table,
  block: Block,
  row: number,
  columns: readonly number[],
  { numbers, texts }: Extras,
  keepsMissingText: boolean,
): void {
  columns.forEach((column, k) => {
    const value = table.number(block, row, column);
    if (Number.isNaN(numbers[k])) {
      numbers[k] = value;
      if (keepsMissingText || !Number.isNaN(value)) texts[k] = block.text(row, column);
    } else if (!Number.isNaN(value) && value !== numbers[k]) {
      const place = table.place(block.line(row), column);
      throw new DataError(
        `${place}: ${value} differs from ${numbers[k]} earlier in the same forecast; give each forecast one number there.`,
      );
    }
  });
}
