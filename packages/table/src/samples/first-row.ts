import { showValue } from "@q/base";
import { DataError, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { firstCells, isYear, numberIn } from "./preview";

/** Fewer values than this say too little about what the first one should look like. */
const MIN_VALUES = 3;

/** A row 0, 1, 2 of this length is no chance. */
const MIN_NUMBERED = 3;

/** Whether a number lies further from all of some cells than they spread, and none of them is near it in size. */
function standsApart(x: number, cells: readonly string[]): boolean {
  const values = cells.map(numberIn).filter(Number.isFinite);
  const [lo, hi] = [Math.min(...values), Math.max(...values)];
  return values.length > 1 && Math.max(lo - x, x - hi) > Math.max(hi - lo, Math.abs(x) / 4);
}

/** Whether the first row is the 0, 1, 2 … that pandas writes for columns without names, and unlike the rows below. */
function isNumberedHeader(table: Table, first: string, rest: readonly string[]): boolean {
  if (!table.names.every((_, column) => table.previewOf(column)[0] === String(column))) return false;
  if (table.names.length >= MIN_NUMBERED) return true;
  // A list that rises from 0 is more likely a grid.
  const rises = rest.every((text, i) => numberIn(text) > numberIn(rest[i - 1] ?? first));
  const differs = standsApart(Number(first), rest) || (!rises && rest.every((text) => /[.,]/.test(text)));
  return rest.length >= MIN_VALUES && differs;
}

/** Stops, or warns, if a guess seems to have taken the header for an observation, or the reverse. */
export function checkFirstRow(table: Table, value: number, report: Report): void {
  if (!table.isHeaderGuessed) return;
  const name = table.names[value];
  const cells = firstCells(table, value);
  const hasHeader = [0, value].some((column) => table.names[column] !== `column${column + 1}`);
  const none = option("header", "none");
  if (hasHeader) {
    const isPandas = table.names[0] === "column1";
    const isCensored = /^[<>≤≥~] ?[\d.,]+$|^[\d.,]+\*$/.test(name);
    const fitsIn = !Number.isNaN(numberIn(name)) && !isYear(name) && !standsApart(numberIn(name), cells);
    if (isCensored || (fitsIn && !isPandas && !/^\d$/.test(name)))
      report.warn(`${table.name}: ${showValue(name)} is read as a column's name; if it is a value, give ${none}.`);
    return;
  }
  const [first, ...rest] = table.previewOf(value);
  const mend = `If it is the column's name, give ${option("header")} with its ${table.unit}, such as 1; if it is a value, give ${none}.`;
  if (isYear(first) && standsApart(Number(first), rest))
    throw new DataError(
      `${table.name} starts with ${first}, which looks like a year and is far from the values below. ${mend}`,
    );
  if (isNumberedHeader(table, first, cells.slice(1)))
    report.warn(`${table.name} starts with ${first}, which is read as a value, but pandas names columns so. ${mend}`);
}
