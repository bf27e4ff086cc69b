import type { DataError, DecimalMark, Report } from "@q/base/internal";
import type { Block } from "./block";

/** What a user says about a file: how to read it where it does not say so itself, and what to keep of it. */
export interface ReadSettings {
  /** One character, or "none" for a single column. */
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
  readonly sheet?: string;
  /** The lines or rows of the header, from 1 and ascending. Mostly there is one. */
  readonly header?: readonly number[] | "none";
  /** The first and the last line or row that may be data, from 1. The last may be Infinity. */
  readonly lines?: readonly [from: number, to: number];
  /** Further marks of a missing value. */
  readonly missing?: readonly string[];
  /** Columns to leave out. */
  readonly ignore?: readonly string[];
  /** Conditions that a row must meet, such as "location=01,02" or "horizon>=1". */
  readonly where?: readonly string[];
  /** With false, nothing is guessed: what these settings and the reader's leave open takes its plain default, or is an error. */
  readonly guess?: boolean;
}

/** A user's settings, and what the code that opens the file adds to them. */
export interface ReadOptions extends ReadSettings {
  /** Further columns of one label each, as `key=value` folders give them. The table's own come first. */
  readonly constants?: readonly (readonly [name: string, label: string])[];
  /** Whether it is one of several tables, and so need not have every column that is to be left out. */
  readonly oneOfMany?: boolean;
  /** Whether it only lies in a folder of tables. It is then read as a plain table, and not searched as a report. */
  readonly isStray?: boolean;
  /** Whether any table will do. Otherwise a reader without `isHeader` seeks a column of observations. */
  readonly takesAnyTable?: boolean;
  /** Tells whether bytes are all ASCII, faster than JavaScript can. */
  readonly isAscii?: (bytes: Uint8Array) => boolean;
  /** Whether a row of names is the header that the command is looking for. `levelNames` are the normal names that its options give levels. */
  readonly isHeader?: ((names: readonly string[]) => boolean) & { readonly levelNames?: readonly string[] };
  /** Takes the encoding of a text that turns out not to be UTF-8, which may be long after its start. */
  readonly detected?: { encoding?: string };
  readonly report: Report;
}

/** The number of rows in a preview. */
export const PREVIEW_ROWS = 100;

/** Which columns the caller of `blocks` needs, and what to do with a bad row. */
export interface RowRequest {
  /** The columns that will be looked at. A format that can skip the others does. */
  readonly columns?: readonly number[];
  /** Those of them that are read as labels. */
  readonly labels?: readonly number[];
  /** Those whose labels gather rows into groups, where a row of totals would pass for a group of its own. */
  readonly groups?: readonly number[];
  /** Takes each line below the table that is passed over as a note. */
  readonly onFooter?: (line: number) => void;
  /** Takes the fault of a row with too few or too many cells, which is then skipped. By default it is thrown. */
  readonly onBadRow?: (error: DataError) => void;
}

/** A table in any format, as its reader hands it over. */
export interface Source {
  readonly names: readonly string[];
  /** The format in a few words, such as "Parquet". */
  readonly format?: string;
  /** The settings that open it in the same way with no guess. */
  readonly settings?: ReadSettings;
  /** What the numbers of its rows count. */
  readonly unit: "line" | "row";
  /** The first rows, to judge columns by. They come again in `blocks`. */
  readonly preview: Block;
  /** How many of its first columns the format declares to be labels, whatever they look like. */
  readonly labelCount?: number;
  /** Whether its delimiter suggests decimal commas. */
  readonly suggestsDecimalComma?: boolean;
  /** Whether notes may follow its rows, as they may in text and in a sheet. */
  readonly mayHaveFooter?: boolean;
  /** Whether its columns are stored apart, so that each one that is read costs time and may be damaged. */
  readonly isColumnar?: boolean;
  /** A sentence that says how to read only the table, if a line with these cells seems to stand above or below it. */
  readonly adviceOnLine?: (line: number, cells: readonly string[]) => string | undefined;
  /** All rows. Can be called once. */
  blocks(request: RowRequest): AsyncIterable<Block> | Iterable<Block>;
}
