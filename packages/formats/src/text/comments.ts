import { isMissingNumber } from "@q/base/internal";
import { HASH_LABEL } from "../header/shape";
import { isAmount, looksNumeric } from "../numbers/numeric-text";
import { opensQuote } from "./first-lines";
import { splitLines, WHITESPACE } from "./split";

/**
 * What a line that starts with # is. A "doubtful row" may be a row that was commented out, and a "doubtful comment" is
 * one unless its first cell is a label, as #5 below 3,4. Nothing shows what "either" is, nor what "label or comment" is,
 * as #5,6 below 3,4, unless its first cell is read as a label.
 */
export type LineKind = "row" | "doubtful row" | "either" | "label or comment" | "doubtful comment" | "comment";

/** Excel's errors are faults, and must not pass for comments. */
const EXCEL_ERROR = /^#[A-Z][A-Z/0_]*[!?]$/;

/** Whether a line starts with #. */
export const startsWithHash = (line: string): boolean => /^ *#/.test(line);

/** Tells comments among the rows from rows whose first cell starts with #, by how the table's first rows look. */
export class Comments {
  /** Whether the first column has labels such as #1. Then each full line with no space after its # is a row. */
  readonly hasLabels: boolean;
  private readonly delimiter: string;
  private readonly width: number;
  private readonly missing: readonly string[];
  private readonly isNumeric: readonly boolean[];
  private readonly labels: ReadonlySet<string>;
  /** Whether the file is seen to have comments, so that a lone # is one too. */
  private readonly hasComments: boolean;

  /** `lines` are the first of the file, and its rows begin at `start`. */
  constructor(
    delimiter: string,
    width: number,
    lines: readonly string[],
    start: number,
    missing: readonly string[] = [],
  ) {
    this.delimiter = delimiter;
    this.width = width;
    this.missing = missing;
    const body = lines.slice(start).filter((line) => line.trim() !== "");
    const plain = body.filter((line) => !startsWithHash(line)).map((line) => this.cellsOf(line));
    const labelled = body
      .filter((line) => /^#\w/.test(line))
      .map((line) => this.cellsOf(line))
      .filter((cells) => this.fits(cells) && !this.isMark(cells[0]) && cells.some(isAmount));
    // Among sizes such as 3/4", of which none is a number, #4 is not one that was commented out.
    const hasNumbered =
      labelled.length > 0 &&
      labelled.every(([first]) => HASH_LABEL.test(first)) &&
      !plain.some(([first]) => looksNumeric(first));
    this.isNumeric = Array.from({ length: width }, (_, i) => {
      if (i === 0 && hasNumbered) return false;
      const cells = [...plain, ...(i > 0 ? labelled : [])]
        .map((row) => row[i] ?? "")
        .filter((cell) => !this.isMark(cell));
      return 2 * cells.filter(isAmount).length >= Math.max(cells.length, 1);
    });
    this.labels = new Set(plain.map(([first]) => first));
    this.hasLabels =
      !this.isNumeric[0] && labelled.length > 0 && !labelled.some(([first]) => this.labels.has(first.slice(1)));
    this.hasComments = lines.some((line) => /^#+ +\p{L}/u.test(line));
  }

  private cellsOf(line: string): string[] {
    const unquoted = line.replace(
      /(?<!\w)"([^"]*)"/g,
      (_, text: string) => text.replaceAll(this.delimiter, "_") || '""',
    );
    return splitLines(unquoted.replaceAll("\n", " "), this.delimiter).rows[0].map((cell) =>
      cell.trim().replace(/^""$/, ""),
    );
  }

  private fits(cells: readonly string[]): boolean {
    return cells.length >= this.width && !cells.slice(this.width).some(Boolean);
  }

  private isMark(cell: string): boolean {
    return isMissingNumber(cell) || EXCEL_ERROR.test(cell) || this.missing.includes(cell);
  }

  kindOf(line: string): LineKind {
    if (opensQuote(line)) return "row";
    const cells = this.cellsOf(line);
    const [first, ...rest] = cells;
    const isTight = first !== "#" && !/^#+\s/.test(first);
    if (!this.fits(cells)) {
      if (!(/^#\S+$/.test(first) && rest.some(isAmount))) return "comment";
      // A row that lacks a cell must be refused, and not passed over.
      if (this.isMark(first) || (this.hasLabels && /^#\w+$/.test(first))) return "row";
      return rest.every(isAmount) ? "doubtful comment" : "comment";
    }
    if (isTight && (this.hasLabels || this.isMark(first))) return "row";
    const values = rest.filter((_, i) => this.isNumeric[i + 1]);
    const words = values.filter((cell) => /[\p{L}=:]/u.test(cell) && !isAmount(cell) && !this.isMark(cell)).length;
    if (words > 0 && (!isTight || words === values.length || this.isNumeric[0])) return "comment";
    if (rest.length > 0 && !rest.some(Boolean)) return "comment";
    if (first === "#") {
      if (this.isMark(first) || (this.width > 1 && this.delimiter !== WHITESPACE)) return "row";
      return this.hasComments ? "comment" : this.width > 1 ? "doubtful row" : "row";
    }
    if (this.isNumeric[0])
      return isTight && (isAmount(first.slice(1)) || values.some(isAmount)) ? "label or comment" : "comment";
    const label = first.slice(1).trim();
    if (isTight) return this.labels.has(label) ? "doubtful row" : "row";
    if (values.length === 0 || label.startsWith("#") || isAmount(label) || this.labels.has(label)) return "comment";
    // Here # stands for "number".
    return /^of\s/i.test(label) ? "row" : "either";
  }
}

/** Text with its comments emptied. `isComment` is not asked of a line that lies inside quotes. */
export function withoutComments(
  text: string,
  delimiter: string,
  isComment: (line: string, offset: number) => boolean,
): string {
  if (!text.includes("#")) return text;
  const edge = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const quoted = delimiter === WHITESPACE ? "" : `|(?<=^|[\\n${edge}]) *"[^"]*(?:""[^"]*)*"?`;
  // The rest of a line is only looked at, since that of a row may open a quote.
  const starts = RegExp(`(?<=^|\\n)(?=( *#[^\\n]*)) *#${quoted}`, "g");
  let [kept, from] = ["", 0];
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    if (match[1] === undefined || !isComment(match[1], match.index)) continue;
    kept += text.slice(from, match.index);
    from = starts.lastIndex = match.index + match[1].length;
  }
  return kept + text.slice(from);
}
