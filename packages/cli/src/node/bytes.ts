import { closeSync, openSync, read, readSync } from "node:fs";
import { DataError } from "../errors";
import { LIMITS } from "../limits";
import type { Messages } from "./messages";
import { stat } from "./stat";
import { cannot } from "./system-error";

/** Small enough that the text of a chunk lives and dies in the young heap, whose memory is reused. */
const CHUNK = 96 << 10;

/** A stream of bytes whose first ones have been looked at. */
export interface Bytes {
  readonly head: Uint8Array;
  readonly gzipped: boolean;
  /** All of them, the head too. Each chunk is overwritten by the next. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** The next bytes. A file is read at once, which is faster; a pipe may keep us waiting, and must not hold up signals. */
function readChunk(fd: number, isFile: boolean, buffer: Buffer): Uint8Array | Promise<Uint8Array> {
  if (isFile) return buffer.subarray(0, readSync(fd, buffer));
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
    const buffer = Buffer.allocUnsafe(CHUNK);
    const stats = stat(fd);
    const [size, isFile] = [Number(stats?.size), stats?.isFile() === true];
    for (
      let done = 0, chunk = await readChunk(fd, isFile, buffer);
      chunk.length > 0;
      chunk = await readChunk(fd, isFile, buffer)
    ) {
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
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  try {
    yield* pipeline(copies(), createGunzip({ chunkSize: CHUNK }), () => {});
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
}

async function peek(source: AsyncGenerator<Uint8Array>, gzipped: boolean): Promise<Bytes> {
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < 8) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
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
    parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}
