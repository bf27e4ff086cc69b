import { type DecimalMark, describeGroup } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Condition, codeLabels, labelsAt, NothingKept } from "@q/formats/internal";
import type { Forecast, ForecastFile, Held, Label } from "@q/table/internal";
import { BundleWriter, withOrder } from "@q/table/internal";

/** All the forecasts of a table as plain data, which can go from one thread to another. */
export interface Packed extends Held {
  readonly name: string;
  /** What its places count: "line" or "row". */
  readonly unit: string;
  readonly mark: DecimalMark | undefined;
  readonly labels: readonly Label[];
  readonly levels: readonly number[];
  readonly noneRises: boolean;
}

async function hold({ labels, batches }: ForecastFile): Promise<Held> {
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

/** Reads the rest of a table's forecasts, and packs them. */
export async function packForecasts(table: Table, opened: ForecastFile): Promise<Packed> {
  const file = await withOrder(opened);
  const held = file.held ?? (await hold(file));
  const { labels, levels, noneRises } = file;
  return { name: table.name, unit: table.unit, mark: table.decimal, labels, levels, noneRises, ...held };
}

/** "data.csv, line 7 (site = "a")". */
export function placeAt(packed: Packed, i: number): string {
  const names = packed.labels.map(({ name }) => name);
  return `${packed.name}, ${packed.unit} ${packed.lines[i]}${describeGroup(names, labelsAt(packed, i))}`;
}

/** The forecasts of the models that meet some conditions. `model` is the file's, unless a label names each one's. */
export function onlyModels(
  file: ForecastFile,
  model: string,
  conditions: readonly Condition[],
  name: string,
): ForecastFile {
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
  return { ...file, batches: batches(), held: undefined };
}
