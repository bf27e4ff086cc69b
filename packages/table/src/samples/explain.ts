import type { Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Explanation, type RoleAssignment, rolesOf } from "../column-roles";
import { guessSampleLayout } from "./guess";
import type { SampleLayout } from "./layout";
import type { SampleSettings } from "./options";

/** The name by which a setting finds a column, if there is one. */
export const nameOf = (table: Table, column: number | undefined): string | undefined =>
  column === undefined ? undefined : table.nameFor(column);

/** The roles and the settings of a layout. `more` are the roles of a survey's design. */
export function explainLayout(
  table: Table,
  { value, weight, by }: SampleLayout,
  more: readonly RoleAssignment[] = [],
): Explanation<SampleSettings> {
  return {
    roles: rolesOf(table, [
      [value, "value"],
      [weight, "weight"],
      ...by.map((column) => [column, "label"] as const),
      ...more,
    ]),
    settings: {
      value: table.nameFor(value),
      weight: nameOf(table, weight),
      by: by.length > 0 ? by.map((column) => table.nameFor(column)) : undefined,
    },
  };
}

/** How a table of samples is read. */
export function explainSample(table: Table, given: SampleSettings, report: Report): Explanation<SampleSettings> {
  const { roles, settings } = explainLayout(table, guessSampleLayout(table, given, report));
  return { roles, settings: { ...settings, frequency: given.frequency || undefined } };
}
