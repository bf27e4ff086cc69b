import { counted, DataError, option, type Report } from "@q/base/internal";
import { cellTooLong, LIMITS } from "../limits";
import { looksNumeric } from "../numbers/numeric-text";
import type { Block } from "../table/block";
import { CellBlock } from "../table/cell-block";
import { isNote } from "../table/footer";
import type { RowRequest, Source } from "../table/source";
import { type Comments, withoutComments } from "./comments";
import { isRule } from "./first-lines";
import { type LineBuffer, linesOf } from "./line-buffer";
import { isAtHash, Scanner } from "./scanner";
import { countOf, type Split, splitterFor, WHITESPACE } from "./split";

/** The digits and the letters start here, after the space and most delimiters. */
const DIGIT_ZERO = 48;

/** How the rows of delimited text are written. */
export interface TextDialect {
  readonly name: string;
  readonly delimiter: string;
  /** The cells that a row must have; it may have more if they are empty. */
  readonly width: number;
  /** Asked for only if a line starts with #. */
  readonly comments: () => Comments;
  /** Makes lines that are aligned for the eye fit to be split. */
  readonly rewrite?: (text: string) => string;
  readonly adviceOnLine: NonNullable<Source["adviceOnLine"]>;
  readonly report: Report;
}

/** The lines since the last row that look like notes. They are a footer, or else faults if another row follows. */
type Notes = [line: number, cells: readonly string[]][];

function misfit({ name, width, adviceOnLine }: TextDialect, line: number, cells: readonly string[]): DataError {
  const hasNumbers = cells.some((cell) => looksNumeric(cell.trim()));
  const separator = `name the separator with ${option("delimiter")} or the line of the header with ${option("header")}`;
  let mend = `if it is a title or a note, start it with #; otherwise ${separator}`;
  if (hasNumbers && cells.length < width)
    mend = `add the cells that it lacks, start it with # if it is no row, or ${separator}`;
  else if (hasNumbers) {
    const rowNames = cells.length === width + 1 ? " give the header a name for any column that lacks one," : "";
    mend = `check its quotes and decimal commas,${rowNames} or ${separator}`;
  }
  const fault =
    cells.length === width
      ? "a note stands among the rows; start it with #"
      : `the row has ${counted(cells.length, "cell")} but the table has ${counted(width, "column")}; ${mend}`;
  return new DataError(
    `${name}, line ${line}: ${[
      fault,
      adviceOnLine(
        line,
        cells.map((cell) => cell.trim()),
      ),
    ]
      .filter(Boolean)
      .join(". ")}.`,
  );
}

/** Reports lines that are no rows, and forgets them. */
function refuse(dialect: TextDialect, lines: Notes, { onBadRow }: RowRequest): void {
  for (const [line, cells] of lines.splice(0)) {
    if (!onBadRow) throw misfit(dialect, line, cells);
    onBadRow(misfit(dialect, line, cells));
  }
}

/** Whether a line starts or continues a footer. One that `fits` the table is mostly judged later, as a sheet's rows are. */
function isInFooter(cells: readonly string[], fits: boolean, isSpaced: boolean, isOpen: boolean): boolean {
  if (fits && !isOpen && !(isSpaced && cells[cells.length - 1].endsWith("."))) return false;
  const numbers = cells.filter((cell) => looksNumeric(cell.trim())).length;
  if (isNote(isSpaced && (!fits || numbers === 0) ? [cells.join(" ")] : cells)) return true;
  return isOpen && (fits ? numbers === 0 : 2 * numbers < cells.length);
}

/** Numbers the rows of a split, drops the empty ones and reports those that do not fit. */
function checkRows(
  dialect: TextDialect,
  { rows, badRow }: Split,
  firstLine: number,
  multiline: boolean,
  notes: Notes,
  request: RowRequest,
): Block {
  const { name, width, delimiter } = dialect;
  const kept: string[][] = [];
  const lines: number[] = [];
  let line = firstLine;
  for (let i = 0; i <= rows.length; i++, line++) {
    if (i === badRow)
      throw new DataError(
        `${name}, line ${line}: a quote is not closed, or text follows it in its cell; put the whole cell in quotes, and double those inside it.`,
      );
    const cells = rows[i];
    if (!cells?.some((cell) => cell.trim() !== "") || (cells.length === 1 && cells[0] === "```")) continue;
    if (cells.some((cell) => cell.length > LIMITS.cellLength)) {
      throw cellTooLong(`${name}, line ${line}`);
    }
    const fits =
      cells.length === width || (cells.length > width && cells.slice(width).every((cell) => cell.trim() === ""));
    if (isInFooter(cells, fits, delimiter === WHITESPACE, notes.length > 0)) notes.push([line, cells]);
    else if (fits) {
      if (notes.length > 0) refuse(dialect, notes, request);
      kept.push(cells);
      lines.push(line);
    } else if (!isRule(cells.join(""))) {
      notes.push([line, cells]);
      refuse(dialect, notes, request);
    }
    if (multiline) for (const cell of cells) line += countOf("\n", cell);
  }
  return new CellBlock(kept, lines);
}

