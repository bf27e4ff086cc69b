import { isMissingNumber, parseWithMark } from "@q/base/internal";
import type { Table } from "@q/formats/internal";

/** The first cells of a column, without those that are missing. */
export function firstCells(table: Table, column: number): string[] {
  return table.previewOf(column).filter((text) => !isMissingNumber(text));
}

/** The number that a cell is with either decimal mark; NaN if it is none. */
export function numberIn(text: string): number {
  const value = parseWithMark(text, ".");
  return Number.isNaN(value) ? parseWithMark(text, ",") : value;
}

/** Whether a cell is a year that data might be from. */
export const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text);

/** Whether the first cells of a column could be counts that matter: whole numbers that are not all the same. */
export function couldBeCounts(table: Table, column: number): boolean {
  const cells = firstCells(table, column);
  return new Set(cells).size > 1 && cells.map(numberIn).every((count) => Number.isInteger(count) && count >= 0);
}

/** Whether the first rows all differ in these columns, as the rows of a tally do. */
export function areDistinct(table: Table, columns: readonly number[]): boolean {
  const cells = columns.map((column) => table.previewOf(column));
  return new Set(cells[0].map((_, row) => cells.map((texts) => texts[row]).join("\n"))).size === cells[0].length;
}
