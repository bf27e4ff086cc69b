import { DataError, describeGroup, Occurrences, option, type Report } from "@q/base/internal";
import { QError, type SurveyQuantileRow, surveyQuantile } from "@q/core";
import type { Table } from "@q/formats/internal";
import { warnOfSimilarLabels } from "../../similar-labels";
import type { GroupSample, Samples } from "../load";
import { warnOfMissingCodes } from "../missing-codes";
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
  const layout = guessSurveyLayout(table, settings, report);
  const { design, labels: groupLabels, domainRows } = await readSurveyRows(table, layout, where, report);
  const labelNames = table.namesOf(layout.by);
  warnOfSimilarLabels(table.name, labelNames, groupLabels, report);
  design?.warnOfSpellings(report);
  const valuesByDomain = domainRows.map(({ values }) => values);
  warnOfMissingCodes(table, layout.value, valuesByDomain, report);
  const { lonely, replicateScale, replicateFactors, df } = settings;
  const zeroWeight = new Occurrences();
  // The replicates are judged by most rows, since those of a small domain may look either way by chance.
  let doubtedRows = 0;
  function domainOf(rows: DomainRows, group: number): Domain {
    const labels = groupLabels[group];
    const describe = (): string => `${table.name}${describeGroup(labelNames, labels)}`;
    function intervals(probs: ArrayLike<number>, confidence: number, min: number, max: number): SurveyQuantileRow[] {
      const { units, options } = design?.forDomain(rows.units.concat(rows.unitsOfMissing)) ?? {
        units: rows.units,
        options: { replicates: rows.replicates, replicateScale, replicateFactors },
      };
      const [x, weights] = [new Float64Array(units.length).fill(Number.NaN), new Float64Array(units.length)];
      x.set(rows.values.map((one) => Math.min(Math.max(one, min), max)));
      weights.set(rows.weights);
      try {
        const onWarning = ({ code }: { code: string }): void => {
          if (code === "DOUBTFUL_REPLICATES") doubtedRows += rows.values.length;
          else zeroWeight.add(describe);
        };
        return surveyQuantile(x, weights, { ...options, lonely, df, probs, confidence, naRm: true, onWarning });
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
    reportWarnings() {
      zeroWeight.report(report, "group", "had no weight in some replicates, which may narrow the interval");
      if (2 * doubtedRows <= valuesByDomain.reduce((rows, { length }) => rows + length, 0)) return;
      const doubt = replicateFactors
        ? "full weights, since their means are near the weights; if so, leave out"
        : "factors of the weight, since their means are near 1; if so, give";
      report.warn(`${table.name}: the replicates seem to be ${doubt} ${option("replicateFactors")}.`);
    },
  };
}
