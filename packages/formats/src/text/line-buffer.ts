import { READ_AHEAD_BYTES } from "./scanner";

const [LINE_FEED, RETURN] = [10, 13];

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** UTF-8 bytes as text whose lines end in "\n", whether they did in LF, CRLF or CR. */
export function linesOf(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The part of a stream of UTF-8 that has been read and not yet used: bytes[start, end). */
export class LineBuffer {
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** Whether the stream has ended. The last line then has a line end, whether or not the file gave it one. */
  complete = false;
  /** Where the whole lines end. */
  linesEnd = 0;
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(chunks: AsyncIterator<Uint8Array>) {
    this.chunks = chunks;
  }

  private append(chunk: Uint8Array): void {
    const { bytes, start, end } = this;
    const needed = end - start + chunk.length + READ_AHEAD_BYTES;
    if (needed > bytes.length) {
      // The margin takes the part of a line that each chunk leaves to the next.
      this.bytes = new Uint8Array(Math.max(needed + 4096, 2 * bytes.length));
      this.bytes.set(bytes.subarray(start, end));
    } else if (start > 0) bytes.copyWithin(0, start, end);
    this.bytes.set(chunk, end - start);
    [this.start, this.end, this.linesEnd] = [0, end - start + chunk.length, Math.max(this.linesEnd - start, 0)];
    // A return at the very end may be the first half of a line end.
    for (let i = this.end - 1; i >= Math.max(end - start - 1, 0); i--) {
      if (this.bytes[i] !== LINE_FEED && (this.bytes[i] !== RETURN || i === this.end - 1)) continue;
      this.linesEnd = i + 1;
      return;
    }
  }

  /** Reads one more chunk. The bytes may move. */
  async readMore(): Promise<void> {
    const next = await this.chunks.next();
    this.complete = next.done === true;
    if (!next.done) this.append(next.value);
    else if (this.end > Math.max(this.linesEnd, this.start)) this.append(Uint8Array.of(LINE_FEED));
  }

  /** The text of the whole line that starts at a position, without its end. */
  lineAt(at: number): string {
    const { bytes } = this;
    let end = at;
    while (end < this.linesEnd && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    return decoder.decode(bytes.subarray(at, end));
  }

  /** Reads on until so many bytes are unused, or the stream ends. */
  async fill(length: number): Promise<void> {
    while (!this.complete && this.end - this.start < length) await this.readMore();
  }

  /** Takes the next lines, in pieces that are each good until the next. */
  async *take(lines: number): AsyncGenerator<Uint8Array> {
    for (let left = lines; ; await this.readMore()) {
      const { start } = this;
      left = this.skipLines(left);
      // The start of a long line goes too, so that it is not held. A return may be half of a line end.
      if (left > 0 && this.end - this.start > 1) this.start = this.end - 1;
      yield this.bytes.subarray(start, this.start);
      if (left <= 0 || this.complete) return;
    }
  }

  /** Passes over some whole lines, and says how many of them it has yet to read. */
  skipLines(lines: number): number {
    const { bytes, linesEnd } = this;
    let [at, left] = [this.start, lines];
    for (; left > 0 && at < linesEnd; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) left--;
    }
    this.start = at;
    return left;
  }

  /** Passes over any empty lines, and says how many they were. */
  skipEmptyLines(): number {
    const { bytes, linesEnd } = this;
    let [at, lines] = [this.start, 0];
    for (; at < linesEnd && (bytes[at] === LINE_FEED || bytes[at] === RETURN); at++) {
      if (bytes[at] === LINE_FEED || bytes[at + 1] !== LINE_FEED) lines++;
    }
    this.start = at;
    return lines;
  }
}
