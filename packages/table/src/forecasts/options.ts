import { checkChoice, invalid, showValue } from "@q/base";
import type { FromQuantilesOptions, Tails } from "@q/core";
import { checkEntries, checkSwitch, checkText, checkTexts, type DistributionOptions } from "@q/formats/internal";
import type { TailModelSettings } from "../tail-options";

/** Options of `readForecasts`. */
export interface ReadForecastsOptions extends DistributionOptions {
  /**
   * The levels of columns, whatever their names: `{ yhat_lower: 0.1, yhat_upper: 0.9 }`. Or items as the flag takes
   * them, which can also name a series, a bound or an interval's end: `["a10=0.1@A", "least=min@A"]`.
   */
  readonly quantiles?: Readonly<Record<string, number>> | string | readonly string[];
  /** Whether the table's levels are P(X > x), as in the P90 of an energy yield. */
  readonly exceedance?: boolean;
  /** The column of levels, in a long table that is not recognised. */
  readonly level?: string;
  /** The column of values, in such a table. */
  readonly value?: string;
  /** Or several columns of values beside the levels, each of which is a forecast. */
  readonly series?: string | readonly string[];
  /** What the numbers of levels or widths are out of: 1 for fractions, 100 for percents, 10 for deciles. */
  readonly outOf?: number;
  /** That the column `level` holds the widths of central intervals, or their alphas, 1 − width. */
  readonly intervals?: "width" | "alpha";
  /** The column that says what each row holds: its output type, its end of an interval, or its point estimate. "" is none. */
  readonly typeColumn?: string;
  /** The column that names the model. "" is none. */
  readonly model?: string;
  /** The labels that identify a forecast. The others are kept, but pools and scores do not match forecasts on them. */
  readonly keys?: string | readonly string[];
  /** The column of observations. */
  readonly observed?: string;
  /** Which rows of a hub's table to read. Default `"quantile"`. */
  readonly outputType?: OutputType;
  /** The interpolation, as in `fromQuantiles`. */
  readonly method?: FromQuantilesOptions["method"];
  /** The tail models, as in `fromQuantiles`; or text such as "extrapolate:L=0,U=capacity", which may name columns. */
  readonly tails?: Tails | string;
  /** Values that fall as the level rises are sorted with a warning, or refused. By default only a whole reversal is refused. */
  readonly crossing?: "sort" | "error";
}

/** Which rows of a long table are read. */
export type OutputType = "quantile" | "sample" | "cdf";

/** The options that say how a table holds forecasts. */
export interface LayoutSettings {
  /** The columns of levels and of values in a long table. */
  readonly level?: string;
  readonly value?: string;
  readonly series?: readonly string[];
  readonly outOf?: number;
  readonly intervals?: "width" | "alpha";
  readonly typeColumn?: string;
  readonly keys?: readonly string[];
  /** Each is COL=LEVEL or COL=LEVEL@SERIES. In a long table, COL may be a text in the column of levels. */
  readonly quantiles?: readonly string[];
  readonly exceedance?: boolean;
  readonly model?: string;
  readonly outputType?: OutputType;
  /** With "sort", values that fall do not count against a guess of the levels. */
  readonly crossing?: "sort" | "error";
}

/** The options that say how a forecast's numbers become a distribution. */
export interface BuildSettings
  extends TailModelSettings,
    Pick<LayoutSettings, "outputType" | "exceedance" | "crossing"> {
  readonly method?: FromQuantilesOptions["method"];
  /** The column of observations. */
  readonly observed?: string;
}

/** How a table holds forecasts and how they become distributions, once the options or flags are checked. */
export type ForecastSettings = LayoutSettings & BuildSettings;

/** The options that become {@link ForecastSettings}. */
export const FORECAST_OPTIONS: readonly string[] =
  "quantiles exceedance level value series outOf intervals typeColumn model keys observed outputType method tails crossing".split(
    " ",
  );

const METHODS = ["monoH.FC", "spline", "hyman", "linear", "probit"] as const;

function levelOfColumn([column, p]: [string, unknown]): string {
  if (typeof p === "number" && p >= 0 && p <= 1) return `${column}=${p}`;
  throw invalid(`quantiles[${showValue(column)}]`, p, "it must be a level from 0 to 1");
}

/** Checks the options in {@link FORECAST_OPTIONS}, except for `tails`, which `ForecastBuilder` checks. */
export function checkForecastOptions(given: ReadForecastsOptions): ForecastSettings {
  const { quantiles, crossing, outOf, intervals } = given;
  if (outOf !== undefined && !(typeof outOf === "number" && outOf > 0 && outOf < Infinity))
    throw invalid("outOf", outOf, "it must be a number above 0, such as 100");
  return {
    quantiles:
      quantiles === undefined || typeof quantiles === "string" || Array.isArray(quantiles)
        ? checkTexts("quantiles", quantiles)
        : checkEntries("quantiles", quantiles, "{ low: 0.1, high: 0.9 }").map(levelOfColumn),
    exceedance: checkSwitch("exceedance", given.exceedance),
    level: checkText("level", given.level),
    value: checkText("value", given.value),
    series: checkTexts("series", given.series),
    outOf,
    intervals: intervals === undefined ? undefined : checkChoice("intervals", intervals, ["width", "alpha"] as const),
    typeColumn: checkText("typeColumn", given.typeColumn),
    model: checkText("model", given.model),
    keys: checkTexts("keys", given.keys),
    outputType: checkChoice("outputType", given.outputType ?? "quantile", ["quantile", "sample", "cdf"] as const),
    crossing: crossing === undefined ? undefined : checkChoice("crossing", crossing, ["sort", "error"] as const),
    method: checkChoice("method", given.method ?? "monoH.FC", METHODS),
    tails: given.tails,
    observed: checkText("observed", given.observed),
  };
}
