import { invalid } from "@q/base";
import type { Input, Seekable } from "../bytes/input";
import { openInput } from "../open";
import type { ReadOptions } from "../table/source";
import { Table } from "../table/table";
import { isKind } from "./is-kind";
import { type RowObjects, rowObjectSource } from "./row-objects";

/** The content of a file in any format: its text, its bytes, or a `Blob` or `File`. */
export type FileData = string | Uint8Array | ArrayBuffer | Blob;

/**
 * A table as the readers take it: the content of a file in any format (its text, its bytes, or a `Blob` or `File`), an
 * array with an object for each row, or such rows with the names of their columns, as `readTable` returns them.
 */
export type TableData = FileData | readonly object[] | RowObjects;

const DEFAULT_NAME = "The table";

/** Bytes handed on at a time, so that a large text is never decoded whole. */
const CHUNK_LENGTH = 1 << 20;

const FILE_NAME = /^[^\n,;\t]{1,2000}\.(csv|tsv|txt|jsonl?|ndjson|parquet|xlsx|gz)$/i;

/** Returns `data` if it has a type that the readers take. Otherwise it throws a QError that calls it `name`. */
export function checkData(name: string, data: unknown): TableData {
  const isFile = typeof data === "string" || isKind(data, "Uint8Array", "ArrayBuffer", "Blob", "File");
  if (isFile || Array.isArray(data) || Array.isArray((data as RowObjects | undefined)?.rows)) return data as TableData;
  const rule =
    "it must be a string, a Uint8Array, an ArrayBuffer, a Blob, an array of row objects or { columns, rows }";
  throw invalid(name, data, rule);
}

function seekableOf(data: FileData): Seekable {
  if (isKind(data, "Blob", "File")) {
    const blob = data as Blob;
    return { byteLength: blob.size, slice: (start, end) => blob.slice(start, end).arrayBuffer() };
  }
  if (isKind(data, "ArrayBuffer")) return data as ArrayBuffer;
  if (typeof data === "string" && FILE_NAME.test(data))
    throw invalid("data", data, "it must be the content of a file, not its name or address");
  const view = typeof data === "string" ? new TextEncoder().encode(data) : (data as Uint8Array);
  return { byteLength: view.length, slice: (start, end) => new Uint8Array(view.subarray(start, end)).buffer };
}

/** The bytes of a file, as the readers of formats take them. */
export function inputOf(data: FileData, name: string | undefined): Input {
  const file = seekableOf(data);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < file.byteLength; at += CHUNK_LENGTH)
      yield new Uint8Array(await file.slice(at, at + CHUNK_LENGTH));
  }
  return {
    name: name ?? (isKind(data, "File") ? (data as File).name : DEFAULT_NAME),
    chunks: chunks(),
    seek: () => file,
  };
}

/** Opens what a user holds as a table. */
export async function openData(data: TableData, name: string | undefined, options: ReadOptions): Promise<Table> {
  const objects = (Array.isArray(checkData("data", data)) ? { rows: data } : data) as RowObjects;
  if (Array.isArray(objects.rows))
    return new Table(name ?? DEFAULT_NAME, rowObjectSource(name ?? DEFAULT_NAME, objects, options), options);
  const file = data as FileData;
  return openInput(inputOf(file, name), typeof file === "string" ? { ...options, encoding: "utf-8" } : options);
}
