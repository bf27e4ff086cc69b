import { cellTooLong, LIMITS } from "../limits";
import { numberInBytes } from "../numbers/plain-number";
import { type CellStore, PREVIEW_BYTES } from "../table/stored-block";
import { momentText } from "../time-labels";
import { type JsonBytes, OPEN_LIST, OPEN_OBJECT, POINT, QUOTE } from "./syntax";

/** A character takes at most this many bytes, as \u00e9 does. */
const MAX_BYTES_PER_CHARACTER = 6;

/** The text of a JSON string, given with its quotes. */
export const unquoted = (source: string): string => (source.includes("\\") ? JSON.parse(source) : source.slice(1, -1));

/** The text of a value as a label. A whole number keeps all its digits. */
export function valueText(json: JsonBytes, at: number): string {
  const end = json.valueEnd(at);
  const opening = json.bytes[at];
  const source = end - at > MAX_BYTES_PER_CHARACTER * LIMITS.cellLength ? undefined : json.rawText(at, end);
  const text = source && opening === QUOTE ? unquoted(source).trim() : source;
  if (text === undefined || text.length > LIMITS.cellLength) throw cellTooLong(json.name);
  if (opening === QUOTE) return text;
  if (opening === OPEN_LIST || opening === OPEN_OBJECT) return text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
  return text === "null" ? "" : /^-?\d+[.e]|^-0$/i.test(text) ? String(Number(text)) : text;
}

/** Values as cells. `nanosPerUnit` gives, for each column of times since 1970, the nanoseconds in its unit. */
export class JsonCells implements CellStore {
  private readonly json: JsonBytes;
  private readonly words: DataView;
  private readonly nanosPerUnit: readonly (bigint | undefined)[];
  /** The last string of each column, as a label tends to repeat. */
  private readonly lastCells: number[] = [];
  private readonly lastTexts: string[] = [];

  constructor(json: JsonBytes, nanosPerUnit: readonly (bigint | undefined)[] = []) {
    this.json = json;
    this.words = new DataView(json.bytes.buffer, json.bytes.byteOffset, json.bytes.length);
    this.nanosPerUnit = nanosPerUnit;
  }

  text(cell: number, column: number): string {
    const { json, lastCells, lastTexts } = this;
    const isString = json.bytes[cell] === QUOTE;
    if (isString && lastCells[column] > 0 && json.isSameString(cell, lastCells[column])) return lastTexts[column];
    const written = valueText(json, cell);
    const unit = this.nanosPerUnit[column];
    const text = unit && /^-?\d{1,19}$/.test(written) ? momentText(BigInt(written) * unit) : written;
    if (isString) [lastCells[column], lastTexts[column]] = [cell, text];
    return text;
  }

  plain(cell: number, mark: number): number {
    const { json, words } = this;
    const end = json.valueEnd(cell);
    if (end - cell > LIMITS.cellLength) return Number.NaN;
    return json.bytes[cell] === QUOTE
      ? numberInBytes(json.bytes, words, cell + 1, end - 1, mark)
      : numberInBytes(json.bytes, words, cell, end, POINT);
  }

  /** The same cells, with long ones cut short. */
  get forPreview(): CellStore {
    const { json } = this;
    return {
      text: (cell, column) =>
        json.valueEnd(cell) - cell > PREVIEW_BYTES ? json.rawText(cell, cell + PREVIEW_BYTES) : this.text(cell, column),
      plain: (cell, mark) => this.plain(cell, mark),
    };
  }
}

/** The keys of an object with the positions of their values: the `most` first, by default one more than the limit of columns. */
export function entriesOf(
  json: JsonBytes,
  object = 0,
  most: number = LIMITS.columns + 1,
): [key: string, value: number][] {
  if (json.bytes[object] !== OPEN_OBJECT) return [];
  const { forPreview } = new JsonCells(json);
  return json.members(object, most).map((key) => [forPreview.text(key, 0), json.valueAt(key)]);
}
