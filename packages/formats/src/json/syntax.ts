import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { LIMITS } from "../limits";

// JSON is checked and walked as bytes. JSON.parse would make several times its size in objects, and abort the process
// when they fill the heap; it also rounds long identifiers, and refuses the NaN and Infinity that Python writes.

export const QUOTE = 0x22;
export const OPEN_LIST = 0x5b;
export const OPEN_OBJECT = 0x7b;
const MINUS = 0x2d;
export const POINT = 0x2e;
const ZERO = 0x30;
export const LINE_FEED = 0x0a;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const COLON = 0x3a;
const PLUS = 0x2b;
const SPACE = 0x20;
const TAB = 0x09;
export const RETURN = 0x0d;
const LETTER_E = 0x65;
const LOWER_CASE = 0x20;
/** Each closing bracket comes two codes after its opening one. */
const TO_CLOSE = 2;
const WORDS = ["null", "true", "false", "NaN", "Infinity", "-Infinity"];

/** Goes before the bytes of a file, so that no value starts at position 0, which stands for an empty cell. */
export const LEADING_SPACE: Uint8Array = Uint8Array.of(SPACE);
/** For text up to this length, a loop is faster than a TextDecoder. */
const SHORT_TEXT_BYTES = 24;

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
const isSpace = (byte: number): boolean =>
  byte <= SPACE && (byte === SPACE || byte === LINE_FEED || byte === TAB || byte === RETURN);

/** The bytes of some JSON, in which a value is known by the position where it starts. None starts at 0. */
export class JsonBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
  private readonly firstLine: number;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(name: string, bytes: Uint8Array, firstLine = 1) {
    this.name = name;
    this.bytes = bytes;
    this.firstLine = firstLine;
  }

  /** The bytes in [start, end) as text, with their quotes and escapes. */
  rawText(start: number, end: number): string {
    const { bytes } = this;
    let text = "";
    let at = start;
    while (end - start <= SHORT_TEXT_BYTES && at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    return at === end ? text : this.decoder.decode(bytes.subarray(start, end));
  }

  /** The error for a position that does not hold what was `expected`. */
  syntaxError(at: number, expected: string): DataError {
    let line = this.firstLine;
    for (let i = 0; i < at; i++) if (this.bytes[i] === LINE_FEED) line++;
    const [found] = this.rawText(at, at + 20).split("\n");
    return new DataError(
      `${this.name}, line ${line}: the JSON is broken: expected ${expected}, but ${found ? `found ${showValue(found)}` : "it ends"}.`,
    );
  }

  /** The first position from `from` on that is no white space. */
  skipSpace(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && isSpace(bytes[at])) at++;
    return at;
  }

  /** Throws if anything but white space follows the `end` of the outermost value. */
  checkEnd(end: number): void {
    const at = this.skipSpace(end);
    if (at < this.bytes.length) throw this.syntaxError(at, "nothing more");
  }

  private stringEnd(start: number): number {
    const { bytes } = this;
    for (let at = start + 1; ; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return at + 1;
      if (!(byte >= SPACE)) throw this.syntaxError(at, "a closing quote");
      if (byte !== BACKSLASH) continue;
      const escaped = String.fromCharCode(...bytes.subarray(++at, at + 5));
      if (!/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(escaped)) throw this.syntaxError(at - 1, "an escape such as \\n");
    }
  }

  private digitsEnd(start: number): number {
    let at = start;
    while (isDigit(this.bytes[at])) at++;
    if (at === start) throw this.syntaxError(at, "a digit");
    return at;
  }

  private scalarEnd(start: number): number {
    const { bytes } = this;
    let at = bytes[start] === MINUS ? start + 1 : start;
    if (isDigit(bytes[at])) {
      at = bytes[at] === ZERO ? at + 1 : this.digitsEnd(at);
      if (bytes[at] === POINT) at = this.digitsEnd(at + 1);
      if ((bytes[at] | LOWER_CASE) !== LETTER_E) return at;
      return this.digitsEnd(bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1);
    }
    for (const word of WORDS) {
      for (at = 0; at < word.length && bytes[start + at] === word.charCodeAt(at); ) at++;
      if (at === word.length) return start + at;
    }
    throw this.syntaxError(start, "a value");
  }

  /** Where the value at a position ends. It is checked on the way. */
  valueEnd(start: number, depth = 0): number {
    const opening = this.bytes[start];
    if (opening === QUOTE) return this.stringEnd(start);
    if (opening !== OPEN_LIST && opening !== OPEN_OBJECT) return this.scalarEnd(start);
    if (depth >= LIMITS.depth)
      throw new DataError(`${this.name} is nested deeper than the limit of ${counted(LIMITS.depth, "level")}.`);
    let at = this.firstMember(start);
    while (at > 0)
      at = this.memberAfter(this.valueEnd(opening === OPEN_LIST ? at : this.valueAt(at), depth + 1), opening);
    return -at;
  }

  /** The position of a list's first item or an object's first key. If it has none, minus the position after its end. */
  firstMember(start: number): number {
    const at = this.skipSpace(start + 1);
    return this.bytes[at] === this.bytes[start] + TO_CLOSE ? -(at + 1) : at;
  }

  /** As `firstMember`, for the item or key after a value that ends at `end`. */
  memberAfter(end: number, opening: number): number {
    const at = this.skipSpace(end);
    if (this.bytes[at] === COMMA) return this.skipSpace(at + 1);
    if (this.bytes[at] === opening + TO_CLOSE) return -(at + 1);
    throw this.syntaxError(at, `a comma or ${String.fromCharCode(opening + TO_CLOSE)}`);
  }

  /** The value of the key at a position. */
  valueAt(key: number): number {
    if (this.bytes[key] !== QUOTE) throw this.syntaxError(key, "a key in double quotes");
    const at = this.skipSpace(this.stringEnd(key));
    if (this.bytes[at] !== COLON) throw this.syntaxError(at, "a colon");
    return this.skipSpace(at + 1);
  }

  /** As `firstMember`, for what follows an item of a list. */
  nextItem(item: number): number {
    return this.memberAfter(this.valueEnd(item), OPEN_LIST);
  }

  /** As `firstMember`, for what follows a key and its value. */
  nextKey(key: number): number {
    return this.memberAfter(this.valueEnd(this.valueAt(key)), OPEN_OBJECT);
  }

  /** The first items of a list, or keys of an object. */
  members(start: number, most: number): number[] {
    const found: number[] = [];
    const isList = this.bytes[start] === OPEN_LIST;
    for (let at = this.firstMember(start); at > 0 && found.push(at) < most; )
      at = isList ? this.nextItem(at) : this.nextKey(at);
    return found;
  }

  /** Whether the strings at two positions are written alike. */
  isSameString(a: number, b: number): boolean {
    const { bytes } = this;
    for (let i = 1; bytes[a + i] === bytes[b + i] && a + i < bytes.length; i++) {
      if (bytes[a + i] === QUOTE) return true;
      if (bytes[a + i] === BACKSLASH && bytes[a + ++i] !== bytes[b + i]) return false;
    }
    return false;
  }
}
