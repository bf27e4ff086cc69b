import { option, UsageError } from "@q/base/internal";
import type { InputSettings } from "../settings";

/** What is scored, and how it is summed up. */
export interface ScoreSettings extends InputSettings {
  readonly by: readonly string[];
  readonly baseline?: string;
  /** Whether the rows are each forecast's scores, and not their means. */
  readonly each?: boolean;
  /** Whether the CRPS is wanted. It is then the last score. */
  readonly crps?: boolean;
  /** Values and observations are scored as log(x + `logOffset`). */
  readonly logOffset: number | undefined;
  readonly bounds: readonly [min: number, max: number];
  /** Whether the best model of each group comes first, and not the first of the input. */
  readonly ranked?: boolean;
  /** Whether the means will be plotted too. */
  readonly plotted?: boolean;
}

/** The central intervals whose coverage is written. */
const WRITTEN_COVERAGE = [0.5, 0.95];

/** A plot shows these too, where the forecasts have them. */
const PLOTTED_COVERAGE = [...WRITTEN_COVERAGE, 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 0.98, 0.99];

/** The central intervals whose coverage is counted, in the order of their scores. */
export const coverageOf = ({ plotted }: ScoreSettings): readonly number[] =>
  plotted ? PLOTTED_COVERAGE : WRITTEN_COVERAGE;

/** Refuses settings that do not go together. */
export function checkScoreSettings(settings: Pick<ScoreSettings, "each" | "plotted" | "by" | "baseline">): void {
  const { each, plotted, by, baseline } = settings;
  if (each && !plotted && (by.length > 0 || baseline !== undefined))
    throw new UsageError(
      `${option("each")} gives one row per forecast; ${option("by")} and ${option("baseline")} are for the summary.`,
    );
}
