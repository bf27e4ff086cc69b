import { showValue } from "@q/base";
import {
  counted,
  DataError,
  didYouMean,
  listed,
  normalName,
  Occurrences,
  option,
  type Report,
  UsageError,
} from "@q/base/internal";
import { Tuples } from "@q/formats/internal";
import { SCORE } from "@q/score/internal";
import { BundleWriter, ForecastBuilder } from "@q/table/internal";
import { gather, inTasks, type Member, observedOf, placeOfMember, rankOf, type Target } from "../matching/gather";
import type { Aligned, Targets } from "../matching/targets";
import { type CrpsTask, type crpsOf, hear } from "../pool/solve-task";
import type { Truth } from "../truth/truth";
import { type ScoreRules, Scorer } from "./forecast-scorer";
import { Scoreboard } from "./leaderboard";

/** What is scored, and how it is summed up. */
export interface ScoringOptions extends ScoreRules {
  readonly by: readonly string[];
  readonly baseline: string | undefined;
  /** Whether each forecast's scores are kept. */
  readonly each: boolean;
  /** Gives the CRPS of some forecasts, if that is wanted. It is then the last score. */
  readonly crps: ((task: Omit<CrpsTask, "options">) => Promise<ReturnType<typeof crpsOf>>) | undefined;
}

/** The scores of one forecast. */
export interface Scored {
  readonly model: string;
  readonly target: number;
  readonly rank: number;
  readonly observed: number;
  readonly scores: readonly number[];
}

/** Forecasts go to a worker for their CRPS in tasks of about this many: some tens of milliseconds of work. */
const TASK_FORECASTS = 500;

/** Scores forecasts a round at a time. */
export class Scoring {
  readonly board: Scoreboard;
  readonly each: Scored[] = [];
  readonly targets: Targets;
  private readonly truth: Truth | undefined;
  readonly options: ScoringOptions;
  private readonly builder: ForecastBuilder;
  private readonly scorer: Scorer;
  private readonly report: Report;
  private readonly by: readonly number[];
  private readonly groups: Tuples;
  private readonly unmatched = new Occurrences();
  private readonly missing = new Occurrences();
  private readonly repeats = new Occurrences();
  private readonly models = new Set<string>();
  private firstUnmatched: DataError | undefined;

  /** Without `truth`, each forecast has its observation beside it. */
  constructor(targets: Targets, truth: Truth | undefined, options: ScoringOptions, report: Report) {
    [this.targets, this.truth, this.options, this.report] = [targets, truth, options, report];
    this.builder = new ForecastBuilder(options);
    this.scorer = new Scorer(options, this.builder);
    this.board = new Scoreboard(this.scorer.scores.length + (options.crps ? 1 : 0), options.baseline);
    const { names } = targets;
    const columns = options.by.flatMap((name) => {
      const k = names.findIndex((other) => normalName(other) === normalName(name));
      if (k >= 0 || /^model(_id)?$/.test(normalName(name))) return k >= 0 ? [k] : [];
      throw new UsageError(
        `${option("by")}: the forecasts have no label ${showValue(name)}; they have ${listed(names) || "none"}.${didYouMean(name, names)}`,
      );
    });
    this.by = [...new Set(columns)];
    this.groups = new Tuples(this.by.length);
  }

  get groupNames(): string[] {
    return this.by.map((k) => this.targets.names[k]);
  }

  groupLabels(group: number): string[] {
    return this.by.map((k, i) => this.targets.keys.matchers[k].spellingOf(this.groups.at(group, i)));
  }

  private record(member: Member, target: number, group: number, observed: number, scores: Float64Array): void {
    const [model, rank] = [member.model.name, rankOf(member)];
    this.board.add(model, group, target, rank, scores);
    if (this.options.each) this.each.push({ model, target, rank, observed, scores: Array.from(scores) });
  }