/** Makes the function that tells whether a line with # is passed over. It warns once of each kind of doubt. */
function commentJudge(
  { name, comments, report }: TextDialect,
  { labels }: RowRequest,
): (text: string, line: () => number) => boolean {
  const isLabel = labels?.includes(0) === true;
  const warned = new Set<boolean>();
  return (text, line) => {
    const kind = comments().kindOf(text);
    if (kind === "either" || (kind === "label or comment" && !isLabel))
      throw new DataError(
        `${name}, line ${line()} starts with # but has the cells of a row; if it is a row, ${isLabel ? "put its first cell in quotes" : "remove the # or put its first cell in quotes"}, and if it is a comment, start it with ## or delete it.`,
      );
    const isComment = kind === "comment" || (kind === "doubtful comment" && !isLabel);
    if (kind !== "row" && kind !== "comment" && warned.size < warned.add(isComment).size) {
      const reading = isComment
        ? "as comments; if they are rows, put their first cell in quotes"
        : "as rows, since they have the cells of one; if they are comments, delete them";
      report.warn(`${name}: lines that start with # as line ${line()} does are read ${reading}.`);
    }
    return isComment;
  };
}

/**
 * The rows that are left in a buffer and its stream. The scanner takes those that it can, and the CSV parser the rest of
 * a chunk from the first that it cannot. Each block is good until the next.
 */
export async function* readRows(
  dialect: TextDialect,
  buffer: LineBuffer,
  firstLine: number,
  request: RowRequest,
): AsyncGenerator<Block> {
  const { name, delimiter, width, comments, rewrite } = dialect;
  const notes: Notes = [];
  const isComment = commentJudge(dialect, request);
  let line = firstLine;
  // Labels such as #1 are left to the scanner, which stops by itself at a line that lacks their cells.
  const isCommentAt = (at: number, row: number): boolean =>
    !(comments().hasLabels && buffer.bytes[at + 1] >= DIGIT_ZERO) && isComment(buffer.lineAt(at), () => line + row);
  const scanner =
    delimiter !== WHITESPACE && delimiter < "\u0080" ? new Scanner(delimiter, width, isCommentAt) : undefined;
  for (;;) {
    line += buffer.skipEmptyLines();
    while (scanner && notes.length === 0 && buffer.start < buffer.linesEnd) {
      if (isAtHash(buffer.bytes, buffer.start) && isCommentAt(buffer.start, 0)) {
        buffer.skipLines(1);
        line++;
        continue;
      }
      const block = scanner.scan(buffer.bytes, buffer.start, buffer.linesEnd, line);
      if (block.size === 0) break;
      buffer.start = scanner.position;
      line += block.size;
      yield block;
    }
    if (buffer.start < buffer.linesEnd) {
      const written = linesOf(buffer.bytes.subarray(buffer.start, buffer.linesEnd));
      const rows = withoutComments(written, delimiter, (text, offset) =>
        isComment(text, () => line + countOf("\n", written.slice(0, offset))),
      );
      const text = rewrite?.(rows) ?? rows;
      const split = (await splitterFor(text))(text, delimiter, buffer.complete);
      yield checkRows(dialect, split, line, text.includes('"'), notes, request);
      buffer.skipLines(split.lines);
      line += split.lines;
    }
    if (buffer.complete) break;
    const pending = buffer.end - buffer.start;
    if (pending > LIMITS.rowLength) {
      throw new DataError(
        `${name}, line ${line}: the row is longer than the limit of ${counted(LIMITS.rowLength, "character")}; is a quote left open?`,
      );
    }
    // A row that goes on and on is parsed again only once it has doubled, or the time would grow as its square.
    await buffer.fill(Math.min(2 * pending, LIMITS.rowLength) + 1);
  }
  for (const [line] of notes) request.onFooter?.(line);
}
