import { DataError, normalName, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { snakeCase } from "../../columns";
import { exceeds } from "../build/exceeds";
import { givenCells } from "../given-shape";
import { columnsOf, type LevelCells, type Shape } from "../layout";
import { isStatistic, parseLevelCell } from "../levels/cells";
import { plainName } from "./column-names";
import type { GuessContext } from "./context";

/** The names that tools give to an unnamed index. Every column after such an index holds values. */
export const INDEX_NAME: RegExp = /^(level_\d|index|column\d+|unnamed:_\d+|_index_level_\d_)$/;

/** Other names under which bare numbers count as levels. */
const LEVEL_NAME = /^(quantiles?|percentiles?|quantile_level|quantile_id|level|tau|probs?|probability|q|p|alpha)$/;

/** Words in a column's name that say what its whole numbers are out of. */
const RANK_NAMES: readonly (readonly [RegExp, number])[] = [
  [/(^|_)((per)?centiles?|pctiles?|pctl|ptile|%_ile)(_|$)|^(pct|perc|percent|%)$/, 100],
  [/(^|_)deciles?(_|$)/, 10],
  [/(^|_)quintiles?(_|$)/, 5],
  [/(^|_)quartiles?(_|$)/, 4],
];

/** A preview of this many rows may be the start of a table that is sorted by level. */
const FULL_PREVIEW = 90;

/** Under a name that may mean something else, at most this share of the steps may go the other way. */
const MAX_CROSSING_SHARE = 0.1;

function outOfByName(name: string): number | undefined {
  // Each file of a hub comes here, so a name that is in snake case already is not taken apart.
  const words = /^[a-z]+(_[a-z]+)*$/.test(name) ? name : snakeCase(name);
  return RANK_NAMES.find(([pattern]) => pattern.test(words))?.[1];
}

/** How to read a column of levels: as the options say, and as its name says. */
export function guessCells(
  { table, given, options }: Pick<GuessContext, "table" | "given" | "options">,
  level: number,
): LevelCells {
  return { ...givenCells(table, given, options), outOfByName: outOfByName(table.names[level]) };
}

/** Finds the first column with a name such as "pct" or "decile" whose cells could be levels. It may hold shares too. */
export function findRankColumn({ table, free }: GuessContext): number | undefined {
  const isRank = (text: string): boolean =>
    text === "" || isStatistic(text) || Number(parseLevelCell(text)?.name.digits) <= 100;
  return free.find((column) => outOfByName(table.names[column]) && table.previewOf(column).every(isRank));
}

/**
 * Whether the first rows bear out a column of levels: the values of each forecast move one way with it. If they hold
 * only one level of each forecast, the levels must repeat.
 */
export function risesWithLevel({ table, firstRows }: GuessContext, shape: Shape): boolean {
  const used = columnsOf(shape);
  const levels = table.previewOf(used[0]).map((text) => Number(parseLevelCell(text)?.name.digits || Number.NaN));
  const values = firstRows.numbers(used[1]);
  const labels = table.columns.filter((column) => !used.includes(column)).map((column) => table.previewOf(column));
  const rows = [...levels.keys()].filter((row) => !Number.isNaN(levels[row])).sort((a, b) => levels[a] - levels[b]);
  const latest = new Map<string, number>();
  let [rises, falls] = [0, 0];
  for (const row of rows) {
    const key = JSON.stringify(labels.map((cells) => cells[row]));
    const before = latest.get(key) ?? Number.NaN;
    if (exceeds(values[row], before)) rises++;
    else if (exceeds(before, values[row])) falls++;
    latest.set(key, values[row]);
  }
  if (latest.size === rows.length) return rows.length >= FULL_PREVIEW && 2 * new Set(levels).size <= rows.length;
  return Math.min(rises, falls) <= MAX_CROSSING_SHARE * (rises + falls);
}

/**
 * Finds the column whose first cells are levels: names with markers, or bare numbers under a name for levels. If the
 * option `quantiles` has `given` some texts a level, it finds the column with those texts.
 */
export function findLevelColumn(
  { table, options, free }: GuessContext,
  given: ReadonlySet<string>,
): number | undefined {
  const found = free.filter((column) => {
    const texts = [...new Set(table.previewOf(column))].filter((text) => text !== "");
    if (given.size > 0) return texts.some((text) => given.has(normalName(text)));
    const name = plainName(table, column);
    if (!LEVEL_NAME.test(name) && !INDEX_NAME.test(name) && texts.every(looksNumeric)) return false;
    const cells = texts.filter((text) => !isStatistic(text)).map((text) => parseLevelCell(text)?.name);
    // Up to a third of the texts may be no levels. They are reported later, as faults of their rows.
    const unread = cells.filter((cell) => cell === undefined).length;
    if (3 * unread > cells.length || texts.every((text) => /^q[1-4]$/i.test(text))) return false;
    const bare = cells.flatMap((cell) => (cell?.kind === "bare" ? [+cell.digits] : []));
    const limit = Math.max(options.outOf ?? 1, /quantile|percentile|tau/.test(name) ? 100 : 1);
    const inner = cells.filter(
      (cell) =>
        cell && cell.kind !== "min" && cell.kind !== "max" && !(cell.kind === "bare" && +cell.digits % limit === 0),
    );
    // Under a clear name one level is enough, since the table may be sorted by level.
    return bare.every((value) => value <= limit) && inner.length > 0 && (cells.length > 1 || limit > 1);
  });
  if (found.length > 1)
    throw new DataError(
      `${table.name}: each of ${table.choices(found)} may hold the levels; name one with ${option("level")}.`,
    );
  return found[0];
}

/** Whether a column names the rows of a summary table: it starts with "count", has a level, and repeats no text. */
export function isSummaryColumn(table: Table, column: number): boolean {
  const texts = table.previewOf(column);
  return (
    /^(count|n)$/i.test(texts[0] ?? "") &&
    new Set(texts).size === texts.length &&
    texts.some((text) => parseLevelCell(text)?.name.kind === "marked")
  );
}
