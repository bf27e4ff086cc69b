import { showValue } from "@q/base";
import { DataError, isMissingNumber, listed, option, percentToProbability, tidy } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import type { StackedColumns } from "../layout";
import { AmbiguousLevels } from "../levels/ambiguous-levels";
import { intervalLevels } from "../levels/arithmetic";
import { parseLevelCell } from "../levels/cells";
import { type ColumnSet, isEndWithoutLevel } from "../levels/column-sets";
import { affixKey, isHighestDensity } from "../levels/parse-name";
import { NARROW_WIDTH } from "../levels/resolve";
import { findValueColumn, plainName } from "./column-names";
import { doubtfulColumn, type GuessContext } from "./context";
import { type FirstRows, isContradicted } from "./first-rows";

/** What a column of the widths of intervals is called, without its leading point. */
const WIDTH =
  /^(width|level|ci|coverage|range|interval|prob|alpha|(interval|conf|confidence|ci|pi|cred|credible)[._]?(width|level|range|prob)?)$/;

/** The relative error of a number that is given to three digits. */
const ROUNDING = 0.005;

/** The widths in the cells of a column: fractions, or percents if any is above 1. */
function widthsOf(table: Table, column: number, texts: readonly string[]): (number | undefined)[] {
  const names = texts
    .map((text) => parseLevelCell(text)?.name)
    .map((name) => (name?.kind === "bare" || name?.percent ? name : undefined));
  const percents = names.some((name) => name && !name.percent && +name.digits > 1);
  const isAlpha = plainName(table, column) === "alpha";
  const widths = names.map((name) => {
    const share = name && (name.percent || percents ? percentToProbability(+name.digits) : tidy(+name.digits));
    return share === undefined || share > 1 ? undefined : isAlpha ? 1 - share : share;
  });
  const known = widths.filter((width) => width !== undefined);
  if (known.length > 0 && known.every((width) => width <= NARROW_WIDTH)) {
    const what = `in the column ${showValue(table.names[column])} may be the widths of intervals or what they leave out`;
    throw new AmbiguousLevels(texts, what).toDataError(table.name);
  }
  return widths;
}

/** The error for a table whose only intervals are highest-density intervals. */
function notCentral(table: Table, names: readonly string[]): DataError {
  return new DataError(
    `${table.name}: the ends of a highest-density interval (${listed(names)}) are not quantiles at known levels; save central intervals, or give levels with ${option("quantiles")}.`,
  );
}

/** Throws if the table has a pair of interval ends whose levels are unknown. */
export function refuseEndsWithoutLevels({ table, sets }: GuessContext): void {
  const withoutLevels = sets.map(({ members }) => members.filter(isEndWithoutLevel)).filter((ends) => ends.length > 1);
  const highestDensity = withoutLevels.find(([{ text }]) => isHighestDensity(text));
  if (highestDensity)
    throw notCentral(
      table,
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
function findWidthColumn(
  table: Table,
  firstRows: FirstRows,
  free: readonly number[],
  pair: EndColumns | undefined,
): number | undefined {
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
      `${table.name}: each of ${listed(table.namesOf(found))} may hold the widths of the intervals; name one with ${option("level")}.`,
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

/**
 * Finds a table with one interval in each row: a lower end, an upper end and a width. An option may have `named` the
 * column of widths.
 */
export function guessIntervalRows(
  { table, firstRows, sets, free }: GuessContext,
  named: number | undefined,
): StackedColumns | undefined {
  const all = pairsOf(sets, firstRows);
  const plain = all.filter(({ set }) => set.core === "");
  // If there is both a prediction interval and a confidence interval, the prediction interval is the forecast.
  const pairs = plain.length > 0 ? [plain.find(({ set }) => /pred|pi/i.test(set.affix)) ?? plain[0]] : all;
  if (pairs.length === 0) return undefined;
  const width = named ?? findWidthColumn(table, firstRows, free, pairs[0]);
  if (width === undefined) return undefined;
  // In these columns, tidybayes gives each row's kind of point estimate and kind of interval.
  const [point, interval] = [".point", ".interval"].map((name) => table.find(name));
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
    if (isOutside) throw doubtfulColumn(table, columns[2], "lies outside its interval, and so is no median");
  }
  return {
    levelColumns: [width, point ?? width, interval ?? width],
    series,
    taken: [
      width,
      ...series.flatMap(({ columns }) => columns.slice(0, isAllMedians ? 3 : 2)),
      ...plain.flatMap(({ lower, upper }) => [lower, upper]),
    ],
    levelsOf(cells) {
      const highestDensity = cells.find(([, , kind]) => isHighestDensity(kind));
      if (highestDensity) throw notCentral(table, [highestDensity[2]]);
      const widths = widthsOf(
        table,
        width,
        cells.map(([text]) => text),
      );
      return widths.map((share, i) => [
        ...(share === undefined ? (["invalid", "invalid"] as const) : intervalLevels(share)),
        point === undefined || cells[i][1] === "median" ? 0.5 : undefined,
      ]);
    },
  };
}

/** Finds a table with one interval end in each row: a width, "lower" or "upper", and a value. */
export function guessEndRows({ table, firstRows, free }: GuessContext): StackedColumns | undefined {
  const side = free.find((column) => table.previewOf(column).every((text) => /^(lower|upper)$/i.test(text)));
  const value = side === undefined ? undefined : findValueColumn(table);
  const width = value === undefined ? undefined : findWidthColumn(table, firstRows, free, undefined);
  if (side === undefined || value === undefined || width === undefined) return undefined;
  return {
    levelColumns: [width, side],
    series: [{ name: "", columns: [value] }],
    taken: [width, side, value],
    levelsOf: (cells) =>
      widthsOf(
        table,
        width,
        cells.map(([text]) => text),
      ).map((share, i) => {
        const end = ["lower", "upper"].indexOf(cells[i][1].toLowerCase());
        return [share === undefined || end < 0 ? "invalid" : intervalLevels(share)[end]];
      }),
  };
}
