import { DataError, isMissingNumber, option } from "@q/base/internal";
import { isPlainHeader } from "../header/find-header";
import { HASH_LABEL, isBlank, isComment, mostCommon } from "../header/shape";
import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions } from "../table/source";
import { startsWithHash } from "./comments";
import { NO_DELIMITER, type Splitter, WHITESPACE } from "./split";

/** In order of preference: commas are the likeliest to be inside cells. */
const DELIMITERS = ["\t", ";", ",", "|"];

/** A label of R's `cut`, such as (0,10]. */
const INTERVAL = /^[([]-?(Inf|[\d.][\d.e+-]*),-?(Inf|[\d.][\d.e+-]*)[)\]]$/;

/** The trimmed cells of each line on its own, so that a stray quote in a title spoils nothing else. */
export function cellsOfLines(lines: readonly string[], delimiter: string, split: Splitter): string[][] {
  return lines.map((line) => (split(line, delimiter, true).rows[0] ?? []).map((cell) => cell.trim()));
}

/** The delimiter and the cells of the first two lines, if they are plainly the wanted header and a row that fits it. */
export function plainStart(
  lines: readonly string[],
  given: string | undefined,
  split: Splitter,
  { isHeader }: ReadOptions,
): { delimiter: string; rows: string[][] } | undefined {
  if (lines.length < 2 || given === WHITESPACE) return undefined;
  const [delimiter, other] = given
    ? [given]
    : DELIMITERS.filter((one) => lines[0].includes(one) || lines[1].includes(one));
  if (delimiter === undefined || other !== undefined) return undefined;
  const [names, row] = cellsOfLines(lines.slice(0, 2), delimiter, split);
  const fits = row.length === names.length && !isBlank(row) && !isComment(row);
  return fits && !names.some(looksNumeric) && isPlainHeader(names, isHeader)
    ? { delimiter, rows: [names, row] }
    : undefined;
}

/** How well a delimiter explains the lines: the numbers in the rows of its usual width, or −1 if it makes no table. */
function score(lines: readonly string[], delimiter: string, split: Splitter): number {
  const rows = cellsOfLines(lines, delimiter, split).filter((cells) => !isBlank(cells));
  const numeric = rows.filter((cells) => cells.some(looksNumeric));
  const width = mostCommon((numeric.length > 0 ? numeric : rows).map((cells) => cells.length));
  const regular = rows.filter((cells) => cells.length === width);
  return width < 2 ? -1 : regular.flat().filter(looksNumeric).length;
}

/** Whether the lines are one column of numbers, some perhaps with commas in them. Throws if they may be two columns. */
function isOneColumn(name: string, lines: readonly string[], options: ReadOptions, above: readonly string[]): boolean {
  const first = lines.findIndex(looksNumeric);
  const body = lines.slice(first);
  // ",0" is the header that pandas writes above a series.
  if (
    first < 0 ||
    lines[0] === ",0" ||
    body.filter((line) => looksNumeric(line) || isMissingNumber(line)).length < 0.8 * body.length
  )
    return false;
  const header = lines[first - 1];
  const numbers = body.filter(looksNumeric);
  if (numbers.every((line) => /\d[ \t]\d/.test(line))) return false;
  if (!numbers.every((line) => line.includes(",")))
    return !header?.includes(",") || !numbers.some((line) => line.includes(","));
  if (header !== undefined) return !header.includes(",");
  if (typeof options.header === "object" || above.some((line) => /^[^,]+,\p{L}[^,]*$/u.test(line))) return false;
  if (options.decimal) return true;
  const mend = `say ${option("decimal", '","')} or ${option("decimal", '"."')} for one, or ${option("delimiter", '","')} for two`;
  throw new DataError(`${name}: lines like "${body[0]}" may hold one number or two; ${mend}.`);
}

/** Whether a delimiter that finds `found` numbers is only in the prose around a table of more, as in stansummary's report. */
function isSpacedTableInProse(lines: readonly string[], delimiter: string, found: number, split: Splitter): boolean {
  const others = lines.filter((line) => !line.includes(delimiter));
  const counts = cellsOfLines(others, WHITESPACE, split)
    .map((cells) => cells.filter(looksNumeric).length)
    .filter((count, i) => count > 1 && 2 * count >= others[i].trim().split(/\s+/).length);
  return counts.length > 1 && counts.reduce((a, b) => a + b) > 2 * found;
}

/** The delimiter of a table, judged from its first lines. Those `above` them only tell two columns from one. */
export function findDelimiter(
  name: string,
  head: readonly string[],
  split: Splitter,
  options: ReadOptions,
  above: readonly string[],
): string {
  const filled = head
    .filter((line) => line.trim() !== "")
    .map((line) => (options.missing?.includes(line.trim()) && !looksNumeric(line.trim()) ? "NA" : line));
  const certain = filled.filter((line) => !startsWithHash(line));
  const lines = certain.length > 1 ? certain : filled.filter((line) => !startsWithHash(line) || HASH_LABEL.test(line));
  const present = DELIMITERS.filter((delimiter) => lines.some((line) => line.includes(delimiter)));
  const names = present.length === 1 ? cellsOfLines([lines[0]], present[0], split)[0] : [];
  if (names.length > 1 && !names.some(looksNumeric) && options.isHeader?.(names)) return present[0];
  if (
    isOneColumn(
      name,
      lines.map((line) => line.replace(/^ +| +$/g, "")),
      options,
      above,
    )
  )
    return NO_DELIMITER;
  const scores = present.map((delimiter) => score(lines, delimiter, split));
  const most = Math.max(-1, ...scores);
  const best = present[scores.indexOf(most)];
  // In "1,5 2,5" the commas are decimal marks, and no line of names has one. Nor do those in "(0,10] (10,20]" part cells.
  const inNumbers =
    best === "," &&
    lines.every((line) =>
      line.split(/\s+/).every((word) => !word.includes(",") || looksNumeric(word) || INTERVAL.test(word)),
    );
  if (best !== undefined && isSpacedTableInProse(lines, best, most, split)) return WHITESPACE;
  if (most > 0 && !inNumbers) return best;
  const spaced = score(lines, WHITESPACE, split);
  // Bars that follow numbers and set off none are those of a chart.
  const isChart = best === "|" && looksNumeric(lines[0].trim().split(" ")[0]);
  if (most >= 0 && (spaced <= 0 || (!inNumbers && !isChart && lines[0].includes(best)))) return best;
  return spaced > 0 ? WHITESPACE : NO_DELIMITER;
}
