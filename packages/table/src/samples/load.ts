import type { Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { warnOfSimilarLabels } from "../similar-labels";
import { guessSampleLayout } from "./guess";
import { warnOfMissingCodes } from "./missing-codes";
import { isCountName } from "./names";
import type { SampleSettings } from "./options";
import { readSampleRows } from "./rows";

/** One group's observations, without those that are missing. */
export interface GroupSample {
  readonly labels: readonly string[];
  readonly values: Float64Array;
  readonly weights: Float64Array | undefined;
}

/** A table's observations by group. */
export interface Samples {
  readonly valueName: string;
  readonly labelNames: readonly string[];
  readonly count: number;
  readonly groups: Iterable<GroupSample>;
  /** The name of the column of weights, if they are named like counts and are whole numbers, some above 1. */
  readonly countName?: string;
}

/** Guesses the layout of a table of samples and reads its rows. With `finite`, an infinite value is an error. */
export async function loadSamples(
  table: Table,
  settings: SampleSettings,
  finite: boolean,
  report: Report,
): Promise<Samples> {
  const layout = guessSampleLayout(table, settings, report);
  const rows = await readSampleRows(table, layout, { frequency: settings.frequency ?? false, finite }, report);
  const { starts } = rows;
  const end = starts[starts.length - 1];
  const columns = rows.columns.map((all) => all.subarray(0, end));
  const columnsOf = (group: number): Float64Array[] =>
    columns.map((all) => all.subarray(starts[group] ?? end, starts[group + 1] ?? end));
  const labelNames = table.namesOf(layout.by);
  warnOfSimilarLabels(table.name, labelNames, rows.labels, report);
  warnOfMissingCodes(table, layout.value, [columns[0]], report);
  const weightName = layout.weight === undefined ? "" : table.names[layout.weight];
  const areCounts = isCountName(weightName) && columns[1].every(Number.isInteger) && columns[1].some((w) => w > 1);

  function* samples(): Generator<GroupSample> {
    for (const [group, labels] of rows.labels.entries()) {
      const [values, weights] = columnsOf(group);
      yield { labels, values, weights };
    }
  }
  return {
    valueName: table.names[layout.value],
    countName: areCounts ? weightName : undefined,
    labelNames,
    count: rows.labels.length,
    groups: samples(),
  };
}
