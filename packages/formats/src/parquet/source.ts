import { cannot } from "@q/base/internal";
import { parquetMetadataAsync, parquetSchema } from "hyparquet/src/metadata.js";
import type { Seekable } from "../bytes/input";
import { type Block, changeMask } from "../table/block";
import type { Source } from "../table/source";
import { parsePlain } from "../text/byte-number";
import { arrowHints } from "./arrow-schema";
import type { ParquetFile } from "./chunk";
import { columnPages, groupOf } from "./column";
import { computedPage, type Page } from "./page";
import { pandasFrame } from "./pandas";

const PREVIEW_ROWS = 100;
/** Rows in a block at most, so that progress shows within a large page. */
const BLOCK_ROWS = 1 << 16;
/** The footer is sought in so many last bytes; a larger one takes a second read. */
const FOOTER_BYTES = 1 << 14;

/** A column's pages in order. Those that the preview has read are kept for the rows. */
class Cursor {
  page: Page = computedPage(0, () => "");
  /** The first row of `page` that is not yet used. */
  from = 0;
  private readonly pages: Iterator<Page>;
  private readonly ahead: Page[] = [];
  private readonly isNumeric: boolean;
  private firstCells: string[] | undefined;

  constructor(pages: Iterator<Page>, isNumeric: boolean) {
    this.pages = pages;
    this.isNumeric = isNumeric;
  }

  /** A column that cannot be read is judged by its type, and fails only if it is used. */
  preview(rows: number): readonly string[] {
    if (this.firstCells) return this.firstCells;
    const cells: string[] = [];
    try {
      while (cells.length < rows) {
        const page: Page = this.pages.next().value;
        this.ahead.push(page);
        for (let row = 0; row < page.size && cells.length < rows; row++) cells.push(page.text(row));
      }
    } catch {
      while (cells.length < rows) cells.push(this.isNumeric ? "0.0" : "?");
    }
    this.firstCells = cells;
    return cells;
  }

  /** The rows that are left in the page, which is the next one if the last is used up. */
  available(): number {
    if (this.from === this.page.size) [this.page, this.from] = [this.ahead.shift() ?? this.pages.next().value, 0];
    return this.page.size - this.from;
  }
}

/** Rows that lie within one page of each column. A column that is not read is all missing. */
class PagedBlock implements Block {
  readonly size: number;
  readonly changes: Int32Array;
  private readonly firstRow: number;
  private readonly pages: (Page | undefined)[] = [];
  private readonly starts: number[] = [];

  constructor(cursors: readonly (Cursor | undefined)[], firstRow: number, size: number) {
    this.size = size;
    this.firstRow = firstRow;
    this.changes = new Int32Array(size);
    this.changes[0] = -1;
    cursors.forEach((cursor, column) => {
      this.pages.push(cursor?.page);
      this.starts.push(cursor?.from ?? 0);
      cursor?.page.markChanges(this.changes, cursor.from, changeMask([column]));
    });
  }

  line(row: number): number {
    return this.firstRow + row;
  }

  text(row: number, column: number): string {
    return this.pages[column]?.text(this.starts[column] + row) ?? "";
  }

  equals(row: number, column: number, text: string): boolean {
    return this.text(row, column) === text;
  }

  plain(row: number, column: number, mark: number): number {
    const page = this.pages[column];
    return page ? page.plain(this.starts[column] + row, mark) : Number.NaN;
  }
}

function previewOf(cursors: readonly Cursor[], size: number): Block {
  const text = (row: number, column: number): string => cursors[column].preview(size)[row];
  return {
    size,
    line: (row) => row + 1,
    text,
    equals: (row, column, other) => text(row, column) === other,
    plain: (row, column, mark) => parsePlain(text(row, column), 0, text(row, column).length, mark),
  };
}

async function openFile(name: string, bytes: Seekable, progress: (share: number) => void): Promise<Source> {
  const metadata = await parquetMetadataAsync(bytes, { initialFetchSize: FOOTER_BYTES, geoparquet: false });
  const schema = parquetSchema(metadata);
  const groups = metadata.row_groups.map(groupOf).filter(({ rows }) => rows > 0);
  const total = groups.reduce((sum, { rows }) => sum + rows, 0);
  const builtIn = metadata.row_groups.every(({ columns }) =>
    columns.every(({ meta_data }) => meta_data?.codec === "UNCOMPRESSED" || meta_data?.codec === "SNAPPY"),
  );
  // The preview reads a column only when it is looked at, and cannot wait for a Blob.
  const atHand = bytes.slice(0, 0) instanceof Promise ? await bytes.slice(0) : bytes;
  const file: ParquetFile = {
    schema,
    compressors: builtIn ? undefined : (await import("hyparquet-compressors")).compressors,
    slice: (start, end) => atHand.slice(start, Math.min(end, bytes.byteLength)) as ArrayBuffer,
  };

  const noted = (key: string): string | undefined =>
    metadata.key_value_metadata?.find((pair) => pair.key === key)?.value;
  const fields = schema.children.map(({ element }) => element.name);
  const { names, range, hints: pandasHints } = pandasFrame(noted("pandas"), fields, total);
  const hints = new Map([...pandasHints, ...arrowHints(noted("ARROW:schema"))]);
  const cursors = schema.children.map(
    (column) =>
      new Cursor(columnPages(name, file, groups, column, hints), /^(INT|FLOAT|DOUBLE)/.test(column.element.type ?? "")),
  );
  if (range)
    cursors.unshift(new Cursor([computedPage(total, (row) => `${range.start + row * range.step}`)].values(), true));

  return {
    names: range ? [range.name, ...names] : names,
    format: "Parquet",
    unit: "row",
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
    throw cannot(`read ${name} as Parquet`, error);
  });
}
