import type { DecodedArray, Encoding, ParquetType, SchemaElement } from "hyparquet";
import { readDataPage } from "hyparquet/src/datapage.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { damaged } from "../damage";
import { LIMITS } from "../limits";
import { type ByteReader, checkRange, readBytes, readerOf, readVarint } from "./byte-reader";
import { decodeRuns } from "./runs";

// hyparquet decodes the values of a page, but trusts every count and length in it. Those are checked here first.

type PageHeader = Parameters<typeof readDataPage>[1];
type Decoder = Parameters<typeof readDataPage>[2];

/** The bits of a plain value; for BYTE_ARRAY, those of its length. */
const BITS: Partial<Record<ParquetType, number>> = {
  BOOLEAN: 1,
  INT32: 32,
  INT64: 64,
  INT96: 96,
  FLOAT: 32,
  DOUBLE: 64,
  BYTE_ARRAY: 32,
};

/** hyparquet's decoder of 32 bits reads a first value only below this, and a least delta only from five bytes. */
const [FIRST_VALUE_LIMIT, LEAST_DELTA_LIMIT] = [2 ** 32, 2 ** 35];

/**
 * Checks that the blocks of `count` delta-encoded numbers lie within the bytes, so that decoding them ends. Tells whether
 * they were worked out in more than 32 bits, as DuckDB does for unsigned numbers.
 */
function checkDeltaBlocks({ view, offset }: ByteReader, count: number): { isWide: boolean } {
  const reader = { view, offset };
  const [blockSize, miniblocks] = [readVarint(reader), readVarint(reader)];
  // The header goes on with the count and the first value.
  readVarint(reader);
  let isWide = readVarint(reader) >= FIRST_VALUE_LIMIT;
  const miniblockSize = checkRange(blockSize, 2 ** 31 - 1) / miniblocks;
  if (!Number.isInteger(miniblockSize) || miniblockSize === 0) throw damaged();
  for (let left = count - 1; left > 0; ) {
    // A block is its least delta, the bit width of each miniblock, and the miniblocks that are in use.
    if (readVarint(reader) >= LEAST_DELTA_LIMIT) isWide = true;
    const widths = readBytes(reader, miniblocks);
    for (let i = 0; i < miniblocks && left > 0; i++, left -= miniblockSize)
      reader.offset += checkRange((miniblockSize * widths[i]) / 8);
  }
  return { isWide };
}

function readDeltas(reader: ByteReader, count: number, type: "INT32" | "INT64"): Int32Array | BigInt64Array {
  const { isWide } = checkDeltaBlocks(reader, count);
  const values = isWide || type === "INT64" ? new BigInt64Array(count) : new Int32Array(count);
  deltaBinaryUnpack(reader, count, values);
  if (values instanceof Int32Array || type === "INT64") return values;
  return Int32Array.from(values, (value) => Number(BigInt.asIntN(32, value)));
}

function readDeltaLengths(reader: ByteReader, count: number): Int32Array {
  checkDeltaBlocks(reader, count);
  const lengths = new Int32Array(count);
  deltaBinaryUnpack(reader, count, lengths);
  return lengths;
}

/** Checks strings that each take a prefix from the one before. One wrong delta would make all that follow huge. */
function checkPrefixes(reader: ByteReader, count: number, fixedLength: number | undefined): void {
  const [prefixes, suffixes] = [readDeltaLengths(reader, count), readDeltaLengths(reader, count)];
  for (let i = 0, length = 0, total = 0; i < count; i++) {
    length = checkRange(prefixes[i], length) + checkRange(suffixes[i], reader.view.byteLength);
    if (length !== (fixedLength ?? length)) throw damaged();
    total = checkRange(total + length, LIMITS.wholeFileBytes);
  }
}

function checkValues(bytes: Uint8Array, encoding: Encoding, count: number, { type, type_length }: SchemaElement): void {
  if (encoding === "PLAIN" || encoding === "BYTE_STREAM_SPLIT")
    checkRange(count * (BITS[type as ParquetType] ?? 8 * Number(type_length)), 8 * bytes.length);
  else if (encoding === "DELTA_LENGTH_BYTE_ARRAY" && type === "BYTE_ARRAY") checkDeltaBlocks(readerOf(bytes), count);
  else if (encoding === "DELTA_BYTE_ARRAY" && type?.endsWith("BYTE_ARRAY"))
    checkPrefixes(readerOf(bytes), count, type === "BYTE_ARRAY" ? undefined : type_length);
  else if (encoding !== "ALP") throw new Error("it is damaged, or has an encoding that q does not know");
}

/** The `count` values of a page that has no dictionary, or of a dictionary, as they are stored. */
export function decodeValues(
  bytes: Uint8Array,
  encoding: Encoding,
  count: number,
  element: SchemaElement,
): DecodedArray {
  if (count === 0) return [];
  // The runs follow their length in four bytes.
  if (encoding === "RLE" && element.type === "BOOLEAN")
    return Array.from(decodeRuns(bytes.subarray(4), 1, count), Boolean);
  if (encoding === "DELTA_BINARY_PACKED" && (element.type === "INT32" || element.type === "INT64"))
    return readDeltas(readerOf(bytes), count, element.type);
  checkValues(bytes, encoding, count, element);
  // Without a path the library looks for no levels.
  const decoder = { type: element.type, element, schemaPath: [] } as Partial<Decoder> as Decoder;
  return readDataPage(bytes, { num_values: count, encoding } as PageHeader, decoder).dataPage;
}
