import { isMissing, isMissingNumber } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";

export type Cells = readonly string[];

/** Whether every cell of a row is empty. */
export const isBlank = (cells: Cells): boolean => cells.every((cell) => cell === "");
/** The start of a rank such as #1 or of a colour such as #ff0000, which beside a number is a label. */
export const HASH_LABEL: RegExp = /^#(\d+|[\da-f]{6})(?![^,;\t| ])/i;
/** Whether a row above the table is a comment. */
export const isComment = (cells: Cells): boolean =>
  /^(#|\/\/|%\s|```)/.test(cells[0] ?? "") &&
  !isMissingNumber(cells[0]) &&
  !(HASH_LABEL.test(cells[0]) && cells.some(looksNumeric) && cells.slice(1).every(isNumberCell));
/** An empty first cell counts too: it is where a header leaves its row numbers unnamed. */
export const filledCount = (cells: Cells): number => cells.filter((cell, i) => cell !== "" || i === 0).length;
export const isValue = (cell: string): boolean => isMissing(cell) || looksNumeric(cell);
export const isNumberCell = (cell: string): boolean => isMissingNumber(cell) || looksNumeric(cell);

/** The most common of some counts, the largest if several are. */
export function mostCommon(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The names in a comment such as "# x pdf", above a table of so many columns. */
export function namesInComment(cells: Cells, width: number): string[] {
  const first = cells[0].replace(/^(#|\/\/|%)+\s*/, "");
  return first === "" && (cells[0] !== "#" || cells.length !== width) ? cells.slice(1) : [first, ...cells.slice(1)];
}

/** The shape of the table in some rows, which tells it from what stands above it. */
interface Shape {
  /** The positions of the rows that are neither empty nor comments. */
  readonly content: number[];
  /** The usual number of cells in a row, and of those that are filled. */
  readonly width: number;
  readonly typical: number;
  /** The first row that is no title, and the first that has a number. */
  readonly first: number;
  readonly firstNumeric: number | undefined;
}

export function shapeOf(rows: readonly Cells[]): Shape {
  const content = [...rows.keys()].filter((i) => !isBlank(rows[i]) && !isComment(rows[i]));
  const numeric = content.filter((i) => rows[i].some(looksNumeric));
  const body = (numeric.length > 0 ? numeric : content).map((i) => rows[i]);
  const typical = mostCommon(body.map(filledCount));
  // Titles and notes fill fewer cells than the table does, or are set off by an empty row above another row of words.
  const isTitle = (i: number, next: number | undefined): boolean =>
    filledCount(rows[i]) < Math.max(typical - 1, Math.min(typical, 2)) ||
    (next !== undefined && isBlank(rows[i + 1]) && filledCount(rows[next]) >= typical && !rows[next].some(isValue));
  const first = content.find((i, k) => !isTitle(i, content[k + 1])) ?? content[0];
  return { content, width: mostCommon(body.map((cells) => cells.length)), typical, first, firstNumeric: numeric[0] };
}

/** Whether a row is a word and then years at even steps, such as "Age,2021,2022,2023". */
export function namesYears([first, ...rest]: Cells): boolean {
  const step = Number(rest[1]) - Number(rest[0]);
  const isNext = (cell: string, i: number): boolean =>
    /^(19|20)\d\d$/.test(cell) && Number(cell) === Number(rest[0]) + i * step;
  return rest.length > 2 && step !== 0 && !looksNumeric(first) && rest.every(isNext);
}

/** Makes the test for a row of data like most of `rows`: it has their cells, and in their columns of numbers no words. */
export function dataTest(rows: readonly Cells[]): (cells: Cells) => boolean {
  const { content, width } = shapeOf(rows);
  const fits = (cells: Cells): boolean => cells.length >= width && !cells.slice(width).some(Boolean);
  const body = content.map((i) => rows[i]).filter((cells) => fits(cells) && cells.some(looksNumeric));
  const numeric = [...Array(width).keys()].filter(
    (i) => 2 * body.filter((cells) => looksNumeric(cells[i])).length > body.length,
  );
  return (cells) => {
    if (!fits(cells) || isComment(cells) || namesYears(cells)) return false;
    const numbers = numeric.filter((i) => looksNumeric(cells[i])).length;
    return numbers > 0 && numbers >= numeric.filter((i) => !isNumberCell(cells[i]) && /\p{L}/u.test(cells[i])).length;
  };
}
