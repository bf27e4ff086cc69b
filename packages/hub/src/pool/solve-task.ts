import type { Report } from "@q/base/internal";
import { averageQuantiles, clamp, crps, type Distribution, medianQuantiles, mixdist, QError } from "@q/core";
import { type BuildFlags, type Bundle, ForecastBuilder, numbersAt } from "@q/table/internal";
import { type Member, placeOfMember } from "../matching/gather";

const ENSEMBLES: Record<EnsembleKind, typeof averageQuantiles> = {
  linear: mixdist,
  mean: averageQuantiles,
  median: medianQuantiles,
};

/** How models' forecasts become one. */
export type EnsembleKind = "linear" | "mean" | "median";

/** What was wrong with, or doubtful about, the forecast at a position of a bundle. */
export type Remark = readonly [index: number, kind: "fault" | "warning", message: string];

/** The distribution of a mended forecast in a bundle; undefined if it has none. `remarks` learns why. */
function distributionAt(
  bundle: Bundle,
  i: number,
  builder: ForecastBuilder,
  remarks: Remark[],
): Distribution | undefined {
  try {
    return builder.distributionOf(numbersAt(bundle, i), (message) => remarks.push([i, "warning", message]));
  } catch (error) {
    if (!(error instanceof QError)) throw error;
    remarks.push([i, "fault", error.message]);
    return undefined;
  }
}

/** Passes on the remarks about a bundle of `members`, with their places. */
export function hear(
  remarks: readonly Remark[],
  members: readonly Member[],
  builder: ForecastBuilder,
  report: Report,
): void {
  for (const [i, kind, message] of remarks) {
    if (kind === "fault") report.fail(`${placeOfMember(members[i])}: ${message} It is left out.`);
    else builder.note(message, () => placeOfMember(members[i]));
  }
}

/** One pool: its forecasts, which follow each other in a bundle, and where to answer it. */
export interface PoolTask {
  readonly from: number;
  readonly weights: readonly number[];
  readonly observed: number;
  readonly points: Float64Array;
}

/** Some pools to answer. */
export interface SolveTask {
  readonly bundle: Bundle;
  readonly pools: readonly PoolTask[];
  readonly options: BuildFlags & { readonly ensemble?: EnsembleKind };
}

/** The distribution of one pool of a task; undefined if none of its forecasts is valid. */
export function poolOf(
  { bundle, options }: SolveTask,
  { from, weights }: PoolTask,
  builder: ForecastBuilder,
  remarks: Remark[],
): Distribution | undefined {
  const components = weights.map((_, k) => distributionAt(bundle, from + k, builder, remarks));
  const present = components.filter((component) => component !== undefined);
  const shares = weights.filter((_, k) => components[k]);
  return present.length > 0 ? ENSEMBLES[options.ensemble ?? "linear"](present, shares) : undefined;
}

/** For each pool its answers, the fault that prevented them, or undefined if it has no valid forecast. */
export interface Solved {
  readonly answers: readonly (ArrayLike<number> | string | undefined)[];
  readonly remarks: readonly Remark[];
}

/** Answers pools. */
export function solvePools(
  task: SolveTask,
  answer: (distribution: Distribution, pool: PoolTask) => ArrayLike<number>,
): Solved {
  const builder = new ForecastBuilder(task.options);
  const remarks: Remark[] = [];
  const answers = task.pools.map((pool) => {
    try {
      const distribution = poolOf(task, pool, builder, remarks);
      return distribution && answer(distribution, pool);
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      return error.message;
    }
  });
  return { answers, remarks };
}

/** Some forecasts, with an observation each. */
export interface CrpsTask {
  readonly bundle: Bundle;
  readonly observed: readonly number[];
  readonly options: BuildFlags;
  readonly bounds: readonly [min: number, max: number];
}

/** The CRPS of each forecast, NaN for one with a fault. */
export function crpsOf({ bundle, observed, options, bounds }: CrpsTask): {
  scores: Float64Array;
  remarks: readonly Remark[];
} {
  const builder = new ForecastBuilder(options);
  const remarks: Remark[] = [];
  const scores = Float64Array.from(observed, (y, i) => {
    const distribution = distributionAt(bundle, i, builder, remarks);
    return distribution
      ? crps(bounds.some(Number.isFinite) ? clamp(distribution, ...bounds) : distribution, y)
      : Number.NaN;
  });
  return { scores, remarks };
}
