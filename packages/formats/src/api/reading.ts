import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkOptions,
  invalid,
  QError,
  type WarningOptions,
  warner,
} from "@q/base";
import { asOptions, DataError, type Report } from "@q/base/internal";
import type { ReadOptions, ReadSettings } from "../table/source";
import type { Table } from "../table/table";
import { openData, type TableData } from "./input";
import { checkHeader, checkLines, checkMarks, checkText, checkTexts, conditionsOf, type Where } from "./options";

/** The options that every reader takes. */
export interface TableOptions extends WarningOptions {
  /** What messages call the table. By default the name of a `File`, or "The table". */
  readonly name?: string;
  /** The rows to keep: `{ location: "01", horizon: [1, 2] }`, or conditions such as `["horizon>=1"]`. */
  readonly where?: Where;
  /** Columns to leave out. */
  readonly ignore?: string | readonly string[];
  /** The character between the cells of a text, where it cannot be told. A space stands for any run of blanks, and "none" for one column. */
  readonly delimiter?: string;
  /** The decimal mark, where it cannot be told. */
  readonly decimal?: "." | ",";
  /** The encoding of bytes, such as "shift_jis". By default UTF-8 or UTF-16. */
  readonly encoding?: string;
  /** The sheet of a workbook, by its name or its number from 1. */
  readonly sheet?: string | number;
  /** The line of the header, from 1, or its lines if it has several. With "none", columns are column1, column2 … */
  readonly header?: number | readonly number[] | "none";
  /** The first and the last line of a text, or row of a sheet, that are data: `[5, 20]` or `[5, Infinity]`. The header may be above them. */
  readonly lines?: readonly [from: number, to: number];
  /** Further marks of a missing value, such as "#" or -999. */
  readonly missing?: string | number | readonly (string | number)[];
  /** With false, the table is read only as the options say. Default true. */
  readonly guess?: boolean;
}

/** The options of the readers that make distributions. */
export interface DistributionOptions extends TableOptions {
  /** Takes the fault of each forecast or group that is invalid, which is then left out. By default the first is thrown. */
  readonly onError?: (error: QError) => void;
}

/** The labels of a forecast or a group, as typed, by the names of their columns. */
export type Labels = Record<string, string>;

/** The options that become `ReadSettings`. */
export const READ_SETTINGS: readonly string[] = [
  "where",
  "ignore",
  "delimiter",
  "decimal",
  "encoding",
  "sheet",
  "header",
  "lines",
  "missing",
  "guess",
];

/** Pairs names with values. A name that is taken gets a `_`, so that no value is lost. */
export function recordMaker(names: readonly string[]): <T>(values: readonly T[]) => Record<string, T> {
  const keys = distinctNames(names);
  return (values) => Object.fromEntries(keys.map((key, i) => [key, values[i]]));
}

/** The names, with `_` and its position added to each that came before. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, i) => {
    let key = name;
    while (taken.has(key)) key += `_${i + 1}`;
    taken.add(key);
    return key;
  });
}

/** Checks the options in {@link READ_SETTINGS}. */
export function checkReadSettings({
  where,
  ignore,
  delimiter,
  decimal,
  encoding,
  sheet,
  header,
  lines,
  missing,
  guess,
}: TableOptions): ReadSettings {
  if (delimiter !== undefined && !/^([^"\r\n]|none)$/.test(checkText("delimiter", delimiter) as string))
    throw invalid(
      "delimiter",
      delimiter,
      'it must be one character, and no quote or line end; or "none" for one column',
    );
  return {
    where: conditionsOf(where),
    ignore: checkTexts("ignore", ignore),
    delimiter,
    decimal: decimal === undefined ? undefined : checkChoice("decimal", decimal, [".", ","] as const),
    encoding: checkText("encoding", encoding),
    sheet: typeof sheet === "number" ? String(sheet) : checkText("sheet", sheet),
    header: checkHeader(header),
    lines: checkLines(lines),
    missing: checkMarks(missing),
    guess: checkBoolean("guess", guess ?? true),
  };
}

/** Sends warnings and faults to a user's callbacks, worded for a library. Without `onError`, a fault is thrown. */
export function reportTo({ onWarning, onError }: DistributionOptions): Report {
  const warn = warner(onWarning);
  if (onError !== undefined) checkFunction("onError", onError);
  return {
    warn: (message, code = "DOUBTFUL_DATA") => warn(code, asOptions(message)),
    fail(message) {
      const error = new DataError(asOptions(message));
      if (!onError) throw error;
      onError(error);
    },
  };
}

/** Does the work of a public function. An error that it throws names options as the library spells them. */
export async function asLibraryCall<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof QError) || asOptions(error.message) === error.message) throw error;
    throw new QError(error.code, asOptions(error.message));
  }
}

/** What a public reader has to work with. */
export interface Reading {
  readonly report: Report;
  open(isHeader?: ReadOptions["isHeader"], takesAnyTable?: boolean): Promise<Table>;
  /** Makes one result. If that is invalid, it is reported, with `place` if its message has none. */
  attempt<T>(make: () => T, place?: () => string): T | undefined;
}

/** Runs the public reader `owner`, which takes the options `known` besides those of every table. */
export function read<O extends TableOptions, T>(
  owner: string,
  data: TableData,
  options: O | undefined,
  known: readonly string[],
  work: (reading: Reading, options: Partial<O>) => Promise<T>,
): Promise<T> {
  return asLibraryCall(() => {
    const given = checkOptions(owner, options, [...known, "name", ...READ_SETTINGS, "onWarning"]);
    const report = reportTo(given);
    // A string is decoded already, so its `encoding` is not looked at.
    const settings = typeof data === "string" ? { ...given, encoding: undefined } : given;
    const reading: Reading = {
      report,
      open: (isHeader, takesAnyTable) =>
        openData(data, checkText("name", given.name), {
          ...checkReadSettings(settings),
          isHeader,
          takesAnyTable,
          report,
        }),
      attempt(make, place) {
        try {
          return make();
        } catch (error) {
          if (error instanceof DataError) report.fail(error.message);
          else if (error instanceof QError && place) report.fail(`${place()}: ${error.message}`);
          else throw error;
          return undefined;
        }
      },
    };
    return work(reading, given);
  });
}
