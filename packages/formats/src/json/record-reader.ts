import { counted, DataError } from "@q/base/internal";
import { LIMITS, tooManyColumns } from "../limits";
import type { StoredBlock } from "../table/stored-block";
import { unquoted, valueText } from "./cells";
import { type JsonBytes, OPEN_OBJECT } from "./syntax";

/** The keys of some objects as columns, in the order in which they first come. */
export class RecordReader {
  readonly names: string[] = [];
  /** Called for a key that is new. */
  onNew: (key: string) => void = () => {};
  private readonly columns = new Map<string, number>();
  private length = 0;
  private json: JsonBytes | undefined;
  /** For each place in the last object: its key's position and column. Most objects repeat them. */
  private lastKeys: number[] = [];
  private readonly lastColumns: number[] = [];

  private columnOf(json: JsonBytes, key: number): number {
    // Not trimmed, for keys that differ in their spaces are two columns.
    const name = valueText(json, key) && unquoted(json.rawText(key, json.valueEnd(key)));
    const known = this.columns.get(name);
    if (known !== undefined) return known;
    this.onNew(name);
    this.length += name.length;
    if (this.names.push(name) > LIMITS.columns) throw tooManyColumns(json.name);
    if (this.length > LIMITS.rowLength)
      throw new DataError(
        `${json.name}: the keys are longer than the limit of ${counted(LIMITS.rowLength, "character")}.`,
      );
    this.columns.set(name, this.names.length - 1);
    return this.names.length - 1;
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
