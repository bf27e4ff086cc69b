import { showValue } from "@q/base";
import type { ColumnMetaData, RowGroup, SchemaTree } from "hyparquet";
import { cannotRead, damaged } from "../damage";
import type { TypeHint } from "./arrow-schema";
import { cellTypeOf } from "./cell-types";
import type { ParquetFile } from "./data-pages";
import { flatPages } from "./flat-pages";
import { nestedPage } from "./nested-page";
import { computedPage, type Page } from "./page";

/** The chunks of a row group by their column, of which a nested one has several. */
export interface RowGroupChunks {
  readonly rows: number;
  readonly chunks: ReadonlyMap<string, readonly ColumnMetaData[]>;
}

/** Sorts the chunks of a row group by the column that they belong to. */
export function chunksByColumn({ num_rows, columns }: RowGroup): RowGroupChunks {
  const chunks = new Map<string, ColumnMetaData[]>();
  for (const { meta_data: chunk } of columns)
    if (chunk) chunks.set(chunk.path_in_schema[0], [...(chunks.get(chunk.path_in_schema[0]) ?? []), chunk]);
  return { rows: Number(num_rows), chunks };
}

function textsOf(pages: Iterable<Page>): string[] {
  return [...pages].flatMap((page) => Array.from({ length: page.size }, (_, row) => page.text(row)));
}

/** pandas' intervals, which are a struct of two ends, as it prints them: (0, 10]. */
function intervalPage(left: readonly string[], right: readonly string[], closed: string | undefined): Page {
  const opening = closed === "left" || closed === "both" ? "[" : "(";
  const closing = closed === "left" || closed === "neither" ? ")" : "]";
  return computedPage(left.length, (row) => left[row] && `${opening}${left[row]}, ${right[row]}${closing}`);
}

function groupReader(
  file: ParquetFile,
  column: SchemaTree,
  hints: ReadonlyMap<string, TypeHint>,
): (group: RowGroupChunks) => Iterable<Page> {
  const { element, children } = column;
  const hint = hints.get(element.name);
  const chunksOf = (group: RowGroupChunks): readonly ColumnMetaData[] => group.chunks.get(element.name) ?? [];
  if (children.length === 0 && element.repetition_type !== "REPEATED") {
    const type = cellTypeOf(element, hint);
    return (group) => (chunksOf(group).length > 0 ? flatPages(file, chunksOf(group)[0], type) : []);
  }
  if (hint?.kind !== "interval" || children.length !== 2) return (group) => [nestedPage(file, column, chunksOf(group))];
  const types = children.map((end) => cellTypeOf(end.element, hints.get(end.path.join("."))));
  return (group) => {
    const [left, right] = chunksOf(group).map((chunk, i) => textsOf(flatPages(file, chunk, types[i])));
    if (left.length !== right.length) throw damaged();
    return [intervalPage(left, right, hint.detail)];
  };
}

/** All pages of a column, read as they are asked for. Where that fails, the error waits until a cell is looked at. */
export function* columnPages(
  name: string,
  file: ParquetFile,
  groups: readonly RowGroupChunks[],
  column: SchemaTree,
  hints: ReadonlyMap<string, TypeHint>,
): Generator<Page> {
  try {
    const read = groupReader(file, column, hints);
    for (const group of groups) {
      let rows = 0;
      for (const page of read(group)) {
        rows += page.size;
        if (page.size > 0 && rows <= group.rows) yield page;
      }
      if (rows !== group.rows) throw new Error("it has another number of rows than its table");
    }
  } catch (error) {
    yield computedPage(Infinity, () => {
      throw cannotRead(`the column ${showValue(column.element.name)} of ${name} as Parquet`, error);
    });
  }
}
