import { isMissing, isMissingNumber } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions } from "../table/source";
import { nestedHeader, nestedNames } from "./nested-header";

/** Where a table starts among the first rows of a file. */
export interface Header {
  /** Made up as column1, column2 … if the table has no header. */
  readonly names: string[];
  /** The positions of the rows that hold the names. */
  readonly rows: readonly number[];
  /** The position of the first row of data. */
  readonly start: number;
  /** How many rows above it are neither header, comment nor empty. */
  readonly skipped: number;
}

/** How far down a header of several rows is looked for. */
const TITLE_ROWS = 10;

type Cells = readonly string[];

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
const filledCount = (cells: Cells): number => cells.filter((cell, i) => cell !== "" || i === 0).length;
const isValue = (cell: string): boolean => isMissing(cell) || looksNumeric(cell);
const isNumberCell = (cell: string): boolean => isMissingNumber(cell) || looksNumeric(cell);

/** The most common of some counts, the largest if several are. */
export function mostCommon(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Whether a row holds words above numbers, or is the ",0" that pandas writes above an index. */
function looksLikeHeader(cells: Cells, below: readonly Cells[]): boolean {
  if (cells[0] === "" && /^[01]$/.test(below[0]?.[0] ?? "")) return true;
  if (!cells.some(looksNumeric)) return !cells.every(isMissing);
  return cells.some(
    (cell, i) =>
      !isNumberCell(cell) &&
      below.some((row) => looksNumeric(row[i] ?? "")) &&
      below.every((row) => isNumberCell(row[i] ?? "")),
  );
}

/** The names in a comment such as "# x pdf", above a table of so many columns. */
function namesInComment(cells: Cells, width: number): string[] {
  const first = cells[0].replace(/^(#|\/\/|%)+\s*/, "");
  return first === "" && (cells[0] !== "#" || cells.length !== width) ? cells.slice(1) : [first, ...cells.slice(1)];
}

/** Whether a file's first row is the wanted header, whatever follows it. */
export function isPlainHeader(top: Cells, isHeader: ReadOptions["isHeader"]): boolean {
  return (
    !isComment(top) &&
    !top.includes("") &&
    top.length > 1 &&
    new Set(top).size === top.length &&
    isHeader?.(top) === true
  );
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

function shapeOf(rows: readonly Cells[]): Shape {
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

/** Whether the second of two rows only names the index, as pandas prints it between spaces. */
const namesIndex = (top: Cells, next: Cells, width: number): boolean =>
  next.length < top.length && top.length + next.length === width && !next.some(isValue);

/** The positions of the header's rows below any titles and comments; none if the table has no header. */
export function guessHeaderRows(rows: readonly Cells[], isHeader: ReadOptions["isHeader"]): number[] {
  if (isPlainHeader(rows[0] ?? [], isHeader) && !(rows[1]?.length < rows[0].length)) return [0];
  const { content, width, typical, first } = shapeOf(rows);
  if (content.length === 0) return [];
  const withIndex = (at: number): number[] =>
    content.includes(at + 1) && namesIndex(rows[at], rows[at + 1], width) ? [at, at + 1] : [at];
  if (isPlainHeader(rows[0], isHeader)) return withIndex(0);

  // The upper rows of a nested header may have gaps, and then look like titles. A title has one text, at the left.
  const nestedAt = (i: number): number[] | undefined =>
    rows[i]?.length === width ? nestedHeader(rows, i, isHeader) : undefined;
  for (const at of content.slice(0, TITLE_ROWS)) {
    const texts = new Set(rows[at]).add("");
    if (rows[at][0] !== "" && texts.size === 2 && nestedAt(at + 1)) continue;
    const nested = nestedAt(at);
    if (nested) return nested;
    if (rows[at].length === width && filledCount(rows[at]) >= typical - 1 && texts.size > 2) break;
  }

  // A row of numbers can be the header only at the very top, where it cannot be data under an unknown one.
  const wanted = content
    .slice(0, 50)
    .find(
      (i) =>
        (i <= first || !rows[i].some(looksNumeric)) && isHeader?.(rows[i]) && (i >= first || filledCount(rows[i]) > 1),
    );
  if (wanted !== undefined) return withIndex(wanted);

  // Prose between spaces has as many cells as a table, but its lines differ in how many.
  const numbers = content.findIndex(
    (i) => rows[i].length === width && 2 * rows[i].filter(looksNumeric).length >= width,
  );
  const last = content[numbers - 1];
  const isRagged = content.some((i) => i > first && i < last && rows[i].slice(width).some(Boolean));
  if (isRagged && [width - 1, width].includes(rows[last].length) && !rows[last].some(isValue)) return [last];

  // The names may stand above a comment of units, as in NOAA's files.
  const namesAt = (i: number): string[] => (rows[i] && isComment(rows[i]) ? namesInComment(rows[i], width) : []);
  const [above, higher] = [namesAt(first - 1), namesAt(first - 2)];
  if (above.length === width) {
    if (isHeader?.(above)) return [first - 1];
    if (higher.length === width && isHeader?.(higher) && rows[first].some(looksNumeric)) return [first - 2];
    if (width > 1 && rows[first].every(isValue)) return [first - 1];
  }
  const below = content.filter((i) => i > first).map((i) => rows[i]);
  return looksLikeHeader(rows[first], below) ? withIndex(first) : [];
}

/** The header in the rows at these positions. Undefined if there are none, and no rows of data either. */
export function headerAt(rows: readonly Cells[], at: readonly number[]): Header | undefined {
  if (at.length === 0) {
    const { content, width, first, firstNumeric = first } = shapeOf(rows);
    // Without a header nothing tells a title from a broken row, so only rows without numbers are passed over.
    const start = Math.min(first, firstNumeric);
    const names = Array.from({ length: width }, (_, i) => `column${i + 1}`);
    return content.length > 0 ? { names, rows: at, start, skipped: content.indexOf(start) } : undefined;
  }
  const start = at[at.length - 1] + 1;
  const width = (): number => shapeOf(rows.slice(start)).width;
  const own = at.map((i) => (isComment(rows[i]) ? namesInComment(rows[i], width()) : rows[i]));
  const [top, next] = own;
  const names = !next
    ? [...top]
    : own.length === 2 && namesIndex(top, next, width())
      ? [...next, ...top]
      : nestedNames(own);
  const skipped = rows.slice(0, at[0]).filter((cells) => !isBlank(cells) && !isComment(cells)).length;
  return { names, rows: at, start, skipped };
}

/** Finds the header below any titles and comments, given the trimmed cells of a file's first rows. */
export function findHeader(rows: readonly Cells[], isHeader: ReadOptions["isHeader"]): Header | undefined {
  return headerAt(rows, guessHeaderRows(rows, isHeader));
}
