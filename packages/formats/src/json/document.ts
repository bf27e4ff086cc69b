import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { LIMITS } from "../limits";
import type { ReadOptions } from "../table/source";
import { JsonCells, valueText } from "./cells";
import type { Layout } from "./form";
import { keyedLayout } from "./keyed-forms";
import { lengthOf, listLayout, recordsLayout, splitLayout } from "./list-forms";
import { tooManyColumns } from "./record-reader";
import { type Json, OPEN_LIST, OPEN_OBJECT } from "./syntax";

const isList = (json: Json, at = 0): boolean => json.bytes[at] === OPEN_LIST;
const isListOf = (json: Json, list: number, opening: number): boolean =>
  isList(json, list) && json.bytes[json.first(list)] === opening;

/** The keys of an object with their values; one more than there may be columns at most. */
function entriesOf(json: Json, object = 0): [key: string, value: number][] {
  if (json.bytes[object] !== OPEN_OBJECT) return [];
  const { shortened } = new JsonCells(json);
  return json.members(object, LIMITS.columns + 1).map((key) => [shortened.text(key, 0), json.valueAt(key)]);
}

/** pandas' `table` form calls an index that had no name "index", or "level_0" if that is taken. */
function unnamedIndex(json: Json, schema: number | undefined, names: readonly string[]): number[] {
  const notes = new Map(entriesOf(json, schema));
  const key = notes.get("primaryKey") ?? 0;
  if (!notes.has("pandas_version") || !isList(json, key)) return [];
  const [name, second] = json.members(key, 2).map((at) => valueText(json, at));
  return second === undefined && /^(index|level_0)$/.test(name) && names.includes(name) ? [names.indexOf(name)] : [];
}

/** Lists of equal length as columns. Any other value holds for all rows. */
function columnsLayout(json: Json, names: readonly string[], values: readonly number[]): Layout {
  const lists = [...values.keys()].filter((i) => isList(json, values[i]));
  const lengths = lists.map((i) => lengthOf(json, values[i]));
  const uneven = lengths.findIndex((length) => length !== lengths[0]);
  if (uneven >= 0) {
    throw new DataError(
      `${json.name}: the column ${showValue(names[lists[uneven]])} has ${counted(lengths[uneven], "value")} but ${showValue(names[lists[0]])} has ${lengths[0]}.`,
    );
  }
  return {
    format: "JSON, a list for each column",
    names,
    walk() {
      const cells = values.map((value) => (isList(json, value) ? json.first(value) : value));
      let row = 0;
      return (block) => {
        if (row === (lengths[0] ?? 1)) return false;
        block.addRow(++row);
        for (let i = 0; i < cells.length; i++) block.set(i, cells[i]);
        for (const i of lists) cells[i] = json.nextItem(cells[i]);
        return true;
      };
    },
  };
}

function objectLayout(json: Json, root: number, options: ReadOptions): Layout {
  const entries = entriesOf(json, root);
  const [names, values] = [entries.map(([key]) => key), entries.map(([, value]) => value)];
  const fields = new Map(entries);
  const [columns, data] = [fields.get("columns") ?? 0, fields.get("data") ?? 0];
  if (isList(json, columns) && isList(json, data) && (json.first(data) < 0 || isListOf(json, data, OPEN_LIST)))
    return splitLayout(json, columns, data, fields.get("index"));
  const tables = values.filter((value) => isListOf(json, value, OPEN_OBJECT));
  if (tables.length === 1) {
    const records = recordsLayout(json, tables[0]);
    return { ...records, index: unnamedIndex(json, fields.get("schema"), records.names) };
  }
  if (values.length > 0 && values.every((value) => json.bytes[value] === OPEN_OBJECT))
    return keyedLayout(json, root, names, values, options);
  if (names.length > LIMITS.columns) throw tooManyColumns(json.name);
  return columnsLayout(json, names, values);
}

/** Checks a whole document, and finds the table in it. */
export function documentLayout(json: Json, options: ReadOptions): Layout {
  const root = json.skip(0);
  const records = isListOf(json, root, OPEN_OBJECT) ? recordsLayout(json, root) : undefined;
  const end = json.skip(records?.end ?? json.end(root));
  if (end < json.bytes.length) throw json.broken(end, "nothing more");
  return records ?? (isList(json, root) ? listLayout(json, root, options) : objectLayout(json, root, options));
}
