import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { findHeader, isBlank, isPlainHeader } from "../header/find-header";
import { LIMITS, tooManyColumns } from "../limits";
import type { Block } from "../table/block";
import { CellBlock } from "../table/cell-block";
import type { ReadOptions, Source } from "../table/source";
import { cellsOfLines, findDelimiter } from "./find-delimiter";
import type { LineBuffer } from "./line-buffer";
import { readRows } from "./read-rows";
import { countOf, NO_DELIMITER, splitterFor, WHITESPACE } from "./split";

/** How many lines, beyond comments, decide the delimiter and the header. */
const SAMPLED_LINES = 100;

/** The first lines of some text. A line break inside quotes does not end one. */
function firstLines(head: string, complete: boolean): string[] {
  // Without comments or line breaks inside quotes, few lines are needed.
  const few = head.split("\n", SAMPLED_LINES + 1);
  const isOpen = (text: string): boolean => countOf('"', text) % 2 === 1;
  const physical = few.some((line) => line.startsWith("#") || isOpen(line)) ? head.split("\n", 5000) : few;
  if (!complete && physical.length > 1) physical.pop();
  const lines: string[] = [];
  for (let i = 0, judged = 0; i < physical.length && judged < SAMPLED_LINES; i++) {
    const opens = isOpen(physical[i]) && /(^|[,;\t]) *"[^"]*$/.test(physical[i]);
    const more = opens ? physical.slice(i + 1, i + 20).findIndex(isOpen) + 1 : 0;
    lines.push(physical.slice(i, i + more + 1).join("\n"));
    if (!physical[i].startsWith("#")) judged++;
    i += more;
  }
  return lines;
}

/**
 * Whether the first cells are R's row names, which have no name above them. Anything less certain may be a separator
 * inside a cell, and is left to be refused.
 */
function hasRowNames(width: number, body: readonly string[][], lines: readonly string[], delimiter: string): boolean {
  if (!body.every((cells) => cells.length === width + 1) || !body.some((cells) => cells[width] !== "")) return false;
  if (body.every((cells, i) => cells[0] === String(i + 1))) return true;
  const isDistinct = new Set(body.map(([first]) => first)).size === body.length;
  return isDistinct && (delimiter === "\t" || lines.every((line) => line === "" || line.startsWith('"')));
}

/** The header's names without those that trailing separators make. */
function withoutTrailing(names: readonly string[], body: readonly string[][]): string[] {
  const fitted = [...names];
  while (fitted.length > 1 && fitted[fitted.length - 1] === "" && body.every((cells) => !cells[fitted.length - 1]))
    fitted.pop();
  return fitted;
}

const DELIMITER_NAMES: Readonly<Record<string, string>> = {
  ",": "text with commas",
  ";": "text with semicolons",
  "\t": "text with tabs",
  [WHITESPACE]: "text with spaces",
  [NO_DELIMITER]: "text in one column",
};

/** Reads CSV and its relatives from a buffer, whose start is `head` as text. */
export async function delimitedSource(
  name: string,
  head: string,
  buffer: LineBuffer,
  options: ReadOptions,
): Promise<Source> {
  const split = await splitterFor(head);
  const all = firstLines(head, buffer.complete);
  if (
    all.some(
      (line) => line.length > LIMITS.cellLength && line.split(/[,;\t ]/, LIMITS.columns + 1).length > LIMITS.columns,
    )
  ) {
    throw tooManyColumns(name);
  }
  const declared = /^"?sep=(.)"?[,;\t]*$/i.exec(all[0]);
  const lines = declared ? ["", ...all.slice(1)] : all;
  const delimiter = options.delimiter ?? declared?.[1] ?? findDelimiter(name, lines, split, options);
  const rowsOf = (from: number, to?: number): string[][] => cellsOfLines(lines.slice(from, to), delimiter, split);
  const bodyOf = (rows: readonly string[][]): string[][] => rows.filter((cells) => !isBlank(cells));
  // A hub has thousands of files, of which two lines mostly tell all.
  const top = rowsOf(0, 2);
  const rows =
    top.length === 2 && top[1].length === top[0].length && !isBlank(top[1]) && isPlainHeader(top[0], options.isHeader)
      ? top
      : rowsOf(0);
  const header = findHeader(rows, options.isHeader);
  if (!header) throw new DataError(`${name} is empty.`);
  if (header.skipped > 0) options.report.warn(`${name}: skipped ${counted(header.skipped, "line")} above the table.`);

  const body = bodyOf(rows.slice(header.start));
  const startsWithRowNames = hasRowNames(
    header.names.length,
    body,
    all.slice(Math.max(header.start - 1, 0)),
    delimiter,
  );
  const names = withoutTrailing(startsWithRowNames ? ["", ...header.names] : header.names, body);
  let preview: Block | undefined;
  const preamble = all.slice(0, header.start).reduce((count, line) => count + countOf("\n", line) + 1, 0);
  buffer.skipLines(preamble);
  return {
    names,
    format: DELIMITER_NAMES[delimiter] ?? `text with ${showValue(delimiter)}`,
    settings: { delimiter, header: [preamble] },
    unit: "line",
    get preview() {
      preview ??= new CellBlock(rows === top ? bodyOf(rowsOf(header.start)) : body, []);
      return preview;
    },
    suggestsDecimalComma: delimiter === ";",
    blocks: (request) => readRows({ name, delimiter, width: names.length }, buffer, preamble + 1, request),
  };
}
