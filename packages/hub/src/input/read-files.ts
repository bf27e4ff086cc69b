import { showValue } from "@q/base";
import { DataError, normalName, Occurrences, option, UsageError } from "@q/base/internal";
import { SkippedRows } from "@q/table/internal";
import type { HeldMessages } from "../messages";
import type { FileForecasts } from "./file-forecasts";
import type { FoundFile } from "./find-files";
import type { ReadResult } from "./read-task";
import type { Input } from "./with-input";

/** A file with its forecasts. */
export type ReadFile = readonly [FoundFile, FileForecasts];

/** Files go to a worker in tasks of about this many bytes: enough to outweigh the message, and little to wait for. */
const TASK_BYTES = 4e6;

function splitIntoTasks(found: readonly FoundFile[]): FoundFile[][] {
  const tasks: FoundFile[][] = [];
  let bytes = Infinity;
  for (const file of found) {
    if (!(bytes < TASK_BYTES)) [tasks[tasks.length], bytes] = [[], 0];
    tasks[tasks.length - 1].push(file);
    bytes += file.size;
  }
  return tasks;
}

/** Reads ahead, and gives the results in the order of the files. */
async function* resultsOf(input: Input, found: readonly FoundFile[]): AsyncGenerator<[FoundFile, ReadResult]> {
  const tasks = splitIntoTasks(found);
  const total = found.reduce((sum, { size }) => sum + size, 0);
  const underWay: Promise<ReadResult[]>[] = [];
  let [started, done] = [0, 0];
  for (const task of tasks) {
    while (underWay.length < input.readsAhead && started < tasks.length) underWay.push(input.read(tasks[started++]));
    const results = await (underWay.shift() as Promise<ReadResult[]>);
    for (const [i, file] of task.entries()) {
      done += file.size;
      input.messages.progress("Working", done / total);
      yield [file, results[i]];
    }
  }
}

/** The forecasts of each file that has some. Throws if none has, unless faults have been reported. */
export async function* readFiles(
  input: Input,
  found: readonly FoundFile[],
  report: HeldMessages,
): AsyncGenerator<ReadFile> {
  const { ignore = [], outputType = "quantile", skipsFaultyFiles } = input.settings;
  const [skipped, unrelated, ignored] = [new SkippedRows(), new Occurrences(), new Set<string>()];
  let [nothingKept, hasForecasts] = ["", false];
  for await (const [file, result] of resultsOf(input, found)) {
    const { messages, forecasts, failure } = result;
    if (failure?.kind === "unrelated") unrelated.add(() => file.path);
    else report.addFile(file.path, messages);
    skipped.add(result.skipped);
    for (const name of result.ignored) ignored.add(normalName(name));
    if (failure?.kind === "usage") throw new UsageError(failure.message);
    if (failure?.kind === "data" && !file.inFolder && !skipsFaultyFiles) throw new DataError(failure.message);
    if (failure?.kind === "data") report.fail(failure.message);
    if (failure?.kind === "filtered") nothingKept ||= failure.message;
    if (forecasts?.bundle.size === 0 && messages.faultCount === 0) {
      const warning = `${forecasts.name} has no ${outputType} forecasts.`;
      report.addFile(file.path, { warnings: [[warning]], faults: [], faultCount: 0 });
    }
    if (!forecasts?.bundle.size) continue;
    hasForecasts = true;
    yield [file, forecasts];
  }
  skipped.report(report, outputType);
  unrelated.report(report, "file", "held no forecasts, and had no part in this");
  if (!hasForecasts && nothingKept)
    throw new DataError(found.length > 1 ? `${nothingKept} No other file has such a row.` : nothingKept);
  if (!hasForecasts && report.faultCount === 0)
    throw new DataError(
      `The files have no rows of the output type ${outputType}; ${option("outputType")} chooses another.`,
    );
  const unknown = ignore.find((name) => !ignored.has(normalName(name)));
  if (hasForecasts && found.length > 1 && unknown !== undefined)
    throw new UsageError(`${option("ignore")}: no file has a column ${showValue(unknown)}.`);
}
