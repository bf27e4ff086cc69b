import type { Table } from "@q/formats/internal";

/** How a column is used when its table is read, as `--explain` shows it. */
export interface ColumnRole {
  readonly name: string;
  /** "level" is a column of levels, or of the values at one level. */
  readonly role: "level" | "value" | "label" | "model" | "weight" | "unused";
  /** The level, if the column holds the values at one level. */
  readonly level?: number;
  /** What else there is to know, such as "the support" or "a point forecast". */
  readonly note?: string;
}

/** How a table is read, as `--explain` shows it. */
export interface Explanation<Settings extends object = object> {
  readonly roles: readonly ColumnRole[];
  /** The settings that give the same layout with no guess. Each is shown as its flag, and false as `--no-…`. */
  readonly settings: Settings;
}

/** A role and a note for a column. It has no effect if the column is undefined. */
export type RoleAssignment = readonly [column: number | undefined, role: ColumnRole["role"], note?: string];

/** The role of every column. A column takes its first assignment, and is "unused" if it has none. */
export function rolesOf(table: Table, assignments: readonly RoleAssignment[]): ColumnRole[] {
  const byColumn = new Map([...assignments].reverse().map(([column, role, note]) => [column, { role, note }]));
  return table.names.map((name, column) => ({ name, role: "unused", ...byColumn.get(column) }));
}
