import type { ColumnMetaData, Compressors, SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { parquetHeader, readColumn, readPage } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { getMaxDefinitionLevel, getTreePath } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { flatten } from "hyparquet/src/utils.js";
import { LIMITS } from "../limits";
import { cellText } from "../table/cell-block";
import type { CellType } from "./cell-types";
import { CodedPage, computedPage, MISSING, type Page, StoredValues } from "./page";

// The library's own reader rounds timestamps and decimals, and expands each dictionary. Its pages are read here instead.

/** A Parquet file whose bytes can be had at once. */
export interface ParquetFile {
  readonly schema: SchemaTree;
  readonly compressors: Compressors | undefined;
  slice(start: number, end: number): ArrayBuffer;
}

type Decoder = Parameters<typeof readColumn>[2];
type Header = ReturnType<typeof parquetHeader>;
type ValuesHeader = Parameters<typeof readDataPage>[1];
type Reader = Parameters<typeof readColumn>[0];

function open(file: ParquetFile, chunk: ColumnMetaData): [Reader, Decoder] {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const view = new DataView(file.slice(start, start + Number(chunk.total_compressed_size)));
  const { path_in_schema: pathInSchema, type, codec } = chunk;
  const schemaPath = getTreePath(file.schema, pathInSchema);
  const { element } = schemaPath[schemaPath.length - 1];
  const { compressors } = file;
  return [
    { view, offset: 0 },
    { pathInSchema, schemaPath, element, type, codec, compressors, parsers: DEFAULT_PARSERS },
  ];
}

const readerOf = (bytes: Uint8Array): Reader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

/** A data page of either version as its two parts: the levels that say which cells are there, and their values. */
function partsOf(bytes: Uint8Array, header: Header, decoder: Decoder, hasLevels: boolean): [Uint8Array, Uint8Array] {
  const { data_page_header_v2: second, uncompressed_page_size: size } = header;
  const { codec, compressors } = decoder;
  if (!second) {
    const page = decompressPage(bytes, size, codec, compressors);
    const end = hasLevels ? 4 + readerOf(page).view.getUint32(0, true) : 0;
    return [page.subarray(4, end), page.subarray(end)];
  }
  const start = second.repetition_levels_byte_length;
  const end = start + second.definition_levels_byte_length;
  const isPacked = second.is_compressed !== false && size > end;
  const values = bytes.subarray(end);
  return [bytes.subarray(start, end), isPacked ? decompressPage(values, size - end, codec, compressors) : values];
}

/** For each cell, its place among those that are not missing, and their number. Undefined if none is missing. */
function placesOf(levels: Uint8Array, size: number, present: number): [Int32Array, number] | undefined {
  if (present === 0) return undefined;
  const first = readerOf(levels);
  // Most pages have a single run, whose header is twice its length.
  if (readVarInt(first) === 2 * size && levels[first.offset] === present) return undefined;
  const places = new Int32Array(size);
  readRleBitPackedHybrid(readerOf(levels), 32 - Math.clz32(present), places, levels.length);
  let count = 0;
  for (let row = 0; row < size; row++) places[row] = places[row] === present ? count++ : MISSING;
  return [places, count];
}

/** The positions in a dictionary that some bytes hold, after the byte that gives their width. */
function indicesOf(values: Uint8Array, count: number): Int32Array {
  const indices = new Int32Array(count);
  if (values[0] > 0) readRleBitPackedHybrid(readerOf(values.subarray(1)), values[0], indices, values.length - 1);
  return indices;
}

function ascending(size: number): Int32Array {
  const codes = new Int32Array(size);
  for (let row = 0; row < size; row++) codes[row] = row;
  return codes;
}

/** The pages of one column in one row group, where no list is involved. */
export function* flatPages(file: ParquetFile, chunk: ColumnMetaData, type: CellType): Generator<Page> {
  const [reader, decoder] = open(file, chunk);
  const present = getMaxDefinitionLevel(decoder.schemaPath);
  let dictionary = new StoredValues([], type);
  for (let left = Number(chunk.num_values); left > 0; ) {
    const header = parquetHeader(reader);
    const page = header.data_page_header ?? header.data_page_header_v2;
    const size = (page ?? header.dictionary_page_header)?.num_values ?? 0;
    if (header.uncompressed_page_size > LIMITS.wholeFileBytes || size > LIMITS.pageCells)
      throw new Error(
        `a page is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB or ${LIMITS.pageCells / 1e6} million cells`,
      );
    if (!page) {
      dictionary = new StoredValues(readPage(reader, header, decoder, undefined, undefined, 0).data ?? [], type);
      continue;
    }
    const bytes = new Uint8Array(reader.view.buffer, reader.offset, header.compressed_page_size);
    reader.offset += bytes.length;
    if (size === 0) continue;
    left -= size;
    const [levels, values] = partsOf(bytes, header, decoder, present > 0);
    const [places, count = size] = placesOf(levels, size, present) ?? [];
    const { encoding } = page;
    if (count === 0 || encoding.endsWith("_DICTIONARY")) {
      const indices = indicesOf(values, count);
      yield new CodedPage(
        places?.map((place) => (place === MISSING ? MISSING : indices[place])) ?? indices,
        dictionary,
        true,
      );
    } else {
      // Without a path the library looks for no levels.
      const { dataPage } = readDataPage(values, { num_values: count, encoding } as ValuesHeader, {
        ...decoder,
        schemaPath: [],
      });
      yield new CodedPage(places ?? ascending(size), new StoredValues(dataPage, type), false);
    }
  }
}

/** A list, a map or a struct in one row group, given the chunks of its leaves. Its cells are spelled as JSON. */
export function nestedPage(
  file: ParquetFile,
  column: SchemaTree,
  chunks: readonly ColumnMetaData[],
  rows: number,
): Page {
  const all = { groupStart: 0, selectStart: 0, selectEnd: rows, groupRows: rows };
  const leaves = new Map(
    chunks.map((chunk) => {
      const [reader, decoder] = open(file, chunk);
      return [chunk.path_in_schema.join("."), flatten(readColumn(reader, all, decoder).data)];
    }),
  );
  if (column.children.length > 0) assembleNested(leaves, column, DEFAULT_PARSERS);
  const cells = leaves.get(column.element.name) ?? [];
  return computedPage(rows, (row) => cellText(cells[row]));
}
