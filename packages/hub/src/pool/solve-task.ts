import { averageQuantiles, type Distribution, medianQuantiles, mixdist, QError } from "@q/core";
import { type BuildSettings, type Bundle, ForecastBuilder } from "@q/table/internal";
import { type BuildProblem, distributionAt } from "../matching/members";

/** How models' forecasts become one: their distributions are mixed, or the mean or median of their quantiles is taken. */
export type Ensemble = "linear" | "mean" | "median";

const ENSEMBLES: Record<Ensemble, typeof averageQuantiles> = {
  linear: mixdist,
  mean: averageQuantiles,
  median: medianQuantiles,
};

/** One pool of a task. Its forecasts follow each other in the bundle, from the position `from`. */
export interface PoolSpec {
  readonly from: number;
  readonly weights: readonly number[];
  readonly observed: number;
  /** The levels or values at which it is answered. */
  readonly points: Float64Array;
}

/** Some pools, and a question to answer for each. */
export interface SolveTask {
  readonly kind: "solve";
  readonly bundle: Bundle;
  readonly pools: readonly PoolSpec[];
  readonly settings: BuildSettings & { readonly ensemble?: Ensemble };
  /** Plain data, which only the host's {@link AnswerPool} looks at. */
  readonly question: unknown;
}

/** Answers a task's question for one pool. */
export type AnswerPool = (distribution: Distribution, pool: PoolSpec, question: unknown) => ArrayLike<number>;

/** The distribution of one pool of a task; undefined if none of its forecasts is valid. It adds to `problems`. */
export function buildPool(
  { bundle, settings }: SolveTask,
  { from, weights }: PoolSpec,
  builder: ForecastBuilder,
  problems: BuildProblem[],
): Distribution | undefined {
  const components = weights.map((_, k) => distributionAt(bundle, from + k, builder, problems));
  const present = components.filter((component) => component !== undefined);
  const shares = weights.filter((_, k) => components[k]);
  return present.length > 0 ? ENSEMBLES[settings.ensemble ?? "linear"](present, shares) : undefined;
}

/** A pool's answers, the message of the fault that prevented them, or undefined if it has no valid forecast. */
export type PoolAnswer = ArrayLike<number> | string | undefined;

/** Builds and answers each pool of a task. */
export function solveTask(task: SolveTask, answer: AnswerPool): { answers: PoolAnswer[]; problems: BuildProblem[] } {
  const builder = new ForecastBuilder(task.settings);
  const problems: BuildProblem[] = [];
  const answers = task.pools.map((pool) => {
    try {
      const distribution = buildPool(task, pool, builder, problems);
      return distribution && answer(distribution, pool, task.question);
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      return error.message;
    }
  });
  return { answers, problems };
}
