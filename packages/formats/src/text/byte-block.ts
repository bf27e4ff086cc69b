import { numberInBytes } from "../numbers/plain-number";
import type { Block } from "../table/block";

const QUOTE = 34;

/** Labels up to this length are looked up before they are decoded. */
const MAX_CACHED_BYTES = 48;

/** Recent labels by a hash of their bytes, so that a label that comes again is not made again. */
const CACHE_SIZE = 4096;
const labelCache: string[] = /* @__PURE__ */ new Array(CACHE_SIZE).fill("");

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

function bytesEqualText(bytes: Uint8Array, start: number, end: number, text: string): boolean {
  if (end - start !== text.length) return false;
  for (let k = 0; k < text.length; k++) {
    const byte = bytes[start + k];
    if (byte !== text.charCodeAt(k) || byte > 127) return false;
  }
  return true;
}

/** From this length on, engines keep a joined string as a rope of its parts, and a TextDecoder is faster. */
const MIN_ROPE_LENGTH = 13;

function decode(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let i = start; end - start < MIN_ROPE_LENGTH && i < end && bytes[i] < 128; i++)
    text += String.fromCharCode(bytes[i]);
  return (text.length === end - start ? text : decoder.decode(bytes.subarray(start, end))).trim();
}

function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > MAX_CACHED_BYTES) return decode(bytes, start, end);
  let hash = 0;
  for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + bytes[i]) | 0;
  const slot = hash & (CACHE_SIZE - 1);
  if (!bytesEqualText(bytes, start, end, labelCache[slot])) labelCache[slot] = decode(bytes, start, end);
  return labelCache[slot];
}

/** Rows of UTF-8 text as the positions where their cells start, `width` + 1 to a row. A cell may be in plain quotes. */
export class ByteBlock implements Block {
  readonly size: number;
  readonly changes: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly words: DataView;
  private readonly starts: Int32Array;
  private readonly stride: number;
  /** The line of the first row, or of each. */
  private readonly lines: number | readonly number[];

  constructor(
    bytes: Uint8Array,
    starts: Int32Array,
    changes: Int32Array,
    width: number,
    lines: number | readonly number[],
  ) {
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.starts = starts;
    this.changes = changes;
    this.size = changes.length;
    this.stride = width + 1;
    this.lines = lines;
  }

  line(row: number): number {
    const { lines } = this;
    return typeof lines === "number" ? lines + row : lines[row];
  }

  text(row: number, column: number): string {
    const { bytes, starts } = this;
    const i = row * this.stride + column;
    const quoted = bytes[starts[i]] === QUOTE ? 1 : 0;
    return textOf(bytes, starts[i] + quoted, starts[i + 1] - 1 - quoted);
  }

  equals(row: number, column: number, text: string): boolean {
    const { bytes, starts } = this;
    const i = row * this.stride + column;
    const quoted = bytes[starts[i]] === QUOTE ? 1 : 0;
    return bytesEqualText(bytes, starts[i] + quoted, starts[i + 1] - 1 - quoted, text);
  }

  plain(row: number, column: number, mark: number): number {
    const { bytes, starts } = this;
    const i = row * this.stride + column;
    const quoted = bytes[starts[i]] === QUOTE ? 1 : 0;
    return numberInBytes(bytes, this.words, starts[i] + quoted, starts[i + 1] - 1 - quoted, mark);
  }

  plains(from: number, to: number, column: number, mark: number, out: Float64Array): void {
    const { bytes, words, starts, stride } = this;
    for (let row = from, i = from * stride + column; row < to; row++, i += stride) {
      const quoted = bytes[starts[i]] === QUOTE ? 1 : 0;
      out[row] = numberInBytes(bytes, words, starts[i] + quoted, starts[i + 1] - 1 - quoted, mark);
    }
  }

  only(rows: readonly number[], changes: Int32Array): Block {
    const { starts, stride } = this;
    const lines = rows.map((row) => this.line(row));
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] > i) for (let k = 0; k < stride; k++) starts[i * stride + k] = starts[rows[i] * stride + k];
    }
    return new ByteBlock(this.bytes, starts, changes, stride - 1, lines);
  }
}
