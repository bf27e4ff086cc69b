import { LIMITS } from "../limits";
import { KeyColumns } from "../table/key-columns";
import type { StoredBlock } from "../table/stored-block";
import { unquoted, valueText } from "./cells";
import { type JsonBytes, OPEN_OBJECT } from "./syntax";

/** Reads JSON objects as rows, with a column for each key. */
export class RecordReader extends KeyColumns {
  private json: JsonBytes | undefined;
  /** For each place in the last object: its key's position and column. Most objects repeat them. */
  private lastKeys: number[] = [];
  private readonly lastColumns: number[] = [];

  private columnOf(json: JsonBytes, key: number): number {
    // Not trimmed, for keys that differ in their spaces are two columns.
    return this.add(valueText(json, key) && unquoted(json.rawText(key, json.valueEnd(key))));
  }

  /** Notes the keys of an object, puts its values in the last row of `block` from `offset` on, and gives its end. */
  read(json: JsonBytes, object: number, block?: StoredBlock, offset = 0): number {
    if (json !== this.json) [this.json, this.lastKeys] = [json, []];
    const { lastKeys, lastColumns } = this;
    let key = json.firstMember(object);
    for (let place = 0; key > 0; place = (place + 1) % LIMITS.columns) {
      const value = json.valueAt(key);
      if (place >= lastKeys.length || !json.isSameString(key, lastKeys[place])) {
        lastColumns[place] = this.columnOf(json, key);
        lastKeys[place] = key;
      }
      block?.set(offset + lastColumns[place], value);
      key = json.memberAfter(json.valueEnd(value), OPEN_OBJECT);
    }
    return -key;
  }
}
