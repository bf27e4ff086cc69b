import { showValue } from "@q/base";
import { DataError, listed, type Report } from "../errors";
import { isMissing } from "../table/numbers";
import { normalName, type Table } from "../table/table";
import type { Built } from "./forecast-builder";

/** Who made a forecast. */
export interface Model {
  /** Tells it from every other model. */
  readonly key: string;
  /** What a table of weights may call it, the usual name first. */
  readonly ids: readonly string[];
}

/** All models' forecasts of one thing. */
export interface Target {
  readonly labels: readonly string[];
  /** By model key. `built` is undefined for a forecast that is empty or invalid. */
  readonly members: Map<
    string,
    { readonly model: Model; readonly built: Built | undefined; readonly place: () => string }
  >;
  observed: number;
}

/** The model that a file is: its name without folder and extensions, with or without the date that hubs put in front. */
export function modelOfFile(path: string): Model {
  const name = path.replace(/^.*[\\/]/, "");
  const stem = name.replace(/(\.(csv|tsv|txt|dat|json|jsonl|ndjson|parquet|xlsx|gz))+$/i, "");
  return { key: `file ${path}`, ids: [stem.replace(/^\d{4}-\d\d-\d\d-/, ""), stem, name, path] };
}

/** Programs write one missing label as NA or as nothing, and one whole number as 1 or 1.0. */
const comparable = (label: string): string =>
  isMissing(label) ? "" : label.normalize().replace(/^(-?\d+)\.0+$/, "$1");

/** Matches forecasts across files by the names of their columns. */
export class Targets {
  readonly all: Map<string, Target> = new Map();
  /** The identifying columns, as the first file names and orders them. */
  names: readonly string[] = [];
  private firstFile: string | undefined;

  /** Puts a table's identifying columns in the order of `names`. */
  align(table: Table, columns: readonly number[]): number[] {
    const own = table.namesOf(columns);
    if (this.firstFile === undefined) [this.firstFile, this.names] = [table.name, own];
    const aligned = this.names.map((name) => columns[own.findIndex((other) => normalName(other) === normalName(name))]);
    if (new Set(aligned).size === columns.length && aligned.every((column) => column !== undefined)) return aligned;
    const theirs = listed(this.names) || "nothing";
    throw new DataError(
      `${table.name} identifies forecasts by ${listed(own) || "nothing"}, but ${this.firstFile} by ${theirs}; to be pooled, files need the same columns.`,
    );
  }

  /** The target with these labels, made if it is new. */
  of(labels: readonly string[]): Target {
    const key = JSON.stringify(labels.map(comparable));
    const target = this.all.get(key) ?? { labels, members: new Map(), observed: Number.NaN };
    this.all.set(key, target);
    return target;
  }
}

/** The weights of models, from a table with the columns `model_id` and `weight`. */
export class ModelWeights {
  private readonly file: string;
  private readonly weights: Map<string, number>;
  private readonly unused: Set<string>;

  private constructor(file: string, weights: Map<string, number>) {
    this.file = file;
    this.weights = weights;
    this.unused = new Set(weights.keys());
  }

  static async read(table: Table): Promise<ModelWeights> {
    const id = table.find("model_id", "model") ?? table.require("model_id", "--weights");
    const column = table.require("weight", "--weights");
    const weights = new Map<string, number>();
    for await (const block of table.blocks([column])) {
      for (let row = 0; row < block.size; row++) {
        const [name, weight, line] = [block.text(row, id), table.number(block, row, column), block.line(row)];
        if (!(weight >= 0 && weight < Infinity)) {
          throw new DataError(
            `${table.place(line, column)}: ${showValue(block.text(row, column))} is no weight; weights are finite and at least 0.`,
          );
        }
        if (weights.has(name))
          throw new DataError(`${table.place(line, id)}: the model ${showValue(name)} already has a weight.`);
        weights.set(name, weight);
      }
    }
    return new ModelWeights(table.name, weights);
  }

  of({ ids }: Model): number {
    const id = ids.findLast((name) => this.weights.has(name));
    if (id === undefined)
      throw new DataError(
        `${this.file} has no weight for the model ${showValue(ids[0])}; give it one, 0 to leave it out.`,
      );
    this.unused.delete(id);
    return this.weights.get(id) as number;
  }

  report(report: Report): void {
    if (this.unused.size > 0)
      report.warn(`${this.file} has weights for models without forecasts: ${listed([...this.unused])}.`);
  }
}
