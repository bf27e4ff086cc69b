import { DataError, describeGroup, listed, Occurrences } from "@q/base/internal";
import { type Distribution, fromSample } from "@q/core";
import { type Labels, read, recordMaker, type TableData } from "@q/formats/internal";
import { hasColumns } from "../columns";
import { loadSamples } from "./load";
import { checkSampleOptions, type ReadSamplesOptions, SAMPLE_OPTIONS } from "./options";

/** One group's observations, without those whose value or weight is missing. */
export interface TableSample {
  readonly labels: Labels;
  /** The empirical distribution. For another, pass `values` and `weights` to `kde` or `wtdQuantile`. */
  readonly distribution: Distribution;
  /** The name of the column of values. */
  readonly valueName: string;
  readonly values: Float64Array;
  readonly weights?: Float64Array;
}

/**
 * The samples of a table, one for each group. A group without values is left out, with a warning.
 * @throws QError `INVALID_DATA` for a table that is faulty or reads two ways, and `INVALID_OPTION` for an option that does not fit it.
 * @example
 * const [all] = await readSamples("income,n\n10,1\n20,3", { weight: "n" });
 * all.distribution.cdf(10); // 0.25
 */
export function readSamples(data: TableData, options?: ReadSamplesOptions): Promise<TableSample[]> {
  return read("readSamples", data, options, [...SAMPLE_OPTIONS, "onError"], async (reading, given) => {
    const settings = checkSampleOptions(given);
    const table = await reading.open(hasColumns(settings.value, settings.weight, ...(settings.by ?? [])));
    const { valueName, labelNames, count, groups } = await loadSamples(table, settings, false, reading.report);
    const labelsOf = recordMaker(labelNames);
    const empty = new Occurrences();
    const samples: TableSample[] = [];
    for (const { labels, values, weights } of groups) {
      const group = (): string => describeGroup(labelNames, labels);
      if (values.length === 0) {
        empty.add(() => group().trim());
        continue;
      }
      const distribution = reading.attempt(
        () => fromSample(values, { weights }),
        () => table.name + group(),
      );
      if (distribution)
        samples.push({ labels: labelsOf(labels), distribution, valueName, values, ...(weights && { weights }) });
    }
    if (empty.count === count) throw new DataError(`${table.name} has no values in the column ${listed([valueName])}.`);
    empty.report(reading.report, "group", "had no values");
    return samples;
  });
}
