import { showValue } from "@q/base";
import { DataError, isMissingNumber, percentToProbability } from "@q/base/internal";
import type { Block, Table } from "@q/formats/internal";
import { intervalLevels } from "../levels/resolve";
import type { WideLevel } from "./wide";

/** An interval and its width in one cell, as fable writes it: [3.5, 8.25]80. */
const CELL = /^\[ {0,30}([-+\w.]{1,40}), {0,30}([-+\w.]{1,40})\](\d{1,2}(?:\.\d{1,6})?)$/;

/** The levels of the columns whose cells are whole intervals, ascending. A column of a width that came before has none. */
export function guessIntervalCells(table: Table, columns: readonly number[]): WideLevel[] {
  const levels = new Map<number, WideLevel>();
  for (const column of columns.filter((other) => table.names[other].endsWith("%"))) {
    const width = CELL.exec(table.previewOf(column).find((text) => !isMissingNumber(text)) ?? "")?.[3];
    if (width === undefined) continue;
    intervalLevels(percentToProbability(Number(width))).forEach(
      (p, end) => void (levels.has(p) || levels.set(p, { column, p, cell: { end, width } })),
    );
  }
  return [...levels.values()].sort((a, b) => a.p - b.p);
}

/** One end of the interval in a cell; NaN if it is missing. */
export function endInCell(table: Table, block: Block, row: number, { column, cell }: WideLevel): number {
  const text = block.text(row, column);
  const [, lower, upper, width] = CELL.exec(text) ?? [];
  const end = cell?.end === 0 ? lower : upper;
  if (isMissingNumber(end ?? text)) return Number.NaN;
  if (width === cell?.width && !Number.isNaN(Number(end))) return Number(end);
  throw new DataError(
    `${table.place(block.line(row), column)}: ${showValue(text)} is no interval such as [3, 8]${cell?.width}.`,
  );
}
