import { DataError, listed, normalName, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Given, givenShape, needsTwoColumns } from "../given-shape";
import type { LongShape } from "../layout";
import { columnSetsOf } from "../levels/column-sets";
import { hasEnds } from "../levels/given-levels";
import type { LayoutSettings } from "../options";
import { findValueColumn, LONG_NAMES, MADE_UP_NAME } from "./column-names";
import type { Guess, GuessContext } from "./context";
import { FirstRows } from "./first-rows";
import { refuseRowAsHeader } from "./header-or-row";
import { guessIntervalCells } from "./interval-cells";
import { findLevelColumn, findRankColumn, guessCells, isSummaryColumn, risesWithLevel } from "./level-column";
import { guessEndRows, guessFromGivenEnds, guessIntervalRows, refuseEndsWithoutLevels } from "./stacked-intervals";
import { guessLevelRows } from "./stacked-levels";
import { guessWide, guessWideFromGivenLevels, guessWideWithFewLevels } from "./wide";
import { candidatesOf } from "./wide-candidates";

const MODEL_NAMES = ["model_id", "model", "model_name", ".model"];

/** A table, with what is known about it before any shape is tried. */
interface TableFacts extends Pick<GuessContext, "table" | "options" | "given"> {
  /** The normal names of its columns. */
  readonly present: ReadonlySet<string>;
}

/** Like `Table.find` for normal names, but faster for those that are absent, as most are. */
function find({ table, present }: TableFacts, ...names: string[]): number | undefined {
  const name = names.find((other) => present.has(other));
  return name === undefined ? undefined : table.find(name);
}

function guessLong(facts: TableFacts, level: number, value: number, typeName = "output_type"): Guess {
  const { options, given, present } = facts;
  const type = given.type === undefined ? find(facts, typeName) : given.type;
  // Zoltar's column "class" gives the output type, but stays a label too.
  const zoltarClass = type === undefined && present.has("family") && present.has("cat") && find(facts, "class");
  const kept = typeof zoltarClass === "number" ? [zoltarClass] : [];
  // scoringutils can give each level a second time, as the end of an interval. Those columns are not labels.
  const range = present.has("boundary") ? find(facts, "range", "interval_range") : undefined;
  const shape: LongShape = {
    kind: "long",
    level,
    value,
    type: type ?? kept[0],
    outputType: options.outputType ?? "quantile",
    cells: guessCells(facts, level),
  };
  return { shape, kept, unused: range === undefined ? [] : [range, find(facts, "boundary") as number] };
}

/** A long table, if the options give its columns of levels and of values, or those have known names. */
function guessLongByNames(facts: TableFacts): Guess | undefined {
  const { present, given } = facts;
  const known = LONG_NAMES.find(([levelName, valueName]) =>
    given.level === undefined
      ? present.has(levelName) && (given.value !== undefined || present.has(valueName))
      : find(facts, levelName) === given.level,
  );
  const level = given.level ?? (known && find(facts, known[0]));
  const value = given.value ?? find(facts, known?.[1] ?? "value");
  if (level === undefined || value === undefined) return undefined;
  if (level === value) throw needsTwoColumns();
  return guessLong(facts, level, value, known?.[2]);
}

/** A table with a column of levels is long if it has one known column of values, and otherwise stacked. */
function guessFromLevelColumn(facts: TableFacts, context: GuessContext, level: number | undefined): Guess | undefined {
  const { table, given } = facts;
  if (level === undefined) return undefined;
  const value = given.series || isSummaryColumn(table, level) ? undefined : (given.value ?? findValueColumn(table));
  return value === undefined || value === level ? guessLevelRows(context, level) : guessLong(facts, level, value);
}

function noQuantiles(table: Table): DataError {
  const long = `name the columns of a long table with ${option("level")} and ${option("value")}`;
  const names = table.namesOf(table.columns);
  if (names.every((name) => MADE_UP_NAME.test(name)))
    return new DataError(
      `${table.name} has no header, so its columns are called ${listed(names)}; give each quantile's level as in ${option("quantiles")} ${names[1] ?? "column1"}=0.1, or ${long}. If it does have one, give its line with ${option("header")}.`,
    );
  return new DataError(
    `${table.name} has no columns of quantiles among ${listed(names)}; name them like q10, q0.025 or 10%, give their levels with ${option("quantiles")}, or ${long}.`,
  );
}

