import { counted, type Report } from "@q/base/internal";
import { SCORE } from "@q/score/internal";
import type { Targets } from "../matching/targets";
import type { TargetGroups } from "./groups";
import type { Leaderboard } from "./leaderboard";
import { coverageOf, type ScoreSettings } from "./settings";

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

/** Scores as rows of labels and numbers. NaN is an empty cell. */
export interface ScoreRows {
  readonly labelNames: readonly string[];
  readonly valueNames: readonly string[];
  /** The columns that are never rounded. */
  readonly exact: readonly string[];
  readonly rows: Iterable<readonly [labels: string[], numbers: number[]]>;
}

/** The scores of one forecast. */
export interface ScoredForecast {
  readonly model: string;
  readonly target: number;
  readonly rank: number;
  readonly observed: number;
  readonly scores: readonly number[];
}

/** A row for each forecast, in the order of the input. */
export function forecastRows(scored: ScoredForecast[], targets: Targets, { crps }: ScoreSettings): ScoreRows {
  function* rows(): Generator<[string[], number[]]> {
    for (const { model, target, observed, scores } of scored.sort((a, b) => a.rank - b.rank))
      yield [
        [model, ...targets.keys.labelsOf(target)],
        [observed, ...scores.slice(0, COLUMNS.length), ...(crps ? scores.slice(-1) : [])],
      ];
  }
  return {
    labelNames: ["model_id", ...targets.names],
    valueNames: ["observed", ...COLUMNS, ...(crps ? ["crps"] : [])],
    exact: ["observed"],
    rows: rows(),
  };
}

/** A row of means for each model and group. */
export function summaryRows(
  board: Leaderboard,
  groups: TargetGroups,
  { baseline, crps, ranked = false }: ScoreSettings,
  report: Report,
): ScoreRows {
  const skillNames = baseline === undefined ? [] : SKILLS;
  const standings = board.standings(ranked);
  const unscaled = new Set(standings.flatMap(({ group, skills }) => (Number.isNaN(skills[0]) ? [group] : [])));
  if (baseline !== undefined && unscaled.size > 0)
    report.warn(`The baseline has no score in ${counted(unscaled.size, "group")}, whose skills are empty.`);
  return {
    labelNames: ["model_id", ...groups.names],
    valueNames: [...COLUMNS, "n", ...skillNames, ...(crps ? ["crps"] : [])],
    exact: ["n"],
    rows: standings.map(({ model, group, means, n, skills }) => [
      [model, ...groups.labelsOf(group)],
      [
        ...means.subarray(0, COLUMNS.length),
        n,
        ...skills.slice(0, skillNames.length),
        ...(crps ? means.slice(-1) : []),
      ],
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

/** The means for a plot. */
export function plottedRows(board: Leaderboard, groups: TargetGroups, settings: ScoreSettings): PlottedScores[] {
  return board.standings(true).map(({ model, group, means, n, skills }) => ({
    model,
    labels: Object.fromEntries(groups.labelsOf(group).map((label, k) => [groups.names[k], label])),
    wis: means[SCORE.wis],
    dispersion: means[SCORE.dispersion],
    overprediction: means[SCORE.overprediction],
    underprediction: means[SCORE.underprediction],
    skill: settings.baseline === undefined ? undefined : skills[0],
    n,
    coverage: coverageOf(settings)
      .map((p, k): [number, number] => [p, means[SCORE.covered + k]])
      .filter(([, share]) => share >= 0)
      .sort((a, b) => a[0] - b[0]),
  }));
}
