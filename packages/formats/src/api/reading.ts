import { checkChoice, checkFunction, checkOptions, invalid, QError, type WarningOptions, warner } from "@q/base";
import { asOptions, DataError, type Report } from "@q/base/internal";
import { openInput } from "../open";
import type { ReadOptions } from "../table/source";
import type { Table } from "../table/table";
import { inputOf, type TableData } from "./input";
import { checkText, checkTexts, conditionsOf, type Where } from "./options";

/** The options that every reader takes. */
export interface TableOptions extends WarningOptions {
  /** What messages call the table. By default the name of a `File`, or "The table". */
  readonly name?: string;
  /** The rows to keep: `{ location: "01", horizon: [1, 2] }`, or conditions such as `["horizon>=1"]`. */
  readonly where?: Where;
  /** Columns to leave out. */
  readonly ignore?: string | readonly string[];
  /** The character between the cells of a text, where it cannot be told. A space stands for any run of blanks. */
  readonly delimiter?: string;
  /** The decimal mark, where it cannot be told. */
  readonly decimal?: "." | ",";
  /** The encoding of bytes, such as "shift_jis". By default UTF-8 or UTF-16. */
  readonly encoding?: string;
  /** The sheet of a workbook, by its name or its number from 1. */
  readonly sheet?: string | number;
}

/** The options of the readers that make distributions. */
export interface DistributionOptions extends TableOptions {
  /** Takes the fault of each forecast or group that is invalid, which is then left out. By default the first is thrown. */
  readonly onError?: (error: QError) => void;
}

/** The labels of a forecast or a group, as typed, by the names of their columns. */
export type Labels = Record<string, string>;

const TABLE_OPTIONS = ["name", "where", "ignore", "delimiter", "decimal", "encoding", "sheet", "onWarning"];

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

/** One call of a public reader: it opens the table, and words what is reported for a user of the library. */
export class Reading {
  readonly report: Report;
  private readonly data: TableData;
  private readonly options: DistributionOptions;
  private readonly warn: (code: string, message: string) => void;

  constructor(data: TableData, options: DistributionOptions) {
    this.data = data;
    this.options = options;
    this.warn = warner(options.onWarning);
    if (options.onError !== undefined) checkFunction("onError", options.onError);
    this.report = this.reportAs("DOUBTFUL_DATA");
  }

  /** Where the warnings of one code go. */
  reportAs(code: string): Report {
    const { onError } = this.options;
    return {
      warn: (message) => this.warn(code, asOptions(message)),
      fail(message) {
        const error = new DataError(asOptions(message));
        if (!onError) throw error;
        onError(error);
      },
    };
  }

  open(isHeader?: ReadOptions["isHeader"]): Promise<Table> {
    const { name, where, ignore, delimiter, decimal, encoding, sheet } = this.options;
    if (delimiter !== undefined && !/^[^"\r\n]$/.test(checkText("delimiter", delimiter) as string))
      throw invalid("delimiter", delimiter, "it must be one character, and no quote or line end");
    return openInput(inputOf(this.data, checkText("name", name)), {
      where: conditionsOf(where),
      ignore: checkTexts("ignore", ignore),
      delimiter,
      decimal: decimal === undefined ? undefined : checkChoice("decimal", decimal, [".", ","] as const),
      encoding: typeof this.data === "string" ? "utf-8" : checkText("encoding", encoding),
      sheet: typeof sheet === "number" ? String(sheet) : checkText("sheet", sheet),
      isHeader,
      report: this.report,
    });
  }

  /** Makes one result. If that is invalid, it is reported, with `place` if its message has none. */
  attempt<T>(make: () => T, place?: () => string): T | undefined {
    try {
      return make();
    } catch (error) {
      if (error instanceof DataError) this.report.fail(error.message);
      else if (error instanceof QError && place) this.report.fail(`${place()}: ${error.message}`);
      else throw error;
      return undefined;
    }
  }
}

/** Runs the public reader `owner`, which takes the options `known` besides those of every table. */
export async function read<O extends TableOptions, T>(
  owner: string,
  data: TableData,
  options: O | undefined,
  known: readonly string[],
  work: (reading: Reading, options: Partial<O>) => Promise<T>,
): Promise<T> {
  try {
    const checked = checkOptions(owner, options, [...known, ...TABLE_OPTIONS]);
    return await work(new Reading(data, checked), checked);
  } catch (error) {
    if (!(error instanceof QError) || asOptions(error.message) === error.message) throw error;
    throw new QError(error.code, asOptions(error.message));
  }
}
