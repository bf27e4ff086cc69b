import { damaged } from "../damage";
import { type ByteReader, readVarint, skipBytes } from "./byte-reader";

// Footers and page headers are structs in Thrift's compact protocol. These are its types, as far as Parquet uses them.
const TYPE = { stop: 0, true: 1, false: 2, byte: 3, i16: 4, i32: 5, i64: 6, double: 7, binary: 8, list: 9, struct: 12 };
/** In place of a list's length, this says that a varint follows. */
const LONG_LIST = 15;

function skipValue(reader: ByteReader, type: number): void {
  if (type === TYPE.true || type === TYPE.false || type === TYPE.byte) skipBytes(reader, 1);
  else if (type === TYPE.i16 || type === TYPE.i32 || type === TYPE.i64) readVarint(reader);
  else if (type === TYPE.double) skipBytes(reader, 8);
  else if (type === TYPE.binary) skipBytes(reader, readVarint(reader));
  else if (type === TYPE.list) skipList(reader);
  else if (type === TYPE.struct) skipStruct(reader);
  else throw damaged();
}

function skipList(reader: ByteReader): void {
  const header = reader.view.getUint8(reader.offset++);
  const length = header >> 4 === LONG_LIST ? readVarint(reader) : header >> 4;
  for (let i = 0; i < length; i++) skipValue(reader, header & 15);
}

function skipStruct(reader: ByteReader): void {
  for (;;) {
    const header = reader.view.getUint8(reader.offset++);
    const type = header & 15;
    if (type === TYPE.stop) return;
    // The field's number follows if the header does not have it. A boolean field has its value in its type.
    if (header >> 4 === 0) readVarint(reader);
    if (type !== TYPE.true && type !== TYPE.false) skipValue(reader, type);
  }
}

/**
 * Throws unless a whole struct starts at a reader's position. hyparquet would allocate a list of any length that the
 * bytes claim, and take minutes over a number that never ends.
 */
export function checkStruct({ view, offset }: ByteReader): void {
  skipStruct({ view, offset });
}
