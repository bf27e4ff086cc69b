import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { findHeading } from "../header/find-header";
import { joinedName } from "../header/pandas-names";
import { LIMITS } from "../limits";
import type { ReadOptions } from "../table/source";
import type { NextRow, StoredBlock } from "../table/stored-block";
import { JsonCells, valueText } from "./cells";
import { type Layout, PREVIEW_ROWS } from "./form";
import { Keys, tooManyColumns } from "./record-reader";
import { type Json, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./syntax";

// The forms whose rows are the items of a list.

/** Adds the row of an item, if it makes one, and gives its end. */
type Fill = (block: StoredBlock, item: number, row: number) => number;

/** Walks the items from the one at `first`. */
function walkItems(json: Json, first: number, firstRow: number, fill: Fill): NextRow {
  let [item, row] = [first, firstRow];
  return (block) => {
    const { size } = block;
    while (item > 0 && block.size === size) item = json.after(fill(block, item, row++), OPEN_LIST);
    return block.size > size;
  };
}

function stray(json: Json, item: number, row: number, kind: string): DataError {
  const source = json.source(item, Math.min(json.end(item), item + 40));
  const shown = json.bytes[item] === QUOTE ? showValue(valueText(json, item)) : source.replace(/\s+/g, " ");
  return new DataError(`${json.name}, row ${row}: ${shown} is no ${kind}, as the other rows are.`);
}

/** A list of objects, and where it ends. */
export function recordsLayout(json: Json, list: number): Layout & { readonly end: number } {
  const keys = new Keys();
  let item = json.first(list);
  for (let row = 1; item > 0; row++) {
    if (json.bytes[item] !== OPEN_OBJECT) throw stray(json, item, row, "object");
    item = json.after(keys.read(json, item), OPEN_LIST);
  }
  return {
    format: "JSON, an object for each row",
    names: keys.names,
    end: -item,
    walk: () =>
      walkItems(json, json.first(list), 1, (block, record, row) => {
        block.addRow(row);
        return keys.read(json, record, block);
      }),
  };
}

/** Puts the `width` items of a list in the last row from `offset` on, and gives its end. */
function fillRow(json: Json, block: StoredBlock, list: number, offset: number, width: number): number {
  const row = block.line(block.size - 1);
  if (json.bytes[list] !== OPEN_LIST) throw stray(json, list, row, "list");
  let item = json.first(list);
  let count = 0;
  for (; item > 0; item = json.nextItem(item)) block.set(offset + count++, item);
  if (count === width) return -item;
  throw new DataError(
    `${json.name}, row ${row}: the row has ${counted(count, "cell")} but the table has ${counted(width, "column")}.`,
  );
}

function isBlankRow(json: Json, list: number): boolean {
  if (json.bytes[list] !== OPEN_LIST) return false;
  for (let item = json.first(list); item > 0; item = json.nextItem(item))
    if (json.end(item) - item > "null".length || valueText(json, item) !== "") return false;
  return true;
}

function itemsOf(json: Json, list: number): number[] {
  const items = json.members(list, LIMITS.columns + 1);
  if (items.length > LIMITS.columns) throw tooManyColumns(json.name);
  return items;
}

/** A list of lists, which may have titles and a header as a sheet does. */
function gridLayout(json: Json, list: number, { isHeader, report }: ReadOptions): Layout {
  const rows = json.members(list, PREVIEW_ROWS + 1);
  const { shortened } = new JsonCells(json);
  const head = rows.slice(0, PREVIEW_ROWS).map((row, i) => {
    if (json.bytes[row] !== OPEN_LIST) throw stray(json, row, i + 1, "list");
    return itemsOf(json, row).map((cell, column) => shortened.text(cell, column));
  });
  const heading = findHeading(head, isHeader);
  if (!heading) throw new DataError(`${json.name} is empty.`);
  const { names, start, skipped } = heading;
  if (skipped > 0) report.warn(`${json.name}: skipped ${counted(skipped, "row")} above the table.`);
  return {
    format: "JSON, a list for each row",
    names,
    walk: () =>
      walkItems(json, rows[start] ?? 0, start + 1, (block, cells, row) => {
        if (isBlankRow(json, cells)) return json.end(cells);
        block.addRow(row);
        return fillRow(json, block, cells, 0, names.length);
      }),
  };
}

/** A list of anything but objects. */
export function listLayout(json: Json, list: number, options: ReadOptions): Layout {
  const first = json.first(list);
  if (first < 0) throw new DataError(`${json.name} is empty.`);
  if (json.bytes[first] === OPEN_LIST) return gridLayout(json, list, options);
  return {
    format: "JSON, a list of values",
    names: ["column1"],
    walk: () =>
      walkItems(json, first, 1, (block, item, row) => {
        if (json.bytes[item] === OPEN_OBJECT) throw stray(json, first, 1, "object");
        block.addRow(row);
        block.set(0, item);
        return json.end(item);
      }),
  };
}

export function lengthOf(json: Json, list: number): number {
  let length = 0;
  for (let item = json.first(list); item > 0; item = json.nextItem(item)) length++;
  return length;
}

/** pandas' `split` form: lists of the columns, of the rows, and perhaps of the index. */
export function splitLayout(json: Json, columns: number, data: number, index: number | undefined): Layout {
  const nameOf = (at: number): string =>
    json.bytes[at] === OPEN_LIST
      ? joinedName(itemsOf(json, at).map((part) => valueText(json, part)))
      : valueText(json, at);
  const names = itemsOf(json, columns).map(nameOf);
  const firstLabel = index !== undefined && json.bytes[index] === OPEN_LIST ? json.first(index) : 0;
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
      return walkItems(json, json.first(data), 1, (block, cells, row) => {
        block.addRow(row);
        if (nested) fillRow(json, block, label, 0, levels.length);
        else if (label > 0) block.set(0, label);
        if (label > 0) label = json.nextItem(label);
        return fillRow(json, block, cells, levels.length, names.length);
      });
    },
  };
}
