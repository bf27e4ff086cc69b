import { indexNames, joinedName, tupleParts } from "../header/pandas-names";
import type { TypeHint } from "./arrow-schema";

/** An index of evenly spaced numbers, which the file describes and does not store. */
export interface RangeIndex {
  readonly name: string;
  readonly start: number;
  readonly step: number;
}

/** What pandas notes of a frame in a Parquet file. */
export interface PandasFrame {
  readonly hints: ReadonlyMap<string, TypeHint>;
  /** The names of the stored columns, in their order. */
  readonly names: readonly string[];
  readonly range?: RangeIndex;
}

interface ColumnNote {
  readonly name: unknown;
  readonly field_name?: string;
  readonly pandas_type: string;
  readonly numpy_type: string;
  readonly metadata?: { readonly timezone?: string } | null;
}

interface Notes {
  readonly columns: readonly ColumnNote[];
  readonly column_indexes?: readonly unknown[];
  readonly index_columns: readonly (string | { name: unknown; start: number; stop: number; step: number })[];
}

const NANOS_PER_UNIT: Readonly<Record<string, bigint>> = { s: 1_000_000_000n, ms: 1_000_000n, us: 1000n, ns: 1n };
const UNNAMED_LEVEL = /^__index_level_\d+__$/;

function hintOf({ numpy_type, metadata }: ColumnNote): TypeHint | undefined {
  const [, type, inside = ""] = /^(\w+?)(?:64)?(?:\[(.*?)\])?(?:\[pyarrow\])?$/.exec(numpy_type) ?? [];
  const [first, last] = [inside.split(", ")[0], inside.split(", ").at(-1)];
  if (type === "period") return { kind: "period", detail: first };
  if (type === "interval") return { kind: "interval", detail: last };
  if (type === "timedelta") return { kind: "duration", nanosPerUnit: NANOS_PER_UNIT[first] ?? 1n };
  return metadata?.timezone
    ? { kind: "timestamp", nanosPerUnit: NANOS_PER_UNIT[first], detail: metadata.timezone }
    : undefined;
}

function frameOf(notes: Notes, fields: readonly string[], rows: number): PandasFrame {
  const byField = new Map(notes.columns.map((column) => [column.field_name ?? String(column.name), column]));
  const hints = new Map<string, TypeHint>();
  for (const [field, column] of byField) {
    const hint = hintOf(column);
    if (hint) hints.set(field, hint);
  }
  const nested = (notes.column_indexes?.length ?? 0) > 1;
  const names = fields.map((field) => (nested ? joinedName(tupleParts(field) ?? [field]) : field));

  // An unnamed first level of digits would pass for row numbers. It is none if it is a year, or has levels below it.
  const levels = notes.index_columns.filter((level) => typeof level === "string");
  const first = UNNAMED_LEVEL.test(levels[0] ?? "") ? byField.get(levels[0]) : undefined;
  if (first && (/^period/.test(first.numpy_type) || (levels.length > 1 && !/unicode|date/.test(first.pandas_type)))) {
    indexNames(levels.length, fields).forEach((name, i) => {
      if (UNNAMED_LEVEL.test(levels[i]) && fields.includes(levels[i])) names[fields.indexOf(levels[i])] = name;
    });
  }

  const range = notes.index_columns.find((level) => typeof level !== "string");
  if (!range || range.name === null || names.includes(String(range.name))) return { hints, names };
  // A tool that filters or splits a file copies these notes, and then they number other rows.
  const fits = Math.ceil((range.stop - range.start) / range.step) === rows;
  return { hints, names, range: fits ? { ...range, name: String(range.name) } : undefined };
}

/** Reads the notes under a file's key "pandas", if it has any, given the names of its columns and its number of rows. */
export function pandasFrame(json: string | undefined, fields: readonly string[], rows: number): PandasFrame {
  try {
    if (json) return frameOf(JSON.parse(json), fields, rows);
  } catch {
    // Notes of another shape leave the table as any other reader of Parquet sees it.
  }
  return { hints: new Map(), names: fields };
}
