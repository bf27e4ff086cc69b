import { showValue } from "@q/base";
import { DataError, isMissingNumber, listed, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { givenIntervalRows, givenWidths } from "../given-shape";
import { parseLevelCell } from "../levels/cells";
import { type ColumnSet, isEndWithoutLevel } from "../levels/column-sets";
import { affixKey, isHighestDensity } from "../levels/parse-name";
import { notCentral } from "../levels/widths";
import { findValueColumn, plainName } from "./column-names";
import type { Guess, GuessContext } from "./context";
import { type FirstRows, isContradicted } from "./first-rows";

/** What a column of the widths of intervals is called, without its leading point. */
const WIDTH =
  /^(width|level|ci|coverage|range|interval|prob|alpha|(interval|conf|confidence|ci|pi|cred|credible)[._]?(width|level|range|prob)?)$/;

/** The relative error of a number that is given to three digits. */
const ROUNDING = 0.005;

/** Throws if the table has a pair of interval ends whose levels are unknown. */
export function refuseEndsWithoutLevels({ table, sets }: GuessContext): void {
  const withoutLevels = sets.map(({ members }) => members.filter(isEndWithoutLevel)).filter((ends) => ends.length > 1);
  const highestDensity = withoutLevels.find(([{ text }]) => isHighestDensity(text));
  if (highestDensity)
    throw notCentral(
      table.name,
      highestDensity.map(({ text }) => text),
    );
  const pairs = withoutLevels
    .map((ends) => ["lower", "upper"].map((kind) => ends.find(({ name }) => name.kind === kind)?.text))
    .filter((pair) => !pair.includes(undefined));
  // If there are several pairs, the message shows the one that is most likely the forecast.
  const [lower, upper] = pairs.find(([text]) => /obs|pred|hat|forecast|pi_/i.test(text as string)) ?? pairs[0] ?? [];
  if (lower === undefined) return;
  throw new DataError(
    `${table.name} does not say how wide the interval from ${showValue(lower)} to ${showValue(upper)} is; give their levels with ${option("quantiles")}, such as 0.1 and 0.9 for 80%, or name a column of widths with ${option("level")}. It has ${listed(table.namesOf(table.columns))}.`,
  );
}

/** The two columns of an interval whose width is not in their names. */
interface EndColumns {
  readonly set: ColumnSet;
  readonly lower: number;
  readonly upper: number;
}

function pairsOf(sets: readonly ColumnSet[], firstRows: FirstRows): EndColumns[] {
  return sets.flatMap((set) => {
    const [lower, upper] = ["lower", "upper"].map((kind) =>
      set.members.find(
        (member) =>
          member.name.kind === kind &&
          isEndWithoutLevel(member) &&
          !isHighestDensity(member.text) &&
          firstRows.mayBeNumeric(member.column),
      ),
    );
    return lower && upper ? [{ set, lower: lower.column, upper: upper.column }] : [];
  });
}

/** Finds the column that gives the width of each row's interval, such as 0.8 or 80%. */
function findWidthColumn({ table, firstRows, free, given }: GuessContext, pair?: EndColumns): number | undefined {
  if (given.level !== undefined) return given.level;
  const found = free.filter((column) => {
    if (!WIDTH.test(plainName(table, column))) return false;
    const texts = table.previewOf(column).filter((text) => !isMissingNumber(text));
    const numbers = texts.map((text) => Number(parseLevelCell(text)?.name.digits || Number.NaN));
    if (texts.length === 0 || !numbers.every((number) => number <= 100)) return false;
    if (!pair) return true;
    // A column named "width" may instead hold upper − lower, perhaps rounded.
    const [lows, highs] = [firstRows.numbers(pair.lower), firstRows.numbers(pair.upper)];
    return (
      firstRows
        .numbers(column)
        .some(
          (width, row) => !Number.isNaN(width) && !(Math.abs(highs[row] - lows[row] - width) <= ROUNDING * width),
        ) || !texts.every(looksNumeric)
    );
  });
  if (found.length > 1)
    throw new DataError(
      `${table.name}: each of ${table.choices(found)} may hold the widths of the intervals; name one with ${option("level")}${pair ? "" : `, and say ${option("intervals", "width")}`}.`,
    );
  return found[0];
}

/** For each pair, the column that is named as its median. */
function namedMedians(sets: readonly ColumnSet[], pairs: readonly EndColumns[]): (number | undefined)[] {
  const medians = new Map<string, number>();
  for (const { core, members } of sets)
    for (const { name, column } of members) if (name.marker === "median") medians.set(core, column);
  return pairs.map(({ set }) => medians.get(set.core));
}

/**
 * For each pair, the column of tidybayes' point estimate. It is named like the pair's affix, or comes just before it.
 */
function pointColumns(table: Table, free: readonly number[], pairs: readonly EndColumns[]): (number | undefined)[] {
  const columns = new Map(free.map((column) => [affixKey(table.names[column]), column]));
  return pairs.map(({ set, lower }) =>
    set.affix === "" ? free[free.indexOf(lower) - 1] : columns.get(affixKey(set.affix)),
  );
}

/** The columns in which tidybayes gives each row's kind of point estimate and kind of interval. */
function typeColumns({ table, given }: GuessContext): { type?: number; intervalType?: number } {
  const type = given.type === undefined ? table.find(".point") : given.type;
  return { type: type ?? undefined, intervalType: table.find(".interval") };
}

/** Finds the columns beside the ends that the option `quantiles` names. */
export function guessFromGivenEnds(context: GuessContext): Guess {
  const { table, given, options } = context;
  const shape = givenIntervalRows(table, { ...given, level: findWidthColumn(context) }, options);
  return { shape: { ...shape, ...typeColumns(context) } };
}

/** Finds a table with one interval in each row: a lower end, an upper end and a width. */
export function guessIntervalRows(context: GuessContext): Guess | undefined {
  const { table, options, firstRows, sets, free } = context;
  const all = pairsOf(sets, firstRows);
  const plain = all.filter(({ set }) => set.core === "");
  // If there is both a prediction interval and a confidence interval, the prediction interval is the forecast.
  const pairs = plain.length > 0 ? [plain.find(({ set }) => /pred|pi/i.test(set.affix)) ?? plain[0]] : all;
  if (pairs.length === 0) return undefined;
  const width = findWidthColumn(context, pairs[0]);
  if (width === undefined) return undefined;
  const { type: point, intervalType } = typeColumns(context);
  const medians = point === undefined ? namedMedians(sets, pairs) : pointColumns(table, free, pairs);
  const points = point === undefined ? ["median"] : table.previewOf(point);
  const hasMedians =
    points.includes("median") && medians.every((column) => column !== undefined && firstRows.mayBeNumeric(column));
  const series = pairs.map(({ set, lower, upper }, i) => ({
    name: set.affix,
    columns: hasMedians ? [lower, upper, medians[i] as number] : [lower, upper],
  }));
  const isAllMedians = points.every((text) => text === "median");
  for (const { columns } of hasMedians ? series : []) {
    const agreement = firstRows.between(columns[2], { column: columns[0], p: 0 }, { column: columns[1], p: 1 });
    // A point estimate may have been found by its position alone, so it must lie inside every interval.
    const isOutside = point !== undefined && isAllMedians ? agreement.disagree > 0 : isContradicted(agreement);
    if (!isOutside) continue;
    throw new DataError(
      `${table.name}: the column ${showValue(table.names[columns[2]])} lies outside its interval, and so is no median; leave it out with ${option("ignore")}, or name only the ends, as in ${option("quantiles", showValue(`${table.names[columns[0]]}=lower`))} and ${showValue(`${table.names[columns[1]]}=upper`)}.`,
    );
  }
  return {
    shape: { kind: "intervals", level: width, series, type: point, intervalType, cells: givenWidths(table, options) },
    unused: plain.flatMap(({ lower, upper }) => [lower, upper]),
    kept: isAllMedians ? [] : series.flatMap(({ columns }) => columns.slice(2)),
  };
}

/** Finds a table with one interval end in each row: a width, "lower" or "upper", and a value. */
export function guessEndRows(context: GuessContext): Guess | undefined {
  const { table, options, given, free } = context;
  const isSide = (column: number): boolean => table.previewOf(column).every((text) => /^(lower|upper)$/i.test(text));
  const type = given.type === undefined ? free.find(isSide) : (given.type ?? undefined);
  const value = type === undefined ? undefined : (given.value ?? findValueColumn(table));
  // A column of types is one of sides only if its cells or the option `intervals` say so.
  if (type === undefined || value === undefined || !(options.intervals || isSide(type))) return undefined;
  const level = findWidthColumn(context);
  if (level === undefined) return undefined;
  const series = [{ name: "", columns: [value] }];
  return { shape: { kind: "ends", level, type, series, cells: givenWidths(table, options) } };
}
