import { UsageError } from "@q/base/internal";
import type { Distribution } from "@q/core";
import { parseCdf, parseDistribution } from "@q/expression";
import type { Messages } from "../node/messages";
import type { ReadFlags } from "../node/open-table";
import { Run, type RunFlags, USUAL_LEVELS } from "../node/run";

const FILE_FLAGS = [
  "where",
  "ignore",
  "explain",
  "delimiter",
  "decimal",
  "encoding",
  "sheet",
  "header",
  "lines",
  "missing",
  "along",
] as const;

function answerOne(run: Run, title: string, distribution: Distribution): Promise<void> {
  const job = { labels: [], subject: () => ({ distribution: () => distribution }) };
  return run.answer({ title: title.trim(), valueName: "x", labelNames: [], levels: USUAL_LEVELS, batches: [[job]] });
}

/** `q dist EXPRESSION` */
export function dist(expression: string, flags: RunFlags & ReadFlags, messages: Messages): Promise<void> {
  const stray = FILE_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray) throw new UsageError(`--${stray} goes with --data.`);
  return answerOne(new Run(flags, messages), expression, parseDistribution(expression));
}

/** `q cdf EXPRESSION` */
export function cdf(expression: string, flags: RunFlags, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  return answerOne(run, expression, parseCdf(expression, { min: run.question.min, max: run.question.max }));
}