/** A table whose levels are under a name such as "pct" or "decile", if its values rise with them. */
function guessFromRankColumn(facts: TableFacts, context: GuessContext): Guess | undefined {
  const guess = guessFromLevelColumn(facts, context, findRankColumn(context));
  return guess && risesWithLevel(context, guess.shape) ? guess : undefined;
}

/** Tries each shape in turn, for a table whose levels and values no option names. */
function guessWithoutOptions(facts: TableFacts, context: GuessContext): Guess {
  const { table, free } = context;
  // A summary table comes first, since its columns may have any names, even ones that look like levels.
  const summary = free.length > 0 && isSummaryColumn(table, free[0]) && guessLevelRows(context, free[0]);
  if (summary) return summary;
  const cells = guessIntervalCells(context);
  if (cells.length > 0) return { shape: { kind: "wide", series: [{ name: "", levels: cells }] } };
  const candidates = candidatesOf(context);
  const clear = guessWide(context, candidates) ?? guessIntervalRows(context) ?? guessEndRows(context);
  if (clear) return clear;
  refuseEndsWithoutLevels(context);
  const last =
    guessFromLevelColumn(facts, context, findLevelColumn(context, new Set())) ??
    guessWideWithFewLevels(context, candidates) ??
    guessFromRankColumn(facts, context);
  if (last) return last;
  throw noQuantiles(table);
}

/** Follows the options as far as they go, and guesses the rest. The columns `taken` hold no levels or values. */
function guessAround(facts: TableFacts, taken: readonly (number | undefined)[]): Guess {
  const { table, options, given, present } = facts;
  const { level, value, series } = given;
  const texts = new Set(given.levels.map(({ name }) => normalName(name)));
  const isLong = level !== undefined || value !== undefined || series !== undefined;
  const hasWidths = options.intervals !== undefined || hasEnds(given.levels);
  // The option `quantiles` names either the columns of a wide table or the cells of a column of levels.
  const namesColumns = !isLong && [...texts].some((name) => present.has(name) || MADE_UP_NAME.test(name));
  const isSummary = level !== undefined && given.type === undefined && isSummaryColumn(table, level);
  const long = namesColumns || isSummary || hasWidths || series ? undefined : guessLongByNames(facts);
  if (long) return long;

  const free = table.columns.filter((column) => !taken.includes(column));
  // The number in a name such as column3 is no level.
  const sets = columnSetsOf(
    table.names,
    free.filter((column) => !MADE_UP_NAME.test(table.names[column])),
  );
  const context = { table, options, given, free, firstRows: new FirstRows(table), sets };
  const asGiven = (): Guess => ({ shape: givenShape(table, given, options) });
  if (hasEnds(given.levels)) return guessFromGivenEnds(context);
  if (hasWidths) return (value === undefined && guessIntervalRows(context)) || guessEndRows(context) || asGiven();
  if (!isLong && texts.size === 0) return guessWithoutOptions(facts, context);
  const mayBeWidths = level !== undefined && value === undefined && !series && texts.size === 0 && !isSummary;
  const intervals = mayBeWidths && guessIntervalRows(context);
  if (intervals) return intervals;
  const byLevelColumn = namesColumns
    ? undefined
    : (guessFromLevelColumn(facts, context, level ?? findLevelColumn(context, texts)) ??
      (isLong ? guessFromRankColumn(facts, context) : undefined));
  if (byLevelColumn) return byLevelColumn;
  // The keys, or the names of the series, leave no column open to join a forecast.
  const isWhole = given.keys || given.levels.some((item) => item.series !== undefined || Array.isArray(item.level));
  return isLong || isWhole ? asGiven() : guessWideFromGivenLevels(context);
}

/** Works out what the options leave open of a table's shape, and its model column. Other options use the `extras`. */
export function guessShape(
  table: Table,
  given: Given,
  options: LayoutSettings,
  extras: readonly number[],
): Guess & { readonly model: number | undefined } {
  refuseRowAsHeader(table, options, given);
  const facts = { table, options, given, present: new Set(table.namesOf(table.columns).map(normalName)) };
  const { keys = [] } = given;
  const byName = given.model === undefined ? find(facts, ...MODEL_NAMES) : undefined;
  const model = given.model ?? (keys.some((column) => column === byName) ? undefined : byName);
  return { ...guessAround(facts, [model, ...keys, ...extras]), model };
}
