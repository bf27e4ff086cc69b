import { counted, DataError, option, UsageError } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions, ReadSettings, Source } from "../table/source";
import { guessHeaderFrom, type Header, headerAt } from "./find-header";
import { type Cells, isBlank, isComment } from "./shape";

/** The first rows of a text or a sheet. */
export interface Head {
  readonly name: string;
  readonly unit: Source["unit"];
  /** Their trimmed cells, and the number of each. */
  readonly rows: readonly Cells[];
  readonly numbers: readonly number[];
}

/** Rows in which the user's marks read as missing. A "#" before words still starts a comment. */
function withMarksMissing(rows: readonly Cells[], missing: readonly string[] = []): readonly Cells[] {
  if (missing.length === 0) return rows;
  const isMark = (cell: string): boolean => missing.includes(cell) && !looksNumeric(cell);
  return rows.map((cells) =>
    isComment(cells) && !cells.every(isMark) && !cells.some(looksNumeric)
      ? cells
      : cells.map((cell) => (isMark(cell) ? "NA" : cell)),
  );
}

function givenRows({ name, unit, rows, numbers }: Head, header: readonly number[]): number[] {
  return header.map((number) => {
    const at = numbers.indexOf(number);
    if (at >= 0 && !isBlank(rows[at] ?? [])) return at;
    const next = numbers.find((other, i) => other > number && !isBlank(rows[i] ?? []));
    const mend = next === undefined ? "give an earlier one" : `the next that has any is ${unit} ${next}`;
    throw new UsageError(`${option("header")}: ${name} has no names in ${unit} ${number}; ${mend}.`);
  });
}

/** The header that the options give or that is guessed, and the setting that gives it. */
export function readHeader(head: Head, options: ReadOptions): Header & { readonly setting: ReadSettings["header"] } {
  const { name, unit, rows, numbers } = head;
  const { header: given, guess, isHeader, report } = options;
  const judged = withMarksMissing(rows, options.missing);
  const [from] = options.lines ?? [1];
  const start = rows.filter((_, i) => numbers[i] < from).length;
  const first = judged.findIndex((cells, i) => i >= start && !isBlank(cells) && !isComment(cells));
  if (first < 0 && options.lines) throw new UsageError(`${option("lines")}: ${name} has no rows in these ${unit}s.`);
  if (guess === false && given === undefined && from > 1)
    throw new UsageError(`${name}: with no guess, ${option("lines")} needs ${option("header")}.`);
  let at: number[] = [];
  if (typeof given === "object") at = givenRows(head, given);
  else if (given === undefined && first >= 0) at = guess === false ? [first] : guessHeaderFrom(judged, start, isHeader);
  const kept = (at.length > 0 ? rows : judged).map((cells, i) => (i >= start || at.includes(i) ? cells : []));
  const header = headerAt(kept, at);
  if (!header) throw new DataError(`${name} is empty${rows.every(isBlank) ? "" : ", but for comments"}.`);
  if (header.skipped > 0 && typeof given !== "object")
    report.warn(`${name}: skipped ${counted(header.skipped, unit)} above the table.`);
  return {
    ...header,
    start: Math.max(header.start, start),
    setting: at.length > 0 ? at.map((i) => numbers[i]) : "none",
  };
}

/** Refuses a header other than the first row, for a format that keeps its names apart from its rows. */
export function checkFixedHeader(name: string, format: string, header: ReadSettings["header"]): void {
  if (header === undefined || String(header) === "1") return;
  throw new UsageError(
    `${option("header")}: ${name} has its names apart from its rows, as in all ${format}; leave it out.`,
  );
}
