import { counted, UsageError } from "@q/base/internal";
import {
  PLOTTED_COVERAGE,
  plottedScores,
  Scoring,
  type ScoringOptions,
  scoreTable,
  WRITTEN_COVERAGE,
} from "@q/hub/internal";
import type { Messages } from "../node/messages";
import { Output, type OutputFlags } from "../node/output";
import { parseNumber, parseQuestion } from "../question";
import { explainSources, type InputFlags, sourcesOf, withInput } from "./forecast-input";

interface Flags extends InputFlags, OutputFlags {
  readonly by?: readonly string[];
  readonly baseline?: string;
  readonly each?: boolean;
  readonly logOffset?: string;
  readonly min?: string;
  readonly max?: string;
}

function rulesOf(flags: Flags): ScoringOptions {
  const { by = [], baseline, each = false, plot } = flags;
  if (each && plot === undefined && (by.length > 0 || baseline !== undefined))
    throw new UsageError("--each gives one row per forecast; --by and --baseline are for the summary.");
  const { min, max } = parseQuestion({ min: flags.min, max: flags.max });
  const logOffset = flags.logOffset === undefined ? undefined : parseNumber("--log-offset", flags.logOffset);
  if (!Number.isFinite(logOffset ?? 0)) throw new UsageError(`--log-offset is ${logOffset}; it must be finite.`);
  const coverage = plot === undefined ? WRITTEN_COVERAGE : PLOTTED_COVERAGE;
  return { ...flags, by, baseline, each, logOffset, bounds: [min, max], coverage, crps: undefined };
}

/** `q score PATH...` */
export async function score(paths: readonly string[], flags: Flags, messages: Messages): Promise<void> {
  const rules = rulesOf(flags);
  const output = new Output(flags, messages);
  const sources = sourcesOf(paths, flags);
  if (flags.explain) return explainSources(sources, flags, messages);
  const { scoring } = await withInput(
    sources,
    flags,
    flags.observed === undefined,
    messages,
    ({ reader, threads, truth }) =>
      reader.byRounds(async ({ notes, rounds, progress }) => {
        const crps: ScoringOptions["crps"] = flags.crps
          ? (task) => threads.run("score", { ...task, options: flags })
          : undefined;
        let scoring: Scoring | undefined;
        for await (const { targets, files } of rounds) {
          scoring ??= new Scoring(targets, await truth(targets.names), { ...rules, crps }, notes);
          await scoring.add(files, progress);
        }
        return { scoring };
      }),
  );
  if (!scoring) return;
  scoring.finish(messages);
  const { labelNames, valueNames, exact, rows } = scoreTable(scoring, output.forReading, messages);
  const write = await output.table(labelNames, valueNames, exact);
  for (const [labels, numbers] of rows) {
    write(labels, numbers);
    if (output.due) await output.pause();
  }
  await output.finish(async () =>
    (await import("@q/plot")).plotScores(plottedScores(scoring), {
      title: `Scores of ${counted(scoring.board.models.length, "model")}`,
      baseline: flags.baseline,
      valueName: rules.logOffset === undefined ? undefined : `WIS of log(x + ${rules.logOffset})`,
      onWarning: ({ message }) => messages.warn(message),
    }),
  );
}
