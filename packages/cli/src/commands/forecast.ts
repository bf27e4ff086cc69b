import { basename } from "node:path";
import { type ForecastList, type ListedForecast, listForecasts } from "@q/hub/internal";
import type { Subject } from "../answer";
import type { Messages } from "../node/messages";
import { type Job, Run, type RunFlags, USUAL_LEVELS } from "../node/run";
import { checkTruthUse, hubInput, type InputFlags, printExplanation } from "./hub-input";

type Flags = RunFlags & InputFlags;

const hasLevels = ({ outputType = "quantile" }: Flags): boolean => outputType === "quantile";

/** The levels to answer by default: the input's own, if it is made of quantiles. */
export const levelsFor = (flags: Flags, own: Iterable<number>): Iterable<number> =>
  hasLevels(flags) ? own : USUAL_LEVELS;

function subjectOf({ build, numbers, truth }: ListedForecast, { outputType, observed }: Flags): Subject | undefined {
  const built = build();
  if (!built) return undefined;
  const { distribution, probs, values } = built;
  return {
    distribution: () => distribution,
    knownTo:
      outputType === "cdf" && distribution.support[1] > values[values.length - 1]
        ? values[values.length - 1]
        : undefined,
    observed: truth ? truth.observed : observed === undefined ? undefined : numbers.extras.at(-1),
    history: truth?.history,
    given: outputType === "sample" ? { kind: "sample", x: values } : { kind: "cdf", x: values, p: probs },
  };
}

async function* jobsOf({ batches }: ForecastList, flags: Flags): AsyncGenerator<Iterable<Job>> {
  function* jobs(forecasts: Iterable<ListedForecast>): Generator<Job> {
    for (const listed of forecasts) {
      const { probs, values } = listed.numbers;
      const levels = flags.hub && hasLevels(flags) ? probs.filter((_, i) => !Number.isNaN(values[i])) : undefined;
      yield { labels: listed.labels, levels, subject: () => subjectOf(listed, flags) };
    }
  }
  for await (const forecasts of batches) yield jobs(forecasts);
}

/** `q forecast PATH...` */
export async function forecast(paths: readonly string[], flags: Flags, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  checkTruthUse(flags);
  const { settings, host } = hubInput(paths, flags, messages);
  if (flags.explain) return printExplanation(paths, settings, host);
  await listForecasts(paths, settings, host, (list) =>
    run.answer({
      ...list,
      title: paths.length > 1 ? "Forecasts" : paths[0] === "-" ? "standard input" : basename(paths[0]),
      valueName: flags.value ?? "value",
      levels: levelsFor(flags, list.levels),
      batches: jobsOf(list, flags),
    }),
  );
}
