import { basename } from "node:path";
import { type Listed, type Listing, listFiles, listTable, observe } from "@q/hub/internal";
import { ForecastBuilder, isForecastHeader } from "@q/table/internal";
import type { Subject } from "../answer";
import type { Messages } from "../node/messages";
import { openTable } from "../node/open-table";
import { type Job, Run, type RunFlags, USUAL_LEVELS } from "../node/run";
import { checkTruthUse, explainSources, type InputFlags, sourcesOf, withInput } from "./forecast-input";

type Flags = RunFlags & InputFlags;

const hasLevels = ({ outputType = "quantile" }: Flags): boolean => outputType === "quantile";

/** The levels to answer by default: the input's own, if it is made of quantiles. */
export const levelsFor = (flags: Flags, own: Iterable<number>): Iterable<number> =>
  hasLevels(flags) ? own : USUAL_LEVELS;

function subjectOf({ build, numbers, seen }: Listed, { outputType, observed }: Flags): Subject | undefined {
  const built = build();
  if (!built) return undefined;
  const { distribution, probs, values } = built;
  return {
    distribution: () => distribution,
    knownTo:
      outputType === "cdf" && distribution.support[1] > values[values.length - 1]
        ? values[values.length - 1]
        : undefined,
    observed: seen ? seen.observed : observed === undefined ? undefined : numbers.extras.at(-1),
    history: seen?.history,
    given: outputType === "sample" ? { kind: "sample", x: values } : { kind: "cdf", x: values, p: probs },
  };
}

async function* jobsOf({ batches }: Listing, flags: Flags): AsyncGenerator<Iterable<Job>> {
  function* jobs(forecasts: Iterable<Listed>): Generator<Job> {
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
  const builder = new ForecastBuilder(flags);
  checkTruthUse(flags);
  const sources = sourcesOf(paths, flags);
  if (flags.explain) return explainSources(sources, flags, messages);
  const isOneFile = sources.files.length === 1 && !sources.files[0].found;
  const listing = await withInput(sources, flags, false, messages, async ({ reader, truth }) => {
    if (isOneFile && flags.truth === undefined)
      return listTable(await openTable(paths[0], flags, isForecastHeader(flags), messages), flags, builder, messages);
    const files = await reader.all();
    // A hub's own files have no column for the model, and one model's are written as it would hand them in.
    const addsModel = flags.hub ? new Set(files.map(([{ model }]) => model.name)).size > 1 : !isOneFile;
    return listFiles(files, addsModel, await observe(files, truth, flags.along as string, messages), builder);
  });
  await run.answer({
    ...listing,
    title: paths.length > 1 ? "Forecasts" : paths[0] === "-" ? "standard input" : basename(paths[0]),
    valueName: flags.value ?? "value",
    levels: levelsFor(flags, listing.levels),
    batches: jobsOf(listing, flags),
  });
  builder.report(messages);
}
