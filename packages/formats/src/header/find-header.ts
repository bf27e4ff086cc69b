import { isMissing } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions } from "../table/source";
import { hasRepeats, headerAbove, looksLikeUnits } from "./header-above";
import { nestedHeader, nestedNames } from "./nested-header";
import {
  type Cells,
  dataTest,
  filledCount,
  isBlank,
  isComment,
  isNumberCell,
  isValue,
  namesInComment,
  namesYears,
  shapeOf,
} from "./shape";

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

/** Whether a row holds words or years above numbers, or is the ",0" that pandas writes above an index. */
function looksLikeHeader(cells: Cells, below: readonly Cells[]): boolean {
  if (cells[0] === "" && /^[01]$/.test(below[0]?.[0] ?? "")) return true;
  if (namesYears(cells) && below.length > 0 && !below.some((row) => /^(19|20)\d\d$/.test(row[1]))) return true;
  if (!cells.some(looksNumeric)) return !cells.every(isMissing);
  return cells.some(
    (cell, i) =>
      !isNumberCell(cell) &&
      below.some((row) => looksNumeric(row[i] ?? "")) &&
      below.every((row) => isNumberCell(row[i] ?? "")),
  );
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

/** Whether the second of two rows could only name the index, as pandas prints it between spaces. */
const namesIndex = (top: Cells, next: Cells, width: number): boolean =>
  top.length + next.length === width && !next.some(isValue);

/** Whether the words of a comment head a row of numbers, rather than describe it or say its levels again. */
function headsRow(names: Cells, cells: Cells): boolean {
  if (names.length !== cells.length || !cells.some(looksNumeric)) return false;
  if (names.some((name, i) => /[:=]/.test(name) || /^[\d.,]+$/.test(name) || name === cells[i])) return false;
  const digitsOf = (text: string): string => text.replace(/\D/g, "").replace(/^0+|0+$/g, "");
  // A name such as q10 or 10th shows a level; "median" and "low-80" may describe the number below them.
  const showsLevel = (name: string): boolean => /\d/.test(name) && !/(^|[\W_])(lo|hi|up)/i.test(name);
  return cells.some((cell, i) => looksNumeric(cell) && showsLevel(names[i]) && digitsOf(cell) !== digitsOf(names[i]));
}

/** The positions of the header's rows below any titles and comments; none if the table has no header. */
function guessHeaderRows(rows: readonly Cells[], isHeader: ReadOptions["isHeader"]): number[] {
  if (isPlainHeader(rows[0] ?? [], isHeader) && !(rows[1]?.length < rows[0].length)) return [0];
  const { content, width, typical, first } = shapeOf(rows);
  if (content.length === 0) return [];
  const withIndex = (at: number): number[] =>
    content.includes(at + 1) && rows[at + 1].length < rows[at].length && namesIndex(rows[at], rows[at + 1], width)
      ? [at, at + 1]
      : [at];
  const namesAt = (i: number): string[] => (rows[i] && isComment(rows[i]) ? namesInComment(rows[i], width) : []);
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

  // A row of numbers can be the header only at the very top, where it cannot be data under an unknown one. Nor can a note below the table.
  const end = rows.findLastIndex((cells) => cells.length >= width && cells.some(looksNumeric));
  const wanted = content
    .slice(0, 50)
    .filter((i) => i <= first || i < end || end < 0)
    .find(
      (i) =>
        (i <= first || !rows[i].some(looksNumeric)) && isHeader?.(rows[i]) && (i >= first || filledCount(rows[i]) > 1),
    );
  if (wanted !== undefined) {
    // NumPy's savetxt writes the header as a comment, and the first values below it may look like levels.
    const names = namesAt(wanted - 1);
    return headsRow(names, rows[wanted]) && isHeader?.(names) ? [wanted - 1] : withIndex(wanted);
  }

  // Prose between spaces has as many cells as a table, but its lines differ in how many. Units repeat.
  const top = rows.findIndex(dataTest(rows));
  const isRagged = content.some((i) => i >= first && i < top && rows[i].slice(width).some(Boolean));
  if (isRagged || (first < top && hasRepeats(rows[first]))) {
    const found = headerAbove(rows, top, isHeader);
    if (found.length > 0 && (isRagged || found[0] < first)) return found;
    // A line that has no row of the table below it is no header.
    if (rows[first].length > width && rows[content[content.indexOf(first) + 1]].length < width) return [];
  }

  // Above one column, only its length tells a title from the name below it.
  if (
    width === 1 &&
    top === first + 2 &&
    /\S \S+ \S/.test(rows[first][0]) &&
    /^\p{L}+$/u.test(rows[top - 1][0] ?? "") &&
    !isNumberCell(rows[top - 1][0])
  )
    return [top - 1];

  // The names may stand above a comment of units, as in NOAA's files.
  const [above, higher] = [namesAt(first - 1), namesAt(first - 2)];
  if (above.length === width) {
    if (isHeader?.(above)) return [first - 1];
    if (higher.length === width && isHeader?.(higher) && rows[first].some(looksNumeric)) return [first - 2];
    const hasUnits = higher.length === width && looksLikeUnits(above) && !looksLikeUnits(higher);
    if (width > 1 && rows[first].every(isValue)) return [first - (hasUnits ? 2 : 1)];
  }
  const below = content.filter((i) => i > first).map((i) => rows[i]);
  return looksLikeHeader(rows[first], below) ? withIndex(first) : [];
}

/** Whether a row has shares and values just where the next has, as `50% 90` above `66% 131`, and so is no header of levels. */
function isLikeNext(cells: Cells, next: Cells = []): boolean {
  const kindOf = (cell: string): string => (/^[\d.,]+%$/.test(cell) ? "0%" : looksNumeric(cell) ? "0" : cell);
  if (!cells.some((cell) => cell.endsWith("%")) || cells.length !== next.length) return false;
  const kinds = cells.map(kindOf);
  return kinds.includes("0%") && kinds.includes("0") && next.every((cell, i) => kindOf(cell) === kinds[i]);
}

/** The same for data that start at the position `start`. Their header is among them, or else above them. */
export function guessHeaderFrom(rows: readonly Cells[], start: number, isHeader: ReadOptions["isHeader"]): number[] {
  const own = rows.slice(start);
  const found = guessHeaderRows(own, isHeader).map((i) => start + i);
  const within = found.length === 1 && isLikeNext(rows[found[0]], rows[found[0] + 1]) ? [] : found;
  if (start === 0) return within;
  // A row that looks like the others is their header only if it starts a table.
  const isData = dataTest(own);
  const isDoubtful = within.length === 0 || isData(rows[within[0]]);
  if (!isDoubtful) return within;
  const startsTable = within.length > 0 && isBlank(rows[within[0] - 1]);
  const above = headerAbove(rows, start, isHeader);
  return above.length > 0 && !startsTable ? above : isData(rows[start - 1]) && !startsTable ? [] : within;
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
