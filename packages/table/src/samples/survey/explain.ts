import type { Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { Explanation } from "../../column-roles";
import { explainLayout, nameOf } from "../explain";
import type { SurveySettings } from "../options";
import { guessSurveyLayout } from "./guess";

/** How a survey is read. The replicates stay as they were given, since a pattern is no guess and is far shorter. */
export function explainSurvey(table: Table, given: SurveySettings, report: Report): Explanation<SurveySettings> {
  const layout = guessSurveyLayout(table, given, report);
  const { roles, settings } = explainLayout(table, layout, [
    [layout.strata, "label", "the strata"],
    [layout.cluster, "label", "the clusters"],
    [layout.population, "weight", "the clusters in the stratum's population"],
    ...layout.replicates.map(
      (column) => [column, "weight", given.replicateFactors ? "a replicate's factor" : "a replicate"] as const,
    ),
  ]);
  return {
    roles,
    settings: {
      ...settings,
      strata: nameOf(table, layout.strata),
      cluster: nameOf(table, layout.cluster),
      population: nameOf(table, layout.population) ?? given.population,
      lonely: given.lonely,
      replicates: given.replicates,
      replicateScale: given.replicateScale,
      replicateFactors: given.replicateFactors || undefined,
      df: given.df,
    },
  };
}
