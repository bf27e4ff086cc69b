import { DataError, normalName, option } from "@q/base/internal";
import { labelsAt } from "@q/formats/internal";
import {
  type BuiltForecast,
  type Forecast,
  ForecastBuilder,
  type ForecastNumbers,
  isForecastHeader,
  loadForecasts,
  lookAheadForRising,
  numbersAt,
  placeOf,
  SkippedRows,
} from "@q/table/internal";
import type { Host } from "./host";
import { type FileForecasts, modelFinder, placeAt } from "./input/file-forecasts";
import { findFiles } from "./input/find-files";
import { type ReadFile, readFiles } from "./input/read-files";
import { type Input, withInput } from "./input/with-input";
import { Targets } from "./matching/targets";
import { HeldMessages } from "./messages";
import type { InputSettings } from "./settings";
import { ObservationFinder, type Observed } from "./truth/observation-finder";

/** What {@link listForecasts} is told. */
export interface ListSettings extends InputSettings {
  /** The column that a fan chart of the observations runs along. */
  readonly along?: string;
  /** Whether the result is for a hub, whose files have no column for the model if they are one model's. */
  readonly hub?: boolean;
}

/** One forecast, which is built when it is needed. */
export interface ListedForecast {
  readonly labels: readonly string[];
  readonly numbers: ForecastNumbers;
  /** What the file of observations has for it. */
  readonly truth?: Observed;
  build(): BuiltForecast | undefined;
}

/** Forecasts one by one, in the order of their files. */
export interface ForecastList {
  readonly labelNames: readonly string[];
  readonly levels: readonly number[];
  /** Their number, unless they stream. */
  readonly count: number | undefined;
  readonly batches: AsyncIterable<Iterable<ListedForecast>> | Iterable<Iterable<ListedForecast>>;
}

/** The forecasts of one file, which stream if it is wide. */
async function listOneFile(
  path: string,
  settings: InputSettings,
  builder: ForecastBuilder,
  { files, messages }: Host,
): Promise<ForecastList> {
  const { outputType = "quantile" } = settings;
  const isHeader = isForecastHeader(settings);
  const table = await files.open(path, { ...settings, isHeader, report: messages, progress: messages.progress });
  const skipped = new SkippedRows();
  const file = await lookAheadForRising(
    await loadForecasts(table, settings, builder.extraColumns(table), skipped, messages),
  );
  skipped.report(messages, outputType);
  if ((outputType === "quantile" ? file.levels.length : file.count) === 0 && messages.faults === 0)
    throw new DataError(
      `${table.name} has no rows of the output type ${outputType}; ${option("outputType")} chooses another.`,
    );
  function* listed(forecasts: Iterable<Forecast>): Generator<ListedForecast> {
    for (const row of forecasts)
      yield {
        labels: row.labels,
        numbers: row,
        build: () => builder.build(row, () => placeOf(table, file.labels, row), file.noneRises),
      };
  }
  async function* batches(): AsyncGenerator<Iterable<ListedForecast>> {
    for await (const forecasts of file.batches) yield listed(forecasts);
  }
  return {
    labelNames: file.labels.map(({ name }) => name),
    levels: file.levels,
    count: file.count,
    batches: batches(),
  };
}

async function readAllFiles(input: Input): Promise<ReadFile[]> {
  const [report, files]: [HeldMessages, ReadFile[]] = [new HeldMessages(), []];
  try {
    for await (const file of readFiles(input, input.found, report)) files.push(file);
    return files;
  } finally {
    report.sendTo(input.messages);
  }
}

/** The observation of each forecast of each file; none without a file of them. */
async function observationsOf(files: readonly ReadFile[], input: Input, along?: string): Promise<Observed[][]> {
  const targets = files.length > 0 ? new Targets(files[0][1]) : undefined;
  const truth = targets && (await input.truth(targets.names));
  if (!targets || !truth) return [];
  const finder = new ObservationFinder(truth, along);
  const observations = files.map(([found, forecasts]) => {
    const file = targets.align(found, forecasts);
    return Array.from(file.targets, (_, index) => finder.find({ file, index, model: found.model }));
  });
  finder.report(input.messages);
  return observations;
}

const MODEL_KEY = "";

/** What sets a label apart from the others of its file: its role as the model, or its name and how often that has come. */
function columnKeys({ labels }: FileForecasts): string[] {
  const names = labels.map(({ name }) => normalName(name));
  return names.map((name, k) =>
    labels[k].role === "model" ? MODEL_KEY : `${name} ${names.slice(0, k).filter((other) => other === name).length}`,
  );
}

/** The forecasts of many files, with all their columns. With `addsModel`, one names the model even if no file has it. */
function listManyFiles(
  files: readonly ReadFile[],
  addsModel: boolean,
  observations: readonly Observed[][],
  builder: ForecastBuilder,
): ForecastList {
  const columns = new Map<string, string>();
  for (const [, forecasts] of files) {
    for (const [k, key] of columnKeys(forecasts).entries())
      if (!columns.has(key)) columns.set(key, forecasts.labels[k].name);
  }
  const keys = [...(addsModel && !columns.has(MODEL_KEY) ? [MODEL_KEY] : []), ...columns.keys()];

  function* listed(): Generator<ListedForecast> {
    for (const [f, [{ model }, forecasts]] of files.entries()) {
      const [own, modelAt] = [columnKeys(forecasts), modelFinder(forecasts, model)];
      const positions = keys.map((key) => own.indexOf(key));
      for (let i = 0; i < forecasts.bundle.size; i++) {
        const [cells, numbers] = [labelsAt(forecasts, i), numbersAt(forecasts.bundle, i)];
        yield {
          labels: positions.map((k, column) => (keys[column] === MODEL_KEY ? modelAt(i).name : (cells[k] ?? ""))),
          numbers,
          truth: observations[f]?.[i],
          build: () => builder.build(numbers, () => placeAt(forecasts, i), forecasts.noneRises),
        };
      }
    }
  }
  return {
    labelNames: keys.map((key) => columns.get(key) ?? "model_id"),
    levels: files.flatMap(([, { levels }]) => levels),
    count: files.reduce((count, [, { bundle }]) => count + bundle.size, 0),
    batches: [listed()],
  };
}

/** Lists the forecasts in some files, folders and hubs for `use`, and then warns of those that were doubtful to build. */
export async function listForecasts(
  paths: readonly string[],
  settings: ListSettings,
  host: Host,
  use: (list: ForecastList) => Promise<void>,
): Promise<void> {
  const builder = new ForecastBuilder(settings);
  const found = findFiles(paths, settings, host.files);
  const isOneFile = found.files.length === 1 && !found.files[0].inFolder;
  const list = await withInput(found, settings, host, {}, async (input) => {
    if (isOneFile && settings.truth === undefined) return listOneFile(paths[0], settings, builder, host);
    const files = await readAllFiles(input);
    const addsModel = settings.hub ? new Set(files.map(([{ model }]) => model.name)).size > 1 : !isOneFile;
    return listManyFiles(files, addsModel, await observationsOf(files, input, settings.along), builder);
  });
  await use(list);
  builder.report(host.messages);
}
