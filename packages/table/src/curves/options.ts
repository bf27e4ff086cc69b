import { invalid } from "@q/base";
import { checkSwitch, checkText, checkTexts, type DistributionOptions } from "@q/formats/internal";

/** Options of `readDensities`. */
export interface ReadDensitiesOptions extends DistributionOptions {
  /** The column of the support. By default `rt` or `x`, a life table's age, or else the only numeric column that varies. */
  readonly x?: string;
  /** The column of densities. By default `dens`, `pdf` or `density`. */
  readonly pdf?: string;
  /** The column of cumulative probabilities, in their place. By default `cdf`. */
  readonly cdf?: string;
  /** Or the column of a survival curve, 1 − F. By default `surv`, `survival`, `KM_estimate` or `lx`. */
  readonly survival?: string;
  /** Or the column of the chance of ending between a row's x and the next, having come so far. By default `qx`. */
  readonly hazard?: string;
  /** What the cdf, survival or hazard column is out of, such as 100. "max" is the largest value of each curve. */
  readonly outOf?: number | "max";
  /** Whether the table is steps, and not linear between its rows. By default a Kaplan–Meier curve or an ECDF is. */
  readonly step?: boolean;
  /** The columns that define the groups, or [] for none. By default all other columns that hold labels. */
  readonly by?: string | readonly string[];
  /** Columns over whose groups to average. */
  readonly aggOver?: string | readonly string[];
}

/** How a table holds its curves, once the options or flags are checked. What is undefined is left to a guess. */
export interface CurveSettings {
  readonly x?: string;
  readonly pdf?: string;
  readonly cdf?: string;
  readonly survival?: string;
  readonly hazard?: string;
  readonly outOf?: number | "max";
  /** Whether each value holds from its x to the next x. */
  readonly step?: boolean;
  readonly by?: readonly string[];
  readonly aggOver?: readonly string[];
}

/** The options that become {@link CurveSettings}. */
export const CURVE_OPTIONS: readonly string[] = [
  "x",
  "pdf",
  "cdf",
  "survival",
  "hazard",
  "outOf",
  "step",
  "by",
  "aggOver",
];

/** Checks the options in {@link CURVE_OPTIONS}. */
export function checkCurveOptions(given: ReadDensitiesOptions): CurveSettings {
  const { outOf, step } = given;
  if (outOf !== undefined && outOf !== "max" && !(Number.isFinite(outOf) && outOf > 0))
    throw invalid("outOf", outOf, 'it must be a finite number above 0, or "max"');
  return {
    x: checkText("x", given.x),
    pdf: checkText("pdf", given.pdf),
    cdf: checkText("cdf", given.cdf),
    survival: checkText("survival", given.survival),
    hazard: checkText("hazard", given.hazard),
    outOf,
    step: step === undefined ? undefined : checkSwitch("step", step),
    by: checkTexts("by", given.by),
    aggOver: checkTexts("aggOver", given.aggOver),
  };
}
