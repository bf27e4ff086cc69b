import { showValue } from "@q/base";
import { DataError, isMissingNumber, listed, normalName, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { plainName, type Stack } from "../layout";
import { isStatistic, levelsOfCells, parseLevelCell } from "../levels/cells";
import type { LayoutOptions } from "./guess-layout";

/** What an index without a name is called. Every column after it holds values. */
const INDEX = /^(level_\d|index|column\d+|unnamed:_\d+|_index_level_\d_)$/;
/** What else a column of levels is called, if its cells are bare numbers. */
const LEVEL = /^(quantiles?|percentiles?|quantile_level|quantile_id|level|tau|probs?|probability|q|p|alpha)$/;

/** The column whose first cells name levels: with markers, or as bare numbers under a name for levels. */
export function findLevelColumn(table: Table, free: readonly number[], given: ReadonlySet<string>): number | undefined {
  const found = free.filter((column) => {
    const texts = [...new Set(table.previewOf(column))].filter((text) => text !== "");
    if (given.size > 0) return texts.some((text) => given.has(normalName(text)));
    const name = plainName(table, column);
    if (!LEVEL.test(name) && !INDEX.test(name) && texts.every(looksNumeric)) return false;
    const cells = texts.filter((text) => !isStatistic(text)).map((text) => parseLevelCell(text)?.name);
    // A few other texts are faults of their rows.
    const unread = cells.filter((cell) => cell === undefined).length;
    if (3 * unread > cells.length || texts.every((text) => /^q[1-4]$/i.test(text))) return false;
    const bare = cells.flatMap((cell) => (cell?.kind === "bare" ? [+cell.digits] : []));
    const limit = /quantile|percentile|tau/.test(name) ? 100 : 1;
    const inner = cells.filter(
      (cell) =>
        cell && cell.kind !== "min" && cell?.kind !== "max" && !(cell?.kind === "bare" && +cell.digits % limit === 0),
    );
    // A long table may be sorted by its levels.
    return bare.every((value) => value <= limit) && inner.length > 0 && (cells.length > 1 || limit > 1);
  });
  if (found.length > 1)
    throw new DataError(
      `${table.name}: each of ${listed(table.namesOf(found))} may hold the levels; name one with ${option("level")}.`,
    );
  return found[0];
}

/** Whether a column names the rows of a summary of other columns: it starts with their count, and has each text once. */
export function isSummaryColumn(table: Table, column: number): boolean {
  const texts = table.previewOf(column);
  return (
    /^(count|n)$/i.test(texts[0] ?? "") &&
    new Set(texts).size === texts.length &&
    texts.some((text) => parseLevelCell(text)?.name.kind === "marked")
  );
}

/**
 * Whether one of some columns may be a label, such as a horizon or an observation: the labels before the column of
 * levels do not tell the forecasts apart, or the column stays the same from one level to the next.
 */
function mayHoldLabel(table: Table, before: readonly number[], level: number, columns: readonly number[]): boolean {
  const [texts, labels] = [table.previewOf(level), before.map((column) => table.previewOf(column))];
  const keys = texts.map((_, row) => JSON.stringify(labels.map((cells) => cells[row])));
  if (new Set(keys.map((key, row) => key + texts[row])).size < keys.length) return true;
  const firsts = keys.map((key) => keys.indexOf(key));
  return columns.some((column) => table.previewOf(column).every((cell, row, cells) => cell === cells[firsts[row]]));
}

/** Levels down the rows, with a forecast in the column `value` or else in each column of numbers that follows them. */
export function guessLevelRows(
  table: Table,
  free: readonly number[],
  level: number,
  value: number | undefined,
  options: LayoutOptions,
): Stack | undefined {
  const texts = table.previewOf(level);
  const isInner = texts.map((text) => parseLevelCell(text)?.name.digits !== "" && !isStatistic(text));
  const hasNumbers = (column: number): boolean => {
    const cells = table.previewOf(column).filter((text, row) => isInner[row] && !isMissingNumber(text));
    return cells.length > 0 && cells.every(looksNumeric);
  };
  const isSummary = isSummaryColumn(table, level);
  const varies = (column: number): boolean => new Set(table.previewOf(column)).size > 1;
  const after = free.filter((column) => column > level || (isSummary && column < level && varies(column)));
  const columns = value === undefined ? after.filter(hasNumbers) : [value];
  if (columns.length === 0) return undefined;
  const name = `${table.name}, column ${showValue(table.names[level])}`;
  if (columns.length > 1 && !isSummary && !INDEX.test(plainName(table, level))) {
    const before = table.columns.filter((column) => column < level || (column > level && !hasNumbers(column)));
    if (mayHoldLabel(table, before, level, columns))
      throw new DataError(
        `${name} has levels; name the column of their values with ${option("value")}, one of ${listed(table.namesOf(columns))}.`,
      );
  }
  // The other columns of a summary are no labels, but summaries of other things.
  const unused = isSummary ? after.filter(varies) : [];
  return {
    levelColumns: [level],
    series: columns.map((column) => ({ name: table.names[column], columns: [column] })),
    taken: [level, ...columns, ...unused],
    levelsOf: (cells) =>
      levelsOfCells(
        name,
        cells.map(([text]) => text),
        options,
      ).map((p, i) => [isSummary && p === "invalid" && !/\d/.test(cells[i][0]) ? "skip" : p]),
  };
}
