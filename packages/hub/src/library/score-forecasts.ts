import { checkFinite } from "@q/base";
import { freeNames } from "@q/base/internal";
import { checkSwitch, checkText, checkTexts, recordMaker } from "@q/formats/internal";
import { scoreFiles } from "../score/score-files";
import { checkScoreSettings, type ScoreSettings } from "../score/settings";
import { callHub, type HubOptions } from "./call";
import type { HubSource } from "./sources";

/** Options of {@link scoreForecasts}. */
export interface ScoreForecastsOptions extends HubOptions {
  /** Summarise separately for each value of these labels, such as "horizon". */
  readonly by?: string | readonly string[];
  /** The model by which the relative skill is scaled. Without one there is no relative skill. */
  readonly baseline?: string;
  /** One row for each forecast, in place of the means. */
  readonly each?: boolean;
  /** Add the CRPS of each forecast's distribution. */
  readonly crps?: boolean;
  /** Score log(x + `logOffset`). */
  readonly logOffset?: number;
}

/** A row that `q score` writes. A score is null where the forecasts lack the levels that it needs. Labels are text. */
export interface ScoreRow {
  readonly model_id: string;
  readonly wis: number;
  readonly dispersion: number | null;
  readonly overprediction: number | null;
  readonly underprediction: number | null;
  readonly ae_median: number | null;
  readonly bias: number | null;
  readonly interval_coverage_50: number | null;
  readonly interval_coverage_95: number | null;
  /** The number of forecasts that the means are over; with `each`, the observation instead. */
  readonly n?: number;
  readonly observed?: number;
  /** With a `baseline`. Below 1 is better than it. */
  readonly wis_scaled_relative_skill?: number | null;
  readonly ae_median_scaled_relative_skill?: number | null;
  readonly crps?: number;
  readonly [label: string]: string | number | null | undefined;
}

/**
 * The rows that `q score` writes: each model's mean scores, in the order of the input. Lower is better. The
 * observations are a hub's own `target-data`, unless `truth` or `observed` gives others.
 * @throws QError `INVALID_DATA` for a faulty file or forecast, unless `onError` takes it, and `INVALID_OPTION` for an
 * option that does not fit the files.
 * @example
 * const a = { path: "a.csv", data: "site,q25,q50,q75\nnorth,12,20,35" };
 * const [row] = await scoreForecasts([a], { truth: "site,observed\nnorth,22" });
 * [row.model_id, row.ae_median]; // ["a", 2]
 */
export function scoreForecasts(sources: readonly HubSource[], options?: ScoreForecastsOptions): Promise<ScoreRow[]> {
  const known = ["by", "baseline", "each", "crps", "logOffset"];
  return callHub("scoreForecasts", sources, options, known, async ({ given, paths, settings, bounds, host }) => {
    const all: ScoreSettings = {
      ...settings,
      by: checkTexts("by", given.by) ?? [],
      baseline: checkText("baseline", given.baseline),
      each: checkSwitch("each", given.each),
      crps: checkSwitch("crps", given.crps),
      logOffset: given.logOffset === undefined ? undefined : checkFinite("logOffset", given.logOffset),
      bounds,
    };
    checkScoreSettings(all);
    const scores = await scoreFiles(paths, all, host);
    if (!scores) return [];
    const rowOf = recordMaker([
      ...freeNames(scores.labelNames, scores.valueNames, host.messages),
      ...scores.valueNames,
    ]);
    return Array.from(
      scores.rows,
      ([labels, numbers]) => rowOf([...labels, ...numbers.map((x) => (Number.isNaN(x) ? null : x))]) as ScoreRow,
    );
  });
}
