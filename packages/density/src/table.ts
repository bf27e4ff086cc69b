import { checkArrayLike, invalid, QError, showValue } from "@q/base";

/** An array of row objects, or an object of equally long columns. */
export type Table = readonly object[] | Readonly<Record<string, ArrayLike<unknown>>>;

export type Columns = Map<string, ArrayLike<unknown>>;

function columnsOfRows(rows: readonly unknown[]): Columns {
  const names = new Set<string>();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (typeof row !== "object" || row === null) throw invalid(`table[${i}]`, row, "each row must be an object");
    for (const name in row) names.add(name);
  }
  return new Map([...names].map((name) => [name, rows.map((row) => (row as Record<string, unknown>)[name])]));
}

/** A table's columns by name, checked to be equally long and not empty. */
export function columnsOf(table: Table): Columns {
  if (typeof table !== "object" || table === null)
    throw invalid("table", table, "it must be an array of rows or an object of columns");
  const columns: Columns = Array.isArray(table)
    ? columnsOfRows(table)
    : new Map(Object.entries(table).map(([name, column]) => [name, checkArrayLike(`table.${name}`, column)]));
  const [first, ...others] = columns;
  const uneven = others.find(([, column]) => column.length !== first[1].length);
  if (uneven) {
    throw new QError(
      "LENGTH_MISMATCH",
      `The column ${showValue(uneven[0])} has ${uneven[1].length} rows but ${showValue(first[0])} has ${first[1].length}.`,
    );
  }
  if (!first?.[1].length) throw new QError("EMPTY_INPUT", "The table is empty; give at least two rows.");
  return columns;
}

/** The error for a table that lacks a column. */
export function missingColumn(wanted: string, names: Iterable<string>): QError {
  return new QError(
    "MISSING_COLUMN",
    `The table has no column ${wanted}; it has ${[...names].map(showValue).join(", ")}.`,
  );
}

/** The rows of each combination of values in `keys`, in order of first appearance. Equal dates are one value. */
export function groupRows(keys: readonly ArrayLike<unknown>[], n: number): Uint32Array[] {
  const ids = new Uint32Array(n);
  let count = 1;
  for (const key of keys) {
    const subgroups = Array.from({ length: count }, () => new Map<unknown, number>());
    count = 0;
    let parent = -1;
    for (let i = 0, id = 0; i < n; i++) {
      const value = key[i];
      if (ids[i] !== parent || value !== key[i - 1]) {
        parent = ids[i];
        const label = value instanceof Date ? `\0${value.getTime()}` : value;
        id = subgroups[parent].get(label) ?? count;
        if (id === count) subgroups[parent].set(label, count++);
      }
      ids[i] = id;
    }
  }
  const ends = new Uint32Array(count + 1);
  for (let i = 0; i < n; i++) ends[ids[i] + 1]++;
  for (let id = 0; id < count; id++) ends[id + 1] += ends[id];
  const rows = new Uint32Array(n);
  for (let i = 0; i < n; i++) rows[ends[ids[i]]++] = i;
  return Array.from({ length: count }, (_, id) => rows.subarray(id > 0 ? ends[id - 1] : 0, ends[id]));
}
