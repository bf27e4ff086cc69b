import { showValue } from "@q/base";
import { DataError, isMissingNumber, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { isStatistic, parseLevelCell } from "../levels/cells";
import { plainName } from "./column-names";
import type { Guess, GuessContext } from "./context";
import { guessCells, INDEX_NAME, isSummaryColumn } from "./level-column";

/**
 * Whether one of `columns` may be a label, such as a horizon or an observation. It may if the labels `before` do not
 * tell the forecasts apart, or if it stays the same across the levels of each forecast.
 */
function mayHoldLabel(table: Table, before: readonly number[], level: number, columns: readonly number[]): boolean {
  const [texts, labels] = [table.previewOf(level), before.map((column) => table.previewOf(column))];
  const keys = texts.map((_, row) => JSON.stringify(labels.map((cells) => cells[row])));
  if (new Set(keys.map((key, row) => key + texts[row])).size < keys.length) return true;
  const firsts = keys.map((key) => keys.indexOf(key));
  return columns.some((column) => table.previewOf(column).every((cell, row, cells) => cell === cells[firsts[row]]));
}

/** Finds the forecasts beside a column of levels: those that an option names, or else each numeric column after it. */
export function guessLevelRows(context: GuessContext, level: number): Guess | undefined {
  const { table, given, free } = context;
  const named = given.series ?? (given.value === undefined ? undefined : [given.value]);
  const texts = table.previewOf(level);
  const isInner = texts.map((text) => parseLevelCell(text)?.name.digits !== "" && !isStatistic(text));
  const hasNumbers = (column: number): boolean => {
    const cells = table.previewOf(column).filter((text, row) => isInner[row] && !isMissingNumber(text));
    return cells.length > 0 && cells.every(looksNumeric);
  };
  const isSummary = isSummaryColumn(table, level);
  const varies = (column: number): boolean => new Set(table.previewOf(column)).size > 1;
  const after = free.filter((column) => column > level || (isSummary && column < level && varies(column)));
  const columns = named ?? after.filter(hasNumbers);
  if (columns.length === 0 || columns.includes(level)) return undefined;
  const name = `${table.name}, column ${showValue(table.names[level])}`;
  if (!named && columns.length > 1 && !isSummary && !INDEX_NAME.test(plainName(table, level))) {
    const before = table.columns.filter((column) => column < level || (column > level && !hasNumbers(column)));
    if (mayHoldLabel(table, before, level, columns))
      throw new DataError(
        `${name} has levels; name the column of their values with ${option("value")}, one of ${table.choices(columns)}. If several of them are forecasts, name those with ${option("series")}.`,
      );
  }
  // The other columns of a summary table describe text variables, and are not labels.
  const unused = isSummary ? after.filter(varies) : [];
  const series = columns.map((column) => ({ name: table.names[column], columns: [column] }));
  const cells = { ...guessCells(context, level), skipsWords: isSummary };
  return { shape: { kind: "levels", level, series, cells }, unused };
}
