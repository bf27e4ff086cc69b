import { UsageError } from "@q/base/internal";
import { explainFiles, type Host, type InputSettings } from "@q/hub/internal";
import { explain } from "../explain";
import { FILES } from "../node/files";
import type { Messages } from "../node/messages";
import { checkReadFlags, type ReadFlags } from "../node/open-table";
import { Threads } from "../node/threads";
import { writeIfOpen } from "../node/write-all";

/** The flags that say where forecasts and observations come from, as typed. */
export interface InputFlags extends Omit<InputSettings, keyof ReadFlags>, ReadFlags {
  readonly threads?: string;
}

/** What `@q/hub` needs of the command: its checked flags, a way to open files, and a way to run tasks. */
export function hubInput<Flags extends InputFlags>(
  paths: readonly string[],
  flags: Flags,
  messages: Messages,
): { settings: Flags & InputSettings; host: Host } {
  const all = [...paths, flags.truth, flags.weights];
  if (all.indexOf("-") !== all.lastIndexOf("-"))
    throw new UsageError("- is given twice; standard input can be read only once.");
  return {
    settings: { ...flags, ...checkReadFlags(flags) },
    host: { files: FILES, messages, taskRunner: (bytes) => new Threads(flags.threads, bytes) },
  };
}

/** Refuses `--truth` where nothing would show it. */
export function checkTruthUse({ truth, along }: { readonly truth?: string; readonly along?: string }): void {
  if (truth !== undefined && along === undefined)
    throw new UsageError(
      "--truth is drawn in a fan chart, so it goes with --plot and --along; q score compares with it.",
    );
}

/** `--explain`: shows how the files are read. */
export async function printExplanation(paths: readonly string[], settings: InputSettings, host: Host): Promise<void> {
  let gap = "";
  for await (const file of explainFiles(paths, settings, host)) {
    writeIfOpen(1, gap + explain(file.table, file));
    gap = "\n";
  }
}
