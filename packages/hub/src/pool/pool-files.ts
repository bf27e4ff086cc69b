import { counted, DataError, describeGroup, Occurrences, option, UsageError } from "@q/base/internal";
import type { Distribution } from "@q/core";
import type { Table } from "@q/formats/internal";
import { ForecastBuilder, hasColumns } from "@q/table/internal";
import type { Host } from "../host";
import { byRounds, StartAgain } from "../input/by-rounds";
import { findFiles } from "../input/find-files";
import { type Input, withInput } from "../input/with-input";
import { gather } from "../matching/gather";
import type { Targets } from "../matching/targets";
import { ObservationFinder, type Observed } from "../truth/observation-finder";
import { ModelWeights } from "./model-weights";
import { describeTarget, Participation } from "./participation";
import { type PooledTarget, type PoolQuestion, type PoolSettings, poolRound } from "./pool-round";

/** The pool of one target. */
export interface Pool {
  readonly labels: readonly string[];
  /** The observation in a column beside its forecasts, or NaN. */
  readonly observed: number;
  /** The levels of its forecasts, unless it is answered at others. */
  readonly levels: readonly number[] | undefined;
  /** Its answers, if there was a question. */
  readonly values: ArrayLike<number> | undefined;
  /** For a pool without `values`: its distribution, or undefined if it has no valid forecast. Throws for a fault. */
  build(): (Partial<Observed> & { readonly distribution: Distribution }) | undefined;
}

/** The pools of a run, in the order of their first forecasts. */
export interface Pools {
  /** Such as "Linear pool of 3 models". */
  readonly title: string;
  /** The columns that identify a pool. */
  readonly labelNames: readonly string[];
  /** The levels that the files use. */
  readonly levels: ReadonlySet<number>;
  readonly pools: readonly Pool[];
}

const TITLES = { linear: "Linear pool", mean: "Mean ensemble", median: "Median ensemble" };

/** What the last pass over the files has made, and counted on its way. */
interface Pooled {
  readonly targets: Targets;
  readonly pooled: PooledTarget[];
  readonly levels: ReadonlySet<number>;
  readonly builder: ForecastBuilder;
  readonly participation: Participation;
}

/** Undefined if every file is faulty. */
async function poolRounds(
  input: Input,
  settings: PoolSettings,
  weightTable: Table | undefined,
  question: PoolQuestion | undefined,
): Promise<Pooled | undefined> {
  const levels = new Set<number>();
  let weights: ModelWeights | undefined;
  let observations: ObservationFinder | undefined;
  const result = await byRounds(input, async (pass) => {
    const [builder, participation] = [new ForecastBuilder(settings), new Participation()];
    const rounds: PooledTarget[][] = [];
    let targets: Targets | undefined;
    let points: Float64Array | undefined;
    let lacksLevels = false;
    observations = undefined;
    for await (const round of pass.rounds) {
      targets = round.targets;
      for (const { forecasts } of round.files) for (const level of forecasts.levels) levels.add(level);
      const needed = question?.pointsFor(levels) ?? new Float64Array(0);
      points ??= needed;
      // A later round has brought a new level. The rest is read for more, and then all is done again.
      lacksLevels = !question?.ownLevels && needed.length > points.length;
      if (lacksLevels) continue;
      weights ??= weightTable && (await ModelWeights.read(weightTable, targets.names));
      const truth = await input.truth(targets.names);
      observations ??= truth && new ObservationFinder(truth, settings.along);
      const gathered = gather(round.files, { observed: settings.observed !== undefined, byName: false }, pass.report);
      participation.add(round, gathered);
      const context = { settings, pass, runner: input.runner, builder, weights, observations, question, points };
      rounds.push(await poolRound(gathered, context));
    }
    if (lacksLevels) throw new StartAgain();
    return targets && { targets, pooled: rounds.flat(), levels, builder, participation };
  });
  weights?.report(input.messages);
  observations?.report(input.messages);
  return result;
}

/** Refuses settings that do not go together. */
export function checkPoolSettings(settings: Pick<PoolSettings, "onlyWeighted" | "weights">): void {
  if (settings.onlyWeighted && settings.weights === undefined)
    throw new UsageError(`${option("onlyWeighted")} goes with ${option("weights")}.`);
}

/**
 * Pools the forecasts in some files, folders and hubs for `use`, and then warns of the pools that were doubtful. With a
 * `question`, pools are answered in tasks; without one, they keep their forecasts and are built on demand. If every
 * file is faulty, `use` is not called.
 */
export async function poolFiles(
  paths: readonly string[],
  settings: PoolSettings,
  host: Host,
  question: PoolQuestion | undefined,
  use: (pools: Pools) => void | Promise<void>,
): Promise<void> {
  const { files, messages } = host;
  const found = findFiles(paths, settings, files);
  const weightTable =
    settings.weights === undefined
      ? undefined
      : await files.open(settings.weights, {
          isHeader: hasColumns("weight"),
          report: messages,
          progress: messages.progress,
        });
  const result = await withInput(found, settings, host, {}, (input) =>
    poolRounds(input, settings, weightTable, question),
  );
  if (!result) return;
  const { targets, pooled, levels, builder, participation } = result;
  const title = `${TITLES[settings.ensemble ?? "linear"]} of ${counted(participation.models.size, "model")}`;
  const empty = new Occurrences();
  const pools = pooled
    .sort((a, b) => a.rank - b.rank)
    .map(({ target, keys, observed, truth, levels: own, answer, build }): Pool => {
      const labels = targets.firstSpellings(target, keys);
      return {
        labels,
        observed,
        levels: own,
        values: typeof answer === "string" ? undefined : answer,
        build() {
          if (typeof answer === "string")
            throw new DataError(`${title}${describeGroup(targets.names, labels)}: ${answer}`);
          const distribution = build?.(messages);
          if (!distribution) empty.add(() => describeTarget(targets.names, labels));
          return distribution && { distribution, observed, ...truth };
        },
      };
    });
  await use({ title, labelNames: targets.names, levels, pools });
  builder.report(messages);
  participation.report(targets, messages);
  empty.report(messages, "forecast", "had no model with values and a weight");
}
