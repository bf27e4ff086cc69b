import { UsageError } from "@q/base/internal";
import { Condition, type Table } from "@q/formats/internal";
import {
  type ForecastOptions,
  findSources,
  isTruthHeader,
  Reader,
  type Readers,
  type Sources,
  Truth,
  type TruthOptions,
  truthFiles,
  truthOfHub,
} from "@q/hub/internal";
import { ForecastBuilder, forecastRoles, isForecastHeader } from "@q/table/internal";
import { explain } from "../explain";
import { FOLDERS } from "../node/folders";
import type { Messages } from "../node/messages";
import { openTable, type ReadFlags } from "../node/open-table";
import { Threads } from "../node/threads";
import { writeIfOpen } from "../node/write-all";
import { read } from "../worker";

/** The flags that say where forecasts and observations come from. */
export interface InputFlags extends Omit<ForecastOptions, "ignore">, ReadFlags, TruthOptions {
  readonly truth?: string;
  readonly weights?: string;
  readonly output?: string;
  readonly threads?: string;
  readonly crps?: boolean;
}

/** A run's forecasts and observations. */
export interface ForecastInput {
  readonly reader: Reader;
  readonly threads: Threads;
  /** The observations for forecasts that these columns identify; undefined if there is no file of them. */
  truth(names: readonly string[]): Promise<Truth> | undefined;
}

/** A CRPS costs about this many times the reading of its forecast. */
const CRPS_COST = 10;

/** Enough that no thread waits while this one works through a round. */
const READS_PER_THREAD = 4;

/** The files of forecasts that a command's paths stand for. */
export function sourcesOf(paths: readonly string[], flags: InputFlags): Sources {
  const all = [...paths, flags.truth, flags.weights];
  if (all.indexOf("-") !== all.lastIndexOf("-"))
    throw new UsageError("- is given twice; standard input can be read only once.");
  return findSources(
    paths,
    [flags.truth, flags.weights, flags.output].filter((path) => path !== undefined),
    FOLDERS,
  );
}

/** Refuses `--truth` where nothing would show it. */
export function checkTruthUse({ truth, along }: { readonly truth?: string; readonly along?: string }): void {
  if (truth !== undefined && along === undefined)
    throw new UsageError(
      "--truth is drawn in a fan chart, so it goes with --plot and --along; q score compares with it.",
    );
}

/** `--explain`: shows how each file is read, but for those that are read like one before. */
export async function explainSources({ files }: Sources, flags: InputFlags, messages: Messages): Promise<void> {
  const shown = new Set<string>();
  for (const { path, expected } of files) {
    const isHeader = isForecastHeader(flags);
    const table = await openTable(path, flags, isHeader, messages, files.length > 1).catch((error) => {
      if (expected) throw error;
      messages.warn(error.message);
    });
    if (!table) continue;
    if (files.length > 1) await table.close();
    if (!expected && !isHeader(table.names)) continue;
    const roles = forecastRoles(table, flags, new ForecastBuilder(flags).extraColumns(table));
    const key = [table.format, ...roles.map((role) => JSON.stringify(role)).sort()].join();
    if (shown.size < shown.add(key).size) writeIfOpen(1, (shown.size > 1 ? "\n" : "") + explain(table, roles));
  }
}

async function openTruth(
  paths: readonly string[],
  { decimal, encoding, where = [] }: InputFlags,
  messages: Messages,
): Promise<Table[]> {
  const tables: Table[] = [];
  for (const path of paths) {
    const table = await openTable(path, { decimal, encoding, where }, isTruthHeader, messages);
    table.claim(...where.map((text) => new Condition(text).column));
    tables.push(table);
  }
  return tables;
}

/** Opens a run's input for `use`, and ends its threads afterwards. With `needsTruth`, a hub's observations are taken. */
export async function withInput<T>(
  { files, hubs }: Sources,
  flags: InputFlags,
  needsTruth: boolean,
  messages: Messages,
  use: (input: ForecastInput) => Promise<T>,
): Promise<T> {
  const versioned = flags.asOf !== undefined;
  const paths =
    flags.truth === undefined
      ? (needsTruth ? hubs : []).flatMap((hub) => truthOfHub(hub, versioned, FOLDERS))
      : truthFiles(flags.truth, versioned, FOLDERS);
  if (paths.length === 0 && needsTruth)
    throw new UsageError(
      `Give the observations with --truth FILE or --observed COL${hubs.length > 0 ? "; the hub has no target-data/oracle-output or time-series" : ""}.`,
    );
  if (paths.length === 0 && (versioned || flags.join)) throw new UsageError("--join and --as-of go with --truth.");
  if (flags.truth !== undefined && flags.observed !== undefined)
    throw new UsageError("Give --truth or --observed, not both.");
  const tables = await openTruth(paths, flags, messages);
  const bytes = files.reduce((sum, { size }) => sum + (size || 0), 0);
  const threads = new Threads(flags.threads, flags.crps ? CRPS_COST * bytes : bytes);
  const task = { options: flags, borrowed: tables[0]?.names ?? [], oneOfMany: files.length > 1 };
  const progress = task.oneOfMany ? undefined : messages.progress.bind(messages);
  // A pipe is this thread's to read.
  const readers: Readers =
    threads.count > 1 && task.oneOfMany && files.every(({ size }) => size >= 0)
      ? { capacity: READS_PER_THREAD * threads.count, read: (sources) => threads.run("read", { ...task, sources }) }
      : { capacity: 1, read: (sources) => read({ ...task, sources }, progress) };
  const reader = new Reader(files, flags, readers, messages);
  let truth: Promise<Truth> | undefined;
  try {
    return await use({
      reader,
      threads,
      truth(names) {
        if (tables.length > 0) truth ??= Truth.read(tables, names, flags);
        return truth;
      },
    });
  } finally {
    await threads.close();
  }
}
