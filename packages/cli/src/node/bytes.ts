import { closeSync, openSync, read, readSync } from "node:fs";
import { cannot } from "@q/base/internal";
import type { Seekable } from "@q/formats/internal";
import { stat } from "./stat";

/** Small enough that the text of a chunk lives and dies in the young heap, whose memory is reused. */
const CHUNK = 96 << 10;

/** The buffers of files that are read to their end, for the next ones. */
const spare: Buffer[] = [];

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

/** The bytes of a file, or of standard input for "-". Each chunk lasts only until the next is asked for. */
export async function* fileChunks(
  path: string,
  name: string,
  progress: (share: number) => void,
): AsyncGenerator<Uint8Array> {
  const buffer = spare.pop() ?? Buffer.allocUnsafe(CHUNK);
  let fd = 0;
  try {
    if (path !== "-") fd = openSync(path, "r");
    const stats = stat(fd);
    const [size, isFile] = [Number(stats?.size), stats?.isFile() === true];
    for (
      let done = 0, chunk = await readChunk(fd, isFile, buffer);
      chunk.length > 0;
      chunk = await readChunk(fd, isFile, buffer)
    ) {
      done += chunk.length;
      progress(size > 0 ? done / size : Number.NaN);
      yield chunk;
    }
  } catch (error) {
    throw cannot(`read ${name}`, error);
  } finally {
    if (fd !== 0) closeSync(fd);
    spare.push(buffer);
  }
}

/** Unpacks gzip with zlib, which is faster than a browser-safe library. */
export async function* gunzipped(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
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

/** A file as pieces that can be read in any order; undefined for a pipe or a device. */
export function seekable(path: string): Seekable | undefined {
  const stats = stat(path);
  if (!stats?.isFile()) return undefined;
  const byteLength = Number(stats.size);
  return {
    byteLength,
    slice(start, end = byteLength) {
      const bytes = new Uint8Array(end - start);
      const fd = openSync(path, "r");
      try {
        readSync(fd, bytes, 0, bytes.length, start);
      } finally {
        closeSync(fd);
      }
      return bytes.buffer;
    },
  };
}
