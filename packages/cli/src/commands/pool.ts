import { checkPoolSettings, type Pool, type PoolSettings, poolFiles } from "@q/hub/internal";
import { pointsFor } from "../answer";
import type { Messages } from "../node/messages";
import { type Job, Run, type RunFlags } from "../node/run";
import { levelsFor } from "./forecast";
import { checkTruthUse, hubInput, type InputFlags, printExplanation } from "./hub-input";

type Flags = InputFlags & RunFlags & Pick<PoolSettings, "ensemble" | "onlyWeighted">;

function jobOf({ labels, observed, levels, values, build }: Pool, showsObserved: boolean): Job {
  return {
    labels: showsObserved ? [...labels, Number.isNaN(observed) ? "" : String(observed)] : labels,
    levels,
    values,
    subject() {
      const built = build();
      return built && { ...built, distribution: () => built.distribution };
    },
  };
}

/** `q pool PATH...` */
export async function pool(paths: readonly string[], flags: Flags, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  const { question } = run;
  const { observed } = flags;
  checkTruthUse(flags);
  checkPoolSettings(flags);
  const { settings, host } = hubInput(paths, flags, messages);
  if (flags.explain) return printExplanation(paths, settings, host);
  // Draws hang on a pool's place in the output, and a plot needs the distribution itself.
  const isAnsweredHere = question.kind === "sample" || flags.plot !== undefined;
  const forTasks = {
    data: question,
    ownLevels: question.ownLevels,
    pointsFor: (levels: Iterable<number>) => pointsFor(question, levelsFor(flags, levels)),
  };
  await poolFiles(
    paths,
    settings,
    host,
    isAnsweredHere ? undefined : forTasks,
    ({ title, labelNames, levels, pools }) =>
      run.answer({
        title,
        valueName: flags.value ?? "value",
        labelNames: observed === undefined ? labelNames : [...labelNames, observed],
        levels: levelsFor(flags, levels),
        batches: [pools.map((one) => jobOf(one, observed !== undefined))],
        count: pools.length,
      }),
  );
}
