import { checkChoice, invalid, showValue } from "@q/base";
import { DataError } from "@q/base/internal";
import type { Distribution, FromQuantilesOptions, Tails } from "@q/core";
import type { TableData } from "@q/formats/internal";
import {
  checkEntries,
  checkSwitch,
  checkText,
  type DistributionOptions,
  type Labels,
  read,
  recordMaker,
} from "@q/formats/internal";
import { ForecastBuilder, placeOf } from "./forecast-builder";
import { isForecastHeader, type LayoutOptions } from "./forecast-layout";
import { readForecasts as openForecasts, SkippedRows } from "./forecasts";
import { withOrder } from "./reversal";

/** Options of {@link readForecasts}. */
export interface ReadForecastsOptions extends DistributionOptions {
  /** The levels of columns, whatever their names: `{ yhat_lower: 0.1, yhat_upper: 0.9 }`. */
  readonly quantiles?: Readonly<Record<string, number>>;
  /** Whether the table's levels are P(X > x), as in the P90 of an energy yield. */
  readonly exceedance?: boolean;
  /** The column of levels, in a long table that is not recognised. */
  readonly level?: string;
  /** The column of values, in such a table. */
  readonly value?: string;
  /** The column that names the model. */
  readonly model?: string;
  /** The column of observations. */
  readonly observed?: string;
  /** Which rows of a hub's table to read. Default `"quantile"`. */
  readonly outputType?: "quantile" | "sample" | "cdf";
  /** The interpolation, as in `fromQuantiles`. */
  readonly method?: FromQuantilesOptions["method"];
  /** The tail models, as in `fromQuantiles`; or text such as "extrapolate:L=0,U=capacity", which may name columns. */
  readonly tails?: Tails | string;
  /** Values that fall as the level rises are sorted with a warning, or refused. By default only a whole reversal is refused. */
  readonly crossing?: "sort" | "error";
}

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

const OPTIONS = "quantiles exceedance level value model observed outputType method tails crossing onError".split(" ");

function layoutOptions({
  quantiles,
  exceedance,
  level,
  value,
  model,
  outputType,
  crossing,
}: ReadForecastsOptions): LayoutOptions {
  const pair = ([column, p]: [string, unknown]): string => {
    if (typeof p === "number" && p >= 0 && p <= 1) return `${column}=${p}`;
    throw invalid(`quantiles[${showValue(column)}]`, p, "it must be a level from 0 to 1");
  };
  return {
    quantiles:
      quantiles === undefined ? undefined : checkEntries("quantiles", quantiles, "{ low: 0.1, high: 0.9 }").map(pair),
    exceedance: checkSwitch("exceedance", exceedance),
    level: checkText("level", level),
    value: checkText("value", value),
    model: checkText("model", model),
    outputType: checkChoice("outputType", outputType ?? "quantile", ["quantile", "sample", "cdf"] as const),
    crossing: crossing === undefined ? undefined : checkChoice("crossing", crossing, ["sort", "error"] as const),
  };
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
  return read("readForecasts", data, options, OPTIONS, async (reading, given) => {
    const layout = layoutOptions(given);
    const method = checkChoice("method", given.method ?? "monoH.FC", [
      "monoH.FC",
      "spline",
      "hyman",
      "linear",
      "probit",
    ] as const);
    const builder = new ForecastBuilder({ ...layout, method, tails: given.tails });
    const table = await reading.open(isForecastHeader(layout));
    const observedName = checkText("observed", given.observed);
    const extras = builder.parameterColumns(table);
    if (observedName !== undefined) extras.push(table.require(observedName, "observed"));
    const skipped = new SkippedRows();
    const file = await withOrder(await openForecasts(table, layout, extras, skipped, reading.report));
    skipped.report(reading.reportAs("SKIPPED_ROWS"), layout.outputType);
    if (file.count === 0) throw new DataError(`${table.name} has no rows of the output type ${layout.outputType}.`);

    const labelsOf = recordMaker(file.labels.map(({ name }) => name));
    const forecasts: TableForecast[] = [];
    for await (const batch of file.batches) {
      for (const row of batch) {
        const built = reading.attempt(() => builder.build(row, () => placeOf(table, file.labels, row), file.noneRises));
        if (!built) continue;
        const observed = observedName === undefined ? Number.NaN : row.extras[extras.length - 1];
        forecasts.push({
          labels: labelsOf(row.labels),
          distribution: built.distribution,
          probs: Array.from(built.probs),
          ...(layout.outputType === "cdf" && { curve: "cdf" as const }),
          values: Array.from(built.values),
          ...(Number.isNaN(observed) ? {} : { observed }),
        });
      }
    }
    builder.report(reading.reportAs("DOUBTFUL_FORECAST"));
    return forecasts;
  });
}
