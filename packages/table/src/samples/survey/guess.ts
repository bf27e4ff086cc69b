import { showValue } from "@q/base";
import { counted, normalName, option, parseWithMark, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../../columns";
import type { ColumnRole } from "../../forecasts/roles";
import { type SampleFlags, type SampleLayout, sampleLayout, sampleRoles } from "../load";

/** The flags that name the columns of a survey. */
export interface SurveyFlags extends SampleFlags {
  readonly strata?: string;
  readonly cluster?: string;
  /** A column, or one number for all strata. */
  readonly population?: string;
  /** Names of columns, in which * stands for any text. */
  readonly replicates?: readonly string[];
  readonly replicateScale?: number;
}

/** The columns of a survey. */
export interface SurveyLayout extends SampleLayout {
  readonly strata: number | undefined;
  readonly cluster: number | undefined;
  readonly population: number | undefined;
  /** The population of every stratum, if that is given as a number. */
  readonly commonPopulation: number | undefined;
  readonly replicates: readonly number[];
}

/** Whether a name is made of these parts in order, with any text between them. */
function fits(name: string, parts: readonly string[]): boolean {
  let at = name.startsWith(parts[0]) ? parts[0].length : Infinity;
  for (const part of parts.slice(1, -1)) at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
  const last = parts[parts.length - 1];
  return at + last.length <= name.length && name.endsWith(last);
}

function replicateColumns(table: Table, flags: SurveyFlags): number[] {
  const { replicates, replicateScale, weight, value, by = [] } = flags;
  if (replicates === undefined) {
    if (replicateScale === undefined) return [];
    throw new UsageError(`${option("replicateScale")} goes with ${option("replicates")}.`);
  }
  const clash = (["strata", "cluster", "population"] as const).find((name) => flags[name] !== undefined);
  if (clash) throw new UsageError(`${option("replicates")} hold the whole design; leave out ${option(clash)}.`);
  if (weight === undefined)
    throw new UsageError(`${option("replicates")} needs ${option("weight")}, the weight of the full sample.`);
  // PWGTP* also fits PWGTP, the main weight, which as a replicate would add a degree of freedom.
  const taken = [weight, value, ...by].map((name) => (name === undefined ? name : table.find(name)));
  const columns = replicates.flatMap((pattern) => {
    if (!pattern.includes("*")) return [table.require(pattern, "replicates")];
    const parts = normalName(pattern).split("*");
    const found = table.columns.filter((i) => !taken.includes(i) && fits(normalName(table.names[i]), parts));
    if (found.length > 0) return found;
    throw new UsageError(`${option("replicates")}: no further column of ${table.name} fits ${showValue(pattern)}.`);
  });
  const distinct = [...new Set(columns)];
  const R = distinct.length;
  if (R < 2) throw new UsageError(`${option("replicates")} names ${counted(R, "column")}; it needs at least two.`);
  if (replicateScale !== undefined) return distinct;
  throw new UsageError(
    `${option("replicates")} needs ${option("replicateScale")}, which the survey's documentation gives: for these ${R} replicates, 1/${R} in BRR, ${R - 1}/${R} in a jackknife, and 4/${R} in successive differences.`,
  );
}

/** Finds the columns of a survey. */
export function surveyLayout(table: Table, flags: SurveyFlags): SurveyLayout {
  const strata = namedColumn(table, flags.strata, "strata");
  const cluster = namedColumn(table, flags.cluster, "cluster");
  const typed = flags.population ?? "";
  const number = table.find(typed) === undefined ? parseWithMark(typed, ".") : Number.NaN;
  const commonPopulation = Number.isNaN(number) ? undefined : number;
  const population = Number.isNaN(number) ? namedColumn(table, flags.population, "population") : undefined;
  const replicates = replicateColumns(table, flags);
  const sample = sampleLayout(table, flags, [strata, cluster, population, ...replicates]);
  return { ...sample, strata, cluster, population, commonPopulation, replicates };
}

/** The role of every column of a survey. */
export function surveyRoles(table: Table, flags: SurveyFlags): ColumnRole[] {
  const layout = surveyLayout(table, flags);
  return sampleRoles(table, layout, [
    [layout.strata, "label", "the strata"],
    [layout.cluster, "label", "the clusters"],
    [layout.population, "weight", "the clusters in the stratum's population"],
    ...layout.replicates.map((column) => [column, "weight", "a replicate"] as const),
  ]);
}
