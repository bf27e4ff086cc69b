import { DataError } from "@q/base/internal";
import { isAmount, looksNumeric } from "../numbers/numeric-text";
import type { Block } from "./block";
import { CellBlock } from "./cell-block";
import { someRows } from "./filter";

/** How a note starts: as agencies write it, and as psql, SQL Server, MySQL and pandas count their rows. */
const NOTE =
  /^((data )?sources?|(foot)?notes?( \d+)?|quellen?|fuente|fonte|dtype) ?:|^[([]\d+ rows?\b|^\d+ rows? (in set|selected)|^(name|length): .*\bdtype:/i;

/** What is a note only without numbers beside it: a footnote, a comment, or at least four words and a full stop. */
const PROSE = /^([*†©]+ ?|#+ )\p{L}{2}|^(\p{L}\S* +){3}.*\.\)?$/u;

/** Whether the cells of a line are a note. One that says so may have a number, as "Source: Census, 2020" has. */
export function isNote(cells: readonly string[]): boolean {
  const text = cells.join(" ").trim();
  const numbers = cells.filter((cell, i) => i > 0 && isAmount(cell.trim())).length;
  return (numbers < 2 && NOTE.test(text)) || (numbers === 0 && PROSE.test(text));
}

/** A cell's text, or nothing for a formula without a result, which is no fault in a column that is not used. */
export function textIfAny(block: Block, row: number, column: number): string {
  try {
    return block.text(row, column);
  } catch (error) {
    if (error instanceof DataError) return "";
    throw error;
  }
}

/**
 * The first of the notes at the end of a block, or its size. A note may go on in rows that have only a first cell, and
 * `isOpen` says that one stands above the block.
 */
function footerStart(block: Block, columns: readonly number[], isOpen: boolean): number {
  let start = block.size;
  for (let row = block.size - 1; row >= 0; row--) {
    const first = textIfAny(block, row, 0);
    if (
      isNote([first]) &&
      isNote([first, ...columns.map((column) => (column > 0 ? textIfAny(block, row, column) : ""))])
    )
      start = row;
    else if (looksNumeric(first) || columns.some((column) => column > 0 && textIfAny(block, row, column) !== ""))
      return start;
  }
  return isOpen ? 0 : start;
}

const firstRowsOf = (block: Block, count: number): Block =>
  count === block.size ? block : someRows(block, [...Array(count).keys()]);

/** A preview without the notes at its end. Where the first row looks like one too, they are labels. */
export function previewWithoutFooter(preview: Block, columns: readonly number[]): Block {
  const isLabel = preview.size === 0 || isNote([preview.text(0, 0)]);
  return isLabel ? preview : firstRowsOf(preview, footerStart(preview, columns, false));
}

/** Blocks without the notes that end the last, whose lines go to `onFooter`. Those that rows follow stay rows. */
export async function* withoutFooter(
  blocks: AsyncIterable<Block> | Iterable<Block>,
  columns: readonly number[],
  onFooter: (line: number) => void,
): AsyncGenerator<Block> {
  let [held, lines]: [string[][], number[]] = [[], []];
  let areLabels: boolean | undefined;
  for await (const block of blocks) {
    if (block.size === 0) continue;
    areLabels ??= isNote([textIfAny(block, 0, 0)]);
    const start = areLabels ? block.size : footerStart(block, columns, held.length > 0);
    if (start > 0 && held.length > 0) {
      yield new CellBlock(held, lines);
      [held, lines] = [[], []];
    }
    // Copied, since the next block may overwrite this one.
    for (let row = start; row < block.size; row++) {
      const cells: string[] = [];
      for (const column of columns) cells[column] = textIfAny(block, row, column);
      held.push(cells);
      lines.push(block.line(row));
    }
    yield firstRowsOf(block, start);
  }
  for (const line of lines) onFooter(line);
}
