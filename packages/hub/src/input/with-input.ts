import type { Host } from "../host";
import type { Messages } from "../messages";
import type { InputSettings } from "../settings";
import type { TaskRunner } from "../tasks";
import { Truth } from "../truth/truth";
import { openTruthTables } from "../truth/truth-files";
import type { Found, FoundFile } from "./find-files";
import { type ReadResult, type ReadTask, readTask } from "./read-task";

/** A run's forecasts and observations, ready to be read. */
export interface Input {
  readonly found: readonly FoundFile[];
  readonly settings: InputSettings;
  readonly messages: Messages;
  readonly runner: TaskRunner;
  /** How many calls of `read` may be under way at a time. */
  readonly readsAhead: number;
  read(found: readonly FoundFile[]): Promise<ReadResult[]>;
  /** The observations for forecasts that these columns identify; undefined if there is no file of them. */
  truth(names: readonly string[]): Promise<Truth> | undefined;
}

/** What a job asks of its input. */
export interface Needs {
  /** Whether it needs a file of observations, which is by default a hub's own. */
  readonly truth?: boolean;
  /** What the job costs, as a multiple of reading the files. Default 1. */
  readonly cost?: number;
}

/** Enough that no thread waits while this one works through a round. */
const READS_PER_THREAD = 4;

/** Opens a run's input for `use`, and ends its threads afterwards. */
export async function withInput<T>(
  { files: found, hubs }: Found,
  settings: InputSettings,
  host: Host,
  needs: Needs,
  use: (input: Input) => Promise<T>,
): Promise<T> {
  const { files, messages } = host;
  const tables = await openTruthTables(hubs, needs.truth === true, settings, host);
  const runner = host.taskRunner((needs.cost ?? 1) * found.reduce((sum, { size }) => sum + (size || 0), 0));
  const oneOfMany = found.length > 1;
  const taskOf = (some: readonly FoundFile[]): ReadTask => ({
    kind: "read",
    found: some,
    settings,
    oneOfMany,
    truthColumns: tables[0]?.names ?? [],
  });
  // A pipe is this thread's to read, and so is a single file, which then shows its own progress.
  const inThreads = runner.threads > 1 && oneOfMany && found.every(({ size }) => size >= 0);
  let truth: Promise<Truth> | undefined;
  try {
    return await use({
      found,
      settings,
      messages,
      runner,
      readsAhead: inThreads ? READS_PER_THREAD * runner.threads : 1,
      read: (some) =>
        inThreads ? runner.run(taskOf(some)) : readTask(taskOf(some), files, oneOfMany ? undefined : messages.progress),
      truth(names) {
        if (tables.length > 0) truth ??= Truth.read(tables, names, settings);
        return truth;
      },
    });
  } finally {
    await runner.close();
  }
}
