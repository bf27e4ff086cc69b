import type { Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { guessSampleLayout } from "./guess";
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
}

/** Guesses the layout of a table of samples and reads its rows. With `finite`, an infinite value is an error. */
export async function loadSamples(
  table: Table,
  settings: SampleSettings,
  finite: boolean,
  report: Report,
): Promise<Samples> {
  const layout = guessSampleLayout(table, settings);
  const rows = await readSampleRows(table, layout, { frequency: settings.frequency ?? false, finite }, report);

  function* samples(): Generator<GroupSample> {
    for (const [group, labels] of rows.labels.entries()) {
      const [values, weights] = rows.columnsOf(group);
      yield { labels, values, weights };
    }
  }
  return {
    valueName: table.names[layout.value],
    labelNames: table.namesOf(layout.by),
    count: rows.labels.length,
    groups: samples(),
  };
}