  /** Starts on some targets, and returns the function that waits for the rest of their scores. */
  private start(some: readonly Target[]): () => Promise<void> {
    const { truth, scorer, report } = this;
    const { crps } = this.options;
    const writer = new BundleWriter(0);
    const [members, observations, waiting]: [Member[], number[], ((score: number) => void)[]] = [[], [], []];
    for (const target of some) {
      const [first] = target.members;
      const shared = truth?.of(first);
      if (truth && shared === undefined) {
        this.firstUnmatched ??= truth.unmatched(first);
        this.unmatched.add(() => placeOfMember(first), target.members.length);
        continue;
      }
      const group = this.groups.numberOf(Int32Array.from(this.by, (k) => this.targets.keys.tuples.at(target.id, k)));
      for (const member of target.members) {
        const own = shared ?? observedOf(member);
        const observed = Number.isNaN(own) && this.options.baseline !== undefined ? target.observed : own;
        if (Number.isNaN(observed)) {
          this.missing.add(() => placeOfMember(member));
          continue;
        }
        try {
          if (!Number.isFinite(observed))
            throw new DataError(`${placeOfMember(member)}: the observation is ${observed}.`);
          const y = scorer.scaled(observed, "the observation", member);
          const slot = scorer.numbersOf(member, report);
          if (!slot) continue;
          scorer.score(slot, y, member);
          if (!crps) this.record(member, target.id, group, observed, scorer.scores);
          else {
            const scores = [...scorer.scores];
            writer.copy(slot[0], slot[1]);
            members.push(member);
            observations.push(y);
            waiting.push((score) => this.record(member, target.id, group, observed, Float64Array.of(...scores, score)));
          }
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
          report.fail(`${error.message} It is left out.`);
        }
      }
    }
    const computing =
      members.length > 0
        ? crps?.({ bundle: writer.finish(), observed: observations, bounds: scorer.bounds })
        : undefined;
    return async () => {
      const { scores, remarks = [] } = (await computing) ?? {};
      hear(remarks, members, this.builder, report);
      const faulty = new Set(remarks.flatMap(([i, kind]) => (kind === "fault" ? [i] : [])));
      scores?.forEach((score, i) => void (faulty.has(i) || waiting[i](score)));
    };
  }

  /** Scores the files of one round. */
  async add(files: readonly Aligned[], progress: (share: number) => void): Promise<void> {
    // Rows that carry their own observation are forecasts of their own, unless models are to be paired on them.
    const repeats = this.truth || this.options.baseline !== undefined ? undefined : this.repeats;
    const targets = gather(files, { observed: !this.truth, byName: true, repeats }, this.report);
    for (const file of files) {
      for (let i = 0; i < file.targets.length; i++)
        if (i === 0 || file.modelAt(i) !== file.modelAt(i - 1)) this.models.add(file.modelAt(i).name);
    }
    await inTasks(targets, TASK_FORECASTS, (some) => this.start(some), progress);
    this.board.compare();
  }

  /** Says what has dropped out, and throws if that is everything, or the baseline. */
  finish(report: Report): void {
    const { board, options, models } = this;
    const scored = board.models;
    if (scored.length === 0 && this.firstUnmatched && this.missing.count === 0) throw this.firstUnmatched;
    const { baseline } = options;
    if (baseline !== undefined && !models.has(baseline))
      throw new UsageError(
        `${option("baseline")}: there is no model ${showValue(baseline)} among ${listed([...models])}.${didYouMean(baseline, [...models])}`,
      );
    this.truth?.report(report);
    this.scorer.report(report);
    this.unmatched.report(report, "forecast", "had no observation, and no score");
    this.missing.report(report, "forecast", "had an observation that is missing, and no score");
    if (this.targets.names.length > 0)
      this.repeats.report(report, "forecast", "had the labels of an earlier one, and a score too");
    if (scored.length === 0) throw new DataError("No forecast could be scored.");
    const unscored = [...models].filter((model) => !scored.includes(model));
    if (unscored.length > 0)
      report.warn(`${counted(unscored.length, "model")} had no score at all: ${listed(unscored)}.`);
    const kinds = {
      "the parts of WIS": SCORE.dispersion,
      "a median": SCORE.aeMedian,
      "a 50% interval": SCORE.covered,
      "a 95% interval": SCORE.covered + 1,
    };
    for (const [what, k] of options.each ? [] : Object.entries(kinds)) {
      if (board.lacking(k) > 0)
        report.warn(`${counted(board.lacking(k), "forecast")} lacked ${what}, so that mean is over fewer than n.`);
    }
  }
}
