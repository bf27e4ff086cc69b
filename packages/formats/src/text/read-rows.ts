import { counted, DataError, option } from "@q/base/internal";
import { cellTooLong, LIMITS } from "../limits";
import type { Block } from "../table/block";
import { CellBlock } from "../table/cell-block";
import type { RowRequest } from "../table/source";
import { type LineBuffer, linesOf } from "./line-buffer";
import { Scanner } from "./scanner";
import { countOf, type Split, splitterFor, WHITESPACE } from "./split";

/** How the rows of delimited text are written. */
export interface TextDialect {
  readonly name: string;
  readonly delimiter: string;
  /** The cells that a row must have; it may have more if they are empty. */
  readonly width: number;
}

/** Numbers the rows of a split, drops the empty ones and reports those that do not fit. */
function checkRows(
  { name, width }: TextDialect,
  { rows, badRow }: Split,
  firstLine: number,
  multiline: boolean,
  onBadRow: RowRequest["onBadRow"],
): Block {
  const kept: string[][] = [];
  const lines: number[] = [];
  let line = firstLine;
  for (let i = 0; i <= rows.length; i++, line++) {
    if (i === badRow)
      throw new DataError(`${name}, line ${line}: a quote is not closed, or text follows it in its cell.`);
    const cells = rows[i];
    if (!cells?.some((cell) => cell.trim() !== "") || (cells.length === 1 && cells[0] === "```")) continue;
    if (cells.some((cell) => cell.length > LIMITS.cellLength)) {
      throw cellTooLong(`${name}, line ${line}`);
    }
    if (cells.length === width || (cells.length > width && cells.slice(width).every((cell) => cell.trim() === ""))) {
      kept.push(cells);
      lines.push(line);
    } else {
      const mend = `check its quotes and decimal commas, or name the separator with ${option("delimiter")}`;
      const error = new DataError(
        `${name}, line ${line}: the row has ${counted(cells.length, "cell")} but the table has ${counted(width, "column")}; ${mend}.`,
      );
      if (!onBadRow) throw error;
      onBadRow(error);
    }
    if (multiline) for (const cell of cells) line += countOf("\n", cell);
  }
  return new CellBlock(kept, lines);
}

/**
 * The rows that are left in a buffer and its stream. The scanner takes those that it can, and the CSV parser the rest of
 * a chunk from the first that it cannot. Each block is good until the next.
 */
export async function* readRows(
  dialect: TextDialect,
  buffer: LineBuffer,
  firstLine: number,
  { onBadRow }: RowRequest,
): AsyncGenerator<Block> {
  const { name, delimiter, width } = dialect;
  const scanner = delimiter !== WHITESPACE && delimiter < "\u0080" ? new Scanner(delimiter, width) : undefined;
  for (let line = firstLine; ; ) {
    line += buffer.skipEmptyLines();
    while (scanner && buffer.start < buffer.linesEnd) {
      const block = scanner.scan(buffer.bytes, buffer.start, buffer.linesEnd, line);
      if (block.size === 0) break;
      buffer.start = scanner.position;
      line += block.size;
      yield block;
    }
    if (buffer.start < buffer.linesEnd) {
      const text = linesOf(buffer.bytes.subarray(buffer.start, buffer.linesEnd));
      const split = (await splitterFor(text))(text, delimiter, buffer.complete);
      yield checkRows(dialect, split, line, text.includes('"'), onBadRow);
      buffer.skipLines(split.lines);
      line += split.lines;
    }
    if (buffer.complete) return;
    const pending = buffer.end - buffer.start;
    if (pending > LIMITS.rowLength) {
      throw new DataError(
        `${name}, line ${line}: the row is longer than the limit of ${counted(LIMITS.rowLength, "character")}; is a quote left open?`,
      );
    }
    // A row that goes on and on is parsed again only once it has doubled, or the time would grow as its square.
    do await buffer.readMore();
    while (!buffer.complete && buffer.end - buffer.start < Math.min(2 * pending, LIMITS.rowLength + 1));
  }
}
