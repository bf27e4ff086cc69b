import { checkSwitch, checkText, checkTexts, type DistributionOptions } from "@q/formats/internal";

/** Options of `readDensities`. */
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

/** How a table holds densities, cdfs or survival curves, once the options or flags are checked. */
export interface CurveSettings {
  readonly x?: string;
  readonly pdf?: string;
  readonly cdf?: string;
  readonly survival?: string;
  /** Whether each value holds from its x to the next x. */
  readonly step?: boolean;
  readonly aggOver?: readonly string[];
}

/** The options that become {@link CurveSettings}. */
export const CURVE_OPTIONS: readonly string[] = ["x", "pdf", "cdf", "survival", "step", "aggOver"];

/** Checks the options in {@link CURVE_OPTIONS}. */
export function checkCurveOptions(given: ReadDensitiesOptions): CurveSettings {
  return {
    x: checkText("x", given.x),
    pdf: checkText("pdf", given.pdf),
    cdf: checkText("cdf", given.cdf),
    survival: checkText("survival", given.survival),
    step: checkSwitch("step", given.step),
    aggOver: checkTexts("aggOver", given.aggOver),
  };
}
