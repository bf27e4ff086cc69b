import type { Table } from "@q/formats/internal";
import { type ColumnRole, type RoleAssignment, rolesOf } from "../column-roles";
import type { SampleLayout } from "./layout";
import type { SurveySettings } from "./options";
import { guessSurveyLayout } from "./survey/guess";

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

/** The role of every column of a survey. */
export function surveyRoles(table: Table, settings: SurveySettings): ColumnRole[] {
  const layout = guessSurveyLayout(table, settings);
  return sampleRoles(table, layout, [
    [layout.strata, "label", "the strata"],
    [layout.cluster, "label", "the clusters"],
    [layout.population, "weight", "the clusters in the stratum's population"],
    ...layout.replicates.map((column) => [column, "weight", "a replicate"] as const),
  ]);
}
