import { showValue } from "@q/base";
import { lineAdviser } from "../header/line-advice";
import { readHeader } from "../header/read-header";
import { isBlank, isComment } from "../header/shape";
import { LIMITS, tooManyColumns } from "../limits";
import { isAmount } from "../numbers/numeric-text";
import type { Block } from "../table/block";
import { CellBlock } from "../table/cell-block";
import { isNote } from "../table/footer";
import type { ReadOptions, Source } from "../table/source";
import { Comments, startsWithHash } from "./comments";
import { cellsOfLines, findDelimiter, plainStart } from "./find-delimiter";
import { isRule, linesToRead } from "./first-lines";
import type { LineBuffer } from "./line-buffer";
import { readRows } from "./read-rows";
import { hasRowNames, indexedHeader, rowNameQuoter, withNamesQuoted } from "./row-names";
import { NO_DELIMITER, splitterFor, WHITESPACE } from "./split";
import { adviceOnTables, isNoTable, withoutRemark } from "./tables-in-text";

/** The widths and types of the columns, which the RDB files of the USGS have below their comments and their header. */
const RDB_TYPES = /^\d+[sdn](\t\d+[sdn])+$/;

/** What no note has, and is quickly seen. */
const TWO_NUMBERS = /[,;\t|]\d.*?[,;\t|]\d/;

/** The first lines as they are judged: with `sep=;` and rules emptied, and without the notes below a short table. */
function linesToJudge(texts: readonly string[], hasSep: boolean): string[] {
  const lines = texts.map((line, i) => ((i === 0 && hasSep) || isRule(line) ? "" : line));
  let end = lines.length;
  for (let i = end - 1; i > 0; i--) {
    if (startsWithHash(lines[i])) continue;
    if (TWO_NUMBERS.test(lines[i])) return lines.slice(0, end);
    if (isNote(lines[i].split(/[,;\t|]/))) end = i;
    else if (lines[i].split(/[\s,;|]/).some(isAmount)) return lines.slice(0, end);
  }
  return lines;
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
  whole: LineBuffer,
  options: ReadOptions,
): Promise<Source> {
  const { texts, numbers, body: buffer, start: from } = await linesToRead(head, whole, options);
  const isTooWide = (line: string): boolean =>
    line.length > LIMITS.cellLength && line.split(/[,;\t ]/, LIMITS.columns + 1).length > LIMITS.columns;
  if (texts.some(isTooWide)) throw tooManyColumns(name);
  const split = await splitterFor(texts.find((line) => line.includes('"')) ?? "");
  const declared = /^"?sep=(.)"?[,;\t]*(\n|$)/i.exec(head)?.[1];
  const lines = linesToJudge(texts, declared !== undefined && numbers[0] === 1);
  // What stands above the chosen lines says nothing of the table, unless it is known to be the header.
  const own = typeof options.header === "object" ? lines : lines.filter((_, i) => numbers[i] >= from);
  const given = options.delimiter === "none" ? NO_DELIMITER : (options.delimiter ?? declared);
  const fixed = given ?? (options.guess === false ? "," : undefined);
  // A hub has thousands of files, of which two lines mostly tell all.
  const plain = options.header === undefined && from === 1 ? plainStart(lines, fixed, split, options) : undefined;
  const delimiter =
    fixed ?? plain?.delimiter ?? findDelimiter(name, own, split, options, lines.slice(0, lines.length - own.length));

  const filled = delimiter === WHITESPACE ? own.filter((line) => line.trim() !== "" && !isComment([line])) : [];
  const quoteRowNames = filled.length > 1 ? rowNameQuoter(filled[0], filled.slice(1)) : undefined;
  const rewrite = delimiter === WHITESPACE ? (quoteRowNames ?? withoutRemark) : undefined;
  const rowsOf = (some: readonly string[]): string[][] =>
    cellsOfLines(
      rewrite ? some.map((line, i) => withNamesQuoted(rewrite(line), lines[i + 1])) : some,
      delimiter,
      split,
    );
  const rows = plain?.rows ?? rowsOf(lines);
  const isGuessed = options.header === undefined && !options.lines && options.guess !== false;
  const indexed = isGuessed && delimiter === WHITESPACE ? indexedHeader(lines)?.map((i) => numbers[i]) : undefined;
  const header = plain
    ? { names: rows[0], rows: [0], start: 1, setting: [1] }
    : readHeader({ name, unit: "line", rows, numbers }, indexed ? { ...options, header: indexed } : options);
  const next = header.rows.length > 0 ? (texts[header.start] ?? "") : "";
  const start = isRule(next) || (head[0] === "#" && RDB_TYPES.test(next)) ? header.start + 1 : header.start;

  const below = [...rows.keys()].filter((i) => i >= start && !isBlank(rows[i]));
  const certain = below.some((i) => !startsWithHash(lines[i])) ? below.filter((i) => !startsWithHash(lines[i])) : below;
  const body = certain.map((i) => rows[i]);
  // A stray line of words is refused by itself, and must not get every row refused with it.
  const full = certain.filter((i) => rows[i].length >= header.names.length || rows[i].some(isAmount));
  const written = [header.rows[0], ...full].map((i) => lines[i]);
  const rowNames =
    header.rows.length > 0 &&
    hasRowNames(
      header.names,
      full.map((i) => rows[i]),
      written,
      delimiter,
    );
  if (rowNames === "likely")
    options.report.warn(
      `${name}: each row has one cell more than the header, so its first is read as a row name; if a cell holds the separator instead, put it in quotes.`,
    );
  const names = withoutTrailing(rowNames ? ["", ...header.names] : header.names, body);

  const elsewhere =
    isGuessed && !plain && !options.isStray && isNoTable(body, names.length, options)
      ? adviceOnTables(head, buffer.complete, numbers[certain[0]])
      : undefined;
  if (elsewhere) options.report.warn(`${name} seems to have a table within other text; ${elsewhere}.`);

  let known: Comments | undefined;
  const comments = (): Comments => {
    known ??= new Comments(delimiter, names.length, lines, start, options.missing);
    return known;
  };
  let preview: Block | undefined;
  let all = plain ? undefined : rows;
  const allRows = (): string[][] => {
    all ??= rowsOf(lines);
    return all;
  };
  let advise: Source["adviceOnLine"];
  const adviceOnLine = (line: number, cells: readonly string[]): string | undefined => {
    if (elsewhere) return undefined;
    advise ??= lineAdviser({ name, unit: "line", rows: allRows(), numbers }, header, options);
    return advise(line, cells);
  };
  buffer.skipLines(numbers[start] - from);
  const { report } = options;
  const dialect = { name, delimiter, width: names.length, comments, rewrite, adviceOnLine, report };
  return {
    names,
    format: DELIMITER_NAMES[delimiter] ?? `text with ${showValue(delimiter)}`,
    settings: {
      delimiter: delimiter === NO_DELIMITER ? "none" : delimiter,
      header: header.setting,
      lines: options.lines,
    },
    unit: "line",
    get preview() {
      if (preview) return preview;
      const all = allRows();
      const isRow = (i: number): boolean => !startsWithHash(lines[i]) || comments().kindOf(lines[i]).endsWith("row");
      const kept = [...all.keys()].filter((i) => i >= start && !isBlank(all[i]) && isRow(i));
      preview = new CellBlock(
        kept.map((i) => all[i]),
        kept.map((i) => numbers[i]),
      );
      return preview;
    },
    suggestsDecimalComma: delimiter === ";",
    mayHaveFooter: true,
    adviceOnLine,
    blocks: (request) => readRows(dialect, buffer, numbers[start], request),
  };
}
