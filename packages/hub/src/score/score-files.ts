import { showValue } from "@q/base";
import { counted, DataError, didYouMean, listed, Occurrences, option, type Report, UsageError } from "@q/base/internal";
import { SCORE } from "@q/score/internal";
import type { Host } from "../host";
import { byRounds, type Pass } from "../input/by-rounds";
import { findFiles } from "../input/find-files";
import { type Input, withInput } from "../input/with-input";
import { rankOf } from "../matching/members";
import type { Targets } from "../matching/targets";
import { ForecastScorer } from "./forecast-scorer";
import { groupTargets, type TargetGroups } from "./groups";
import { Leaderboard } from "./leaderboard";
import { type ScoreContext, scoreRound } from "./score-round";
import {
  forecastRows,
  type PlottedScores,
  plottedRows,
  type ScoredForecast,
  type ScoreRows,
  summaryRows,
} from "./score-rows";
import type { ScoreSettings } from "./settings";

/** The result of scoring. */
export interface Scores extends ScoreRows {
  /** The means for `plotScores`, if the settings say that they are `plotted`. */
  readonly plotted: readonly PlottedScores[];
}

/** A pass over the files, with what it has added up so far. */
interface ScoringPass extends ScoreContext {
  readonly targets: Targets;
  readonly groups: TargetGroups;
  readonly board: Leaderboard;
  /** The scores of each forecast, if those are the result. */
  readonly scored: ScoredForecast[];
  /** The models that have a forecast, scored or not. */
  readonly models: Set<string>;
}

/** A CRPS costs about this many times the reading of its forecast. */
const CRPS_COST = 10;

async function startPass(targets: Targets, input: Input, settings: ScoreSettings, pass: Pass): Promise<ScoringPass> {
  const truth = await input.truth(targets.names);
  const groups = groupTargets(targets, settings.by);
  const board = new Leaderboard(settings.baseline);
  const scored: ScoredForecast[] = [];
  return {
    settings,
    pass,
    runner: input.runner,
    truth,
    scorer: new ForecastScorer(settings),
    unpaired: { unmatched: new Occurrences(), missing: new Occurrences(), repeats: new Occurrences() },
    record(member, target, observed, scores) {
      const [model, rank] = [member.model.name, rankOf(member)];
      board.add(model, groups.groupOf(target), target, rank, scores);
      if (settings.each) scored.push({ model, target, rank, observed, scores: Array.from(scores) });
    },
    targets,
    groups,
    board,
    scored,
    models: new Set(),
  };
}

/** Undefined if every file is faulty. */
function scoreRounds(input: Input, settings: ScoreSettings): Promise<ScoringPass | undefined> {
  return byRounds(input, async (pass) => {
    let scoring: ScoringPass | undefined;
    for await (const { targets, files } of pass.rounds) {
      scoring ??= await startPass(targets, input, settings, pass);
      for (const { targets: own, modelAt } of files)
        for (let i = 0; i < own.length; i++)
          if (i === 0 || modelAt(i) !== modelAt(i - 1)) scoring.models.add(modelAt(i).name);
      await scoreRound(files, scoring);
      scoring.board.endRound();
    }
    return scoring;
  });
}

/** The scores that a forecast may lack the levels for. */
const OPTIONAL_SCORES = {
  "the parts of WIS": SCORE.dispersion,
  "a median": SCORE.aeMedian,
  "a 50% interval": SCORE.covered,
  "a 95% interval": SCORE.covered + 1,
};

/** Says what has dropped out, and throws if that is everything, or the baseline. */
function reportUnscored(
  { settings, truth, scorer, unpaired, targets, board, models }: ScoringPass,
  report: Report,
): void {
  const { baseline } = settings;
  const scored = board.models;
  if (scored.length === 0 && unpaired.noMatchError && unpaired.missing.count === 0) throw unpaired.noMatchError;
  if (baseline !== undefined && !models.has(baseline))
    throw new UsageError(
      `${option("baseline")}: there is no model ${showValue(baseline)} among ${listed([...models])}.${didYouMean(baseline, [...models])}`,
    );
  truth?.report(report);
  scorer.report(report);
  unpaired.unmatched.report(report, "forecast", "had no observation, and no score");
  unpaired.missing.report(report, "forecast", "had an observation that is missing, and no score");
  if (targets.names.length > 0)
    unpaired.repeats.report(report, "forecast", "had the labels of an earlier one, and a score too");
  if (scored.length === 0) throw new DataError("No forecast could be scored.");
  const unscored = [...models].filter((model) => !scored.includes(model));
  if (unscored.length > 0)
    report.warn(`${counted(unscored.length, "model")} had no score at all: ${listed(unscored)}.`);
  for (const [what, k] of settings.each ? [] : Object.entries(OPTIONAL_SCORES)) {
    const count = board.countLacking(k);
    if (count > 0) report.warn(`${counted(count, "forecast")} lacked ${what}, so that mean is over fewer than n.`);
  }
}

/** Scores the forecasts in some files, folders and hubs. Undefined if every file is faulty. */
export async function scoreFiles(
  paths: readonly string[],
  settings: ScoreSettings,
  host: Host,
): Promise<Scores | undefined> {
  const { each, plotted } = settings;
  const needs = { truth: settings.observed === undefined, cost: settings.crps ? CRPS_COST : 1 };
  const found = findFiles(paths, settings, host.files);
  const scoring = await withInput(found, settings, host, needs, (input) => scoreRounds(input, settings));
  if (!scoring) return undefined;
  reportUnscored(scoring, host.messages);
  const { board, groups, scored, targets } = scoring;
  return {
    ...(each ? forecastRows(scored, targets, settings) : summaryRows(board, groups, settings, host.messages)),
    plotted: plotted ? plottedRows(board, groups, settings) : [],
  };
}
