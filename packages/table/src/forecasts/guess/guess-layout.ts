import { showValue } from "@q/base";
import { DataError, listed, normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../../columns";
import type {
  ForecastLayout,
  LabelColumns,
  LongLayout,
  StackedColumns,
  StackedLayout,
  WideColumns,
  WideLayout,
} from "../layout";
import { levelsOfCells } from "../levels/cells";
import { columnSetsOf } from "../levels/column-sets";
import { givenLevels } from "../levels/given-levels";
import type { LayoutSettings } from "../options";
import { findValueColumn, LONG_NAMES } from "./column-names";
import type { GuessContext } from "./context";
import { FirstRows } from "./first-rows";
import { guessIntervalCells } from "./interval-cells";
import { findLevelColumn, isSummaryColumn } from "./level-column";
import { guessEndRows, guessIntervalRows, refuseEndsWithoutLevels } from "./stacked-intervals";
import { guessLevelRows } from "./stacked-levels";
import { guessWide, guessWideFromGivenLevels, guessWideWithFewLevels } from "./wide";
import { candidatesOf } from "./wide-candidates";

const MODEL_NAMES = ["model_id", "model", "model_name", ".model"];

/** A table, with what is known about it before any layout is tried. */
interface TableFacts {
  readonly table: Table;
  readonly options: LayoutSettings;
  /** The normal names of its columns. */
  readonly present: ReadonlySet<string>;
  /** The column that names the model. */
  readonly model: number | undefined;
}

const needsTwoColumns = (): UsageError =>
  new UsageError(`Name two columns of a long table, with ${option("level")} and ${option("value")}.`);

/** Like `Table.find` for normal names, but faster for those that are absent, as most are. */
function find({ table, present }: Pick<TableFacts, "table" | "present">, ...names: string[]): number | undefined {
  const name = names.find((other) => present.has(other));
  return name === undefined ? undefined : table.find(name);
}

/** Makes labels of all columns that are not `taken` for levels or values. */
function labelColumns(
  { table, present, model }: TableFacts,
  taken: readonly (number | undefined)[],
  forecastsInRow = 1,
): LabelColumns {
  const others = new Set(taken);
  if (model !== undefined && others.has(model))
    throw new UsageError(
      `${option("model")}: ${showValue(table.names[model])} holds levels or values, and names no model.`,
    );
  const labels = table.columns.filter((column) => !others.has(column));
  if (forecastsInRow === 1) return { labels, model };
  const seriesLabel =
    model === undefined ? "model" : ["variable", "series", "prefix"].find((name) => !present.has(name));
  return { labels, model, seriesLabel: seriesLabel ?? "variable_" };
}

function wideLayout(facts: TableFacts, columns: WideColumns): WideLayout {
  const taken = columns.series.flatMap(({ levels }) => levels.map(({ column }) => column));
  return { kind: "wide", ...columns, ...labelColumns(facts, taken, columns.series.length) };
}

function stackedLayout(facts: TableFacts, columns: StackedColumns): StackedLayout {
  return { kind: "stacked", ...columns, ...labelColumns(facts, columns.taken, columns.series.length) };
}

function longLayout(facts: TableFacts, level: number, value: number, typeName = "output_type"): LongLayout {
  const { table, options, present } = facts;
  const type = find(facts, typeName);
  // Zoltar's column "class" gives the output type, but stays a label too.
  const zoltarClass = present.has("family") && present.has("cat") ? find(facts, "class") : undefined;
  // scoringutils can give each level a second time, as the end of an interval. Those columns are not labels.
  const repeats = present.has("boundary") ? [find(facts, "boundary"), find(facts, "range", "interval_range")] : [];
  return {
    kind: "long",
    level,
    value,
    type: type ?? zoltarClass,
    outputType: options.outputType ?? "quantile",
    levelsOf: (texts) => levelsOfCells(`${table.name}, column ${showValue(table.names[level])}`, texts, options),
    ...labelColumns(facts, [level, value, type, ...(repeats.includes(undefined) ? [] : repeats)]),
  };
}

/** A long layout, if the options give its `level` and `value` columns, or those have known names. */
function guessLongByNames(
  facts: TableFacts,
  level: number | undefined,
  value: number | undefined,
): LongLayout | undefined {
  const { present } = facts;
  const known = LONG_NAMES.find(([levelName, valueName]) =>
    level === undefined
      ? present.has(levelName) && (value !== undefined || present.has(valueName))
      : find(facts, levelName) === level,
  );
  const levels = level ?? (known && find(facts, known[0]));
  const values = value ?? find(facts, known?.[1] ?? "value");
  if (levels === undefined || values === undefined) return undefined;
  if (levels === values) throw needsTwoColumns();
  return longLayout(facts, levels, values, known?.[2]);
}

/** The layout of a table with a column of levels: long if it has one known column of values, and otherwise stacked. */
function guessFromLevelColumn(
  facts: TableFacts,
  context: GuessContext,
  level: number,
  value: number | undefined,
): ForecastLayout | undefined {
  if (!isSummaryColumn(facts.table, level)) {
    const values = value ?? findValueColumn(facts.table);
    if (values !== undefined && values !== level) return longLayout(facts, level, values);
  }
  const stacked = guessLevelRows(context, level, value);
  return stacked && stackedLayout(facts, stacked);
}

/** Tries each kind of layout in turn, for a table whose levels and values no option names. */
function guessWithoutOptions(facts: TableFacts, context: GuessContext): ForecastLayout {
  const { table, free } = context;
  // A summary table comes first, since its columns may have any names, even ones that look like levels.
  const summary = free.length > 0 && isSummaryColumn(table, free[0]) && guessLevelRows(context, free[0], undefined);
  if (summary) return stackedLayout(facts, summary);
  const cells = guessIntervalCells(context);
  if (cells.length > 0) return wideLayout(facts, { series: [{ name: "", levels: cells }], warnings: [] });
  const candidates = candidatesOf(context);
  const wide = guessWide(context, candidates);
  if (wide) return wideLayout(facts, wide);
  const intervals = guessIntervalRows(context, undefined) ?? guessEndRows(context);
  if (intervals) return stackedLayout(facts, intervals);
  refuseEndsWithoutLevels(context);
  const level = findLevelColumn(context, new Set());
  const byLevelColumn = level !== undefined && guessFromLevelColumn(facts, context, level, undefined);
  if (byLevelColumn) return byLevelColumn;
  const fewLevels = guessWideWithFewLevels(context, candidates);
  if (fewLevels) return wideLayout(facts, fewLevels);
  const advice = `name them like q10, q0.025 or 10%, give their levels with ${option("quantiles")}, or name the columns of a long table with ${option("level")} and ${option("value")}`;
  throw new DataError(
    `${table.name} has no columns of quantiles among ${listed(table.namesOf(table.columns))}; ${advice}.`,
  );
}

/** Follows the options `level`, `value` and `quantiles` as far as they go, and guesses the rest. */
function guessLayout(facts: TableFacts, extras: readonly number[]): ForecastLayout {
  const { table, options, present, model } = facts;
  const [level, value] = (["level", "value"] as const).map((key) => namedColumn(table, options[key], key));
  const given = new Set(options.quantiles && givenLevels(options.quantiles).map(([name]) => normalName(name)));
  const isLong = level !== undefined || value !== undefined;
  // The option `quantiles` names either the columns of a wide table or the cells of a column of levels.
  const namesColumns = !isLong && [...given].some((name) => present.has(name));
  const isSummary = level !== undefined && isSummaryColumn(table, level);
  const long = namesColumns || isSummary ? undefined : guessLongByNames(facts, level, value);
  if (long) return long;

  const free = table.columns.filter((column) => column !== model && !extras.includes(column));
  const context = { table, options, free, firstRows: new FirstRows(table), sets: columnSetsOf(table.names, free) };
  if (!isLong && given.size === 0) return guessWithoutOptions(facts, context);
  const mayBeWidths = level !== undefined && value === undefined && given.size === 0 && !isSummary;
  const intervals = mayBeWidths && guessIntervalRows(context, level);
  if (intervals) return stackedLayout(facts, intervals);
  const levels = namesColumns ? undefined : (level ?? findLevelColumn(context, given));
  const byLevelColumn = levels !== undefined && guessFromLevelColumn(facts, context, levels, value);
  if (byLevelColumn) return byLevelColumn;
  if (isLong) throw needsTwoColumns();
  return wideLayout(facts, guessWideFromGivenLevels(context));
}

/** Works out how a table holds its forecasts. The columns `extras`, which other options use, become labels. */
export function guessForecastLayout(table: Table, options: LayoutSettings, extras: readonly number[]): ForecastLayout {
  const present = new Set(table.columns.map((column) => normalName(table.names[column])));
  const model = namedColumn(table, options.model, "model") ?? find({ table, present }, ...MODEL_NAMES);
  const layout = guessLayout({ table, options, present, model }, extras);
  if (layout.kind === "long" || (options.outputType ?? "quantile") === "quantile") return layout;
  throw new UsageError(`${option("outputType", options.outputType)} needs a long table, which ${table.name} is not.`);
}
