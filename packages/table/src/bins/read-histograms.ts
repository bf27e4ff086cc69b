import { describeGroup, Occurrences } from "@q/base/internal";
import type { Distribution } from "@q/core";
import { type Labels, read, recordMaker, type TableData } from "@q/formats/internal";
import { isHistogramHeader } from "./guess";
import { loadHistograms } from "./load";
import { checkHistogramOptions, HISTOGRAM_OPTIONS, type ReadHistogramsOptions } from "./options";

/** One histogram of a table. */
export interface TableHistogram {
  readonly labels: Labels;
  readonly distribution: Distribution;
  /** What is binned, as far as the name of a column says. */
  readonly valueName: string;
  /** Ascending. An end is infinite for an open bin, whose shape is a model's. */
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

/**
 * The histograms of a table of bins, one for each group. Bins may be edges, labels or cumulative buckets.
 * A group without counts is left out, with a warning.
 * @throws QError `INVALID_DATA` for a table that is faulty or reads two ways, and `INVALID_OPTION` for an option that does not fit it.
 * @example
 * const [ages] = await readHistograms("lo,hi,n\n0,10,3\n10,30,1");
 * ages.distribution.cdf(20); // 0.875
 */
export function readHistograms(data: TableData, options?: ReadHistogramsOptions): Promise<TableHistogram[]> {
  return read("readHistograms", data, options, [...HISTOGRAM_OPTIONS, "onError"], async (reading, given) => {
    const settings = checkHistogramOptions(given);
    const table = await reading.open(isHistogramHeader(settings));
    const { valueName, labelNames, groups } = await loadHistograms(table, settings, reading.report);
    const labelsOf = recordMaker(labelNames);
    const allZero = new Occurrences();
    const histograms = groups.flatMap(({ labels, empty, build }) => {
      const isLeftOut = empty && groups.length > 1;
      if (isLeftOut) allZero.add(() => table.name + describeGroup(labelNames, labels));
      const built = isLeftOut ? undefined : reading.attempt(build);
      if (!built) return [];
      const { distribution, edges, counts, warnings } = built;
      for (const warning of warnings)
        reading.report.warn(`${table.name}${describeGroup(labelNames, labels)}: ${warning}`);
      return [{ labels: labelsOf(labels), distribution, valueName, edges, counts }];
    });
    allZero.report(reading.report, "histogram", "had only counts of 0");
    return histograms;
  });
}
