import { LIMITS } from "../limits";
import { metricNumber } from "../reports/samples";
import { JsonCells } from "./cells";
import type { Field } from "./quantile-keys";
import { type JsonBytes, OPEN_LIST, OPEN_OBJECT } from "./syntax";

/** Where a list or an object lies in a report. */
export interface Place {
  /** Its position in the document. */
  readonly at: number;
  /** Such as jobs[0].read, and "" for the whole document. */
  readonly path: string;
  /** The key that it, or the list that holds it, lies under. */
  readonly key: string;
  /** The items of lists in which it lies, from the outermost. Their names are known once the walk has left them. */
  readonly items: readonly { name?: string }[];
}

/** What is told of the parts of a report. */
export interface Visitor {
  object(place: Place, fields: readonly Field[]): void;
  /** Takes a list that starts with an object. Returns its end if its items need no visit. */
  list(place: Place): number | undefined;
}

/** The keys that name an item of a list, in order of preference. */
const NAME_KEYS =
  "name jobname benchmark label metric route endpoint url key_as_string key id date time timestamp period".split(" ");

/** Whether a value is a list or an object. */
export const isNested = (json: JsonBytes, at: number): boolean =>
  json.bytes[at] === OPEN_LIST || json.bytes[at] === OPEN_OBJECT;

/** The fields of an object, and its end. `enter` takes each list or object in it, and gives its end. */
export function fieldsIn(
  json: JsonBytes,
  object: number,
  enter: (at: number, key: string) => number = (at) => json.valueEnd(at),
): [fields: (Field & { readonly text: string })[], end: number] {
  const cells = new JsonCells(json).forPreview;
  const fields = [];
  let member = json.firstMember(object);
  while (member > 0) {
    const [key, at] = [cells.text(member, 0), json.valueAt(member)];
    if (!isNested(json, at) && fields.length < LIMITS.columns) {
      const text = cells.text(at, 1);
      fields.push({ key, text, value: text === "" ? Number.NaN : (metricNumber(text) ?? text) });
    }
    member = json.memberAfter(isNested(json, at) ? enter(at, key) : json.valueEnd(at), OPEN_OBJECT);
  }
  return [fields, -member];
}

/** Visits the lists and objects of a document that has been checked, in one pass. Inner objects come before outer ones. */
export function walkReport(json: JsonBytes, root: number, visitor: Visitor): void {
  function walkObject(place: Place, item?: { name?: string }): number {
    const { path, items } = place;
    const [fields, end] = fieldsIn(json, place.at, (at, key) =>
      walk({ at, path: path === "" ? key : `${path}.${key}`, key, items }),
    );
    const named = (key: string) => fields.find((field) => field.key.toLowerCase() === key);
    if (item) item.name = named(NAME_KEYS.find(named) ?? "name")?.text;
    visitor.object(place, fields);
    return end;
  }

  function walk(place: Place): number {
    if (json.bytes[place.at] === OPEN_OBJECT) return walkObject(place);
    let at = json.firstMember(place.at);
    if (!isNested(json, at)) return json.valueEnd(place.at);
    const end = json.bytes[at] === OPEN_OBJECT ? visitor.list(place) : undefined;
    if (end !== undefined) return end;
    for (let i = 0; at > 0; i++) {
      const item = {};
      const inner = { at, path: `${place.path}[${i}]`, key: place.key, items: [...place.items, item] };
      const walkItem = json.bytes[at] === OPEN_OBJECT ? walkObject : walk;
      at = json.memberAfter(isNested(json, at) ? walkItem(inner, item) : json.valueEnd(at), OPEN_LIST);
    }
    return -at;
  }

  walk({ at: root, path: "", key: "", items: [] });
}
