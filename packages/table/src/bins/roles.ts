import type { Table } from "@q/formats/internal";
import { type ColumnRole, type RoleAssignment, rolesOf } from "../column-roles";
import { snakeCase } from "../columns";
import { DENSITY, guessHistogramLayout } from "./guess";
import type { HistogramSettings } from "./options";
import { markOfLabels, parseLabel } from "./parse-label";

/** The role of every column of a table of histograms. */
export function histogramRoles(table: Table, settings: HistogramSettings): ColumnRole[] {
  const { bin, lower, upper, mid, headerBins = [], counts, groups } = guessHistogramLayout(table, settings);
  const mark = table.decimal ?? markOfLabels(table.namesOf(headerBins)) ?? ".";
  const binOf = (column: number): RoleAssignment => {
    const span = parseLabel(table.names[column], mark);
    return [column, "weight", `the count of ${span?.lower} to ${span?.upper}`];
  };
  return rolesOf(table, [
    [bin, "value", "the bins"],
    [lower, "value", "the lower edges"],
    [upper, "value", "the upper edges"],
    [mid, "value", "the middles of the bins"],
    ...headerBins.map(binOf),
    ...counts.map(
      (column): RoleAssignment => [
        column,
        "weight",
        DENSITY.test(snakeCase(table.names[column])) ? "the densities" : "the counts",
      ],
    ),
    ...groups.map((column): RoleAssignment => [column, "label"]),
  ]);
}
