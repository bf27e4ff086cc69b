import { showValue } from "@q/base";
import { DataError, listed, normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { findValueColumn, type Stack } from "../layout";
import { levelsOfCells } from "../levels/cells";
import { type ColumnSet, columnSetsOf } from "../levels/column-sets";
import { type CellLevel, givenLevels, isLastPercentile } from "../levels/resolve";
import { FirstRows } from "./first-rows";
import { guessIntervalCells } from "./interval-cells";
import { guessEndRows, guessIntervalRows, refuseEndsWithoutLevels } from "./stacked-intervals";
import { findLevelColumn, guessLevelRows, isSummaryColumn } from "./stacked-levels";
import { WideReader, type WideReading } from "./wide";
import type { GuessContext } from "./wide-candidates";

/** The flags that name the columns of a long table. */
export interface LongColumns {
  readonly level?: string;
  readonly value?: string;
}

/** The rows of a long table that are read. */
export type OutputType = "quantile" | "sample" | "cdf";

/** The options that say how a table holds forecasts. */
export interface LayoutOptions extends LongColumns {
  /** Each is COL=LEVEL. In a long table, COL may be a text of the column of levels. */
  readonly quantiles?: readonly string[];
  readonly exceedance?: boolean;
  readonly model?: string;
  readonly outputType?: OutputType;
  /** With "sort", numbers that fall are no reason to doubt the levels. */
  readonly crossing?: "sort" | "error";
}

/** What every layout has. */
interface Labelled {
  /** The columns that are written out with each forecast. */
  readonly labels: readonly number[];
  /** The column among them that names the model. */
  readonly model: number | undefined;
  /** The name of a last label, which tells apart the forecasts in one row. */
  readonly seriesLabel?: string;
}

/** One row per forecast, or per several forecasts; one column per level. */
export interface WideLayout extends Labelled, WideReading {
  readonly kind: "wide";
}

/** Several rows per forecast, and several values in a row. */
export interface StackedLayout extends Labelled, Stack {
  readonly kind: "stacked";
}

/** One row per level. */
export interface LongLayout extends Labelled {
  readonly kind: "long";
  readonly level: number;
  readonly value: number;
  /** The column that says which rows are quantiles. */
  readonly type: number | undefined;
  readonly outputType: OutputType;
  /** The levels that the distinct texts of the level column stand for. Some may be above 1. Throws if they read two ways. */
  levelsOf(texts: readonly string[]): CellLevel[];
}

export type ForecastLayout = WideLayout | StackedLayout | LongLayout;

/** One forecast as its file gives it. */
export interface Forecast {
  readonly labels: readonly string[];
  /** Where it starts in its file. */
  readonly line: number;
  /** Ascending levels, and their values with NaN for a missing one. */
  readonly probs: readonly number[];
  readonly values: readonly number[];
  /** The numbers in the columns that were asked for besides. */
  readonly extras: readonly number[];
}

/** The names of the level, value and type columns in the long tables that are recognised. */
const LONG_NAMES = [
  ["output_type_id", "value", "output_type"],
  ["quantile", "value", "type"],
  ["quantile_level", "predicted", "output_type"],
  ["p", "q", "output_type"],
  ["quantile", "prediction", "output_type"],
];

const MODEL_NAMES = ["model_id", "model", "model_name", ".model"];

const twoColumns = (): UsageError =>
  new UsageError(`Name two columns of a long table, with ${option("level")} and ${option("value")}.`);

/** The test for the header of a forecast table. */
export function isForecastHeader({ level, value, quantiles }: LayoutOptions): (names: readonly string[]) => boolean {
  const given = givenLevels(quantiles ?? []).map(([name]) => normalName(name));
  const isLevel = ({ affix }: ColumnSet, { name }: ColumnSet["members"][number]): boolean =>
    name.kind !== "bare" || (affix === "" ? +name.digits <= 100 : +name.digits > 0 && +name.digits < 1);
  return (names) => {
    const present = new Set(names.map(normalName));
    const has = (name: string): boolean => present.has(normalName(name));
    if (level !== undefined) return has(level);
    if (LONG_NAMES.some((known) => present.has(known[0]) && has(value ?? known[1]))) return true;
    if (given.length > 0 && given.every((name) => present.has(name))) return true;
    // These are the row numbers of a table that is stored by column.
    const keys = names[0] === "index" ? names.slice(1) : names;
    if (keys.every((name, i) => name === String(i)) && !isLastPercentile(keys.length - 1)) return false;
    return columnSetsOf(names, names.keys()).some(
      (set) => set.members.filter((member) => isLevel(set, member)).length > 1,
    );
  };
}

/** Gives every column of a forecast table its part. */
class LayoutFinder {
  private readonly table: Table;
  private readonly options: LayoutOptions;
  private readonly extras: readonly number[];
  private readonly present: ReadonlySet<string>;
  private readonly model: number | undefined;

  constructor(table: Table, options: LayoutOptions, extras: readonly number[]) {
    this.table = table;
    this.options = options;
    this.extras = extras;
    this.present = new Set(table.columns.map((column) => normalName(table.names[column])));
    this.model = options.model === undefined ? this.find(...MODEL_NAMES) : table.require(options.model, "model");
  }

  /** `Table.find` for normal names, most of which are not there. */
  private find(...names: string[]): number | undefined {
    const name = names.find((other) => this.present.has(other));
    return name === undefined ? undefined : this.table.find(name);
  }

  private labelled(taken: readonly (number | undefined)[], forecastsInRow = 1): Labelled {
    const { table, model } = this;
    const others = new Set(taken);
    if (model !== undefined && others.has(model))
      throw new UsageError(
        `${option("model")}: ${showValue(table.names[model])} holds levels or values, and names no model.`,
      );
    const labels = table.columns.filter((column) => !others.has(column));
    if (forecastsInRow === 1) return { labels, model };
    const seriesLabel =
      model === undefined ? "model" : ["variable", "series", "prefix"].find((name) => !this.present.has(name));
    return { labels, model, seriesLabel: seriesLabel ?? "variable_" };
  }

  private long(level: number, value: number, typeName = "output_type"): LongLayout {
    const { table, options, present } = this;
    const type = this.find(typeName);
    // Zoltar's class is a label too. scoringutils can give each level again, as the end of an interval.
    const zoltarClass = present.has("family") && present.has("cat") ? this.find("class") : undefined;
    const again = present.has("boundary") ? [this.find("boundary"), this.find("range", "interval_range")] : [];
    return {
      kind: "long",
      level,
      value,
      type: type ?? zoltarClass,
      outputType: options.outputType ?? "quantile",
      levelsOf: (texts) => levelsOfCells(`${table.name}, column ${showValue(table.names[level])}`, texts, options),
      ...this.labelled([level, value, type, ...(again.includes(undefined) ? [] : again)]),
    };
  }

  private wide(reading: WideReading): WideLayout {
    const taken = reading.series.flatMap(({ levels }) => levels.map(({ column }) => column));
    return { kind: "wide", ...reading, ...this.labelled(taken, reading.series.length) };
  }

  private stacked(stack: Stack): StackedLayout {
    return { kind: "stacked", ...stack, ...this.labelled(stack.taken, stack.series.length) };
  }

  /** A long table by the names of its columns, or by those that the options give. */
  private namedLong(level: number | undefined, value: number | undefined): LongLayout | undefined {
    const known = LONG_NAMES.find(([levelName, valueName]) =>
      level === undefined
        ? this.present.has(levelName) && (value !== undefined || this.present.has(valueName))
        : this.find(levelName) === level,
    );
    const levels = level ?? (known && this.find(known[0]));
    const values = value ?? this.find(known?.[1] ?? "value");
    if (levels === undefined || values === undefined) return undefined;
    if (levels === values) throw twoColumns();
    return this.long(levels, values, known?.[2]);
  }

  /** Levels down the rows: a long table if it has one column of values. */
  private downRows(free: readonly number[], level: number, value: number | undefined): ForecastLayout | undefined {
    const { table } = this;
    const isSummary = isSummaryColumn(table, level);
    const usual = value ?? (isSummary ? undefined : findValueColumn(table));
    if (usual !== undefined && usual !== level && !isSummary) return this.long(level, usual);
    const stack = guessLevelRows(table, free, level, value, this.options);
    return stack && this.stacked(stack);
  }

  /** The layout that the header and the first rows show by themselves. */
  private unaided(free: readonly number[], sets: readonly ColumnSet[], context: GuessContext): ForecastLayout {
    const { table, rows } = context;
    // The columns of a summary may have any names, numbers too.
    const summary = free.length > 0 && isSummaryColumn(table, free[0]) && this.downRows(free, free[0], undefined);
    if (summary) return summary;
    const cells = guessIntervalCells(table, free);
    if (cells.length > 0) return this.wide({ series: [{ name: "", levels: cells }], warnings: [] });
    const reader = new WideReader(context, sets);
    const wide = reader.read();
    if (wide) return this.wide(wide);
    const intervals = guessIntervalRows(table, rows, sets, free, undefined) ?? guessEndRows(table, rows, free);
    if (intervals) return this.stacked(intervals);
    refuseEndsWithoutLevels(table, sets);
    const level = findLevelColumn(table, free, new Set());
    const down = level === undefined ? undefined : this.downRows(free, level, undefined);
    if (down) return down;
    const meagre = reader.readMeagre();
    if (meagre) return this.wide(meagre);
    const mend = `name them like q10, q0.025 or 10%, give their levels with ${option("quantiles")}, or name the columns of a long table with ${option("level")} and ${option("value")}`;
    throw new DataError(
      `${table.name} has no columns of quantiles among ${listed(table.namesOf(table.columns))}; ${mend}.`,
    );
  }

  layout(): ForecastLayout {
    const { table, options } = this;
    const [level, value] = (["level", "value"] as const).map((key) =>
      options[key] === undefined ? undefined : table.require(options[key], key),
    );
    const given = new Set(options.quantiles && givenLevels(options.quantiles).map(([name]) => normalName(name)));
    const isLong = level !== undefined || value !== undefined;
    const namesColumns = !isLong && [...given].some((name) => this.present.has(name));
    const isSummary = level !== undefined && isSummaryColumn(table, level);
    const long = namesColumns || isSummary ? undefined : this.namedLong(level, value);
    if (long) return long;

    const free = table.columns.filter((column) => column !== this.model && !this.extras.includes(column));
    const context = { table, rows: new FirstRows(table), options };
    const sets = columnSetsOf(table.names, free);
    if (!isLong && given.size === 0) return this.unaided(free, sets, context);
    const mayBeWidths = level !== undefined && value === undefined && given.size === 0 && !isSummary;
    const intervals = mayBeWidths && guessIntervalRows(table, context.rows, sets, free, level);
    if (intervals) return this.stacked(intervals);
    const levels = namesColumns ? undefined : (level ?? findLevelColumn(table, free, given));
    const down = levels === undefined ? undefined : this.downRows(free, levels, value);
    if (down) return down;
    if (isLong) throw twoColumns();
    return this.wide(new WideReader(context, sets).readGiven(options.quantiles ?? []));
  }
}

/** Recognises how a table holds its forecasts. The columns `extras`, which other options use, are labels. */
export function guessForecastLayout(
  table: Table,
  options: LayoutOptions,
  extras: readonly number[] = [],
): ForecastLayout {
  const layout = new LayoutFinder(table, options, extras).layout();
  if (layout.kind === "long" || (options.outputType ?? "quantile") === "quantile") return layout;
  throw new UsageError(`${option("outputType", options.outputType)} needs a long table, which ${table.name} is not.`);
}
