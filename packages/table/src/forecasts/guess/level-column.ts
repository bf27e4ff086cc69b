import { DataError, listed, normalName, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { isStatistic, parseLevelCell } from "../levels/cells";
import { plainName } from "./column-names";
import type { GuessContext } from "./context";

/** The names that tools give to an unnamed index. Every column after such an index holds values. */
export const INDEX_NAME: RegExp = /^(level_\d|index|column\d+|unnamed:_\d+|_index_level_\d_)$/;

/** Other names under which bare numbers count as levels. */
const LEVEL_NAME = /^(quantiles?|percentiles?|quantile_level|quantile_id|level|tau|probs?|probability|q|p|alpha)$/;

/**
 * Finds the column whose first cells are levels: names with markers, or bare numbers under a name for levels. If the
 * option `quantiles` has `given` some texts a level, it finds the column with those texts.
 */
export function findLevelColumn({ table, free }: GuessContext, given: ReadonlySet<string>): number | undefined {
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
    const limit = /quantile|percentile|tau/.test(name) ? 100 : 1;
    const inner = cells.filter(
      (cell) =>
        cell && cell.kind !== "min" && cell.kind !== "max" && !(cell.kind === "bare" && +cell.digits % limit === 0),
    );
    // Under a clear name one level is enough, since the table may be sorted by level.
    return bare.every((value) => value <= limit) && inner.length > 0 && (cells.length > 1 || limit > 1);
  });
  if (found.length > 1)
    throw new DataError(
      `${table.name}: each of ${listed(table.namesOf(found))} may hold the levels; name one with ${option("level")}.`,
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
