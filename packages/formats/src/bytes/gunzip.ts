import { cannot } from "@q/base/internal";

/** A browser unpacks all that it is given at once, which may be a thousand times as much. */
const PIECE_BYTES = 16 << 10;

/** Unpacks gzip as it comes, with what browsers and Node both have. */
export async function* gunzip(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES)
        await writer.write(new Uint8Array(chunk.subarray(at, at + PIECE_BYTES)));
    }
    await writer.close();
  }
  // Aborting hands the failure on to the reader.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    // Browsers and later versions of Node throw a TypeError, whose message may be empty.
    throw cannot(`read ${name}`, error instanceof TypeError ? new Error("the gzip data is damaged") : error);
  } finally {
    reader.cancel().catch(() => {});
  }
}
