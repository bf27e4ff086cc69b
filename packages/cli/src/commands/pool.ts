import { counted, UsageError } from "@q/base/internal";
import { ModelWeights, Observer, Pooling, type PoolingOptions, type Solver, type Targets } from "@q/hub/internal";
import { hasColumns } from "@q/table/internal";
import { pointsFor } from "../answer";
import type { Messages } from "../node/messages";
import { openTable } from "../node/open-table";
import { Run, type RunFlags } from "../node/run";
import { levelsFor } from "./forecast";
import { checkTruthUse, explainSources, type InputFlags, sourcesOf, withInput } from "./forecast-input";

const TITLES = { linear: "Linear pool", mean: "Mean ensemble", median: "Median ensemble" };

/** `q pool PATH...` */
export async function pool(
  paths: readonly string[],
  flags: InputFlags & PoolingOptions & RunFlags,
  messages: Messages,
): Promise<void> {
  const run = new Run(flags, messages);
  const { question } = run;
  checkTruthUse(flags);
  if (flags.onlyWeighted && flags.weights === undefined) throw new UsageError("--only-weighted goes with --weights.");
  const sources = sourcesOf(paths, flags);
  if (flags.explain) return explainSources(sources, flags, messages);
  const table =
    flags.weights === undefined ? undefined : await openTable(flags.weights, {}, hasColumns("weight"), messages);
  const levels = new Set<number>();
  const usesAllLevels = question.kind === "quantile" && !question.points && !question.ownLevels;
  // Draws hang on a pool's place in the output, and a plot needs the distribution itself.
  const isKept = question.kind === "sample" || flags.plot !== undefined;
  let weights: ModelWeights | undefined;

  const { pooling, targets, observer } = await withInput(
    sources,
    flags,
    false,
    messages,
    ({ reader, threads, truth }) =>
      reader.byRounds(async ({ notes, rounds, progress }) => {
        const solver: Solver = {
          ownPoints: question.ownLevels ? (own) => pointsFor(question, own) : undefined,
          solve: isKept ? undefined : (task) => threads.run("solve", { ...task, question }),
        };
        const pooling = new Pooling(flags, solver, notes);
        let targets: Targets | undefined;
        let observer: Observer | undefined;
        let points: Float64Array | undefined;
        for await (const round of rounds) {
          const { names } = round.targets;
          targets = round.targets;
          for (const { packed } of round.files) for (const level of packed.levels) levels.add(level);
          const needed = pointsFor(question, levelsFor(flags, levels));
          points ??= needed;
          // A later round has brought a new level. The rest is read for more, and then all is done again.
          if (usesAllLevels && needed.length > points.length) continue;
          weights ??= table && (await ModelWeights.read(table, names));
          const observations = await truth(names);
          observer ??= observations && new Observer(observations, flags.along as string);
          await pooling.add(names, round.files, points, weights, observer, progress);
        }
        const isStale = usesAllLevels && points && pointsFor(question, levelsFor(flags, levels)).length > points.length;
        return isStale ? undefined : { pooling, targets, observer };
      }),
  );
  if (!targets) return;
  weights?.report(messages);
  observer?.report(messages);
  const title = `${TITLES[flags.ensemble ?? "linear"]} of ${counted(pooling.models.size, "model")}`;
  const jobs = pooling.pools(targets, title, messages);
  await run.answer({
    title,
    valueName: flags.value ?? "value",
    labelNames: flags.observed === undefined ? targets.names : [...targets.names, flags.observed],
    levels: levelsFor(flags, levels),
    batches: [jobs],
    count: jobs.length,
  });
  pooling.report(targets, messages);
}
