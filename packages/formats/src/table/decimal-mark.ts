import { type DecimalMark, option, parseWithMark } from "@q/base/internal";
import { looksNumeric, markShownBy } from "../numbers/numeric-text";
import type { Block } from "./block";

/** The decimal mark of a table, which is given or else learnt from its cells. */
export class Decimal {
  mark: DecimalMark | undefined;
  /** The mark's character code for the fast reading of numbers, or −1 while it is unknown. */
  code = -1;
  /** Whether the mark was given or shown by a cell, rather than assumed. */
  isCertain = false;

  constructor(given: DecimalMark | undefined) {
    if (given) this.use(given, true);
  }

  private use(mark: DecimalMark, isCertain: boolean): void {
    this.mark = mark;
    this.code = mark.charCodeAt(0);
    this.isCertain = isCertain;
  }

  /** Looks for a cell that shows the mark, in so many rows of a block. */
  learn(block: Block, numeric: readonly number[], rows: number): void {
    for (let row = 0; row < Math.min(block.size, rows) && !this.isCertain; row++) {
      for (const column of numeric) {
        // A number that the format stores as one says nothing about how its text is written.
        const mark = Number.isNaN(block.plain(row, column, -1)) ? markShownBy(block.text(row, column)) : undefined;
        if (mark && mark === (this.mark ?? mark)) this.use(mark, true);
      }
    }
  }

  /** A cell's number, or NaN, with nothing learnt. */
  peek(block: Block, row: number, column: number): number {
    const plain = block.plain(row, column, this.code);
    return Number.isNaN(plain) ? parseWithMark(block.text(row, column), this.mark ?? ".") : plain;
  }

  /** The number in a text, or NaN if it has none or may have two. */
  parse(text: string): number {
    if (!this.isCertain && /[.,]/.test(text) && looksNumeric(text)) {
      const shown = markShownBy(text);
      if (!shown && text.includes(",")) return Number.NaN;
      this.use(this.mark ?? shown ?? ".", shown !== undefined);
    }
    return parseWithMark(text, this.mark ?? ".");
  }

  /** Why `parse` found no number in a text, if the mark is the cause. */
  faultOf(text: string): string | undefined {
    if (!looksNumeric(text)) return undefined;
    return this.isCertain
      ? `is no number with the decimal mark "${this.mark}"; use one mark throughout, and name it with ${option("decimal")}`
      : `may have a decimal comma or a thousands separator; say ${option("decimal", '","')} or ${option("decimal", '"."')}`;
  }
}

/**
 * Whether some rows show decimal commas, whichever of their columns is read: each column with a mark in a number shows
 * them by itself, and no label such as 0.5-1.5 has a decimal point.
 */
export function showsDecimalCommas(block: Block, columns: readonly number[]): boolean {
  const verdicts = columns.flatMap((column) => {
    const rows = [...Array(block.size).keys()].filter((row) => Number.isNaN(block.plain(row, column, -1)));
    const texts = rows.map((row) => block.text(row, column));
    const inLabels = texts.flatMap((text) => text.match(/\d[\d.,]*/g) ?? []);
    if (inLabels.some((text) => /\d$/.test(text) && markShownBy(text) === ".")) return false;
    const numbers = texts.filter((text) => looksNumeric(text) && /[.,]/.test(text));
    return numbers.length > 0 ? numbers.some((text) => markShownBy(text) === ",") : [];
  });
  return verdicts.length > 0 && !verdicts.includes(false);
}
