/** The numbers from which a forecast's distribution is built. */
export interface ForecastNumbers {
  /** Ascending levels, and their values with NaN for a missing one. */
  readonly probs: readonly number[];
  readonly values: readonly number[];
  /** Its numbers in the extra columns, which options name: the parameters of its tails, and its observation. */
  readonly extras: readonly number[];
}

/** One forecast as its file gives it. */
export interface Forecast extends ForecastNumbers {
  readonly labels: readonly string[];
  /** The line on which it starts. */
  readonly line: number;
}
