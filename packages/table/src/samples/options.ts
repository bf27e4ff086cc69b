import type { SurveyQuantileOptions } from "@q/core";
import { checkText, checkTexts, type DistributionOptions } from "@q/formats/internal";

/** Options of `readSamples`. */
export interface ReadSamplesOptions extends DistributionOptions {
  /** The column of values. By default the only numeric one. */
  readonly value?: string;
  /** The column of their weights. */
  readonly weight?: string;
  /** The columns that group. */
  readonly by?: string | readonly string[];
}

/** How a table holds samples, once the options or flags are checked. */
export interface SampleSettings {
  readonly value?: string;
  readonly weight?: string;
  readonly by?: readonly string[];
  /** Whether the weights are counts. Undefined where the user has no such choice, so that no message offers it. */
  readonly frequency?: boolean;
}

/** The same for a survey, with the columns of its design. */
export interface SurveySettings
  extends SampleSettings,
    Pick<SurveyQuantileOptions, "lonely" | "replicateScale" | "replicateFactors" | "df"> {
  readonly strata?: string;
  readonly cluster?: string;
  /** A column, or one number for all strata. */
  readonly population?: string;
  /** Names of columns, in which * stands for any text. */
  readonly replicates?: readonly string[];
}

/** The options that become {@link SampleSettings}. */
export const SAMPLE_OPTIONS: readonly string[] = ["value", "weight", "by"];

/** Checks the options in {@link SAMPLE_OPTIONS}. */
export function checkSampleOptions(given: ReadSamplesOptions): SampleSettings {
  return {
    value: checkText("value", given.value),
    weight: checkText("weight", given.weight),
    by: checkTexts("by", given.by),
  };
}
