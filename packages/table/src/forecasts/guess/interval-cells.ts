import { isMissingNumber, percentToProbability } from "@q/base/internal";
import type { WideLevel } from "../layout";
import { intervalLevels } from "../levels/arithmetic";
import { INTERVAL_CELL } from "../levels/cells";
import type { GuessContext } from "./context";

/**
 * The ascending levels of the columns whose cells are whole intervals. Of two columns with one width, the first wins.
 */
export function guessIntervalCells({ table, free }: GuessContext): WideLevel[] {
  const levels = new Map<number, WideLevel>();
  for (const column of free.filter((other) => table.names[other].endsWith("%"))) {
    const width = INTERVAL_CELL.exec(table.previewOf(column).find((text) => !isMissingNumber(text)) ?? "")?.[3];
    if (width === undefined) continue;
    intervalLevels(percentToProbability(Number(width))).forEach((p, end) => {
      if (!levels.has(p)) levels.set(p, { column, p, cell: { end, width: Number(width) } });
    });
  }
  return [...levels.values()].sort((a, b) => a.p - b.p);
}
