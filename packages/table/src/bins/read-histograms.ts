import { checkChoice, invalid } from "@q/base";
import { describeGroup, Occurrences } from "@q/base/internal";
import type { Distribution, Tails } from "@q/core";
import type { TableData } from "@q/formats/internal";
import {
  checkSwitch,
  checkText,
  checkTexts,
  type DistributionOptions,
  type Labels,
  read,
  recordMaker,
} from "@q/formats/internal";
import { type HistogramFlags, isHistogramHeader, readHistograms as openHistograms } from "./load";

/** Options of {@link readHistograms}. */
export interface ReadHistogramsOptions extends DistributionOptions {
  /** The column of the bins' labels, such as "[0,2)" or "10-19", if it is not recognised. */
  readonly bin?: string;
  /** Or that of their lower edges. */
  readonly lower?: string;
  /** That of their upper edges. */
  readonly upper?: string;
  /** Or that of their middles. */
  readonly mid?: string;
  /** The columns of counts. Each is a histogram, labelled `series` if there are several. */
  readonly count?: string | readonly string[];
  /** The columns that group. By default all others. */
  readonly by?: string | readonly string[];
  /** Whether each count includes those of the bins below it. By default as the names say. */
  readonly cumulative?: boolean;
  /** Or is the bin's own. */
  readonly perBin?: boolean;
  /** Whether 10-19 reaches up to 20, or ends at 19. By default as the bins' neighbours show. */
  readonly bands?: "whole" | "exact";
  /** Where open bins end, such as `[0, Infinity]`. */
  readonly bounds?: readonly [number, number];
  /** The shapes of open bins, as in `fromHistogram`. */
  readonly tails?: Tails | string;
}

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

const OPTIONS = "bin lower upper mid count by cumulative perBin bands bounds tails onError".split(" ");

function checked(given: ReadHistogramsOptions): HistogramFlags {
  const { bands, bounds, tails } = given;
  const isRange =
    Array.isArray(bounds) &&
    bounds.length === 2 &&
    bounds.every((end) => typeof end === "number") &&
    bounds[0] < bounds[1];
  if (bounds !== undefined && !isRange)
    throw invalid("bounds", bounds, "it must be two ascending numbers, such as [0, Infinity]");
  return {
    bin: checkText("bin", given.bin),
    lower: checkText("lower", given.lower),
    upper: checkText("upper", given.upper),
    mid: checkText("mid", given.mid),
    count: checkTexts("count", given.count),
    by: checkTexts("by", given.by),
    cumulative: checkSwitch("cumulative", given.cumulative),
    perBin: checkSwitch("perBin", given.perBin) || given.cumulative === false,
    bands: bands === undefined ? undefined : checkChoice("bands", bands, ["whole", "exact"] as const),
    bounds,
    tails,
  };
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
  return read("readHistograms", data, options, OPTIONS, async (reading, given) => {
    const flags = checked(given);
    const table = await reading.open(isHistogramHeader(flags));
    const { valueName, labelNames, groups } = await openHistograms(table, flags, reading.report);
    const labelsOf = recordMaker(labelNames);
    const idle = new Occurrences();
    const histograms = groups.flatMap(({ labels, empty, build }) => {
      const isLeftOut = empty && groups.length > 1;
      if (isLeftOut) idle.add(() => table.name + describeGroup(labelNames, labels));
      const built = isLeftOut ? undefined : reading.attempt(build);
      if (!built) return [];
      const { distribution, edges, counts, warnings } = built;
      for (const warning of warnings)
        reading.report.warn(`${table.name}${describeGroup(labelNames, labels)}: ${warning}`);
      return [{ labels: labelsOf(labels), distribution, valueName, edges, counts }];
    });
    idle.report(reading.report, "histogram", "had only counts of 0");
    return histograms;
  });
}
