import { normalName } from "@q/base/internal";
import { indexNames } from "../header/pandas-names";
import { PREVIEW_ROWS, type ReadSettings, type Source } from "../table/source";
import { firstRows, type NextRow, storedBlocks } from "../table/stored-block";
import { NANOS_PER_MILLI } from "../time-labels";
import { JsonCells } from "./cells";
import type { JsonBytes } from "./syntax";

/** One of the ways in which JSON holds a table: the names of its columns, and how to walk its rows. */
export interface JsonForm {
  /** The format in a few words. */
  readonly format: string;
  readonly names: readonly string[];
  /** The columns that are the levels of an index without a name. */
  readonly index?: readonly number[];
  /** For the forms that a report can be taken for: a list of objects, an object of lists, or one of rows or of columns. */
  readonly shape?: "records" | "lists" | "index" | "columns";
  /** Where its list of objects starts, and where that ends. */
  readonly list?: number;
  readonly end?: number;
  /** Which rows are its header, for the forms that may have one. */
  readonly header?: ReadSettings["header"];
  /** Starts at the first row. */
  walk(): NextRow;
}

/** Names that say that a column holds dates. */
const DATE_NAME = /(^|_)(date|datetime|time|timestamp|ds|day|week|month|modified)(_|$)|_at$/;
/** Milliseconds from 1973 to 2286, between which few other numbers of whole thousands lie. */
const [EARLIEST, LATEST] = [10n ** 11n, 10n ** 13n];
/** No JSON within the limit has more rows, so a larger number is an identifier. */
const ROW_NUMBER = /^(0|[1-9]\d{0,7})?$/;

/** The unit in which some labels count whole seconds since 1970, if they look so. pandas' default is the millisecond. */
function timeUnitOf(labels: readonly string[], nanosPerUnit: readonly bigint[]): bigint | undefined {
  const filled = labels.filter((label) => label !== "");
  if (!filled.every((label) => /^-?\d{1,19}$/.test(label))) return undefined;
  const sizes = filled.map((label) => BigInt(label.replace("-", "")));
  return nanosPerUnit.find((unit) => {
    const nanos = sizes.map((size) => size * unit);
    return (
      nanos.every((size) => size % (1000n * NANOS_PER_MILLI) === 0n && size < LATEST * NANOS_PER_MILLI) &&
      nanos.some((size) => size >= EARLIEST * NANOS_PER_MILLI)
    );
  });
}

/** Makes a source of a form: names its index, and finds the columns that hold dates as numbers, with their units. */
export function sourceOfForm(
  json: JsonBytes,
  form: JsonForm,
): Source & { readonly nanosPerUnit: readonly (bigint | undefined)[] } {
  const { index = [], format } = form;
  const all = [...form.names.keys()];
  const nanosPerUnit: (bigint | undefined)[] = [];
  const written = firstRows(new JsonCells(json).forPreview, all, form.walk(), PREVIEW_ROWS);
  const labelsOf = (column: number): string[] =>
    Array.from({ length: written.size }, (_, row) => written.text(row, column));
  const names = [...form.names];
  for (const column of all) {
    if (index.includes(column)) nanosPerUnit[column] = timeUnitOf(labelsOf(column), [NANOS_PER_MILLI, 1000n, 1n]);
    else if (DATE_NAME.test(normalName(names[column])))
      nanosPerUnit[column] = timeUnitOf(labelsOf(column), [NANOS_PER_MILLI]);
  }
  const isRowNumbers = index.length === 1 && labelsOf(index[0]).every((label) => ROW_NUMBER.test(label));
  const taken = names.filter((_, column) => !index.includes(column));
  indexNames(index.length, taken).forEach((name, level) => {
    names[index[level]] = isRowNumbers ? "" : name;
  });
  const cells = new JsonCells(json, nanosPerUnit);
  return {
    names,
    nanosPerUnit,
    format,
    settings: { header: form.header },
    unit: "row",
    preview: firstRows(new JsonCells(json, nanosPerUnit).forPreview, all, form.walk(), PREVIEW_ROWS),
    blocks: ({ columns = all }) => storedBlocks(cells, columns, form.walk()),
  };
}
