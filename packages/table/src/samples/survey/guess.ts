import { showValue } from "@q/base";
import { counted, normalName, option, parseWithMark, type Report, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../../columns";
import { guessSampleLayout } from "../guess";
import type { SurveyLayout } from "../layout";
import type { SurveySettings } from "../options";

/** Whether a name consists of these parts in order, with any text between them. */
function matchesPattern(name: string, parts: readonly string[]): boolean {
  let at = name.startsWith(parts[0]) ? parts[0].length : Infinity;
  for (const part of parts.slice(1, -1)) at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
  const last = parts[parts.length - 1];
  return at + last.length <= name.length && name.endsWith(last);
}

/** Finds the columns of replicate weights, and checks the options that go with them. */
function replicateColumns(table: Table, settings: SurveySettings): number[] {
  const { replicates = [], replicateScale, weight, value, by = [] } = settings;
  if (replicates.length === 0) {
    const stray = (["replicateScale", "replicateFactors"] as const).find((name) => settings[name]);
    if (stray) throw new UsageError(`${option(stray)} goes with ${option("replicates")}.`);
    return [];
  }
  const clash = (["strata", "cluster", "population", "lonely"] as const).find((name) => settings[name] !== undefined);
  if (clash) throw new UsageError(`${option("replicates")} hold the whole design; leave out ${option(clash)}.`);
  if (weight === undefined)
    throw new UsageError(`${option("replicates")} needs ${option("weight")}, the weight of the full sample.`);
  // PWGTP* also matches the main weight PWGTP. Taking that for a replicate would add a degree of freedom.
  const taken = [
    namedColumn(table, weight, "weight"),
    namedColumn(table, value, "value"),
    ...table.requireAll(by, "by"),
  ];
  const isPattern = (name: string): boolean => name.includes("*");
  const named = table.requireAll(
    replicates.filter((name) => !isPattern(name)),
    "replicates",
  );
  const matched = replicates.filter(isPattern).flatMap((pattern) => {
    const parts = normalName(pattern).split("*");
    const found = table.columns.filter((i) => !taken.includes(i) && matchesPattern(normalName(table.names[i]), parts));
    if (found.length > 0) return found;
    throw new UsageError(`${option("replicates")}: no further column of ${table.name} fits ${showValue(pattern)}.`);
  });
  const distinct = [...new Set([...named, ...matched])];
  const R = distinct.length;
  if (R < 2) throw new UsageError(`${option("replicates")} names ${counted(R, "column")}; it needs at least two.`);
  if (replicateScale !== undefined) return distinct;
  throw new UsageError(
    `${option("replicates")} needs ${option("replicateScale")}, which the survey's documentation gives: for these ${R} replicates, 1/${R} in BRR, ${R - 1}/${R} in a jackknife without strata, (k - 1)/k in one with k clusters in each stratum, 1/${R - 1} in a bootstrap, and 4/${R} in successive differences.`,
  );
}

/** Finds the columns of a survey. */
export function guessSurveyLayout(table: Table, settings: SurveySettings, report: Report): SurveyLayout {
  const strata = namedColumn(table, settings.strata, "strata");
  const cluster = namedColumn(table, settings.cluster, "cluster");
  const typed = settings.population ?? "";
  const number = table.find(typed) === undefined ? parseWithMark(typed, ".") : Number.NaN;
  const commonPopulation = Number.isNaN(number) ? undefined : number;
  const population = Number.isNaN(number) ? namedColumn(table, settings.population, "population") : undefined;
  const replicates = replicateColumns(table, settings);
  const sample = guessSampleLayout(table, settings, report, [strata, cluster, population, ...replicates]);
  return { ...sample, strata, cluster, population, commonPopulation, replicates };
}
