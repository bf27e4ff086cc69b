import { describeGroup, Occurrences } from "@q/base/internal";
import type { Distribution } from "@q/core";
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
import { isDensityHeader, meanCurve, readDensities as openDensities } from "./load";

/** Options of {@link readDensities}. */
export interface ReadDensitiesOptions extends DistributionOptions {
  /** The column of the support. By default `rt` or `x`, or else the only numeric column that varies. */
  readonly x?: string;
  /** The column of densities. By default `dens`, `pdf` or `density`. */
  readonly pdf?: string;
  /** The column of cumulative probabilities, in their place. By default `cdf`. */
  readonly cdf?: string;
  /** Or the column of a survival curve, 1 − F. */
  readonly survival?: string;
  /** Whether the table is steps, and not linear between its rows. */
  readonly step?: boolean;
  /** Columns over whose groups to average. All other columns group. */
  readonly aggOver?: string | readonly string[];
}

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
  /** With `probs`: what the table held. They are P(X ≤ x) either way. */
  readonly curve?: "cdf" | "survival";
  /** The last x of a table that stops short of 1. The rest is a point mass just beyond it, so answers there are unknown. */
  readonly knownTo?: number;
}

/**
 * The distributions of a table of densities or of cumulative probabilities, one for each group.
 * @throws QError `INVALID_DATA` for a table that is faulty or reads two ways, and `INVALID_OPTION` for an option that does not fit it.
 * @example
 * const [ramp] = await readDensities("x,pdf\n0,0\n1,2");
 * ramp.distribution.quantile(0.25); // 0.5
 */
export function readDensities(data: TableData, options?: ReadDensitiesOptions): Promise<TableDensity[]> {
  return read(
    "readDensities",
    data,
    options,
    ["x", "pdf", "cdf", "survival", "step", "aggOver", "onError"],
    async (reading, given) => {
      const columns = {
        x: checkText("x", given.x),
        pdf: checkText("pdf", given.pdf),
        cdf: checkText("cdf", given.cdf),
        survival: checkText("survival", given.survival),
        step: checkSwitch("step", given.step),
        aggOver: checkTexts("aggOver", given.aggOver),
      };
      const table = await reading.open(isDensityHeader(columns));
      const { xName, kind, labelNames, sets } = await openDensities(table, columns, reading.report);
      const labelsOf = recordMaker(labelNames);
      const short = new Occurrences();
      const groups = sets.flatMap((set): TableDensity[] => {
        const curves = reading.attempt(set.curves);
        if (!curves) return [];
        const { distribution, knownTo } = meanCurve(curves);
        if (knownTo < Infinity)
          short.add(() => `${table.name}${describeGroup(labelNames, set.labels)}, which ends at ${knownTo}`);
        const group = {
          labels: labelsOf(set.labels),
          distribution,
          valueName: xName,
          ...(knownTo < Infinity && { knownTo }),
        };
        if (curves.length > 1) return [group];
        const [{ x, y }] = curves;
        return [{ ...group, values: x, ...(kind === "pdf" ? { densities: y } : { probs: y, curve: kind }) }];
      });
      short.report(
        reading.report,
        "group",
        "stopped short of 1, so that nothing above `knownTo` is known",
        "INCOMPLETE_CDF",
      );
      return groups;
    },
  );
}
