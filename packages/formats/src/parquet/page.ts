import { parsePlain } from "../numbers/plain-number";
import type { CellType } from "./cell-types";

/** Some consecutive cells of one column. */
export interface Page {
  readonly size: number;
  text(row: number): string;
  /** As `Block.plain`. */
  plain(row: number, mark: number): number;
  /** Sets `bit` in changes[i] wherever the cell in row `from` + i may differ from the one before it. */
  markChanges(changes: Int32Array, from: number, bit: number): void;
}

/** The code of a missing cell. */
export const MISSING = -1;

/** Stored values, as of a dictionary, each of which is spelled at most once. */
export class StoredValues {
  readonly stored: ArrayLike<unknown>;
  readonly type: CellType;
  private texts: (string | undefined)[] | undefined;

  constructor(stored: ArrayLike<unknown>, type: CellType) {
    this.stored = stored;
    this.type = type;
  }

  text(code: number): string {
    this.texts ??= new Array(this.stored.length);
    this.texts[code] ??= this.type.text(this.stored[code]);
    return this.texts[code];
  }
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!(a instanceof Uint8Array && b instanceof Uint8Array) || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Cells as positions in a list of values, which is a dictionary or else holds the page's own values in order. */
export class CodedPage implements Page {
  readonly size: number;
  private readonly codes: Int32Array;
  private readonly values: StoredValues;
  private readonly isDictionary: boolean;

  constructor(codes: Int32Array, values: StoredValues, isDictionary: boolean) {
    this.size = codes.length;
    this.codes = codes;
    this.values = values;
    this.isDictionary = isDictionary;
  }

  text(row: number): string {
    const code = this.codes[row];
    return code === MISSING ? "" : this.values.text(code);
  }

  plain(row: number, mark: number): number {
    const code = this.codes[row];
    if (code === MISSING) return Number.NaN;
    const { stored, type } = this.values;
    if (type.number) return type.number(stored[code]);
    const text = this.values.text(code);
    return parsePlain(text, 0, text.length, mark);
  }

  markChanges(changes: Int32Array, from: number, bit: number): void {
    const { codes, isDictionary } = this;
    const { stored } = this.values;
    for (let i = 1, last = codes[from]; i < changes.length; i++) {
      const code = codes[from + i];
      if (
        code !== last &&
        (isDictionary || code === MISSING || last === MISSING || !isSame(stored[code], stored[last]))
      )
        changes[i] |= bit;
      last = code;
    }
  }
}

/** Cells that are worked out one by one. */
export function computedPage(size: number, text: (row: number) => string): Page {
  return {
    size,
    text,
    plain(row, mark) {
      const cell = text(row);
      return parsePlain(cell, 0, cell.length, mark);
    },
    markChanges(changes, _, bit) {
      for (let i = 0; i < changes.length; i++) changes[i] |= bit;
    },
  };
}
