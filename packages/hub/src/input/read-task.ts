import { QError } from "@q/base";
import { DataError, type Report, UsageError } from "@q/base/internal";
import type { ReadOptions, Table } from "@q/formats/internal";
import { NothingKept } from "@q/formats/internal";
import {
  type BuildFlags,
  ForecastBuilder,
  isForecastHeader,
  type LayoutOptions,
  readForecasts,
  SkippedRows,
} from "@q/table/internal";
import { Notes, type Said } from "../messages";
import { onlyModels, type Packed, packForecasts } from "./file-forecasts";
import type { ForecastSource } from "./find-files";

/** The options that say how forecasts are read and built. */
export interface ForecastOptions extends LayoutOptions, BuildFlags, Pick<ReadOptions, "ignore"> {
  readonly observed?: string;
}

/** A table whose file can be closed without reading it to its end. */
export type OpenTable = Table & { close(): Promise<unknown> };

type Open = (path: string, isHeader: ReadOptions["isHeader"], report: Report) => Promise<OpenTable>;

/** Some files to read. */
export interface ReadTask {
  readonly sources: readonly ForecastSource[];
  readonly options: ForecastOptions;
  readonly oneOfMany: boolean;
  /** Columns of the observations, which `where` may name although the forecasts lack them. */
  readonly borrowed: readonly string[];
}

/** What came of reading a file. */
export interface Reading {
  readonly said: Said;
  readonly skipped: ReadonlyMap<string, number>;
  /** The columns that it has of those to be left out. */
  ignored: readonly string[];
  packed?: Packed;
  /** Why there are no forecasts: it holds something else, `where` kept nothing, or there is a fault. */
  lack?: { readonly kind: "other" | "filtered" | "data" | "usage"; readonly message: string };
}

/** Reads files. A fault of one is part of its result, so that it can be told in its turn. */
export async function readSources({ sources, options, oneOfMany, borrowed }: ReadTask, open: Open): Promise<Reading[]> {
  const builder = new ForecastBuilder(options);
  const isHeader = isForecastHeader(options);
  const readings: Reading[] = [];
  for (const { path, model, expected } of sources) {
    const [notes, skipped] = [new Notes(), new SkippedRows()];
    const report = { warn: notes.warn.bind(notes), fail: notes.fail.bind(notes) };
    const reading: Reading = { said: notes, skipped: skipped.counts, ignored: [] };
    let table: OpenTable | undefined;
    try {
      table = await open(path, isHeader, report);
      reading.ignored = table.namesOf(table.ignored);
      table.claim(...borrowed);
      const onModels = table.claim("model_id");
      if (expected || isHeader(table.names)) {
        const file = await readForecasts(table, options, builder.extraColumns(table), skipped, report);
        reading.packed = await packForecasts(table, onlyModels(file, model.name, onModels, table.name));
      } else reading.lack = { kind: "other", message: path };
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      // Notes and settings have such endings too, and need be no tables.
      const isOther = !table && !expected && error instanceof DataError && /\.(txt|json|dat)$/i.test(path);
      const kind = error instanceof NothingKept ? "filtered" : error instanceof UsageError ? "usage" : "data";
      reading.lack = isOther ? { kind: "other", message: path } : { kind, message: error.message };
    }
    if (oneOfMany) await table?.close();
    readings.push(reading);
  }
  return readings;
}
