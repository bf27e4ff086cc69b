import { counted, type Report } from "@q/base/internal";
import { SCORE } from "@q/score/internal";
import type { Scoring } from "./score-round";

/** The scores that are written, in the order of `SCORE`. */
const COLUMNS = [
  "wis",
  "dispersion",
  "overprediction",
  "underprediction",
  "ae_median",
  "bias",
  "interval_coverage_50",
  "interval_coverage_95",
];
const SKILLS = ["wis_scaled_relative_skill", "ae_median_scaled_relative_skill"];

/** The central intervals that are written, and those that a plot shows too, where the forecasts have them. */
export const WRITTEN_COVERAGE: readonly number[] = [0.5, 0.95];
export const PLOTTED_COVERAGE: readonly number[] = [0.5, 0.95, 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 0.98, 0.99];

/** Scores as rows of labels and numbers. */
export interface ScoreTable {
  readonly labelNames: readonly string[];
  readonly valueNames: readonly string[];
  /** The columns that are never rounded. */
  readonly exact: readonly string[];
  readonly rows: Iterable<readonly [labels: string[], numbers: number[]]>;
}

/** The scores of each forecast, or else their summary: a leaderboard if it is `ranked`. */
export function scoreTable(scoring: Scoring, ranked: boolean, report: Report): ScoreTable {
  const { options, targets } = scoring;
  const crps = options.crps ? ["crps"] : [];
  const crpsIn = (scores: ArrayLike<number>): number[] => crps.map(() => scores[scores.length - 1]);
  function* each(): Generator<[string[], number[]]> {
    for (const { model, target, observed, scores } of scoring.each.sort((a, b) => a.rank - b.rank))
      yield [
        [model, ...targets.keys.labelsOf(target)],
        [observed, ...scores.slice(0, COLUMNS.length), ...crpsIn(scores)],
      ];
  }
  if (options.each)
    return {
      labelNames: ["model_id", ...targets.names],
      valueNames: ["observed", ...COLUMNS, ...crps],
      exact: ["observed"],
      rows: each(),
    };

  const skillNames = options.baseline === undefined ? [] : SKILLS;
  const standings = scoring.board.standings(ranked);
  const unscaled = new Set(standings.flatMap(({ group, skills }) => (Number.isNaN(skills[0]) ? [group] : [])));
  if (options.baseline !== undefined && unscaled.size > 0)
    report.warn(`The baseline has no score in ${counted(unscaled.size, "group")}, whose skills are empty.`);
  return {
    labelNames: ["model_id", ...scoring.groupNames],
    valueNames: [...COLUMNS, "n", ...skillNames, ...crps],
    exact: ["n"],
    rows: standings.map(({ model, group, means, n, skills }) => [
      [model, ...scoring.groupLabels(group)],
      [...means.subarray(0, COLUMNS.length), n, ...skills.slice(0, skillNames.length), ...crpsIn(means)],
    ]),
  };
}

/** One model's scores in one group, as `plotScores` takes them. */
export interface PlottedScores
  extends Record<"wis" | "dispersion" | "overprediction" | "underprediction" | "n", number> {
  readonly model: string;
  readonly labels: Record<string, string>;
  readonly skill: number | undefined;
  readonly coverage: [nominal: number, observed: number][];
}

/** The summary for a plot. */
export function plottedScores(scoring: Scoring): PlottedScores[] {
  const { baseline, coverage } = scoring.options;
  return scoring.board.standings(true).map(({ model, group, means, n, skills }) => ({
    model,
    labels: Object.fromEntries(scoring.groupLabels(group).map((label, k) => [scoring.groupNames[k], label])),
    wis: means[SCORE.wis],
    dispersion: means[SCORE.dispersion],
    overprediction: means[SCORE.overprediction],
    underprediction: means[SCORE.underprediction],
    skill: baseline === undefined ? undefined : skills[0],
    n,
    coverage: coverage
      .map((p, k): [number, number] => [p, means[SCORE.covered + k]])
      .filter(([, share]) => share >= 0)
      .sort((a, b) => a[0] - b[0]),
  }));
}
