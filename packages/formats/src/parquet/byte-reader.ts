import { damaged } from "../damage";

/** A position in some bytes, as hyparquet's decoders take it. Reading past the end throws a RangeError. */
export interface ByteReader {
  readonly view: DataView;
  offset: number;
}

/** A reader at the start of some bytes. */
export function readerOf(bytes: Uint8Array): ByteReader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** Throws unless a number from the file, such as a length, is a whole one from 0 to `most`. */
export function checkRange(value: number, most: number = Infinity): number {
  if (!(Number.isInteger(value) && value >= 0 && value <= most)) throw damaged();
  return value;
}

/** Passes over the next bytes, which must be there. */
export function skipBytes(reader: ByteReader, length: number): void {
  reader.offset += checkRange(length, reader.view.byteLength - reader.offset);
}

/** The next bytes, without copying them. */
export function readBytes(reader: ByteReader, length: number): Uint8Array {
  const { view, offset } = reader;
  skipBytes(reader, length);
  return new Uint8Array(view.buffer, view.byteOffset + offset, length);
}

/** A number of 64 bits takes ten bytes of seven bits each. */
const MAX_VARINT_BYTES = 10;

/** The next unsigned number of variable length. Unlike hyparquet's, this one has an end and never wraps around. */
export function readVarint(reader: ByteReader): number {
  for (let i = 0, value = 0, scale = 1; i < MAX_VARINT_BYTES; i++, scale *= 0x80) {
    const byte = reader.view.getUint8(reader.offset++);
    value += (byte & 0x7f) * scale;
    if (byte < 0x80) return value;
  }
  throw damaged();
}
