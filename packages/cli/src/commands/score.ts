import { counted, UsageError } from "@q/base/internal";
import { checkScoreSettings, scoreFiles } from "@q/hub/internal";
import type { Messages } from "../node/messages";
import { Output, type OutputFlags } from "../node/output";
import { parseNumber, parseQuestion } from "../question";
import { hubInput, type InputFlags, printExplanation } from "./hub-input";

interface Flags extends InputFlags, OutputFlags {
  readonly by?: readonly string[];
  readonly baseline?: string;
  readonly each?: boolean;
  readonly crps?: boolean;
  readonly logOffset?: string;
  readonly min?: string;
  readonly max?: string;
}

/** `q score PATH...` */
export async function score(paths: readonly string[], flags: Flags, messages: Messages): Promise<void> {
  const scoreFlags = { ...flags, by: flags.by ?? [], plotted: flags.plot !== undefined };
  checkScoreSettings(scoreFlags);
  const { min, max } = parseQuestion({ min: flags.min, max: flags.max });
  const logOffset = flags.logOffset === undefined ? undefined : parseNumber("--log-offset", flags.logOffset);
  if (!Number.isFinite(logOffset ?? 0)) throw new UsageError(`--log-offset is ${logOffset}; it must be finite.`);
  const output = new Output(flags, messages);
  const { settings, host } = hubInput(paths, scoreFlags, messages);
  if (flags.explain) return printExplanation(paths, settings, host);
  const scores = await scoreFiles(
    paths,
    {
      ...settings,
      logOffset,
      bounds: [min, max],
      ranked: output.forReading,
    },
    host,
  );
  if (!scores) return;
  const write = await output.table(scores.labelNames, scores.valueNames, scores.exact);
  for (const [labels, numbers] of scores.rows) {
    write(labels, numbers);
    if (output.due) await output.pause();
  }
  await output.finish(async () =>
    (await import("@q/plot")).plotScores(scores.plotted, {
      title: `Scores of ${counted(new Set(scores.plotted.map(({ model }) => model)).size, "model")}`,
      baseline: flags.baseline,
      valueName: logOffset === undefined ? undefined : `WIS of log(x + ${logOffset})`,
      onWarning: ({ message }) => messages.warn(message),
    }),
  );
}
