import { describeGroup, Occurrences, option } from "@q/base/internal";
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
  /**
   * A quantile outside this range lies over 100 times further out than the edge of its open bin, in a tail that no
   * option chose, and means nothing. An end is infinite where there is no such tail.
   */
  readonly trusted: readonly [number, number];
  /** The upper end of `trusted`, if over a tenth of the open bin lies beyond it. Plots stop there. */
  readonly knownTo?: number;
}

/** A tail is too heavy to go without a warning if this part of it is not trusted, as for the warning `STEEP_TAIL`. */
const FAR_PART = 0.1;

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
    const [allZero, unknown] = [new Occurrences(), new Occurrences()];
    const histograms = groups.flatMap(({ labels, empty, build }) => {
      const isLeftOut = empty && groups.length > 1;
      if (isLeftOut) allZero.add(() => table.name + describeGroup(labelNames, labels));
      const built = isLeftOut ? undefined : reading.attempt(build);
      if (!built) return [];
      const { distribution, edges, counts, closed, trusted, warnings } = built;
      for (const warning of warnings)
        reading.report.warn(`${table.name}${describeGroup(labelNames, labels)}: ${warning}`);
      const [isLowFar, isHighFar] = [true, false].map((lowerTail, end) => {
        const beyond = (x: number): number => distribution.cdf(x, { lowerTail });
        return Number.isFinite(trusted[end]) && beyond(trusted[end]) > FAR_PART * beyond(closed[end]);
      });
      const where = isHighFar ? `above ${trusted[1]}` : `below ${trusted[0]}`;
      if (isLowFar || isHighFar) unknown.add(() => `${table.name}${describeGroup(labelNames, labels)}, ${where}`);
      const known = isHighFar && { knownTo: trusted[1] };
      return [{ labels: labelsOf(labels), distribution, valueName, edges, counts, trusted, ...known }];
    });
    allZero.report(reading.report, "histogram", "had only counts of 0");
    unknown.report(
      reading.report,
      "histogram",
      `had an open bin that no default tail fits, so that quantiles outside \`trusted\` are unknown (choose ${option("tails")} or ${option("bounds")})`,
    );
    return histograms;
  });
}
