import { invalid, QError, showValue } from "@q/base";
import { normalName } from "@q/base/internal";
import { checkFixedHeader } from "../header/read-header";
import { cellTooLong, LIMITS } from "../limits";
import { cellNumber, cellText } from "../table/cell-block";
import { Condition } from "../table/condition";
import { KeyColumns } from "../table/key-columns";
import { NumberList } from "../table/number-list";
import { PREVIEW_ROWS, type ReadOptions, type Source } from "../table/source";
import { type CellStore, firstRows, type NextRow, storedBlocks } from "../table/stored-block";
import { isKind } from "./is-kind";

/** An object for each row, with the names of the columns in their order if those are known. */
export interface RowObjects {
  readonly columns?: readonly string[];
  readonly rows: readonly object[];
}

type Cell = string | number | bigint | boolean;

/** The cells that are not missing, row after row. The first is a placeholder, since the cell 0 is an empty one. */
interface Cells {
  readonly values: Cell[];
  readonly columns: NumberList<Uint16Array>;
  /** For each row, the position after its last cell. */
  readonly rowEnds: Int32Array;
}

/** A value as a cell; undefined if it is missing. */
function checkCell(value: unknown, place: () => string): Cell | undefined {
  if (value === null || value === undefined || Number.isNaN(value)) return undefined;
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") return value;
  if (typeof value === "string") {
    if (value.length > LIMITS.cellLength) throw cellTooLong(place());
    return value;
  }
  if (isKind(value, "Date")) return cellText(new Date(Number(value)));
  throw invalid(
    place(),
    value,
    "it must be a number, a string, a Date, a bigint, a boolean or null, or its column must be in `ignore` and not in `where`",
  );
}

function addColumns(name: string, columns: readonly string[], keys: KeyColumns): void {
  if (!Array.isArray(columns)) throw invalid(`${name}: columns`, columns, "it must be an array of strings");
  for (const [i, column] of columns.entries()) {
    if (typeof column !== "string") throw invalid(`${name}: columns[${i}]`, column, "it must be a string");
    if (keys.add(column) < i) throw invalid(`${name}: columns[${i}]`, column, "each name must come only once");
  }
}

/** Checks and copies the cells, so that the caller may change the rows while they are read. `unused` columns may hold any object. */
function copyCells(name: string, rows: RowObjects["rows"], keys: KeyColumns, unused: readonly string[]): Cells {
  const cells: Cells = { values: [""], columns: new NumberList(Uint16Array), rowEnds: new Int32Array(rows.length) };
  cells.columns.push(0);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] as Readonly<Record<string, unknown>>;
    if (!isKind(row, "Object"))
      throw invalid(
        `${name}, row ${i + 1}`,
        row,
        'it must be a plain object of cells, such as { site: "a", value: 1 }',
      );
    for (const key of Object.keys(row)) {
      const column = keys.add(key);
      if (typeof row[key] === "object" && unused.includes(normalName(key))) continue;
      const cell = checkCell(row[key], () => `${name}, row ${i + 1}, column ${showValue(key)}`);
      if (cell === undefined) continue;
      cells.values.push(cell);
      cells.columns.push(column);
    }
    cells.rowEnds[i] = cells.values.length;
  }
  return cells;
}

function walkRows({ columns, rowEnds }: Cells, from: number): NextRow {
  let [row, cell] = [from, rowEnds[from - 1] ?? 1];
  return (block) => {
    if (row === rowEnds.length) return false;
    block.addRow(row + 1);
    for (const end = rowEnds[row++]; cell < end; cell++) block.set(columns.items[cell], cell);
    return true;
  };
}

/** From 2^53 on a number gets an exponent, since a long string of digits would be taken for a code. */
const labelOf = (cell: Cell): string =>
  typeof cell === "number" && Math.abs(cell) > Number.MAX_SAFE_INTEGER ? cell.toExponential() : cellText(cell);

/** Reads rows that a program holds as objects. Their own keys are the columns, after any that `columns` names. */
export function rowObjectSource(
  name: string,
  data: RowObjects,
  { isHeader, header, guess, ignore = [], where = [] }: ReadOptions,
): Source {
  const keys = new KeyColumns(name);
  if (data.columns !== undefined) addColumns(name, data.columns, keys);
  if (data.rows.length === 0) throw new QError("INVALID_ARGUMENT", `${name} has no rows: the array is empty.`);
  const filtered = where.map((text) => normalName(new Condition(text).column));
  const unused = ignore.map(normalName).filter((key) => !filtered.includes(key));
  const cells = copyCells(name, data.rows, keys, unused);
  if (keys.names.length === 0) throw new QError("INVALID_ARGUMENT", `${name} has no columns.`);
  const store: CellStore = {
    text: (cell) => labelOf(cells.values[cell]),
    plain: (cell, mark) => cellNumber(cells.values[cell], mark),
  };
  const all = [...keys.names.keys()];
  // `readTable` numbers the columns if their names are numbers, such as the levels 0.1 and 0.9, and keeps those as a row.
  const firstRow = firstRows(store, all, walkRows(cells, 0), 1);
  const texts = all.map((column) => firstRow.text(0, column));
  const isNumbered = keys.names.every((key, i) => key === `column${i + 1}`);
  if (!isNumbered || header !== "none") checkFixedHeader(name, "row objects", header);
  const mayBeNames = isNumbered && (header === undefined ? guess !== false : header !== "none");
  const headerRows = mayBeNames && isHeader?.(texts) && !isHeader(keys.names) ? 1 : 0;
  return {
    names: headerRows > 0 ? texts : keys.names,
    format: "an object for each row",
    settings: headerRows > 0 ? { header: [1] } : undefined,
    unit: "row",
    preview: firstRows(store, all, walkRows(cells, headerRows), PREVIEW_ROWS),
    blocks: ({ columns = all }) => storedBlocks(store, columns, walkRows(cells, headerRows)),
  };
}
