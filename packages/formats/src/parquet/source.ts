import { cannot } from "@q/base/internal";
import { parquetSchema } from "hyparquet/src/metadata.js";
import type { Seekable } from "../bytes/input";
import { cannotRead } from "../damage";
import { PREVIEW_ROWS, type Source } from "../table/source";
import { arrowHints } from "./arrow-schema";
import { ColumnCursor, PagedBlock, previewOf } from "./blocks";
import { chunksByColumn, columnPages } from "./column";
import type { ParquetFile } from "./data-pages";
import { readFooter } from "./footer";
import { computedPage } from "./page";
import { pandasFrame } from "./pandas-notes";

/** Rows in a block at most, so that progress shows within a large page. */
const BLOCK_ROWS = 1 << 16;

/** A page that fails to fetch this code gets a TypeError, which must not be blamed on the file. */
async function loadCompressors(name: string): Promise<ParquetFile["compressors"]> {
  const { compressors } = await import("hyparquet-compressors").catch((error) => {
    throw cannot(`read ${name} as Parquet`, error);
  });
  return compressors;
}

async function openFile(name: string, bytes: Seekable, progress: (share: number) => void): Promise<Source> {
  const metadata = await readFooter(bytes);
  const schema = parquetSchema(metadata);
  const groups = metadata.row_groups.map(chunksByColumn).filter(({ rows }) => rows > 0);
  const total = groups.reduce((sum, { rows }) => sum + rows, 0);
  const needsNoOtherCodec = metadata.row_groups.every(({ columns }) =>
    columns.every(({ meta_data }) => meta_data?.codec === "UNCOMPRESSED" || meta_data?.codec === "SNAPPY"),
  );
  // The preview reads a column only when it is looked at, and cannot wait for a Blob.
  const loaded = bytes.slice(0, 0) instanceof Promise ? await bytes.slice(0) : bytes;
  const file: ParquetFile = {
    schema,
    compressors: needsNoOtherCodec ? undefined : await loadCompressors(name),
    slice: (start, end) => loaded.slice(start, Math.min(end, bytes.byteLength)) as ArrayBuffer,
  };

  const metadataValue = (key: string): string | undefined =>
    metadata.key_value_metadata?.find((pair) => pair.key === key)?.value;
  const fields = schema.children.map(({ element }) => element.name);
  const { names, range, hints: pandasHints } = pandasFrame(metadataValue("pandas"), fields, total);
  const hints = new Map([...pandasHints, ...arrowHints(metadataValue("ARROW:schema"))]);
  const cursors = schema.children.map(
    (column) =>
      new ColumnCursor(
        columnPages(name, file, groups, column, hints),
        /^(INT|FLOAT|DOUBLE)/.test(column.element.type ?? ""),
      ),
  );
  if (range)
    cursors.unshift(
      new ColumnCursor([computedPage(total, (row) => `${range.start + row * range.step}`)].values(), true),
    );

  return {
    names: range ? [range.name, ...names] : names,
    format: "Parquet",
    unit: "row",
    isColumnar: true,
    preview: previewOf(cursors, Math.min(total, PREVIEW_ROWS)),
    *blocks({ columns }) {
      const wanted = new Set(columns ?? cursors.keys());
      const used = cursors.map((cursor, i) => (wanted.has(i) ? cursor : undefined));
      for (let done = 0; done < total; ) {
        let size = Math.min(total - done, BLOCK_ROWS);
        for (const cursor of used) if (cursor) size = Math.min(size, cursor.available());
        yield new PagedBlock(used, done + 1, size);
        for (const cursor of used) if (cursor) cursor.from += size;
        done += size;
        progress(done / total);
      }
    },
  };
}

/** Reads Parquet a page at a time, and only the columns that are looked at. */
export function parquetSource(name: string, bytes: Seekable, progress: (share: number) => void): Promise<Source> {
  return openFile(name, bytes, progress).catch((error) => {
    throw cannotRead(`${name} as Parquet`, error);
  });
}
