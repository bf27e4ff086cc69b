import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { LIMITS, tooManyColumns } from "../limits";
import type { ReadOptions } from "../table/source";
import { entriesOf, valueText } from "./cells";
import type { JsonForm } from "./form";
import { keyedForm } from "./keyed-forms";
import { lengthOf, listForm, recordsForm, splitForm } from "./list-forms";
import { type JsonBytes, OPEN_LIST, OPEN_OBJECT } from "./syntax";

const isList = (json: JsonBytes, at = 0): boolean => json.bytes[at] === OPEN_LIST;
const isListOf = (json: JsonBytes, list: number, opening: number): boolean =>
  isList(json, list) && json.bytes[json.firstMember(list)] === opening;

/** pandas' `table` form calls an index that had no name "index", or "level_0" if that is taken. */
function unnamedIndex(json: JsonBytes, schema: number | undefined, names: readonly string[]): number[] {
  const notes = new Map(entriesOf(json, schema));
  const key = notes.get("primaryKey") ?? 0;
  if (!notes.has("pandas_version") || !isList(json, key)) return [];
  const [name, second] = json.members(key, 2).map((at) => valueText(json, at));
  return second === undefined && /^(index|level_0)$/.test(name) && names.includes(name) ? [names.indexOf(name)] : [];
}

/** Lists of equal length as columns. Any other value holds for all rows. */
function columnListsForm(json: JsonBytes, names: readonly string[], values: readonly number[]): JsonForm {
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
    shape: "lists",
    names,
    walk() {
      const cells = values.map((value) => (isList(json, value) ? json.firstMember(value) : value));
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

function objectForm(json: JsonBytes, root: number, options: ReadOptions): JsonForm {
  const entries = entriesOf(json, root);
  const [names, values] = [entries.map(([key]) => key), entries.map(([, value]) => value)];
  const fields = new Map(entries);
  const [columns, data] = [fields.get("columns") ?? 0, fields.get("data") ?? 0];
  if (isList(json, columns) && isList(json, data) && (json.firstMember(data) < 0 || isListOf(json, data, OPEN_LIST)))
    return splitForm(json, columns, data, fields.get("index"));
  const tables = values.filter((value) => isListOf(json, value, OPEN_OBJECT));
  if (tables.length === 1) {
    const records = recordsForm(json, tables[0]);
    return { ...records, index: unnamedIndex(json, fields.get("schema"), records.names) };
  }
  if (values.length > 0 && values.every((value) => json.bytes[value] === OPEN_OBJECT))
    return keyedForm(json, root, names, values, options);
  if (names.length > LIMITS.columns) throw tooManyColumns(json.name);
  return columnListsForm(json, names, values);
}

/** Checks a whole document, and finds the table that its outermost lists or objects make. */
export function documentForm(json: JsonBytes, root: number, options: ReadOptions): JsonForm {
  const records = isListOf(json, root, OPEN_OBJECT) ? recordsForm(json, root) : undefined;
  json.checkEnd(records?.end ?? json.valueEnd(root));
  return records ?? (isList(json, root) ? listForm(json, root, options) : objectForm(json, root, options));
}
