import type { ColumnMetaData, Compressors, DecodedArray, Encoding, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { damaged } from "../damage";
import { LIMITS } from "../limits";
import { checkRange, readBytes, readerOf } from "./byte-reader";
import { type Decompress, decompressorOf } from "./decompress";
import { decodeRuns } from "./runs";
import { checkStruct } from "./thrift";
import { decodeValues } from "./values";

/** A Parquet file whose bytes can be had at once. */
export interface ParquetFile {
  readonly schema: SchemaTree;
  readonly compressors: Compressors | undefined;
  slice(start: number, end: number): ArrayBuffer;
}

/** A page of cells, decompressed and cut into its parts. */
export interface DataPage {
  /** The number of its cells, with the missing ones. */
  readonly size: number;
  /** The levels that say where a list starts, and those that say which cells are there. */
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
  readonly encoding: Encoding;
  /** The dictionary of its chunk, which is empty if that has none. */
  readonly dictionary: DecodedArray;
}

type Header = ReturnType<typeof parquetHeader>;
type Parts = [repetitions: Uint8Array, definitions: Uint8Array, values: Uint8Array];

const NO_LEVELS = /* @__PURE__ */ new Uint8Array(0);

/** The first version compresses the whole page. Each kind of level that the column has follows its length. */
function partsOfVersion1(page: Uint8Array, path: SchemaTree[]): Parts {
  const reader = readerOf(page);
  const [repetitions, definitions] = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map((maxLevel) =>
    maxLevel > 0 ? readBytes(reader, 4 + reader.view.getUint32(reader.offset, true)).subarray(4) : NO_LEVELS,
  );
  return [repetitions, definitions, page.subarray(reader.offset)];
}

/** The second version has the lengths of the levels in its header, and compresses only the values. */
function partsOfVersion2(page: Uint8Array, header: Header, decompress: Decompress): Parts {
  const {
    repetition_levels_byte_length = 0,
    definition_levels_byte_length = 0,
    is_compressed,
  } = header.data_page_header_v2 ?? {};
  const reader = readerOf(page);
  const repetitions = readBytes(reader, repetition_levels_byte_length);
  const definitions = readBytes(reader, definition_levels_byte_length);
  const [values, size] = [page.subarray(reader.offset), header.uncompressed_page_size - reader.offset];
  return [repetitions, definitions, is_compressed !== false && size > 0 ? decompress(values, size) : values];
}

/** The pages of one column in one row group. `path` leads from the root of the schema to the column. */
export function* dataPages(file: ParquetFile, chunk: ColumnMetaData, path: SchemaTree[]): Generator<DataPage> {
  const { element } = path[path.length - 1];
  if (chunk.type !== element.type) throw damaged();
  const start = checkRange(Number(chunk.dictionary_page_offset || chunk.data_page_offset));
  const end = start + checkRange(Number(chunk.total_compressed_size));
  const reader = readerOf(new Uint8Array(file.slice(start, end)));
  const decompress = decompressorOf(chunk.codec, file.compressors);
  let dictionary: DecodedArray = [];
  for (let left = Number(chunk.num_values); left > 0; ) {
    checkStruct(reader);
    const header = parquetHeader(reader);
    const page = header.data_page_header ?? header.data_page_header_v2;
    const size = checkRange(Number((page ?? header.dictionary_page_header)?.num_values));
    if (header.uncompressed_page_size > LIMITS.wholeFileBytes || size > LIMITS.pageCells)
      throw new Error(
        `a page is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB or ${LIMITS.pageCells / 1e6} million cells`,
      );
    const bytes = readBytes(reader, header.compressed_page_size);
    if (!page) dictionary = decodeValues(decompress(bytes, header.uncompressed_page_size), "PLAIN", size, element);
    if (!page || size === 0) continue;
    left -= checkRange(size, left);
    const [repetitions, definitions, values] = header.data_page_header
      ? partsOfVersion1(decompress(bytes, header.uncompressed_page_size), path)
      : partsOfVersion2(bytes, header, decompress);
    yield { size, repetitions, definitions, values, encoding: page.encoding, dictionary };
  }
}

/** Whether the values of a page are positions in its dictionary. */
export const usesDictionary = ({ encoding }: DataPage): boolean =>
  encoding === "RLE_DICTIONARY" || encoding === "PLAIN_DICTIONARY";

/** The positions in its dictionary that a page holds, after the byte that gives their width. */
export function dictionaryIndices({ values, dictionary }: DataPage, count: number): Int32Array {
  const indices = decodeRuns(values.subarray(1), values[0] ?? 0, count);
  for (let i = 0; i < count; i++) if (indices[i] >>> 0 >= dictionary.length) throw damaged();
  return indices;
}

/** The repetition or definition levels of a page, each from 0 to `maxLevel`. */
export function decodeLevels(bytes: Uint8Array, maxLevel: number, size: number): Int32Array {
  return decodeRuns(bytes, 32 - Math.clz32(maxLevel), size);
}
