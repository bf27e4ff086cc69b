import { closeSync, openSync, read } from "node:fs";
import { DataError } from "../errors";
import { LIMITS } from "../limits";
import { joinBytes } from "../table/decode";
import type { Messages } from "./messages";
import { stat } from "./stat";
import { cannot } from "./system-error";

const CHUNK = 1 << 18;

/** A stream of bytes whose first ones have been looked at. */
export interface Bytes {
  readonly head: Uint8Array;
  readonly gzipped: boolean;
  /** All of them, the head too. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

function readChunk(fd: number): Promise<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK);
  return new Promise((resolve, reject) => {
    const attempt = (): void =>
      read(fd, buffer, 0, CHUNK, null, (error, size) => {
        if (error?.code === "EAGAIN") setTimeout(attempt, 5);
        else if (error && error.code !== "EOF") reject(error);
        else resolve(buffer.subarray(0, error ? 0 : size));
      });
    attempt();
  });
}

async function* fileChunks(path: string, name: string, messages: Messages): AsyncGenerator<Uint8Array> {
  try {
    const fd = path === "-" ? 0 : openSync(path, "r");
    const size = Number(stat(fd)?.size);
    for (let done = 0, chunk = await readChunk(fd); chunk.length > 0; chunk = await readChunk(fd)) {
      done += chunk.length;
      messages.progress(`Reading ${name}`, size > 0 ? done / size : Number.NaN);
      yield chunk;
    }
    if (fd !== 0) closeSync(fd);
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
}

async function* gunzipped(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK }), () => {});
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
}

async function peek(source: AsyncGenerator<Uint8Array>, gzipped: boolean): Promise<Bytes> {
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < 8) {
    const next = await source.next();
    if (next.done) break;
    head = joinBytes(head, next.value);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* source;
  }
  return { head, gzipped, chunks: chunks() };
}

/** Opens a file, or standard input for "-", and unpacks it if it is gzipped. */
export async function openBytes(path: string, name: string, messages: Messages): Promise<Bytes> {
  const bytes = await peek(fileChunks(path, name, messages), false);
  return bytes.head[0] === 0x1f && bytes.head[1] === 0x8b ? peek(gunzipped(name, bytes.chunks), true) : bytes;
}

/** All of a stream, for formats that cannot be read in order. */
export async function wholeFile(name: string, { chunks }: Bytes): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.wholeFileBytes)
      throw new DataError(`${name} is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB for its format; use CSV.`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
