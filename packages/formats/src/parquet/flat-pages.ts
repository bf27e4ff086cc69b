import type { ColumnMetaData } from "hyparquet";
import { getMaxDefinitionLevel, getTreePath } from "hyparquet/src/schema.js";
import { readerOf, readVarint } from "./byte-reader";
import type { CellType } from "./cell-types";
import {
  type DataPage,
  dataPages,
  decodeLevels,
  dictionaryIndices,
  type ParquetFile,
  usesDictionary,
} from "./data-pages";
import { CodedPage, MISSING, type Page, StoredValues } from "./page";
import { decodeValues } from "./values";

// hyparquet's own reader rounds timestamps and decimals, and expands each dictionary. These pages keep what is stored.

/** For each cell, its place among those that are not missing, and their number. Undefined if none is missing. */
function placesOf({ definitions, size }: DataPage, present: number): [Int32Array, number] | undefined {
  if (present === 0) return undefined;
  const first = readerOf(definitions);
  // Most pages have a single run, whose header is twice its length.
  if (readVarint(first) === 2 * size && definitions[first.offset] === present) return undefined;
  const places = decodeLevels(definitions, present, size);
  let count = 0;
  for (let row = 0; row < size; row++) places[row] = places[row] === present ? count++ : MISSING;
  return [places, count];
}

function ascending(size: number): Int32Array {
  const codes = new Int32Array(size);
  for (let row = 0; row < size; row++) codes[row] = row;
  return codes;
}

/** The pages of one column in one row group, where no list is involved. */
export function* flatPages(file: ParquetFile, chunk: ColumnMetaData, type: CellType): Generator<Page> {
  const path = getTreePath(file.schema, chunk.path_in_schema);
  const present = getMaxDefinitionLevel(path);
  let dictionary: StoredValues | undefined;
  for (const page of dataPages(file, chunk, path)) {
    const [places, count = page.size] = placesOf(page, present) ?? [];
    if (usesDictionary(page)) {
      if (dictionary?.stored !== page.dictionary) dictionary = new StoredValues(page.dictionary, type);
      const indices = dictionaryIndices(page, count);
      yield new CodedPage(
        places?.map((place) => (place === MISSING ? MISSING : indices[place])) ?? indices,
        dictionary,
        true,
      );
    } else {
      const values = decodeValues(page.values, page.encoding, count, path[path.length - 1].element);
      yield new CodedPage(places ?? ascending(page.size), new StoredValues(values, type), false);
    }
  }
}
