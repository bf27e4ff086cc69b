import { NumberList } from "../table/number-list";

/** So many short strings are also kept as they are, which is all the labels of an ordinary workbook. */
const MAX_CACHED_STRINGS = 1 << 16;
const MAX_CACHED_LENGTH = 100;
/** UTF-8 takes at most three bytes for a unit of UTF-16. */
const MAX_BYTES_PER_UNIT = 3;

/** A workbook's strings by number, as bytes: as strings, those of a large one would fill the heap. */
export class StringPool {
  private readonly bytes = new NumberList(Uint8Array);
  private readonly ends = new NumberList(Int32Array);
  private readonly cache: (string | undefined)[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  get count(): number {
    return this.ends.length;
  }

  add(text: string): number {
    const { bytes, ends } = this;
    bytes.reserve(MAX_BYTES_PER_UNIT * text.length);
    bytes.length += this.encoder.encodeInto(text, bytes.items.subarray(bytes.length)).written;
    ends.push(bytes.length);
    return ends.length - 1;
  }

  /** As `add`, but a label that was added before keeps its number. */
  intern(text: string): number {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    const number = this.add(text);
    // The key is the stored copy, for a slice would keep its whole piece of XML alive.
    if (number < MAX_CACHED_STRINGS && text.length <= MAX_CACHED_LENGTH) this.numbers.set(this.get(number), number);
    return number;
  }

  isEmpty(number: number): boolean {
    return this.ends.items[number] === (this.ends.items[number - 1] ?? 0);
  }

  /** A string, or as much of it as `maxBytes` hold. */
  get(number: number, maxBytes: number = Infinity): string {
    const known = this.cache[number];
    if (known !== undefined) return known;
    const ends = this.ends.items;
    const start = number > 0 ? ends[number - 1] : 0;
    const text = this.decoder.decode(this.bytes.items.subarray(start, Math.min(ends[number], start + maxBytes)));
    if (number < MAX_CACHED_STRINGS && text.length <= MAX_CACHED_LENGTH) this.cache[number] = text;
    return text;
  }
}
