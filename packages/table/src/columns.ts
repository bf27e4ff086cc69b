import { counted, listed, normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { ColumnRole } from "./forecasts/roles";

/** A column, if there is one, with its role and a note. */
export type Assignment = readonly [column: number | undefined, role: ColumnRole["role"], note?: string];

/** The role of every column: that of its first assignment, or else "unused". */
export function rolesOf(table: Table, assignments: readonly Assignment[]): ColumnRole[] {
  const byColumn = new Map([...assignments].reverse().map(([column, role, note]) => [column, { role, note }]));
  return table.names.map((name, column) => ({ name, role: "unused", ...byColumn.get(column) }));
}

/** The test for a header that has all the named columns; undefined if none is named. */
export function hasColumns(...wanted: (string | undefined)[]): ((names: readonly string[]) => boolean) | undefined {
  const named = wanted.flatMap((name) => (name === undefined ? [] : [normalName(name)]));
  return named.length === 0
    ? undefined
    : (names) => named.every((name) => names.some((other) => normalName(other) === name));
}

/** The words of a name in lower case, joined by "_": "binStart", "Bin start" and "bin.start" are "bin_start". */
export function wordsOf(name: string): string {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").match(/[\p{L}\p{N}]+|%/gu) ?? [];
  return words.join("_").toLowerCase();
}

/** The column that an option names, if it is given. */
export function namedColumn(table: Table, name: string | undefined, namedBy: string): number | undefined {
  return name === undefined ? undefined : table.require(name, namedBy);
}

/** Fewer groups of one row than this may be meant so. */
const LONE_ROWS = 3;

/** The rows that share their labels. */
interface SizedGroup {
  readonly labels: readonly string[];
  readonly size: number;
}

/**
 * Refuses a table in which most rows are alone in their group. Some column then describes rows instead of groups, and
 * each row would give a distribution of its own, with plausible quantiles.
 */
export function refuseLoneRows(
  table: Table,
  columns: readonly number[],
  groups: readonly SizedGroup[],
  mend = "",
): void {
  const lone = groups.filter(({ size }) => size === 1).length;
  if (lone < LONE_ROWS || 2 * lone <= groups.reduce((rows, { size }) => rows + size, 0)) return;
  const changes = columns.map((_, k) =>
    groups.filter(({ labels }, i) => i > 0 && labels[k] !== groups[i - 1].labels[k]),
  );
  const most = Math.max(...changes.map(({ length }) => length));
  const varying = columns.filter((_, k) => 2 * changes[k].length > most);
  throw new UsageError(
    `${table.name}: ${counted(lone, "row")} would each be a group of one, because of ${listed(table.namesOf(varying))}; leave out what is no label with ${option("ignore")}${mend}.`,
  );
}
