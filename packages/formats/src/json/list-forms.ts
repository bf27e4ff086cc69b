import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { joinedName } from "../header/pandas-names";
import { readHeader } from "../header/read-header";
import { LIMITS, tooManyColumns } from "../limits";
import type { ReadOptions } from "../table/source";
import { PREVIEW_ROWS } from "../table/source";
import type { NextRow, StoredBlock } from "../table/stored-block";
import { JsonCells, valueText } from "./cells";
import type { JsonForm } from "./form";
import { RecordReader } from "./record-reader";
import { type JsonBytes, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./syntax";

// The forms whose rows are the items of a list.

/** Adds the row of an item, if it makes one, and gives its end. */
type AddRow = (block: StoredBlock, item: number, row: number) => number;

/** Walks the items from the one at `first`. */
function walkItems(json: JsonBytes, first: number, firstRow: number, addRow: AddRow): NextRow {
  let [item, row] = [first, firstRow];
  return (block) => {
    const { size } = block;
    while (item > 0 && block.size === size) item = json.memberAfter(addRow(block, item, row++), OPEN_LIST);
    return block.size > size;
  };
}

function wrongKindOfRow(json: JsonBytes, item: number, row: number, kind: string): DataError {
  const source = json.rawText(item, Math.min(json.valueEnd(item), item + 40));
  const shown = json.bytes[item] === QUOTE ? showValue(valueText(json, item)) : source.replace(/\s+/g, " ");
  return new DataError(`${json.name}, row ${row}: ${shown} is no ${kind}, as the other rows are.`);
}

/** A list of objects, and where it ends. */
export function recordsForm(json: JsonBytes, list: number): JsonForm & { readonly end: number } {
  const keys = new RecordReader(json.name);
  let item = json.firstMember(list);
  for (let row = 1; item > 0; row++) {
    if (json.bytes[item] !== OPEN_OBJECT) throw wrongKindOfRow(json, item, row, "object");
    item = json.memberAfter(keys.read(json, item), OPEN_LIST);
  }
  return {
    format: "JSON, an object for each row",
    names: keys.names,
    shape: "records",
    list,
    end: -item,
    walk: () =>
      walkItems(json, json.firstMember(list), 1, (block, record, row) => {
        block.addRow(row);
        return keys.read(json, record, block);
      }),
  };
}

/** Puts the `width` items of a list in the last row from `offset` on, and gives its end. */
function fillRow(json: JsonBytes, block: StoredBlock, list: number, offset: number, width: number): number {
  const row = block.line(block.size - 1);
  if (json.bytes[list] !== OPEN_LIST) throw wrongKindOfRow(json, list, row, "list");
  let item = json.firstMember(list);
  let count = 0;
  for (; item > 0; item = json.nextItem(item)) block.set(offset + count++, item);
  if (count === width) return -item;
  throw new DataError(
    `${json.name}, row ${row}: the row has ${counted(count, "cell")} but the table has ${counted(width, "column")}.`,
  );
}

function isBlankRow(json: JsonBytes, list: number): boolean {
  if (json.bytes[list] !== OPEN_LIST) return false;
  for (let item = json.firstMember(list); item > 0; item = json.nextItem(item))
    if (json.valueEnd(item) - item > "null".length || valueText(json, item) !== "") return false;
  return true;
}

function itemsOf(json: JsonBytes, list: number): number[] {
  const items = json.members(list, LIMITS.columns + 1);
  if (items.length > LIMITS.columns) throw tooManyColumns(json.name);
  return items;
}

/** A list of lists, which may have titles and a header as a sheet does. */
function gridForm(json: JsonBytes, list: number, options: ReadOptions): JsonForm {
  const given = typeof options.header === "object" ? Math.max(...options.header) : 0;
  const rows = json.members(list, given + PREVIEW_ROWS + 1);
  const { forPreview } = new JsonCells(json);
  const head = rows.slice(0, given + PREVIEW_ROWS).map((row, i) => {
    if (json.bytes[row] !== OPEN_LIST) throw wrongKindOfRow(json, row, i + 1, "list");
    return itemsOf(json, row).map((cell, column) => forPreview.text(cell, column));
  });
  const numbers = head.map((_, i) => i + 1);
  const { names, start, setting } = readHeader({ name: json.name, unit: "row", rows: head, numbers }, options);
  return {
    format: "JSON, a list for each row",
    names,
    header: setting,
    walk: () =>
      walkItems(json, rows[start] ?? 0, start + 1, (block, cells, row) => {
        if (isBlankRow(json, cells)) return json.valueEnd(cells);
        block.addRow(row);
        return fillRow(json, block, cells, 0, names.length);
      }),
  };
}

/** A list of anything but objects. */
export function listForm(json: JsonBytes, list: number, options: ReadOptions): JsonForm {
  const first = json.firstMember(list);
  if (first < 0) throw new DataError(`${json.name} is empty.`);
  if (json.bytes[first] === OPEN_LIST) return gridForm(json, list, options);
  return {
    format: "JSON, a list of values",
    names: ["column1"],
    walk: () =>
      walkItems(json, first, 1, (block, item, row) => {
        if (json.bytes[item] === OPEN_OBJECT) throw wrongKindOfRow(json, first, 1, "object");
        block.addRow(row);
        block.set(0, item);
        return json.valueEnd(item);
      }),
  };
}

/** The number of items in a list. */
export function lengthOf(json: JsonBytes, list: number): number {
  let length = 0;
  for (let item = json.firstMember(list); item > 0; item = json.nextItem(item)) length++;
  return length;
}

/** pandas' `split` form: lists of the columns, of the rows, and perhaps of the index. */
export function splitForm(json: JsonBytes, columns: number, data: number, index: number | undefined): JsonForm {
  const nameOf = (at: number): string =>
    json.bytes[at] === OPEN_LIST
      ? joinedName(itemsOf(json, at).map((part) => valueText(json, part)))
      : valueText(json, at);
  const names = itemsOf(json, columns).map(nameOf);
  const firstLabel = index !== undefined && json.bytes[index] === OPEN_LIST ? json.firstMember(index) : 0;
  if (firstLabel > 0 && lengthOf(json, index as number) !== lengthOf(json, data))
    throw new DataError(`${json.name}: "index" and "data" have different numbers of rows.`);
  const nested = json.bytes[firstLabel] === OPEN_LIST;
  const levels = [...(firstLabel <= 0 ? [] : nested ? itemsOf(json, firstLabel) : [firstLabel]).keys()];
  return {
    format: "JSON, pandas' split form",
    names: [...levels.map(() => ""), ...names],
    index: levels,
    walk() {
      let label = firstLabel;
      return walkItems(json, json.firstMember(data), 1, (block, cells, row) => {
        block.addRow(row);
        if (nested) fillRow(json, block, label, 0, levels.length);
        else if (label > 0) block.set(0, label);
        if (label > 0) label = json.nextItem(label);
        return fillRow(json, block, cells, levels.length, names.length);
      });
    },
  };
}
