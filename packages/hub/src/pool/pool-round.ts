import type { Report } from "@q/base/internal";
import type { Distribution } from "@q/core";
import { BundleWriter, type ForecastBuilder } from "@q/table/internal";
import type { Pass } from "../input/by-rounds";
import type { Target } from "../matching/gather";
import { inTasks } from "../matching/in-tasks";
import { type BuildProblem, type Member, rankOf, reportProblems, usableNumbers } from "../matching/members";
import { keysAt } from "../matching/targets";
import type { InputSettings } from "../settings";
import type { TaskRunner } from "../tasks";
import type { ObservationFinder, Observed } from "../truth/observation-finder";
import type { ModelWeights } from "./model-weights";
import { buildPool, type Ensemble, type PoolAnswer, type PoolSpec, type SolveTask } from "./solve-task";

/** How forecasts are pooled. */
export interface PoolSettings extends InputSettings {
  readonly ensemble?: Ensemble;
  readonly onlyWeighted?: boolean;
  /** The column that a fan chart of the observations runs along. */
  readonly along?: string;
}

/** What to answer for each pool, in tasks. The forecasts of a round can then be dropped once it is done. */
export interface PoolQuestion {
  /** Plain data, for the host's `AnswerPool`. */
  readonly data: unknown;
  /** Where to answer a pool, given the levels of the input. */
  pointsFor(levels: Iterable<number>): Float64Array;
  /** Whether each pool is answered at the levels of its own forecasts, and not at those of all files. */
  readonly ownLevels: boolean;
}

/** All that the pooling of a round works with. */
export interface PoolContext {
  readonly settings: PoolSettings;
  readonly pass: Pass;
  readonly runner: TaskRunner;
  readonly builder: ForecastBuilder;
  readonly weights: ModelWeights | undefined;
  readonly observations: ObservationFinder | undefined;
  readonly question: PoolQuestion | undefined;
  /** Where to answer a pool that has no levels of its own. */
  readonly points: Float64Array;
}

/** The pool of one target. */
export interface PooledTarget {
  readonly target: number;
  /** The rank and the identifying labels of its first forecast. */
  readonly rank: number;
  readonly keys: readonly string[];
  /** The observation in a column beside its forecasts, and what a file of observations has for it. */
  readonly observed: number;
  readonly truth: Observed | undefined;
  /** The levels of its forecasts, unless it is answered at others. */
  readonly levels: readonly number[] | undefined;
  /** With a question, it has an answer; without one, the way to build its distribution. */
  answer?: PoolAnswer;
  build?: (report: Report) => Distribution | undefined;
}

/** Forecasts go to a worker in tasks of about this many: some tens of milliseconds of work. */
const TASK_FORECASTS = 1500;

/** The task for some targets, with the forecasts in its bundle and a result for each of its pools. */
function prepareTask(
  targets: readonly Target[],
  { settings, pass, builder, weights, observations, question, points }: PoolContext,
): { task: SolveTask; members: Member[]; results: PooledTarget[] } {
  const keepsLevels = (question?.ownLevels ?? true) && (settings.outputType ?? "quantile") === "quantile";
  const writer = new BundleWriter();
  const [members, pools, results]: [Member[], PoolSpec[], PooledTarget[]] = [[], [], []];
  for (const { id, members: candidates, observed } of targets) {
    const from = members.length;
    const shares: number[] = [];
    const levelSets = new Set<readonly number[]>();
    let isListed = false;
    for (const member of candidates) {
      const weight = weights ? weights.of(member, settings.onlyWeighted === true) : 1;
      isListed ||= weight !== undefined;
      const entry = weight ? usableNumbers(member, builder, pass.report) : undefined;
      if (!entry) continue;
      const [bundle, i] = entry;
      writer.copy(bundle, i);
      members.push(member);
      shares.push(weight as number);
      if (keepsLevels) levelSets.add(bundle.levelSets[bundle.sets[i]]);
    }
    if (!isListed) continue;
    const [first] = candidates;
    const levels = levelSets.size > 0 ? [...new Set([...levelSets].flat())] : undefined;
    pools.push({ from, weights: shares, observed, points: (levels && question?.pointsFor(levels)) ?? points });
    const keys = keysAt(first.file, first.index);
    results.push({ target: id, rank: rankOf(first), keys, observed, truth: observations?.find(first), levels });
  }
  return {
    task: { kind: "solve", bundle: writer.finish(), pools, settings, question: question?.data },
    members,
    results,
  };
}

/** Pools the targets of one round. */
export async function poolRound(targets: readonly Target[], context: PoolContext): Promise<PooledTarget[]> {
  const { pass, runner, builder, question } = context;
  const pooled: PooledTarget[] = [];
  function start(some: readonly Target[]): () => Promise<void> {
    const { task, members, results } = prepareTask(some, context);
    pooled.push(...results);
    if (!question) {
      results.forEach((result, k) => {
        result.build = (report) => {
          const problems: BuildProblem[] = [];
          const distribution = buildPool(task, task.pools[k], builder, problems);
          reportProblems(problems, members, builder, report);
          return distribution;
        };
      });
      return async () => {};
    }
    const solving = runner.run(task);
    return async () => {
      const { answers, problems } = await solving;
      reportProblems(problems, members, builder, pass.report);
      for (const [k, result] of results.entries()) result.answer = answers[k];
    };
  }
  await inTasks(targets, TASK_FORECASTS, start, pass.progress);
  return pooled;
}
