import { LIMITS } from "../limits";
import type { Block } from "../table/block";
import { ByteBlock } from "./byte-block";

/** An enum, since its members become plain numbers in the build, where constants are read from memory each time. */
enum Byte {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
}

/** The scanner reads up to eight bytes at a time, so a buffer needs this many spare bytes after its last row. */
export const READ_AHEAD_BYTES = 16;

/** Cells that the first block has room for: about those of a chunk. Later blocks grow if they fill up. */
const FIRST_CELLS = 16_384;

/** Rows of a block that are all compared, to learn which columns ever repeat. */
const TRIAL_ROWS = 24;

/** The position, 0 to 3, of the first byte of a little-endian word that is not 0. */
const firstByte = (word: number): number => (31 - Math.clz32(word ^ ((word - 1) | 0))) >> 3;

/** Where the cell at `start` ends: at a delimiter or a line end, or at a quote or after one if it is not plain. */
function cellEnd(bytes: Uint8Array, words: DataView, start: number, delimiter: number): number {
  let at = start;
  if (bytes[at] === Byte.Quote) {
    do at++;
    while (bytes[at] !== Byte.Quote && bytes[at] !== Byte.LineFeed && bytes[at] !== Byte.Return);
    return bytes[at] === Byte.Quote ? at + 1 : start;
  }
  const delimiters = Math.imul(delimiter, 0x01010101);
  for (;;) {
    const word = words.getInt32(at, true);
    const rest = word ^ delimiters;
    // The high bit of the first byte that is a delimiter, or below 35, as line ends and quotes are.
    const found = (((word - 0x23232323) & ~word) | ((rest - 0x01010101) & ~rest)) & 0x80808080;
    if (found === 0) at += 4;
    else {
      at += firstByte(found);
      const byte = bytes[at];
      if (byte === delimiter || byte === Byte.LineFeed || byte === Byte.Return || byte === Byte.Quote) return at;
      at++;
    }
  }
}

/** Where the next line starts, if the first byte of a line end is just before `at`. */
function afterLine(bytes: Uint8Array, at: number, to: number): number {
  return bytes[at - 1] === Byte.Return && at < to && bytes[at] === Byte.LineFeed ? at + 1 : at;
}

function isBlank(bytes: Uint8Array, start: number, end: number, delimiter: number): boolean {
  for (let i = start; i < end; i++)
    if (bytes[i] > Byte.Space && bytes[i] !== delimiter && bytes[i] !== Byte.Quote) return false;
  return true;
}

/** Whether the line at `at` starts with #, after any spaces. */
export function isAtHash(bytes: Uint8Array, at: number): boolean {
  let first = at;
  while (bytes[first] === Byte.Space) first++;
  return bytes[first] === Byte.Hash;
}

/** Whether the line that starts with # at a position, so many rows into a block, is a comment. */
export type IsComment = (at: number, row: number) => boolean;

/**
 * Finds the cells of ordinary rows without making strings. Each row is compared with the one before, so that the labels
 * that a long table repeats are passed over in whole words, and are known not to have changed.
 */
export class Scanner {
  /** Where the latest scan stopped. */
  position = 0;
  private readonly width: number;
  private readonly delimiter: number;
  private readonly isComment: IsComment;
  private starts: Int32Array;
  private changes: Int32Array;

  /** `delimiter` is one ASCII character. */
  constructor(delimiter: string, width: number, isComment: IsComment) {
    this.width = width;
    this.isComment = isComment;
    this.delimiter = width > 1 ? delimiter.charCodeAt(0) : Byte.LineFeed;
    const rows = Math.ceil(FIRST_CELLS / (width + 1)) + 1;
    this.starts = new Int32Array(rows * (width + 1));
    this.changes = new Int32Array(rows);
  }

  /**
   * The next rows of bytes[from, to), which ends in a line end, as a block that is good until the next scan. It stops
   * at a comment, and at a row that is blank, has too few or too many cells, or has quotes that are not simply around a cell.
   */
  scan(bytes: Uint8Array, from: number, to: number, firstLine: number): Block {
    const size = this.fill(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length), from, to);
    const end = size > 0 ? this.starts[size * (this.width + 1) - 1] : from;
    this.position = size > 0 ? afterLine(bytes, end, to) : from;
    const block = new ByteBlock(bytes, this.starts, this.changes.subarray(0, size), this.width, firstLine);
    if (size === this.changes.length) {
      this.starts = new Int32Array(2 * this.starts.length);
      this.changes = new Int32Array(2 * size);
    }
    return block;
  }

  private fill(bytes: Uint8Array, words: DataView, from: number, to: number): number {
    const { starts, changes, width, delimiter } = this;
    const longest = LIMITS.cellLength;
    let size = 0;
    let reached = from;
    // The columns that have changed in every one of the first rows, and are not worth comparing.
    let alwaysChanging = -1;
    rows: for (let base = 0; reached < to && size < changes.length; base += width + 1) {
      if (bytes[reached] <= Byte.Hash && isAtHash(bytes, reached) && this.isComment(reached, size)) break;
      let at = reached;
      let changed = size === 0 ? -1 : 0;
      // Where this row's next cell, and its last, go in `starts`. Those of the row before are `width` + 1 earlier.
      const last = base + width;
      const limit = size === 0 ? 0 : starts[base - 1];
      const uncompared = size === 0 ? -1 : size < TRIAL_ROWS ? 0 : alwaysChanging;
      for (let cell = base; cell < last; cell++) {
        if ((uncompared & (1 << Math.min(cell - base, 31))) === 0) {
          let same = starts[cell - width - 1];
          const shift = at - same;
          // Eight bytes of UTF-8 that are equal as doubles are equal, but for 0 and −0, and no text holds the bytes of −0.
          while (same + 8 <= limit && words.getFloat64(same, true) === words.getFloat64(same + shift, true)) same += 8;
          let difference = words.getInt32(same, true) ^ words.getInt32(same + shift, true);
          if (difference === 0) {
            same += 4;
            difference = words.getInt32(same, true) ^ words.getInt32(same + shift, true);
          }
          same += difference === 0 ? 4 : firstByte(difference);
          // A cell that is the same up to and with its delimiter has only moved.
          for (let next = starts[cell - width]; next <= same; next = starts[cell - width]) {
            starts[cell++] = at;
            at = next + shift;
            if (cell === last) break;
          }
          if (cell === last) break;
        }
        starts[cell] = at;
        changed |= 1 << Math.min(cell - base, 31);
        at = cellEnd(bytes, words, at, delimiter);
        const byte = bytes[at++];
        if (cell + 1 < last ? byte !== delimiter : byte !== Byte.LineFeed && byte !== Byte.Return) break rows;
      }
      starts[last] = at;
      if (at - reached > longest || isBlank(bytes, reached, at, delimiter)) break;
      if (size < TRIAL_ROWS) alwaysChanging &= changed;
      changes[size++] = changed;
      reached = afterLine(bytes, at, to);
    }
    return size;
  }
}
