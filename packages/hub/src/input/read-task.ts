import { QError } from "@q/base";
import { DataError, UsageError } from "@q/base/internal";
import { type Condition, NothingKept } from "@q/formats/internal";
import {
  type Forecast,
  ForecastBuilder,
  type ForecastFile,
  isForecastHeader,
  loadForecasts,
  SkippedRows,
} from "@q/table/internal";
import type { Files, OpenTable, Progress } from "../files";
import { HeldMessages, type MessageList } from "../messages";
import type { InputSettings } from "../settings";
import { collectForecasts, type FileForecasts } from "./file-forecasts";
import type { FoundFile } from "./find-files";

/** Some files to read. */
export interface ReadTask {
  readonly kind: "read";
  readonly found: readonly FoundFile[];
  readonly settings: InputSettings;
  /** Whether the run has several files. */
  readonly oneOfMany: boolean;
  /** The columns of the observations, which `where` may name although the forecasts lack them. */
  readonly truthColumns: readonly string[];
}

/** Why a file gave no forecasts: it holds something else, `where` kept nothing, or its data or an option is wrong. */
type Failure =
  { readonly kind: "unrelated" } | { readonly kind: "filtered" | "data" | "usage"; readonly message: string };

/** What came of reading a file. It has either `forecasts` or a `failure`. */
export interface ReadResult {
  readonly messages: MessageList;
  /** The numbers of its rows of other output types. */
  readonly skipped: ReadonlyMap<string, number>;
  /** The columns that it has of those to be left out, by name and by position. */
  ignored: readonly string[];
  forecasts?: FileForecasts;
  failure?: Failure;
}

/** The forecasts of the models that meet some conditions. `model` is the file's, unless a label names each one's. */
function onlyModels(file: ForecastFile, model: string, conditions: readonly Condition[], name: string): ForecastFile {
  if (conditions.length === 0) return file;
  const column = file.labels.findIndex(({ role }) => role === "model");
  const isKept = ({ labels }: Forecast): boolean =>
    conditions.every((condition) => condition.keeps(labels[column] ?? model, () => name));
  async function* batches(): AsyncGenerator<Forecast[]> {
    let count = 0;
    for await (const forecasts of file.batches) {
      const kept = [...forecasts].filter(isKept);
      count += kept.length;
      yield kept;
    }
    if (count === 0) throw new NothingKept(name, conditions);
  }
  return { ...file, batches: batches(), arrays: undefined };
}

function failureOf(error: QError, { path, expected }: FoundFile, wasOpened: boolean): Failure {
  // Notes and settings have such endings too, and need be no tables.
  if (!wasOpened && !expected && error instanceof DataError && /\.(txt|json|dat)$/i.test(path))
    return { kind: "unrelated" };
  const kind = error instanceof NothingKept ? "filtered" : error instanceof UsageError ? "usage" : "data";
  return { kind, message: error.message };
}

/** Reads files. The fault of one is part of its result, so that it can be reported in its turn. */
export async function readTask(task: ReadTask, files: Files, progress?: Progress): Promise<ReadResult[]> {
  const { settings, oneOfMany } = task;
  const builder = new ForecastBuilder(settings);
  const isHeader = isForecastHeader(settings);
  const results: ReadResult[] = [];
  for (const file of task.found) {
    const [report, skipped] = [new HeldMessages(), new SkippedRows()];
    const result: ReadResult = { messages: report, skipped: skipped.counts, ignored: [] };
    let table: OpenTable | undefined;
    try {
      table = await files.open(file.path, {
        ...settings,
        isHeader,
        oneOfMany,
        isStray: !file.expected,
        report,
        progress,
      });
      result.ignored = (settings.ignore ?? []).filter((name) => !table?.notIgnored.includes(name));
      table.claim(...task.truthColumns);
      const onModels = table.claim("model_id");
      if (file.expected || isHeader(table.names)) {
        const all = await loadForecasts(table, settings, builder.extraColumns(table), skipped, report);
        result.forecasts = await collectForecasts(table, onlyModels(all, file.model.name, onModels, table.name));
      } else result.failure = { kind: "unrelated" };
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      result.failure = failureOf(error, file, table !== undefined);
    }
    if (oneOfMany) await table?.close();
    results.push(result);
  }
  return results;
}
