import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { joinedName, tupleParts } from "../header/pandas-names";
import { LIMITS, tooManyColumns } from "../limits";
import { NumberList } from "../table/number-list";
import type { ReadOptions } from "../table/source";
import { JsonCells, valueText } from "./cells";
import type { JsonForm } from "./form";
import { RecordReader } from "./record-reader";
import { type JsonBytes, OPEN_OBJECT } from "./syntax";

// An object of objects: pandas' `columns` form has the rows inside, and its `index` form the columns.

const isWhole = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);
const isDigits = (key: string): boolean => /^\d+$/.test(key);
const countsUp = (keys: readonly string[]): boolean => keys.every((key, i) => key === String(i));

/** Nested names are joined only if all are such, as a lone "('a', 'b')" is just a name. */
function flatNames(names: readonly string[]): string[] {
  const parts = names.map((name) => (/^\(['"]/.test(name) ? tupleParts(name) : undefined));
  return parts.every((part) => part !== undefined) ? parts.map(joinedName) : [...names];
}

/** Whether the outer keys are the rows. They are the columns unless the wanted header, or row numbers, say otherwise. */
function isByRow(outer: readonly string[], inner: readonly string[], isHeader: ReadOptions["isHeader"]): boolean {
  if (inner.length > LIMITS.columns) return false;
  const fits = (names: readonly string[]): boolean => (isHeader?.(names) || isHeader?.(["index", ...names])) ?? false;
  const [outerFits, innerFits] = [outer, inner].map((keys) => fits(flatNames(keys)));
  if (outerFits !== innerFits) return innerFits;
  if (innerFits && outer.every(isDigits) && !inner.every(isDigits)) return true;
  return outer.length > 1 && countsUp(outer) && (innerFits ? !countsUp(inner) : !inner.some(isWhole));
}

function indexForm(json: JsonBytes, root: number): JsonForm {
  const keys = new RecordReader(json.name);
  for (let key = json.firstMember(root); key > 0; ) {
    const record = json.valueAt(key);
    if (json.bytes[record] !== OPEN_OBJECT)
      throw new DataError(`${json.name}: the row ${showValue(valueText(json, key))} is no object, as the others are.`);
    key = json.memberAfter(keys.read(json, record), OPEN_OBJECT);
  }
  return {
    format: "JSON, pandas' index form",
    shape: "index",
    names: ["", ...flatNames(keys.names)],
    index: [0],
    walk() {
      let [key, row] = [json.firstMember(root), 1];
      return (block) => {
        if (key < 0) return false;
        block.addRow(row++);
        block.set(0, key);
        key = json.memberAfter(keys.read(json, json.valueAt(key), block, 1), OPEN_OBJECT);
        return true;
      };
    },
  };
}

/** For each column, the key of its cell in each row, if all have the same keys in the same order. */
function alignedKeys(json: JsonBytes, objects: readonly number[]): Int32Array[] | undefined {
  const columns: Int32Array[] = [];
  for (const object of objects) {
    const keys = new NumberList(Int32Array);
    for (let key = json.firstMember(object); key > 0; key = json.nextKey(key)) {
      if (columns.length > 0 && !json.isSameString(key, columns[0][keys.length] ?? 0)) return undefined;
      keys.push(key);
    }
    if (columns.push(keys.items.subarray(0, keys.length)) > 1 && keys.length !== columns[0].length) return undefined;
  }
  return columns;
}

/** The same for any keys; 0 where a column lacks one. */
function matchedKeys(json: JsonBytes, objects: readonly number[]): Int32Array[] {
  const rows = new Map<string, number>();
  const pairs = objects.map((object) => {
    const found = new NumberList(Int32Array);
    for (let key = json.firstMember(object); key > 0; key = json.nextKey(key)) {
      const label = valueText(json, key);
      if (!rows.has(label) && rows.set(label, rows.size).size * objects.length > LIMITS.raggedCells)
        throw new DataError(
          `${json.name} has columns with different keys, and more than the limit of ${counted(LIMITS.raggedCells, "cell")} for those; write an object for each row.`,
        );
      found.push(rows.get(label) as number);
      found.push(key);
    }
    return found;
  });
  return pairs.map(({ items, length }) => {
    const keys = new Int32Array(rows.size);
    for (let i = 0; i < length; i += 2) keys[items[i]] = items[i + 1];
    return keys;
  });
}

/** An object has no order, so rows that are keyed by their numbers come by those. */
function rowOrder(json: JsonBytes, labels: Int32Array): Int32Array | undefined {
  const numbers = new Int32Array(labels.length);
  for (let row = 0; row < labels.length; row++) {
    const label = valueText(json, labels[row]);
    if (!isWhole(label) || Number(label) >= 2 ** 31) return undefined;
    numbers[row] = Number(label);
  }
  if (numbers.every((number, row) => row === 0 || number > numbers[row - 1])) return undefined;
  const packed = new BigUint64Array(numbers.length).map((_, row) => (BigInt(numbers[row]) << 32n) | BigInt(row)).sort();
  return numbers.map((_, i) => Number(BigInt.asUintN(32, packed[i])));
}

function columnsForm(json: JsonBytes, names: readonly string[], objects: readonly number[]): JsonForm {
  const columns = alignedKeys(json, objects) ?? matchedKeys(json, objects);
  const labels = columns[0].map((key, row) => key || (columns.find((keys) => keys[row] > 0) as Int32Array)[row]);
  const order = rowOrder(json, labels);
  return {
    format: "JSON, pandas' columns form",
    shape: "columns",
    names: ["", ...flatNames(names)],
    index: [0],
    walk() {
      let done = 0;
      return (block) => {
        if (done === labels.length) return false;
        const row = order ? order[done] : done;
        block.addRow(++done);
        block.set(0, labels[row]);
        for (let i = 0; i < columns.length; i++)
          if (columns[i][row] > 0) block.set(i + 1, json.valueAt(columns[i][row]));
        return true;
      };
    },
  };
}

/** An object of objects. `outer` and `objects` are its keys and values, up to one more than the limit of columns. */
export function keyedForm(
  json: JsonBytes,
  root: number,
  outer: readonly string[],
  objects: readonly number[],
  { isHeader }: ReadOptions,
): JsonForm {
  const { forPreview } = new JsonCells(json);
  const inner = json.members(objects[0], LIMITS.columns + 1).map((key) => forPreview.text(key, 0));
  if (isByRow(outer, inner, isHeader)) return indexForm(json, root);
  if (outer.length > LIMITS.columns) throw tooManyColumns(json.name);
  return columnsForm(json, outer, objects);
}
