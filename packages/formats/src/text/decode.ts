import { DataError, option, UsageError } from "@q/base/internal";
import { joinBytes } from "../bytes/input";
import type { ReadOptions } from "../table/source";

/** Turns a chunk into whole characters of UTF-8. */
type Decode = (bytes: Uint8Array, last: boolean) => Uint8Array;

function encodingShownBy(head: Uint8Array): string | undefined {
  const [a, b, c, d] = head;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0) ? "utf-16be" : undefined;
}

function decoderFor(name: string, encoding: string): Decode {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new UsageError(
      `${option("encoding")} ${encoding} is unknown; try utf-8, utf-16le, windows-1252, shift_jis or gbk.`,
    );
  }
  return (bytes, last) => {
    try {
      return new TextEncoder().encode(decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : ""));
    } catch {
      throw new DataError(`${name} is not valid ${encoding} text; name its encoding with ${option("encoding")}.`);
    }
  };
}

/** How many bytes at the end may be the start of a character that the next chunk completes. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && bytes[bytes.length - back] >= 0x80; back++)
    if (bytes[bytes.length - back] >= 0xc0) return back;
  return 0;
}

function hasOnlyAscii(bytes: Uint8Array): boolean {
  const count = bytes.byteOffset % 4 === 0 ? bytes.length >> 2 : 0;
  const words = new Int32Array(bytes.buffer, count > 0 ? bytes.byteOffset : 0, count);
  let bits = 0;
  let i = 0;
  for (; i + 4 <= count; i += 4) bits |= words[i] | words[i + 1] | words[i + 2] | words[i + 3];
  for (i *= 4; i < bytes.length; i++) bits |= bytes[i];
  return (bits & 0x80808080) === 0;
}

/** Reads UTF-8, and turns to Windows-1252 if the first bytes beyond ASCII are not that. */
function guessingDecoder(name: string, { report, guess, detected, isAscii = hasOnlyAscii }: ReadOptions): Decode {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let legacy: Decode | undefined;
  let held: Uint8Array = new Uint8Array(0);
  let sawUtf8 = false;
  return (chunk, last) => {
    if (legacy) return legacy(chunk, last);
    const bytes = held.length > 0 ? joinBytes([held, chunk]) : chunk;
    if (isAscii(bytes)) return bytes;
    const whole = bytes.subarray(0, last ? bytes.length : bytes.length - unfinishedBytes(bytes));
    held = new Uint8Array(bytes.subarray(whole.length));
    try {
      const text = utf8.decode(whole);
      sawUtf8 ||= text.length !== whole.length;
      return whole;
    } catch {
      const lenient = new TextDecoder().decode(whole);
      if (guess === false)
        throw new DataError(`${name} is not UTF-8; name its encoding, such as ${option("encoding", "windows-1252")}.`);
      if (sawUtf8 || /[\u0080-\ufffc]/.test(lenient)) {
        const around = /.{0,20}\ufffd.{0,20}/.exec(lenient.slice(Math.max(lenient.indexOf("\ufffd") - 20, 0)))?.[0];
        throw new DataError(
          `${name} is only partly UTF-8, near "${around}"; mend it there, or name its encoding with ${option("encoding")}.`,
        );
      }
      report.warn(
        `${name} is not UTF-8 and is read as Windows-1252; if labels look wrong, name its encoding with ${option("encoding")}.`,
      );
      if (detected) detected.encoding = "windows-1252";
      legacy = decoderFor(name, "windows-1252");
      return legacy(bytes, last);
    }
  };
}

/** A stream of text, whose first chunk shows any byte-order mark, as UTF-8 without one. No chunk splits a character. */
export async function* asUtf8(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions,
): AsyncGenerator<Uint8Array> {
  let decode: Decode | undefined;
  for await (const chunk of chunks) {
    if (!decode) {
      const encoding = options.encoding ?? encodingShownBy(chunk);
      decode = encoding ? decoderFor(name, encoding) : guessingDecoder(name, options);
    }
    yield decode(chunk, false);
  }
  if (decode) yield decode(new Uint8Array(0), true);
}
