import { DataError, describeGroup, Occurrences, type Report } from "@q/base/internal";
import type { Distribution } from "@q/core";
import { BundleWriter, ForecastBuilder } from "@q/table/internal";
import type { ForecastOptions } from "../input/read-task";
import { gather, inTasks, type Member, mended, rankOf, type Target } from "../matching/gather";
import { type Aligned, keysAt, type Targets } from "../matching/targets";
import type { Observer, Seen } from "../truth/observation-finder";
import { Twins } from "./duplicate-models";
import type { ModelWeights } from "./model-weights";
import { whyUnpooled } from "./participation";
import { hear, type PoolTask, poolOf, type Remark, type Solved, type SolveTask } from "./solve-task";

/** The options that say how forecasts are pooled. */
export type PoolingOptions = ForecastOptions & SolveTask["options"] & { readonly onlyWeighted?: boolean };

/** How pools are answered. */
export interface Solver {
  /** Where to answer a pool at its own levels. Without it, all are answered at the same points. */
  readonly ownPoints?: (levels: readonly number[]) => Float64Array;
  /** Without it, pools keep their forecasts, and are answered by the caller. */
  readonly solve?: (task: SolveTask) => Promise<Solved>;
}

/** A pool's distribution, with what there is to know of its observation. */
export interface PoolSubject extends Partial<Seen> {
  readonly distribution: () => Distribution;
}

/** A pool with its answers, or else with the way to its distribution; that is undefined if it has no forecast. */
export interface Pool {
  readonly labels: readonly string[];
  readonly levels: readonly number[] | undefined;
  readonly values: ArrayLike<number> | undefined;
  subject(): PoolSubject | undefined;
}

/** Forecasts go to a worker in tasks of about this many: some tens of milliseconds of work. */
const TASK_FORECASTS = 1500;

/** One pool's part of the results. */
interface Result {
  readonly id: number;
  readonly rank: number;
  readonly keys: readonly string[];
  readonly observed: number;
  readonly levels: readonly number[] | undefined;
  readonly seen: Seen | undefined;
  /** Its answers, or the fault that prevented them. */
  answer?: ArrayLike<number> | string;
  /** Instead, how to get its distribution. */
  subject?: (report: Report) => PoolSubject | undefined;
}

const describe = (names: readonly string[], labels: readonly string[]): string =>
  describeGroup(names, labels).trim() || "the only one";

/** Pools forecasts a round at a time, and keeps the results. */
export class Pooling {
  readonly models: Set<string> = new Set();
  private readonly builder: ForecastBuilder;
  private readonly results: Result[] = [];
  private readonly twins = new Twins();
  private readonly lone = new Occurrences();
  private readonly empty = new Occurrences();
  /** The model of each target, for as long as none has two. */
  private onlyModels: Map<number, string> | undefined = new Map();
  private readonly options: PoolingOptions;
  private readonly solver: Solver;
  private readonly notes: Report;

  constructor(options: PoolingOptions, solver: Solver, notes: Report) {
    this.options = options;
    this.solver = solver;
    this.notes = notes;
    this.builder = new ForecastBuilder(options);
  }

  private count({ id, members }: Target, names: readonly string[]): void {
    for (const { model } of members) this.models.add(model.name);
    if (members.length > 1) this.onlyModels = undefined;
    else this.lone.add(() => describe(names, keysAt(members[0].file, members[0].index)));
    this.onlyModels?.set(id, members[0].model.name);
  }

  /** Starts on some targets, and returns the function that waits for their answers. */
  private start(
    some: readonly Target[],
    points: Float64Array,
    weights: ModelWeights | undefined,
    observer: Observer | undefined,
  ): () => Promise<void> {
    const { options, builder, notes } = this;
    const { ownPoints, solve } = this.solver;
    const writer = new BundleWriter();
    const [members, pools, results]: [Member[], PoolTask[], Result[]] = [[], [], []];
    for (const target of some) {
      const from = members.length;
      const shares: number[] = [];
      const levelSets = new Set<readonly number[]>();
      let listed = false;
      for (const member of target.members) {
        const weight = weights ? weights.of(member, options.onlyWeighted === true) : 1;
        listed ||= weight !== undefined;
        const slot = weight ? mended(member, builder, notes) : undefined;
        if (!slot) continue;
        writer.copy(slot[0], slot[1]);
        members.push(member);
        shares.push(weight as number);
        if (ownPoints) levelSets.add(slot[0].levelSets[slot[0].sets[slot[1]]]);
      }
      if (!listed) continue;
      const [first] = target.members;
      const levels =
        levelSets.size > 0 && (options.outputType ?? "quantile") === "quantile"
          ? [...new Set([...levelSets].flat())]
          : undefined;
      pools.push({
        from,
        weights: shares,
        observed: target.observed,
        points: (levels && ownPoints?.(levels)) ?? points,
      });
      results.push({
        id: target.id,
        rank: rankOf(first),
        keys: keysAt(first.file, first.index),
        observed: target.observed,
        levels,
        seen: observer?.see(first),
      });
    }
    for (const result of results) this.results.push(result);
    const task = { bundle: writer.finish(), pools, options };
    if (!solve) {
      results.forEach((result, k) => {
        result.subject = (report) => {
          const remarks: Remark[] = [];
          const distribution = poolOf(task, pools[k], builder, remarks);
          hear(remarks, members, builder, report);
          return distribution && { distribution: () => distribution, observed: result.observed, ...result.seen };
        };
      });
      return async () => {};
    }
    const solving = solve(task);
    return async () => {
      const { answers, remarks } = await solving;
      hear(remarks, members, builder, notes);
      for (const [k, result] of results.entries()) result.answer = answers[k];
    };
  }

  /** Pools the files of one round, at `points` unless a pool has its own. `progress` takes the share that is done. */
  async add(
    names: readonly string[],
    files: readonly Aligned[],
    points: Float64Array,
    weights: ModelWeights | undefined,
    observer: Observer | undefined,
    progress: (share: number) => void,
  ): Promise<void> {
    const targets = gather(files, { observed: this.options.observed !== undefined, byName: false }, this.notes);
    this.twins.add(files, targets);
    for (const target of targets) this.count(target, names);
    await inTasks(targets, TASK_FORECASTS, (some) => this.start(some, points, weights, observer), progress);
  }

  /** The pools in the order of their first forecasts. */
  pools(targets: Targets, title: string, report: Report): Pool[] {
    return this.results
      .sort((a, b) => a.rank - b.rank)
      .map(({ id, keys, observed, levels, answer, subject: later }): Pool => {
        const labels = targets.spelled(id, keys);
        const subject = (): PoolSubject | undefined => {
          if (typeof answer === "string")
            throw new DataError(`${title}${describeGroup(targets.names, labels)}: ${answer}`);
          const made = later?.(report);
          if (!made) this.empty.add(() => describe(targets.names, labels));
          return made;
        };
        const shown =
          this.options.observed === undefined ? labels : [...labels, Number.isNaN(observed) ? "" : String(observed)];
        return { labels: shown, levels, values: typeof answer === "string" ? undefined : answer, subject };
      });
  }

  report(targets: Targets, report: Report): void {
    this.builder.report(report);
    this.twins.report(report);
    if (this.onlyModels) report.warn(whyUnpooled(targets, this.onlyModels));
    else this.lone.report(report, "forecast", "came from just one model");
    this.empty.report(report, "forecast", "had no model with values and a weight");
  }
}
