import { describeGroup, Occurrences } from "@q/base/internal";
import type { Distribution } from "@q/core";
import { type Labels, read, recordMaker, type TableData } from "@q/formats/internal";
import { meanCurve } from "./build";
import { loadCurves } from "./load";
import { isCurveHeader } from "./names";
import { CURVE_OPTIONS, checkCurveOptions, type ReadDensitiesOptions } from "./options";

/** One group of a table of densities or probabilities. An average has no points of its own. */
export interface TableDensity {
  readonly labels: Labels;
  readonly distribution: Distribution;
  /** The name of the column of the support. */
  readonly valueName: string;
  /** The points of the support. */
  readonly values?: Float64Array;
  /** The densities there, as given. */
  readonly densities?: Float64Array;
  /** Or the cumulative probabilities there. */
  readonly probs?: Float64Array;
  /** Set with `probs`, to say which curve the table held; hazards count as survival. `probs` is P(X ≤ x) in both cases. */
  readonly curve?: "cdf" | "survival";
  /** True if the table was read as steps, whether that was given or guessed. */
  readonly step?: boolean;
  /** The last x of a table that stops short of 1. The rest is a point mass just beyond it, so answers there are unknown. */
  readonly knownTo?: number;
}

/**
 * The distributions of a table of densities, cumulative probabilities or hazards, one for each group.
 * @throws QError `INVALID_DATA` for a table that is faulty or reads two ways, and `INVALID_OPTION` for an option that does not fit it.
 * @example
 * const [ramp] = await readDensities("x,pdf\n0,0\n1,2");
 * ramp.distribution.quantile(0.25); // 0.5
 */
export function readDensities(data: TableData, options?: ReadDensitiesOptions): Promise<TableDensity[]> {
  return read("readDensities", data, options, [...CURVE_OPTIONS, "onError"], async (reading, given) => {
    const settings = checkCurveOptions(given);
    const table = await reading.open(isCurveHeader(settings));
    const { xName, kind, step, labelNames, sets } = await loadCurves(table, settings, reading.report);
    const labelsOf = recordMaker(labelNames);
    const incomplete = new Occurrences();
    const groups = sets.flatMap((set): TableDensity[] => {
      const curves = reading.attempt(set.curves);
      if (!curves) return [];
      const { distribution, knownTo } = meanCurve(curves);
      if (knownTo < Infinity)
        incomplete.add(() => `${table.name}${describeGroup(labelNames, set.labels)}, which ends at ${knownTo}`);
      const group = {
        labels: labelsOf(set.labels),
        distribution,
        valueName: xName,
        ...(step && { step }),
        ...(knownTo < Infinity && { knownTo }),
      };
      if (curves.length > 1) return [group];
      const [{ x, y }] = curves;
      return [
        {
          ...group,
          values: x,
          ...(kind === "pdf" ? { densities: y } : { probs: y, curve: kind === "cdf" ? kind : "survival" }),
        },
      ];
    });
    incomplete.report(
      reading.report,
      "group",
      "stopped short of 1, so that nothing above `knownTo` is known",
      "INCOMPLETE_CDF",
    );
    return groups;
  });
}
