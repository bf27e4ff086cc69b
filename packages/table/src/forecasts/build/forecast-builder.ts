import { counted, DataError, describeGroup, Occurrences, option, type Report } from "@q/base/internal";
import { type Distribution, fromQuantiles, fromSample, QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { tabulatedCdf } from "@q/interp/internal";
import { parseTails, type TailChoice } from "../../tail-options";
import type { BuildSettings } from "../options";
import { isAscending } from "../rows/bundle";
import type { Forecast, ForecastNumbers } from "../rows/forecast";
import type { ForecastLabel } from "../rows/forecast-file";
import { exceeds } from "./exceeds";
import { isReversed } from "./reversal";

/** A forecast's distribution, and the quantiles that it passes through. Draws have no levels. */
export interface BuiltForecast {
  readonly distribution: Distribution;
  readonly probs: readonly number[];
  readonly values: readonly number[];
}

/** "data.csv, line 7 (site = "a")". */
export function placeOf(table: Table, labels: readonly ForecastLabel[], forecast: Forecast): string {
  const names = labels.map(({ name }) => name);
  return table.place(forecast.line) + describeGroup(names, forecast.labels);
}

/** A cdf that ends closer to 1 than this has only been rounded. */
const ROUNDED_CDF = 1e-6;

/** Turns forecasts into distributions, and counts their problems so that `report` warns once of each kind. */
export class ForecastBuilder {
  private readonly options: BuildSettings;
  private readonly tails: TailChoice;
  private readonly crossed = new Occurrences();
  private readonly incomplete = new Occurrences();
  private readonly empty = new Occurrences();
  private readonly warnings = new Map<string, Occurrences>();

  constructor(options: BuildSettings) {
    this.options = options;
    this.tails = parseTails(options);
  }

  /** The columns whose numbers are each forecast's `extras`: the parameters of its tails, and then its observation. */
  extraColumns(table: Table): number[] {
    const { observed } = this.options;
    const parameters = this.tails.columns.map((name) => table.require(name, "tails"));
    return observed === undefined ? parameters : [...parameters, table.require(observed, "observed")];
  }

  /**
   * A forecast's numbers without missing values, and in order; undefined if it has none. Throws a DataError that
   * starts with `place()` if they are invalid. `noneRises` comes from `lookAheadForRising` on their table.
   */
  clean(numbers: ForecastNumbers, place: () => string, noneRises: boolean): ForecastNumbers | undefined {
    if (isAscending(numbers.values, 0, numbers.values.length)) return numbers;
    const isDraws = this.options.outputType === "sample";
    let { probs, values } = numbers;
    if (!values.every(Number.isFinite)) {
      const infinite = values.findIndex((value) => Math.abs(value) === Infinity);
      if (infinite >= 0) {
        const [what, all] = isDraws ? ["a draw", "draws"] : [`the value at level ${probs[infinite]}`, "quantiles"];
        throw new DataError(`${place()}: ${what} is ${values[infinite]}; ${all} must be finite.`);
      }
      probs = probs.filter((_, i) => !Number.isNaN(numbers.values[i]));
      values = values.filter((value) => !Number.isNaN(value));
      (values.length === 0 ? this.empty : this.incomplete).add(place);
      if (values.length === 0) return undefined;
    }
    if (!isDraws && !isAscending(values, 0, values.length)) {
      // Quantiles that cross only by rounding are sorted in silence, whatever the option `crossing` says.
      const fall = values.findIndex((value, i) => i > 0 && exceeds(values[i - 1], value));
      if (fall > 0) this.reportCrossing(probs, values, fall, place, noneRises);
      values = [...values].sort((a, b) => a - b);
    }
    return values === numbers.values ? numbers : { probs, values, extras: numbers.extras };
  }

  private reportCrossing(
    probs: readonly number[],
    values: readonly number[],
    fall: number,
    place: () => string,
    noneRises: boolean,
  ): void {
    const { crossing, exceedance } = this.options;
    const example = (): string =>
      `${values[fall - 1]} at level ${probs[fall - 1]} is above ${values[fall]} at level ${probs[fall]}`;
    if (crossing !== "sort" && isReversed(probs, values, noneRises)) {
      const advice = exceedance ? `If the levels are P(X ≤ x), leave out` : "If the levels are P(X > x), say";
      throw new DataError(
        `${place()}: the quantiles cross throughout: ${example()}. ${advice} ${option("exceedance")}; to sort the values, say ${option("crossing", "sort")}.`,
      );
    }
    if (crossing === "error")
      throw new DataError(
        `${place()}: the quantiles cross: ${example()}. To sort the values, say ${option("crossing", "sort")}.`,
      );
    this.crossed.add(() => `${place()}, where ${example()}`);
  }

  /** The distribution of numbers that `clean` has returned. Throws a QError whose message names no place. */
  distributionOf({ probs, values, extras }: ForecastNumbers, warn: (message: string) => void): Distribution {
    const { outputType, method } = this.options;
    if (outputType === "sample") return fromSample(values);
    if (outputType === "cdf") {
      if (probs[probs.length - 1] < 1 - ROUNDED_CDF)
        warn("A cdf stops short of 1; nothing is known beyond its last point, where a pool or a score puts the rest.");
      return tabulatedCdf(Float64Array.from(values), Float64Array.from(probs)).distribution;
    }
    return fromQuantiles(
      { probs, values },
      { method, tails: this.tails.forRow(extras), onWarning: ({ message }) => warn(message) },
    );
  }

  /** Counts a warning that `distributionOf` gave. */
  countWarning(message: string, place: () => string): void {
    const cases = this.warnings.get(message) ?? new Occurrences();
    this.warnings.set(message, cases);
    cases.add(place);
  }

  /** Undefined for a forecast without values. Throws a DataError that starts with `place()` for an invalid one. */
  build(forecast: ForecastNumbers, place: () => string, noneRises = true): BuiltForecast | undefined {
    const numbers = this.clean(forecast, place, noneRises);
    if (!numbers) return undefined;
    try {
      const distribution = this.distributionOf(numbers, (message) => this.countWarning(message, place));
      return { distribution, probs: numbers.probs, values: numbers.values };
    } catch (error) {
      throw error instanceof QError ? new DataError(`${place()}: ${error.message}`) : error;
    }
  }

  report(report: Report): void {
    const others = this.options.outputType === "sample" ? "draws" : "levels";
    const code = "DOUBTFUL_FORECAST";
    this.crossed.report(report, "forecast", "had crossing quantiles, which were sorted", code);
    this.incomplete.report(report, "forecast", `lacked some values, and the other ${others} were used`, code);
    this.empty.report(report, "forecast", "had no values", code);
    for (const [message, { count, first }] of this.warnings)
      report.warn(
        `${message} That holds for ${counted(count, "forecast")}; ${count > 1 ? "the first is" : "it is"} ${first}.`,
        code,
      );
  }
}
