import type { ColumnMetaData, DecodedArray, SchemaTree } from "hyparquet";
import { assembleLists, assembleNested } from "hyparquet/src/assemble.js";
import { convert, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getTreePath } from "hyparquet/src/schema.js";
import { cellText } from "../table/cell-block";
import { dataPages, decodeLevels, dictionaryIndices, type ParquetFile, usesDictionary } from "./data-pages";
import { computedPage, type Page } from "./page";
import { decodeValues } from "./values";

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
    const repetitions = Array.from(decodeLevels(page.repetitions, getMaxRepetitionLevel(schemaPath), page.size));
    const definitions = Array.from(decodeLevels(page.definitions, present, page.size));
    const count = definitions.reduce((sum, level) => sum + Number(level === present), 0);
    if (usesDictionary(page)) dictionary ??= converted(page.dictionary);
    const values = usesDictionary(page)
      ? Array.from(dictionaryIndices(page, count), (index) => dictionary?.[index])
      : converted(decodeValues(page.values, page.encoding, count, element));
    assembleLists(cells, definitions, repetitions, values, schemaPath);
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
