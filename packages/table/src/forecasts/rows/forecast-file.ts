import type { CodedLabels } from "@q/formats/internal";
import type { Bundle } from "./bundle";
import type { Forecast } from "./forecast";

/** One of the labels that each forecast of a table has. */
export interface ForecastLabel {
  readonly name: string;
  /**
   * A "key" says what is forecast, and the "model" (at most one) says who forecast it. An "annotation" is written out
   * with the forecast but does not identify it: a point forecast, a spread, an observation or a tail's parameter.
   */
  readonly role: "key" | "model" | "annotation";
}

/** The forecasts of one table, whatever its layout. */
export interface ForecastFile {
  /** What each forecast's `labels` are, in their order. The last may come from the header, not a column. */
  readonly labels: readonly ForecastLabel[];
  /** The levels that the table uses, in no order. */
  readonly levels: readonly number[];
  /** The number of forecasts, unless they stream. */
  readonly count?: number;
  /** The same forecasts, if the reader has them in typed arrays. */
  readonly arrays?: ForecastArrays;
  readonly batches: AsyncIterable<Iterable<Forecast>> | Iterable<Iterable<Forecast>>;
}

/** All forecasts of a table in typed arrays, which is how a long table is read. */
export interface ForecastArrays extends CodedLabels {
  readonly lines: Float64Array;
  readonly bundle: Bundle;
}

/** The forecasts of a long or stacked table, with the levels that it uses and the number of skipped rows by type. */
export interface CollectedForecasts {
  readonly forecasts: Iterable<Forecast>;
  readonly count: number;
  readonly levels: readonly number[];
  readonly skipped: ReadonlyMap<string, number>;
  readonly arrays?: ForecastArrays;
}
