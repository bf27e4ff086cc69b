import type { CompressionCodec, Compressors } from "hyparquet";
import { decompressPage } from "hyparquet/src/datapage.js";
import { damaged } from "../damage";
import { checkRange, readerOf, readVarint } from "./byte-reader";

/** Gives the `size` bytes that some compressed ones stand for. */
export type Decompress = (bytes: Uint8Array, size: number) => Uint8Array;

/** The most bytes that one compressed byte can stand for. Memory is taken for a page before it is decompressed. */
const MAX_EXPANSION: Partial<Record<CompressionCodec, number>> = { SNAPPY: 22, LZ4: 255, LZ4_RAW: 255, GZIP: 1032 };

const littleEndian = (bytes: Uint8Array): number => bytes.reduceRight((sum, byte) => 256 * sum + byte, 0);

/** The window of zstd's highest level is 2^27 bytes, and its own decoder refuses a larger one. */
const MAX_ZSTD_WINDOW_BITS = 27;

/** Checks the sizes in the header of a zstd frame (RFC 8878, 3.1.1.1), for which the decoder would take up to 2 GB. */
function checkZstdHeader(bytes: Uint8Array, size: number): void {
  const flags = bytes[4];
  // A frame of a single segment has no byte for its window, and always gives the size of its content.
  const isSingleSegment = (flags & 0x20) !== 0;
  if (!isSingleSegment) checkRange(10 + (bytes[5] >> 3), MAX_ZSTD_WINDOW_BITS);
  const dictionaryIdBytes = [0, 1, 2, 4][flags & 3];
  const contentSizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const start = (isSingleSegment ? 5 : 6) + dictionaryIdBytes;
  const contentSize = bytes.subarray(start, start + contentSizeBytes);
  checkRange(littleEndian(contentSize), size);
}

/** Checks that the literals of Snappy lie within its bytes. hyparquet would follow a length over 2^31 backwards. */
function checkSnappyLiterals(bytes: Uint8Array): void {
  const reader = readerOf(bytes);
  readVarint(reader);
  for (let at = reader.offset; at < bytes.length; ) {
    const tag = bytes[at++];
    // A copy has an offset of 1, 2 or 4 bytes. A literal has its length less 1 in its tag, or from 60 on after it.
    if ((tag & 3) !== 0) at += 1 << ((tag & 3) - 1);
    else if (tag >> 2 < 60) at += (tag >> 2) + 1;
    else {
      const end = at + (tag >> 2) - 59;
      at = end + checkRange(littleEndian(bytes.subarray(at, end)) + 1, bytes.length - end);
    }
  }
}

/** How to decompress the pages of a chunk, without trusting the sizes that they claim. */
export function decompressorOf(codec: CompressionCodec, compressors: Compressors | undefined): Decompress {
  const expansion = MAX_EXPANSION[codec] ?? Infinity;
  return (bytes, size) => {
    // The dictionary of a column without values is empty, which the decoder of LZ4 takes for an error.
    if (size === 0) return bytes.subarray(0, 0);
    try {
      if (codec === "ZSTD") checkZstdHeader(bytes, size);
      if (codec === "SNAPPY") checkSnappyLiterals(bytes);
      return decompressPage(bytes, checkRange(size, expansion * (bytes.length + 1)), codec, compressors);
    } catch (error) {
      // LZO is the one codec that is not read. The errors of the others speak of their own insides.
      throw codec === "LZO" ? error : damaged();
    }
  };
}
