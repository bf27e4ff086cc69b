import { DataError, listed, normalName, option } from "@q/base/internal";
import { asTyped, Keys, labelsAt } from "@q/formats/internal";
import type { Packed } from "../input/file-forecasts";

/** Who made a forecast. */
export interface Model {
  /** Tells it from every other model. */
  readonly key: string;
  /** What results call it. */
  readonly name: string;
  /** What a table of weights may call it, the most specific last. */
  readonly ids: readonly string[];
  /** For a model that is a file: what its name has in common with that of a copy or of another round. */
  readonly family?: string;
}

/** A file's forecasts, lined up with those of the other files. */
export interface Aligned {
  readonly packed: Packed;
  /** Its place among the files. */
  readonly rank: number;
  /** The positions among its labels of the columns that identify a forecast, in their common order. */
  readonly columns: readonly number[];
  /** The target of each forecast. */
  readonly targets: Int32Array;
  modelAt(i: number): Model;
}

/** The labels that identify one forecast, as its file spells them. */
export function keysAt({ packed, columns }: Aligned, i: number): string[] {
  const labels = labelsAt(packed, i);
  return columns.map((k) => labels[k]);
}

/** The function that gives the model of a forecast: the one that its model column names, or else the file's. */
export function modelsOf({ labels, spellings, codes }: Packed, ofFile: Model): (i: number) => Model {
  const column = labels.findIndex(({ role }) => role === "model");
  if (column < 0) return () => ofFile;
  const models = spellings[column].map((name) => ({ key: `named ${name}`, name, ids: [name] }));
  return (i) => models[codes[i * labels.length + column]];
}

/** Numbers the things that are forecast, matching them across files by the names of their columns. */
export class Targets {
  /** The identifying columns, as the first file names and orders them. */
  readonly names: readonly string[];
  readonly keys: Keys;
  private readonly firstFile: string;

  constructor(first: Packed) {
    this.names = first.labels.filter(({ role }) => role === "key").map(({ name }) => name);
    this.keys = new Keys(this.names);
    this.firstFile = first.name;
  }

  private columnsOf({ name, labels }: Packed): number[] {
    const own = [...labels.keys()].filter((k) => labels[k].role === "key");
    const normal = own.map((k) => normalName(labels[k].name));
    const columns = this.names.map((wanted) => own[normal.indexOf(normalName(wanted))]);
    if (new Set(columns).size === own.length && columns.every((k) => k !== undefined)) return columns;
    const [ours, theirs] = [own.map((k) => labels[k].name), this.names].map((names) => listed(names) || "nothing");
    throw new DataError(
      `${name} identifies forecasts by ${ours}, but ${this.firstFile} by ${theirs}; files need the same columns, so leave the others out with ${option("ignore")}.`,
    );
  }

  align(packed: Packed, rank: number, model: Model): Aligned {
    const columns = this.columnsOf(packed);
    const tupleAt = this.keys.match(packed, columns, { name: packed.name, rank, mark: packed.mark });
    const targets = new Int32Array(packed.bundle.size);
    for (let i = 0; i < targets.length; i++) targets[i] = this.keys.tuples.numberOf(tupleAt(i));
    return { packed, rank, columns, targets, modelAt: modelsOf(packed, model) };
  }

  /** A target's labels for the results, given those of its first forecast: each in its first spelling. */
  spelled(target: number, own: readonly string[]): string[] {
    return this.keys
      .labelsOf(target)
      .map((first, k) => (first === own[k] || asTyped(first) === asTyped(own[k]) ? own[k] : first));
  }
}
