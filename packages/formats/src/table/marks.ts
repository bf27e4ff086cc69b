import { type DecimalMark, parseWithMark } from "@q/base/internal";
import { looksNumeric, markShownBy } from "../numbers/numeric-text";
import type { Block } from "./block";

const numberIn = (text: string, decimal?: DecimalMark): number =>
  parseWithMark(text, markShownBy(text) ?? decimal ?? ".");

/** The user's own marks of a missing value. One that is a number stands for that number, however it is written. */
export class Marks {
  private readonly texts: ReadonlySet<string>;
  private readonly numbers: readonly number[];
  private readonly decimal: () => DecimalMark | undefined;

  /** `decimal` gives the table's decimal mark, as far as it is known. */
  constructor(marks: readonly string[], decimal: () => DecimalMark | undefined) {
    this.texts = new Set(marks.map((mark) => mark.trim()));
    this.decimal = decimal;
    this.numbers = [...this.texts].filter(looksNumeric).flatMap((text) => {
      const value = numberIn(text);
      // Single precision stores -999.9 as -999.9000244140625, but 99999999 as a round number that may be data.
      return Number.isSafeInteger(Math.fround(value)) ? value : [value, Math.fround(value)];
    });
  }

  has(text: string): boolean {
    if (this.texts.has(text)) return true;
    return this.numbers.length > 0 && looksNumeric(text) && this.numbers.includes(numberIn(text, this.decimal()));
  }

  /** A block in which no marked cell has a number, and those of the columns that `isNumeric` have no text either. */
  emptied(block: Block, isNumeric: (column: number) => boolean): Block {
    const { numbers } = this;
    const text = (row: number, column: number): string => {
      const typed = block.text(row, column);
      return isNumeric(column) && this.has(typed) ? "" : typed;
    };
    const unmarked = (value: number): number => (numbers.includes(value) ? Number.NaN : value);
    return {
      size: block.size,
      changes: block.changes,
      line: (row) => block.line(row),
      text,
      typed: (row, column) => block.text(row, column),
      equals: (row, column, other) =>
        isNumeric(column) ? text(row, column) === other : block.equals(row, column, other),
      plain: (row, column, mark) => unmarked(block.plain(row, column, mark)),
      plains:
        block.plains &&
        ((from, to, column, mark, out) => {
          block.plains?.(from, to, column, mark, out);
          for (let row = from; row < to && numbers.length > 0; row++) out[row] = unmarked(out[row]);
        }),
    };
  }
}
