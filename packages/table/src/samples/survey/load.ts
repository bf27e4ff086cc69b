import { DataError, describeGroup, Occurrences, type Report } from "@q/base/internal";
import { QError, type SurveyQuantileRow, surveyQuantile } from "@q/core";
import type { Table } from "@q/formats/internal";
import type { GroupSample, Samples } from "../load";
import type { SurveySettings } from "../options";
import { guessSurveyLayout } from "./guess";
import { type DomainRows, readSurveyRows } from "./rows";

/** One group of a survey. */
export interface Domain extends GroupSample {
  /** Its quantiles with their intervals, after the values are held within `min` and `max`. Throws a DataError. */
  intervals(probs: ArrayLike<number>, confidence: number, min: number, max: number): SurveyQuantileRow[];
}

/** A survey's observations by group. */
export interface Survey extends Samples {
  readonly groups: Iterable<Domain>;
  /** Gives the warnings of the intervals that were computed. */
  reportWarnings(): void;
}

/**
 * Guesses the layout of a survey and reads its rows. Each group is a domain. This function applies the conditions
 * `where` itself, so `table` must have all rows: dropping some would lose clusters and make the intervals too narrow.
 */
export async function loadSurvey(
  table: Table,
  settings: SurveySettings,
  where: readonly string[],
  report: Report,
): Promise<Survey> {
  const layout = guessSurveyLayout(table, settings);
  const { design, labels: groupLabels, domainRows } = await readSurveyRows(table, layout, where, report);
  const labelNames = table.namesOf(layout.by);
  const zeroWeight = new Occurrences();
  function domainOf(rows: DomainRows, group: number): Domain {
    const labels = groupLabels[group];
    const describe = (): string => `${table.name}${describeGroup(labelNames, labels)}`;
    function intervals(probs: ArrayLike<number>, confidence: number, min: number, max: number): SurveyQuantileRow[] {
      const { units, options } = design?.forDomain(rows.units.concat(rows.unitsOfMissing)) ?? {
        units: rows.units,
        options: { replicates: rows.replicates, replicateScale: settings.replicateScale },
      };
      const [x, weights] = [new Float64Array(units.length).fill(Number.NaN), new Float64Array(units.length)];
      x.set(rows.values.map((one) => Math.min(Math.max(one, min), max)));
      weights.set(rows.weights);
      try {
        const onWarning = (): void => zeroWeight.add(describe);
        return surveyQuantile(x, weights, { ...options, probs, confidence, naRm: true, onWarning });
      } catch (error) {
        if (!(error instanceof QError)) throw error;
        const { message, row } = error;
        throw design && row !== undefined
          ? design.errorAt(message, units[row])
          : new DataError(`${describe()}: ${message}`);
      }
    }
    return { labels, values: Float64Array.from(rows.values), weights: Float64Array.from(rows.weights), intervals };
  }
  function* domains(): Generator<Domain> {
    for (const [group, rows] of domainRows.entries()) yield domainOf(rows, group);
  }
  return {
    valueName: table.names[layout.value],
    labelNames,
    count: domainRows.length,
    groups: domains(),
    reportWarnings: () =>
      zeroWeight.report(report, "group", "had no weight in some replicates, which may narrow the interval"),
  };
}
