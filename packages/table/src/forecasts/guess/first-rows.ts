import { type DecimalMark, isMissingNumber, parseWithMark } from "@q/base/internal";
import { markShownBy, parsePlain, type Table } from "@q/formats/internal";
import type { LevelColumn } from "../layout";
import { positionOf } from "./sorted-levels";

/** How many rows agree with a reading, and how many do not. Rows without the numbers count for neither. */
export interface Agreement {
  readonly agree: number;
  readonly disagree: number;
}

/** Whether every row that can tell is against a reading. */
export const isContradicted = ({ agree, disagree }: Agreement): boolean => disagree > 0 && agree === 0;

/** Whether every row that can tell is for it. */
export const isConfirmed = ({ agree, disagree }: Agreement): boolean => agree > 0 && disagree === 0;

/** A table with fewer first rows than this has no others, whatever titles stand above them. */
const SHORT_TABLE = 40;

/** Columns that are no levels fall from one to the next half of the time, and quantiles that cross do so far less. */
const MAX_FALLING_SHARE = 0.4;

/** The numbers in a table's first rows, by which a reading of its header is checked. They are parsed on demand. */
export class FirstRows {
  private readonly table: Table;
  private readonly parsed = new Map<number, number[]>();
  private mark: DecimalMark | undefined;

  constructor(table: Table) {
    this.table = table;
    this.mark = table.decimal;
  }

  /** NaN for a cell that is no number, or may be two. */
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

  /** Whether a column lies between two others, in either order. One of them may be lacking. */
  between(column: number, below: LevelColumn | undefined, above: LevelColumn | undefined): Agreement {
    const [lows, highs] = [below, above].map((level) => (level ? this.numbers(level.column) : []));
    let [agree, disagree] = [0, 0];
    this.numbers(column).forEach((value, row) => {
      const [lo, hi] = [lows[row] ?? Number.NaN, highs[row] ?? Number.NaN];
      if (Number.isNaN(value) || (Number.isNaN(lo) && Number.isNaN(hi))) return;
      const isOutside = lo > hi ? value > lo || value < hi : value < lo || value > hi;
      if (isOutside) disagree++;
      else agree++;
    });
    return { agree, disagree };
  }

  /** Whether a column lies where a new level would, among some ascending levels. */
  among(levels: readonly LevelColumn[], { column, p }: LevelColumn): Agreement {
    const at = positionOf(levels, p);
    return this.between(column, levels[at - 1], levels[at]);
  }

  /** Whether a column is a finite bound, at the level 0 or 1, of all the others. */
  encloses(levels: readonly LevelColumn[], { column, p }: LevelColumn): Agreement {
    const columns = levels.map((level) => this.numbers(level.column));
    let [agree, disagree] = [0, 0];
    this.numbers(column).forEach((bound, row) => {
      if (Number.isNaN(bound) || columns.every((values) => Number.isNaN(values[row]))) return;
      if (Number.isFinite(bound) && !columns.some((values) => (p === 0 ? values[row] < bound : values[row] > bound)))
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
        if (value > before[row]) rises++;
        else if (value < before[row]) falls++;
      });
    }
    if (falls === 0 || falls < MAX_FALLING_SHARE * (rises + falls)) return "rising";
    return rises === 0 ? "falling" : "neither";
  }
}
