import { checkRange, readerOf, readVarint } from "./byte-reader";

/** Fills values[from, to) with the numbers of `width` bits each that start at bytes[start], lowest bit first. */
function unpack(bytes: Uint8Array, start: number, width: number, values: Int32Array, from: number, to: number): void {
  checkRange(Math.ceil(((to - from) * width) / 8), bytes.length - start);
  const mask = -1 >>> (32 - width);
  for (let i = from, bit = 0; i < to; i++, bit += width) {
    let at = start + (bit >>> 3);
    let value = bytes[at] >> (bit & 7);
    for (let filled = 8 - (bit & 7); filled < width; filled += 8) value |= bytes[++at] << filled;
    values[i] = value & mask;
  }
}

/**
 * Decodes `count` numbers of `width` bits from Parquet's hybrid of repeated and bit-packed runs, which holds levels,
 * booleans and positions in a dictionary. hyparquet's decoder follows a run past `count`, for up to 2^31 values.
 */
export function decodeRuns(bytes: Uint8Array, width: number, count: number): Int32Array {
  const values = new Int32Array(count);
  if (checkRange(width, 32) === 0) return values;
  const reader = readerOf(bytes);
  for (let done = 0; done < count; ) {
    const header = readVarint(reader);
    const isPacked = header % 2 === 1;
    const length = isPacked ? 4 * (header - 1) : header / 2;
    const end = Math.min(done + length, count);
    unpack(bytes, reader.offset, width, values, done, isPacked ? end : done + 1);
    if (!isPacked) values.fill(values[done], done, end);
    reader.offset += isPacked ? (length * width) / 8 : Math.ceil(width / 8);
    done = end;
  }
  return values;
}
