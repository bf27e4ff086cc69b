import type { ColumnMetaData, DecodedArray, SchemaTree } from "hyparquet";
import { assembleLists, assembleNested } from "hyparquet/src/assemble.js";
import { convert, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getTreePath } from "hyparquet/src/schema.js";
import { cellText } from "../table/cell-block";
import { dataPages, decodeLevels, dictionaryIndices, type ParquetFile, usesDictionary } from "./data-pages";
import { computedPage, type Page } from "./page";
import { decodeValues } from "./values";

/** hyparquet asks for levels in arrays but only indexes them, so they need not be copied. */
const asList = (levels: ArrayLike<number>): number[] => levels as number[];

function lookUp(indices: Int32Array, dictionary: DecodedArray): unknown[] {
  const values = new Array(indices.length);
  for (let i = 0; i < indices.length; i++) values[i] = dictionary[indices[i]];
  return values;
}

/** What one leaf of a nested column holds in each row: a value, or lists of them as deep as the leaf lies. */
function leafCells(file: ParquetFile, chunk: ColumnMetaData): unknown[] {
  const { path_in_schema: pathInSchema, type, codec } = chunk;
  const schemaPath = getTreePath(file.schema, pathInSchema);
  const { element } = schemaPath[schemaPath.length - 1];
  const present = getMaxDefinitionLevel(schemaPath);
  const converted = (stored: DecodedArray): DecodedArray =>
    convert(stored, { pathInSchema, schemaPath, element, type, codec, parsers: DEFAULT_PARSERS });
  const cells: unknown[] = [];
  let dictionary: DecodedArray | undefined;
  for (const page of dataPages(file, chunk, schemaPath)) {
    const repetitions = decodeLevels(page.repetitions, getMaxRepetitionLevel(schemaPath), page.size);
    const definitions = decodeLevels(page.definitions, present, page.size);
    let count = 0;
    for (let i = 0; i < page.size; i++) if (definitions[i] === present) count++;
    if (usesDictionary(page)) dictionary ??= converted(page.dictionary);
    const values =
      dictionary && usesDictionary(page)
        ? lookUp(dictionaryIndices(page, count), dictionary)
        : converted(decodeValues(page.values, page.encoding, count, element));
    assembleLists(cells, asList(definitions), asList(repetitions), values, schemaPath);
  }
  return cells;
}

/** A list, a map or a struct in one row group, given the chunks of its leaves. Its cells are spelled as JSON. */
export function nestedPage(file: ParquetFile, column: SchemaTree, chunks: readonly ColumnMetaData[]): Page {
  const leaves = new Map<string, DecodedArray>(
    chunks.map((chunk) => [chunk.path_in_schema.join("."), leafCells(file, chunk)]),
  );
  if (column.children.length > 0) assembleNested(leaves, column, DEFAULT_PARSERS);
  const cells = leaves.get(column.element.name) ?? [];
  return computedPage(cells.length, (row) => cellText(cells[row]));
}
