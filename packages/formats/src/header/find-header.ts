import { isMissing, isMissingNumber } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions } from "../table/source";
import { type NestedHeader, nestedHeader } from "./nested-header";

/** Where a table starts among the first rows of a file. */
export interface Header {
  /** Made up as column1, column2 … if the table has no header. */
  readonly names: string[];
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
const isComment = (cells: Cells): boolean => /^(#|\/\/|%\s|```)/.test(cells[0] ?? "") && !isMissingNumber(cells[0]);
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
      !isValue(cell) &&
      below.some((row) => looksNumeric(row[i] ?? "")) &&
      below.every((row) => isNumberCell(row[i] ?? "")),
  );
}

/** The names in a comment such as "# x pdf". */
function namesInComment(cells: Cells): string[] {
  const first = cells[0].replace(/^(#|\/\/|%)+\s*/, "");
  return first === "" && cells[0] !== "#" ? cells.slice(1) : [first, ...cells.slice(1)];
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

/** Finds the header below any titles and comments, given the trimmed cells of a file's first rows. */
export function findHeader(rows: readonly Cells[], isHeader: ReadOptions["isHeader"]): Header | undefined {
  const top = rows[0] ?? [];
  if (isPlainHeader(top, isHeader)) return { names: [...top], start: 1, skipped: 0 };
  const content = [...rows.keys()].filter((i) => !isBlank(rows[i]) && !isComment(rows[i]));
  const numeric = content.filter((i) => rows[i].some(looksNumeric));
  const body = (numeric.length > 0 ? numeric : content).map((i) => rows[i]);
  if (body.length === 0) return undefined;
  const width = mostCommon(body.map((cells) => cells.length));
  const typical = mostCommon(body.map(filledCount));
  const headerAt = (names: Cells, at: number, start: number): Header => ({
    names: [...names],
    start,
    skipped: content.filter((i) => i < at).length,
  });

  // The upper rows of a nested header may have gaps, and then look like titles. A title has one text, at the left.
  const nestedAt = (i: number): NestedHeader | undefined =>
    rows[i]?.length === width ? nestedHeader(rows, i, isHeader) : undefined;
  for (const at of content.slice(0, TITLE_ROWS)) {
    const texts = new Set(rows[at]).add("");
    if (rows[at][0] !== "" && texts.size === 2 && nestedAt(at + 1)) continue;
    const nested = nestedAt(at);
    if (nested) return headerAt(nested.names, at, nested.start);
    if (rows[at].length === width && filledCount(rows[at]) >= typical - 1 && texts.size > 2) break;
  }

  // Titles and notes fill fewer cells than the table does, or are set off by an empty row above another row of words.
  const isTitle = (i: number, next: number | undefined): boolean =>
    filledCount(rows[i]) < Math.max(typical - 1, Math.min(typical, 2)) ||
    (next !== undefined && isBlank(rows[i + 1]) && filledCount(rows[next]) >= typical && !rows[next].some(isValue));
  const first = content.find((i, k) => !isTitle(i, content[k + 1])) ?? content[0];
  // A row of numbers can be the header only at the very top, where it cannot be data under an unknown one.
  const wanted = content
    .slice(0, 50)
    .find(
      (i) =>
        (i <= first || !rows[i].some(looksNumeric)) && isHeader?.(rows[i]) && (i >= first || filledCount(rows[i]) > 1),
    );
  if (wanted !== undefined) return headerAt(rows[wanted], wanted, wanted + 1);

  const above = rows[first - 1];
  if (above && isComment(above)) {
    const names = namesInComment(above).filter((name, i) => name !== "" || i > 0 || above.length === width);
    const plausible = names.length === width && (isHeader?.(names) || (width > 1 && rows[first].every(isValue)));
    if (plausible) return headerAt(names, first, first);
  }
  const below = content.filter((i) => i > first).map((i) => rows[i]);
  if (looksLikeHeader(rows[first], below)) return headerAt(rows[first], first, first + 1);
  // Without a header nothing tells a title from a broken row, so only rows without numbers are passed over.
  const start = Math.min(first, numeric[0] ?? first);
  return headerAt(
    Array.from({ length: width }, (_, i) => `column${i + 1}`),
    start,
    start,
  );
}
