import type { Table } from "@q/formats/internal";
import type { ColumnRole } from "../../column-roles";
import type { SurveySettings } from "../options";
import { sampleRoles } from "../roles";
import { guessSurveyLayout } from "./guess";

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
