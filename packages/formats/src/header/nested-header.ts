import { isMissingNumber } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions } from "../table/source";
import { type Cells, isBlank } from "./shape";

/** The deepest header that is joined. sktime's, with a model above it, has four rows. */
const MAX_HEADER_ROWS = 5;

/** What pandas writes for an empty cell of a nested header that it has read. */
const UNNAMED = /^Unnamed: \d+_level_\d+$/;

/** What pandas writes at the left of a row of levels, if that row has a name. */
const LEVELS_ROW = /^(quantiles?|percentiles?|levels?|alpha|tau|probs?|q|p)$/i;

const isDistinct = (names: Cells): boolean => new Set(names).size === names.length;

/** The rows of a header joined, with the upper ones as prefixes: the prefixes alone, and the whole names. */
function joinHeaderRows(header: readonly Cells[]): [prefixes: string[], names: string[]] {
  const last = header[header.length - 1];
  let [prefixes, names] = [last.map(() => ""), last.map(() => "")];
  let above: Cells = names;
  for (const cells of header) {
    const own = [...cells];
    // A name stands for the empty cells to its right, as far as the rows above allow.
    for (let i = 1; i < own.length && cells !== last; i++)
      if (own[i] === "" && last[i] !== "" && names[i] === names[i - 1]) own[i] = own[i - 1];
    prefixes = names;
    // A cell that is merged downwards counts once.
    names = names.map((name, i) => (own[i] === "" || own[i] === above[i] ? name : `${name} ${own[i]}`.trimStart()));
    above = own;
  }
  return [prefixes, names];
}

/** How many cells at the left of a row name the index, as pandas writes them below a nested header; or 0. */
function countIndexNames(cells: Cells, last: Cells): number {
  const width = cells.findLastIndex((cell) => cell !== "") + 1;
  const room = Math.max(
    last.findIndex((cell, i) => cell !== "" && i > 0),
    1,
  );
  // A date or a number beside empty cells is a row without values.
  return width <= room && width < cells.length - 1 && !cells.some((cell) => /^\d/.test(cell)) ? width : 0;
}

/** The names that several rows of a header make. The last may name only the index. */
export function nestedNames(rows: readonly Cells[]): string[] {
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const header = rows.map((cells) => Array.from({ length: width }, (_, i) => (cells[i] ?? "").replace(UNNAMED, "")));
  const [above, last] = header.slice(-2);
  const index = countIndexNames(last, above);
  const own = index > 0 ? header.slice(0, -1).map((cells) => cells.slice(index)) : header;
  return [...last.slice(0, index), ...joinHeaderRows(own)[1]];
}

/** Whether the last row of a header is one by itself, so that it keeps its names and the row above it is a title. */
function isTitleAboveHeader([top, last, ...more]: readonly Cells[]): boolean {
  const hasPrefixes = top[0] === "" && last[0] === "" && !top.slice(1).includes("") && new Set(top).size > 2;
  const namesMore = last.some((cell, i) => i > 0 && cell === "" && top[i] !== "" && top[i] !== top[i - 1]);
  return more.length === 0 && isDistinct(last.filter((cell) => cell !== "")) && !namesMore && !hasPrefixes;
}

/** The positions of these rows if they are a header; "deeper" if one more row is needed to tell the columns apart; undefined if they are data. */
function tryAsHeader(
  rows: readonly Cells[],
  at: number,
  header: readonly Cells[],
  isHeader: ReadOptions["isHeader"],
): number[] | "deeper" | undefined {
  const next = rows.findIndex((cells, i) => i >= at + header.length && !isBlank(cells));
  if (next < 0) return undefined;
  const index = countIndexNames(rows[next], header[header.length - 1]);
  // Above the names of the index stand those of the header's rows.
  const own = header.map((cells) => cells.slice(index));
  const last = own[own.length - 1];
  const [prefixes, names] = joinHeaderRows(own);
  const counts = new Map<string, number>();
  for (const prefix of prefixes) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  const isNested = prefixes.map((prefix) => prefix !== "" && (counts.get(prefix) as number) > 1);
  if (!isDistinct(names.filter((name) => name !== "")) || !isNested.includes(true)) return "deeper";

  const start = index > 0 ? next + 1 : at + header.length;
  const found = [...header.map((_, i) => at + i), ...(index > 0 ? [next] : [])];
  // "missing" is as likely to name a column as to stand in one.
  if (last.some((cell, i) => isNested[i] && isMissingNumber(cell) && !/^missing$/i.test(cell))) return undefined;
  if (last.some(looksNumeric)) {
    // Numbers are names only where no label stands beside them, as it would in a row of data.
    const isUnlabelled = last.every(
      (cell, i) => isNested[i] || names[i] === prefixes[i] || (i === 0 && LEVELS_ROW.test(cell)),
    );
    return isUnlabelled && (index > 0 || isHeader?.(names)) ? found : undefined;
  }
  const hasNumbers = rows
    .slice(start)
    .some((cells) => cells.some((cell, i) => isNested[i - index] && looksNumeric(cell)));
  return hasNumbers && (index > 0 || !isTitleAboveHeader(header)) ? found : undefined;
}

/** The rows of the nested header that starts at the row `at`, if there is one: the fewest that tell the columns apart. */
export function nestedHeader(
  rows: readonly Cells[],
  at: number,
  isHeader: ReadOptions["isHeader"],
): number[] | undefined {
  const top = rows[at];
  const isData = top[0] !== "" && top.every((cell) => cell === "" || looksNumeric(cell));
  if (isData || (isDistinct(top) && !top.slice(1).includes("") && !top.some((cell) => UNNAMED.test(cell))))
    return undefined;
  const header: Cells[] = [];
  for (const cells of rows.slice(at, at + MAX_HEADER_ROWS)) {
    if (cells.length !== top.length || isBlank(cells)) return undefined;
    header.push(cells.map((cell) => (UNNAMED.test(cell) ? "" : cell)));
    const found = header.length > 1 ? tryAsHeader(rows, at, header, isHeader) : "deeper";
    if (found !== "deeper") return found;
  }
  return undefined;
}
