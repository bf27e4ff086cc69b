import { type DecimalMark, describeGroup } from "@q/base/internal";
import { codeLabels, labelsAt, type Table } from "@q/formats/internal";
import {
  BundleWriter,
  type ForecastArrays,
  type ForecastFile,
  type ForecastLabel,
  lookAheadForRising,
} from "@q/table/internal";
import { type Model, namedModel } from "./models";

/** All the forecasts of a file in typed arrays: plain data, which can go from one thread to another. */
export interface FileForecasts extends ForecastArrays {
  readonly name: string;
  /** What its places count: "line" or "row". */
  readonly unit: string;
  readonly mark: DecimalMark | undefined;
  readonly labels: readonly ForecastLabel[];
  readonly levels: readonly number[];
  readonly noneRises: boolean;
}

async function intoArrays({ labels, batches }: ForecastFile): Promise<ForecastArrays> {
  const writer = new BundleWriter();
  const [rows, lines]: [(readonly string[])[], number[]] = [[], []];
  for await (const forecasts of batches) {
    for (const forecast of forecasts) {
      writer.add(forecast);
      rows.push(forecast.labels);
      lines.push(forecast.line);
    }
  }
  return { ...codeLabels(rows, labels.length), lines: new Float64Array(lines), bundle: writer.finish() };
}

/** Reads a table's forecasts to their end. */
export async function collectForecasts(table: Table, opened: ForecastFile): Promise<FileForecasts> {
  const file = await lookAheadForRising(opened);
  const arrays = file.arrays ?? (await intoArrays(file));
  const { labels, levels, noneRises } = file;
  return { name: table.name, unit: table.unit, mark: table.decimal, labels, levels, noneRises, ...arrays };
}

/** Where a forecast is, with its labels: "data.csv, line 7 (site = "a")". */
export function placeAt(forecasts: FileForecasts, i: number): string {
  const names = forecasts.labels.map(({ name }) => name);
  return `${forecasts.name}, ${forecasts.unit} ${forecasts.lines[i]}${describeGroup(names, labelsAt(forecasts, i))}`;
}

/** The function that gives the model of a forecast: the one that its model column names, or else the file's. */
export function modelFinder({ labels, spellings, codes }: FileForecasts, ofFile: Model): (i: number) => Model {
  const column = labels.findIndex(({ role }) => role === "model");
  if (column < 0) return () => ofFile;
  const models = spellings[column].map((name) => namedModel(name));
  return (i) => models[codes[i * labels.length + column]];
}
