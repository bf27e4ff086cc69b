import { DataError, option } from "@q/base/internal";
import type { Distribution } from "@q/core";
import { type Labels, read, recordMaker, type TableData } from "@q/formats/internal";
import { ForecastBuilder, placeOf } from "./build/forecast-builder";
import { lookAheadForRising } from "./build/reversal";
import { isForecastHeader } from "./guess/header";
import { loadForecasts } from "./load";
import { checkForecastOptions, FORECAST_OPTIONS, type ReadForecastsOptions } from "./options";
import { SkippedRows } from "./rows/skipped-rows";

/** One forecast of a table. */
export interface TableForecast {
  readonly labels: Labels;
  readonly distribution: Distribution;
  /** The levels that it was given at, ascending. Draws have none. */
  readonly probs: readonly number[];
  /** Its quantiles at those levels, or its draws. */
  readonly values: readonly number[];
  /** Set if `values` and `probs` are the points of a cdf. */
  readonly curve?: "cdf";
  /** The observation, if `observed` names a column and the cell is not missing. */
  readonly observed?: number;
}

/**
 * The forecasts of a table, in the order of their first rows. The format and the layout are told from the content.
 * A forecast without values is left out, with a warning.
 * @throws QError `INVALID_DATA` for a table that is faulty or reads two ways, and `INVALID_OPTION` for an option that does not fit it.
 * @example
 * const [north] = await readForecasts("farm,q10,q50,q90\nnorth,12,20,35");
 * north.labels; // { farm: "north" }
 * north.distribution.quantile(0.9); // 35
 */
export function readForecasts(data: TableData, options?: ReadForecastsOptions): Promise<TableForecast[]> {
  return read("readForecasts", data, options, [...FORECAST_OPTIONS, "onError"], async (reading, given) => {
    const settings = checkForecastOptions(given);
    const { outputType } = settings;
    const builder = new ForecastBuilder(settings);
    const table = await reading.open(isForecastHeader(settings));
    const extras = builder.extraColumns(table);
    const skipped = new SkippedRows();
    const file = await lookAheadForRising(await loadForecasts(table, settings, extras, skipped, reading.report));
    skipped.report(reading.report, outputType);
    if (file.count === 0)
      throw new DataError(
        `${table.name} has no rows of the output type ${outputType}; ${option("outputType")} chooses another.`,
      );

    const labelsOf = recordMaker(file.labels.map(({ name }) => name));
    const forecasts: TableForecast[] = [];
    for await (const batch of file.batches) {
      for (const row of batch) {
        const built = reading.attempt(() => builder.build(row, () => placeOf(table, file.labels, row), file.noneRises));
        if (!built) continue;
        const observed = settings.observed === undefined ? Number.NaN : row.extras[extras.length - 1];
        forecasts.push({
          labels: labelsOf(row.labels),
          distribution: built.distribution,
          probs: Array.from(built.probs),
          ...(outputType === "cdf" && { curve: "cdf" as const }),
          values: Array.from(built.values),
          ...(Number.isNaN(observed) ? {} : { observed }),
        });
      }
    }
    builder.report(reading.report);
    return forecasts;
  });
}
