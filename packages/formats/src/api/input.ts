import { invalid } from "@q/base";
import type { Input, Seekable } from "../bytes/input";
import { openInput } from "../open";
import type { ReadOptions } from "../table/source";
import type { Table } from "../table/table";

/** The content of a file in any format: its text, its bytes, or a `Blob` or `File`. */
export type TableData = string | Uint8Array | ArrayBuffer | Blob;

/** Bytes handed on at a time, so that a large text is never decoded whole. */
const CHUNK_LENGTH = 1 << 20;

const FILE_NAME = /^[^\n,;\t]{1,2000}\.(csv|tsv|txt|jsonl?|ndjson|parquet|xlsx|gz)$/i;

/** Told by its tag, since `instanceof` fails for what another frame or worker made. */
const isKind = (data: unknown, ...tags: string[]): boolean =>
  tags.includes(Object.prototype.toString.call(data).slice(8, -1));

function seekableOf(data: TableData): Seekable {
  if (isKind(data, "Blob", "File")) {
    const blob = data as Blob;
    return { byteLength: blob.size, slice: (start, end) => blob.slice(start, end).arrayBuffer() };
  }
  if (isKind(data, "ArrayBuffer")) return data as ArrayBuffer;
  if (typeof data === "string" && FILE_NAME.test(data))
    throw invalid("data", data, "it must be the content of a file, not its name or address");
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (!isKind(bytes, "Uint8Array"))
    throw invalid("data", data, "it must be a string, a Uint8Array, an ArrayBuffer or a Blob");
  const view = bytes as Uint8Array;
  return { byteLength: view.length, slice: (start, end) => new Uint8Array(view.subarray(start, end)).buffer };
}

/** What the readers of formats take, from what a user holds. */
export function inputOf(data: TableData, name: string | undefined): Input {
  const file = seekableOf(data);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < file.byteLength; at += CHUNK_LENGTH)
      yield new Uint8Array(await file.slice(at, at + CHUNK_LENGTH));
  }
  return {
    name: name ?? (isKind(data, "File") ? (data as File).name : "The table"),
    chunks: chunks(),
    seek: () => file,
  };
}

/** Opens what a user holds as a table. */
export function openData(data: TableData, name: string | undefined, options: ReadOptions): Promise<Table> {
  return openInput(inputOf(data, name), typeof data === "string" ? { ...options, encoding: "utf-8" } : options);
}
