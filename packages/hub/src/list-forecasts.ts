import { DataError, normalName, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { labelsAt } from "@q/formats/internal";
import type { Forecast } from "@q/table/internal";
import {
  type Built,
  type ForecastBuilder,
  type Numbers,
  numbersAt,
  placeOf,
  readForecasts,
  SkippedRows,
  withOrder,
} from "@q/table/internal";
import { type Packed, placeAt } from "./input/file-forecasts";
import type { ForecastSource } from "./input/find-files";
import type { ForecastOptions } from "./input/read-task";
import { modelsOf, Targets } from "./matching/targets";
import { Observer, type Seen } from "./truth/observation-finder";
import type { Truth } from "./truth/truth";

/** One forecast, which is built when it is needed. */
export interface Listed {
  readonly labels: readonly string[];
  readonly numbers: Numbers;
  readonly seen?: Seen;
  build(): Built | undefined;
}

/** Forecasts one by one, in the order of their files. */
export interface Listing {
  readonly labelNames: readonly string[];
  readonly levels: readonly number[];
  /** Their number, unless they stream. */
  readonly count: number | undefined;
  readonly batches: AsyncIterable<Iterable<Listed>> | Iterable<Iterable<Listed>>;
}

/** The forecasts of one table, which stream if it is wide. */
export async function listTable(
  table: Table,
  options: ForecastOptions,
  builder: ForecastBuilder,
  report: Report & { readonly faults: number },
): Promise<Listing> {
  const { outputType = "quantile" } = options;
  const skipped = new SkippedRows();
  const file = await withOrder(await readForecasts(table, options, builder.extraColumns(table), skipped, report));
  skipped.report(report, outputType);
  if ((outputType === "quantile" ? file.levels.length : file.count) === 0 && report.faults === 0)
    throw new DataError(
      `${table.name} has no rows of the output type ${outputType}; ${option("outputType")} chooses another.`,
    );
  function* listed(forecasts: Iterable<Forecast>): Generator<Listed> {
    for (const row of forecasts)
      yield {
        labels: row.labels,
        numbers: row,
        build: () => builder.build(row, () => placeOf(table, file.labels, row), file.noneRises),
      };
  }
  async function* batches(): AsyncGenerator<Iterable<Listed>> {
    for await (const forecasts of file.batches) yield listed(forecasts);
  }
  return {
    labelNames: file.labels.map(({ name }) => name),
    levels: file.levels,
    count: file.count,
    batches: batches(),
  };
}

/** A file with its forecasts. */
export type ReadFile = readonly [ForecastSource, Packed];

const MODEL = "";

/** What sets a label apart from the others of its file: its role as the model, or its name and how often that has come. */
function columnKeys({ labels }: Packed): string[] {
  const names = labels.map(({ name }) => normalName(name));
  return names.map((name, k) =>
    labels[k].role === "model" ? MODEL : `${name} ${names.slice(0, k).filter((other) => other === name).length}`,
  );
}

/** What the observations add to a fan `along` a column, for each forecast of each file. */
export async function observe(
  files: readonly ReadFile[],
  truthFor: (names: readonly string[]) => Promise<Truth> | undefined,
  along: string,
  report: Report,
): Promise<Seen[][]> {
  const targets = files.length > 0 ? new Targets(files[0][1]) : undefined;
  const truth = targets && (await truthFor(targets.names));
  if (!targets || !truth) return [];
  const observer = new Observer(truth, along);
  const seen = files.map(([{ rank, model }, packed]) => {
    const file = targets.align(packed, rank, model);
    return Array.from(file.targets, (_, index) => observer.see({ file, index, model }));
  });
  observer.report(report);
  return seen;
}

/** The forecasts of many files, with all their columns. With `addsModel`, one names the model even if no file has it. */
export function listFiles(
  files: readonly ReadFile[],
  addsModel: boolean,
  seen: readonly Seen[][],
  builder: ForecastBuilder,
): Listing {
  const columns = new Map<string, string>();
  for (const [, packed] of files) {
    for (const [k, key] of columnKeys(packed).entries()) if (!columns.has(key)) columns.set(key, packed.labels[k].name);
  }
  const keys = [...(addsModel && !columns.has(MODEL) ? [MODEL] : []), ...columns.keys()];

  function* listed(): Generator<Listed> {
    for (const [f, [{ model }, packed]] of files.entries()) {
      const [own, modelAt] = [columnKeys(packed), modelsOf(packed, model)];
      const positions = keys.map((key) => own.indexOf(key));
      for (let i = 0; i < packed.bundle.size; i++) {
        const [cells, numbers] = [labelsAt(packed, i), numbersAt(packed.bundle, i)];
        const labels = positions.map((k, column) => (keys[column] === MODEL ? modelAt(i).name : (cells[k] ?? "")));
        yield {
          labels,
          numbers,
          seen: seen[f]?.[i],
          build: () => builder.build(numbers, () => placeAt(packed, i), packed.noneRises),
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
