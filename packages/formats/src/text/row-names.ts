import { type Cells, isComment, isNumberCell, isValue } from "../header/shape";
import { looksNumeric } from "../numbers/numeric-text";
import { WHITESPACE } from "./split";

/** First names that stand above numbers, so that a first cell of text is not theirs; and those that stand above labels. */
const NAME_OF_NUMBERS = /^(mean|median|sd|min|count|value|estimate|[qpx]?[._]?\d.*)$/i;
const NAME_OF_LABELS = /^(id|name|label|group|site|city|country|region|location|model|date)$/i;

/** Whether the delimiter may cut a number of each row in two, as a decimal comma or between thousands. */
function mayCutNumbers(body: readonly Cells[], delimiter: string): boolean {
  if (delimiter !== "," && delimiter !== WHITESPACE) return false;
  const mayBeDecimal = delimiter === "," && !body.flat().some((cell) => looksNumeric(cell) && cell.includes("."));
  const isCut = (left: string, right: string): boolean =>
    (mayBeDecimal && /^-?\d+$/.test(left) && /^\d+%?$/.test(right)) ||
    (/^-?[1-9]\d{0,2}$/.test(left) && /^\d{3}([.,]\d+)?$/.test(right));
  return body.every((cells) => cells.some((cell, i) => i > 0 && isCut(cells[i - 1], cell)));
}

/**
 * Whether the first cells are row names, which have no name above them: "likely" if a separator inside a cell would look
 * the same. What is less certain is left to be refused. `lines` are those of the header and of `body`.
 */
export function hasRowNames(names: Cells, body: readonly Cells[], lines: Cells, delimiter: string): boolean | "likely" {
  const width = names.length;
  if (
    width > 1 &&
    names[width - 1] === "" &&
    body.length > 0 &&
    body.every((cells) => cells.length === width + 1 && cells[width] === "")
  ) {
    // Every line ends in a separator.
    return hasRowNames(
      names.slice(0, -1),
      body.map((cells) => cells.slice(0, -1)),
      lines,
      delimiter,
    );
  }
  if (!body.every((cells) => cells.length === width + 1) || !body.some((cells) => cells[width] !== "")) return false;
  const [header, ...rows] = lines;
  const firsts = body.map(([first]) => first);
  // R, pandas and stansummary leave room for them in the header.
  if (delimiter === WHITESPACE && rows.every((line) => line.search(/\S(\s|$)/) < header.search(/\S/))) return true;
  const isDistinct = new Set(firsts).size === body.length;
  if (isDistinct && (delimiter === "\t" || lines.every((line) => line.startsWith('"')))) return true;
  const countsFrom = (start: number): boolean => firsts.every((first, i) => first === String(start + i));
  const mayBeCut = mayCutNumbers(body, delimiter);
  if (countsFrom(1)) return mayBeCut ? "likely" : true;
  if (countsFrom(0) && body.length > 1) return !mayBeCut;
  if (!isDistinct || firsts.some(isNumberCell)) return false;

  const isNumeric = names.map((_, i) => 2 * body.filter((cells) => isNumberCell(cells[i + 1])).length >= body.length);
  if (isNumeric[0] && NAME_OF_NUMBERS.test(names[0])) return true;
  // Text to the right of numbers may be what has the separator in it, and the numbers would then move to other columns.
  if (mayBeCut || isNumeric.lastIndexOf(false) > isNumeric.indexOf(true)) return false;
  if (isNumeric[0]) return !NAME_OF_LABELS.test(names[0]);
  // As in "Smith, John".
  const isSpaced = (line: string): boolean => line[line.indexOf(delimiter) + 1] === " ";
  return !isSpaced(header) && rows.some(isSpaced) ? false : "likely";
}

/**
 * The positions of the first two lines if they are the header that pandas prints with a named index: the names of the
 * columns end where the rows do, and those of the index stand below and to the left of them. Titles seldom lie so.
 */
export function indexedHeader(lines: Cells): [number, number] | undefined {
  const at = lines.findIndex((line) => line.trim() !== "" && !isComment([line]));
  const [top, index, row] = lines.slice(at, at + 3).map((line) => line.trimEnd());
  if (at < 0 || !row || !/^\S/.test(index) || index.length >= top.search(/\S/) || top.length !== row.length)
    return undefined;
  const [columns, levels, cells] = [top, index, row].map((line) => line.trim().split(/\s+/));
  return columns.length + levels.length === cells.length && !levels.some(isValue) && !isComment(levels)
    ? [at, at + 1]
    : undefined;
}

/**
 * A header whose names have spaces, such as R's `lower 95% CI`, with these in quotes. They must end just where the numbers
 * of the `next` line do, in at least three columns, which prose seldom does. Any other line stays as it is.
 */
export function withNamesQuoted(line: string, next = ""): string {
  if (line.trimEnd().length !== next.trimEnd().length || /["#]/.test(line) || !/\p{L}/u.test(line)) return line;
  const cells = [...next.matchAll(/\s*(\S+)/g)];
  const names = cells.map(({ index, 0: padded }) => line.slice(index, index + padded.length));
  const isAligned =
    cells.length > 2 &&
    cells.every(([, cell]) => isNumberCell(cell)) &&
    names.every((name, i) => (i === 0 ? /\S$/ : /^ .*\S$/).test(name) && !isNumberCell(name.trim()));
  return isAligned && names.some((name) => /\S \S/.test(name))
    ? names.map((name) => `"${name.trim()}"`).join(" ")
    : line;
}

/**
 * For a header that stands right-aligned above its columns, a function that quotes the row names of some text, which may
 * have spaces in them. Undefined unless some of `rows` need that, and all of them are aligned so.
 */
export function rowNameQuoter(header: string, rows: Cells): ((text: string) => string) | undefined {
  const end = /^ +\S+/.exec(header)?.[0].length;
  if (end === undefined) return undefined;
  const count = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  const others = count(header) - 1;
  const quote = (line: string): string => {
    const [left, right] = [line.slice(0, end), line.slice(end)];
    const cut = left.lastIndexOf(" ");
    const [name, first] = [left.slice(0, cut).trim(), left.slice(cut + 1)];
    const isAligned = /^[^\s"#][^"]*$/.test(left) && first !== "" && isNumberCell(first) && /^( |$)/.test(right);
    return isAligned && cut > 0 && count(right) === others ? `"${name}" ${first}${right}` : line;
  };
  const isNeeded = rows.some((line) => count(line) > others + 2) && rows.every((line) => quote(line) !== line);
  return isNeeded ? (text) => text.replace(/[^\n]+/g, quote) : undefined;
}
