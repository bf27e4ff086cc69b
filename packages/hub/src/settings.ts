import type { ReadSettings } from "@q/formats/internal";
import type { ForecastSettings } from "@q/table/internal";

/** What every job is told about its input, as checked options or flags. It is plain data, which goes with each task. */
export interface InputSettings extends ForecastSettings, ReadSettings {
  /** The path of the observations. */
  readonly truth?: string;
  /** Further columns on which they meet forecasts, each as A=B. */
  readonly join?: readonly string[];
  readonly asOf?: string;
  /** The paths of the weights, and of a file that the caller writes. In a folder, neither is taken for forecasts. */
  readonly weights?: string;
  readonly output?: string;
  /** Whether a faulty file that was named is left out, as one in a folder is. By default it ends the work. */
  readonly skipsFaultyFiles?: boolean;
}
