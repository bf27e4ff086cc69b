import type { Table } from "@q/formats/internal";
import { type ColumnRole, type RoleAssignment, rolesOf } from "../column-roles";
import type { SampleLayout } from "./layout";

/** The role of every column of a sample. `more` are those of a survey's design. */
export function sampleRoles(
  table: Table,
  { value, weight, by }: SampleLayout,
  more: readonly RoleAssignment[] = [],
): ColumnRole[] {
  return rolesOf(table, [
    [value, "value"],
    [weight, "weight"],
    ...by.map((column) => [column, "label"] as const),
    ...more,
  ]);
}
