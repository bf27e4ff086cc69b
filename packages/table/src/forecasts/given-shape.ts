import { showValue } from "@q/base";
import { normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../columns";
import type { IntervalRows, LevelCells, Series, Shape, StackedSeries, WideLevel, WidthCells } from "./layout";
import { type GivenLevel, givenLevels, hasEnds, namedTwice } from "./levels/given-levels";
import type { LayoutSettings } from "./options";

/** The columns that the settings name. What they leave open is undefined, and a column that they say is absent is null. */
export interface Given {
  readonly level?: number;
  readonly value?: number;
  readonly type?: number | null;
  readonly model?: number | null;
  readonly series?: readonly number[];
  readonly keys?: readonly number[];
  readonly levels: readonly GivenLevel[];
}

/** Finds the columns that the settings name. */
export function givenColumns(table: Table, settings: LayoutSettings): Given {
  const optional = (key: "typeColumn" | "model"): number | null | undefined =>
    settings[key] === "" ? null : namedColumn(table, settings[key], key);
  if (settings.value?.includes(",") && table.find(settings.value) === undefined)
    throw new UsageError(`${option("value")} takes one column; name several with ${option("series")}.`);
  return {
    model: optional("model"),
    level: namedColumn(table, settings.level, "level"),
    value: namedColumn(table, settings.value, "value"),
    type: optional("typeColumn"),
    series: settings.series?.length ? table.requireAll(settings.series, "series") : undefined,
    keys: settings.keys && table.requireAll(settings.keys, "keys"),
    levels: givenLevels(settings.quantiles, settings.exceedance),
  };
}

export const needsTwoColumns = (): UsageError =>
  new UsageError(`Name two columns of a long table, with ${option("level")} and ${option("value")}.`);

const misplaced = ({ name, level }: GivenLevel, where: string, allowed: string): UsageError =>
  new UsageError(
    `${option("quantiles")}: ${showValue(name)} cannot be ${[level].flat().join(":")} in ${where}; give ${allowed}.`,
  );

const WORD_LEVELS: Readonly<Record<string, number>> = { min: 0, median: 0.5, max: 1 };

type GivenColumn = GivenLevel & { readonly column: number };

/** The columns of each forecast, by its name. An item that repeats another, with or without its series, is dropped. */
function columnsBySeries(table: Table, levels: readonly GivenLevel[]): [string, GivenColumn[]][] {
  const items = levels.map((item) => ({ ...item, column: table.require(item.name, "quantiles") }));
  const named = new Set(
    items.flatMap(({ column, level, series }) => (series === undefined ? [] : `${column}=${level}`)),
  );
  const all = new Map<string, Map<number, GivenColumn>>();
  for (const item of items) {
    if (item.series === undefined && named.has(`${item.column}=${item.level}`)) continue;
    const own = all.get(item.series ?? "") ?? new Map<number, GivenColumn>();
    if (`${(own.get(item.column) ?? item).level}` !== `${item.level}`) throw namedTwice(item.name);
    all.set(item.series ?? "", own.set(item.column, item));
  }
  return [...all].map(([name, own]) => [name, [...own.values()]]);
}

const levelTwice = (level: number | string): UsageError =>
  new UsageError(
    `${option("quantiles")} gives the level ${level} twice; if a row holds several forecasts, name each as in a=${level}@A,b=${level}@B.`,
  );

function wideLevelsOf(item: GivenColumn): WideLevel[] {
  const { column, level } = item;
  if (typeof level === "number") return [{ column, p: level }];
  if (typeof level !== "string") {
    // A cell gives the width as a percent, with up to six decimals.
    const width = Number((100 * (level[1] - level[0])).toFixed(6));
    return [...new Set(level)].map((p, end) => ({ column, p, cell: { end, width } }));
  }
  if (level in WORD_LEVELS) return [{ column, p: WORD_LEVELS[level], bound: level !== "median" }];
  throw misplaced(item, "a wide table", `a level, or leave the column out with ${option("ignore")}`);
}

/** The forecasts of a wide table whose columns the option `quantiles` names. */
export function givenSeries(table: Table, given: readonly GivenLevel[]): Series[] {
  return columnsBySeries(table, given).map(([name, items]) => {
    const levels = items.flatMap(wideLevelsOf).sort((a, b) => a.p - b.p);
    const repeated = levels.find(({ p }, i) => p === levels[i - 1]?.p);
    if (repeated) throw levelTwice(repeated.p);
    return { name, levels };
  });
}

/** The position of each column of a row's interval in its series. */
const SLOTS: Readonly<Record<string, number>> = { lower: 0, upper: 1, median: 2, point: 2, 0.5: 2 };

function givenIntervals(table: Table, given: readonly GivenLevel[]): StackedSeries[] {
  const series = columnsBySeries(table, given).map(([name, items]) => {
    const columns: number[] = [];
    for (const item of items) {
      const slot = SLOTS[`${item.level}`];
      if (slot === undefined) throw misplaced(item, "a table of intervals", "lower, upper or median");
      if (slot in columns) throw levelTwice(`${item.level}`);
      columns[slot] = item.column;
    }
    return { name, columns };
  });
  if (series.every(({ columns }) => 0 in columns && 1 in columns && columns.length === series[0].columns.length))
    return series;
  throw new UsageError(
    `${option("quantiles")}: give each forecast a lower and an upper end, and all or none a median.`,
  );
}

/** How the settings say to read a column of levels. Numbers are fractions if no guess may say otherwise. */
export function givenCells(table: Table, { levels }: Given, settings: LayoutSettings): LevelCells {
  const given = new Map<string, [string, number | "skip"]>();
  for (const item of levels) {
    const level = typeof item.level === "number" || item.level === "skip" ? item.level : WORD_LEVELS[`${item.level}`];
    if (level === undefined || item.series !== undefined)
      throw misplaced(item, "a column of levels", "one level, or skip");
    if ((given.get(normalName(item.name))?.[1] ?? level) !== level) throw namedTwice(item.name);
    given.set(normalName(item.name), [item.name, level]);
  }
  const outOf = settings.outOf ?? (table.mayGuess ? undefined : 1);
  return { given: [...given.values()], exceedance: settings.exceedance === true, outOf };
}

/** How the settings say to read a column of widths. */
export const givenWidths = (table: Table, { outOf, intervals }: LayoutSettings): WidthCells =>
  table.mayGuess ? { outOf, intervals } : { outOf: outOf ?? 1, intervals: intervals ?? "width" };

/** The table of intervals whose ends the option `quantiles` names. */
export function givenIntervalRows(table: Table, given: Given, settings: LayoutSettings): IntervalRows {
  const { level, type, levels } = given;
  if (level === undefined)
    throw new UsageError(`Name the column that holds the widths of the intervals with ${option("level")}.`);
  const [series, cells] = [givenIntervals(table, levels), givenWidths(table, settings)];
  return { kind: "intervals", level, series, type: type ?? undefined, cells };
}

/** The shape that the settings alone give a table. It looks at no name and no cell, and throws if they say too little. */
export function givenShape(table: Table, given: Given, settings: LayoutSettings): Shape {
  const { level, value, series, levels } = given;
  const type = given.type ?? undefined;
  if (hasEnds(levels)) return givenIntervalRows(table, given, settings);
  if (settings.intervals) {
    if (level === undefined || value === undefined || type === undefined)
      throw new UsageError(
        `${option("intervals")} needs the column of widths in ${option("level")}, and the ends: two columns as in ${option("quantiles", "lo=lower")} and hi=upper, or one in ${option("value")} with the column that says "lower" or "upper" in ${option("typeColumn")}.`,
      );
    return { kind: "ends", level, type, series: [{ name: "", columns: [value] }], cells: givenWidths(table, settings) };
  }
  if (series) {
    if (level === undefined || series.includes(level))
      throw new UsageError(
        `${option("series")} needs another column that holds the levels; name it with ${option("level")}.`,
      );
    const own = series.map((column) => ({ name: table.names[column], columns: [column] }));
    return { kind: "levels", level, series: own, cells: givenCells(table, given, settings) };
  }
  if (level !== undefined || value !== undefined) {
    if (level === undefined || value === undefined || level === value) throw needsTwoColumns();
    const outputType = settings.outputType ?? "quantile";
    return { kind: "long", level, value, type, outputType, cells: givenCells(table, given, settings) };
  }
  if (levels.length > 0) return { kind: "wide", series: givenSeries(table, levels) };
  throw new UsageError(
    `Without guessing, give the levels of the columns of ${table.name} with ${option("quantiles")}, or name the columns of a long table with ${option("level")} and ${option("value")}.`,
  );
}
