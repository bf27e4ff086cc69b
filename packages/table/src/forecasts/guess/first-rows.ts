import { type DecimalMark, isMissingNumber, parseWithMark } from "@q/base/internal";
import { markShownBy, parsePlain, type Table } from "@q/formats/internal";
import { exceeds } from "../build/exceeds";
import type { LevelColumn } from "../layout";
import { positionOf } from "./sorted-levels";

/** How many rows agree with a guess, and how many do not. Rows with missing numbers count for neither. */
export interface Agreement {
  readonly agree: number;
  readonly disagree: number;
}

/** Whether some rows disagree with a guess, and none agrees. */
export const isContradicted = ({ agree, disagree }: Agreement): boolean => disagree > 0 && agree === 0;

/** Whether some rows agree with a guess, and none disagrees. */
export const isConfirmed = ({ agree, disagree }: Agreement): boolean => agree > 0 && disagree === 0;

/** If the preview has fewer rows than this, it is the whole table, even with title lines above the header. */
const SHORT_TABLE = 40;

/**
 * Unrelated columns fall from one to the next half of the time. Quantiles that cross do so far less often than this.
 */
const MAX_FALLING_SHARE = 0.4;

/** Checks guesses about a header against the numbers in the table's first rows. It parses each column on demand. */
export class FirstRows {
  private readonly table: Table;
  private readonly parsed = new Map<number, number[]>();
  private mark: DecimalMark | undefined;

  constructor(table: Table) {
    this.table = table;
    this.mark = table.decimal;
  }

  /** A column's numbers, with NaN for a cell that is no number or whose decimal mark is unclear. */
  numbers(column: number): number[] {
    let numbers = this.parsed.get(column);
    if (numbers) return numbers;
    const texts = this.table.previewOf(column);
    for (let row = 0; row < texts.length && !this.mark; row++) this.mark = markShownBy(texts[row]);
    numbers = texts.map((text) => {
      const plain = parsePlain(text, 0, text.length, this.mark === "," ? -1 : 46);
      if (!Number.isNaN(plain) || (!this.mark && text.includes(","))) return plain;
      return parseWithMark(text, markShownBy(text) ?? this.mark ?? ".");
    });
    this.parsed.set(column, numbers);
    return numbers;
  }

  /** Whether a column has numbers, or may have some further down. */
  mayBeNumeric(column: number): boolean {
    if (this.table.isNumeric(column)) return true;
    const texts = this.table.previewOf(column);
    return texts.length >= SHORT_TABLE && texts.every(isMissingNumber);
  }

  /** Counts the rows in which a column lies between two others, in either order. One of those may be undefined. */
  between(column: number, below: LevelColumn | undefined, above: LevelColumn | undefined): Agreement {
    const [lows, highs] = [below, above].map((level) => (level ? this.numbers(level.column) : []));
    let [agree, disagree] = [0, 0];
    this.numbers(column).forEach((value, row) => {
      const [lo, hi] = [lows[row] ?? Number.NaN, highs[row] ?? Number.NaN];
      if (Number.isNaN(value) || (Number.isNaN(lo) && Number.isNaN(hi))) return;
      const isOutside = lo > hi ? exceeds(value, lo) || exceeds(hi, value) : exceeds(lo, value) || exceeds(value, hi);
      if (isOutside) disagree++;
      else agree++;
    });
    return { agree, disagree };
  }

  /** Counts the rows in which a column lies where its level should, among some ascending levels. */
  among(levels: readonly LevelColumn[], { column, p }: LevelColumn): Agreement {
    const at = positionOf(levels, p);
    return this.between(column, levels[at - 1], levels[at]);
  }

  /** Counts the rows in which a column is a finite minimum (at the level 0) or maximum (at 1) of the `levels`. */
  encloses(levels: readonly LevelColumn[], { column, p }: LevelColumn): Agreement {
    const columns = levels.map((level) => this.numbers(level.column));
    let [agree, disagree] = [0, 0];
    this.numbers(column).forEach((bound, row) => {
      if (Number.isNaN(bound) || columns.every((values) => Number.isNaN(values[row]))) return;
      if (
        Number.isFinite(bound) &&
        !columns.some((values) => (p === 0 ? exceeds(bound, values[row]) : exceeds(values[row], bound)))
      )
        agree++;
      else disagree++;
    });
    return { agree, disagree };
  }

  /** How the values run from each of some ascending levels to the next. */
  trend(levels: readonly LevelColumn[]): "rising" | "falling" | "neither" {
    let [rises, falls] = [0, 0];
    for (let k = 1; k < levels.length; k++) {
      const before = this.numbers(levels[k - 1].column);
      this.numbers(levels[k].column).forEach((value, row) => {
        if (exceeds(value, before[row])) rises++;
        else if (exceeds(before[row], value)) falls++;
      });
    }
    if (falls === 0 || falls < MAX_FALLING_SHARE * (rises + falls)) return "rising";
    return rises === 0 ? "falling" : "neither";
  }
}
