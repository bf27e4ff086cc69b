import { DataError } from "@q/base/internal";
import { LIMITS } from "../limits";

/** Bytes that can be read in any order. */
export interface Seekable {
  readonly byteLength: number;
  slice(start: number, end?: number): ArrayBuffer | Promise<ArrayBuffer>;
}

/** Unpacks gzip as it comes. */
export type Gunzip = (chunks: AsyncIterable<Uint8Array>) => AsyncGenerator<Uint8Array>;

/** The bytes of a table, wherever they come from. */
export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** Each chunk may be overwritten by the next. */
  readonly chunks: AsyncGenerator<Uint8Array>;
  /** Where the platform has a faster way than the default. */
  readonly gunzip?: Gunzip;
  /** The same bytes for a format that is not read in order, if they can be had so. */
  seek?(): Seekable | undefined;
  /** Takes the share that has been read by seeking. */
  progress?(share: number): void;
}

/** A stream of bytes whose first ones have been looked at. */
export interface PeekedBytes {
  readonly head: Uint8Array;
  /** All of them, the head too. Each chunk may be overwritten by the next. */
  readonly chunks: AsyncGenerator<Uint8Array>;
}

/** A new array with the bytes of all the parts. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Enough to tell each format that is read, and each kind of compression. */
const SIGNATURE_LENGTH = 10;

/** Looks at the start of a stream without using it up. */
export async function peek(source: AsyncGenerator<Uint8Array>): Promise<PeekedBytes> {
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < SIGNATURE_LENGTH) {
    const next = await source.next();
    if (next.done) break;
    head = head.length === 0 && next.value.length >= SIGNATURE_LENGTH ? next.value : joinBytes([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head, chunks: chunks() };
}

/** All of a stream, for formats that cannot be read in order. */
export async function wholeFile(name: string, { chunks }: PeekedBytes): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.wholeFileBytes)
      throw new DataError(`${name} is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB for its format; use CSV.`);
    parts.push(new Uint8Array(chunk));
  }
  return joinBytes(parts);
}
