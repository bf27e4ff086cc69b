import { DataError, listed, normalName, option } from "@q/base/internal";
import { asTyped, Keys, labelsAt } from "@q/formats/internal";
import { type FileForecasts, modelFinder } from "../input/file-forecasts";
import type { FoundFile } from "../input/find-files";
import type { Model } from "../input/models";

/** A file's forecasts, lined up with those of the other files. */
export interface AlignedFile {
  readonly forecasts: FileForecasts;
  /** Its place among the files. */
  readonly rank: number;
  /** The positions among its labels of the columns that identify a forecast, in their common order. */
  readonly columns: readonly number[];
  /** The number of each forecast's target. */
  readonly targets: Int32Array;
  modelAt(i: number): Model;
}

/** The labels that identify one forecast, as its file spells them. */
export function keysAt({ forecasts, columns }: AlignedFile, i: number): string[] {
  const labels = labelsAt(forecasts, i);
  return columns.map((k) => labels[k]);
}

/**
 * Numbers the targets of forecasts, matching them across files by the names of their columns. A target is one thing
 * that is forecast: a combination of labels, such as a location, a round and a horizon.
 */
export class Targets {
  /** The identifying columns, as the first file names and orders them. */
  readonly names: readonly string[];
  readonly keys: Keys;
  private readonly firstFile: string;

  constructor(first: FileForecasts) {
    this.names = first.labels.filter(({ role }) => role === "key").map(({ name }) => name);
    this.keys = new Keys(this.names);
    this.firstFile = first.name;
  }

  private columnsOf({ name, labels }: FileForecasts): number[] {
    const own = [...labels.keys()].filter((k) => labels[k].role === "key");
    const normal = own.map((k) => normalName(labels[k].name));
    const columns = this.names.map((wanted) => own[normal.indexOf(normalName(wanted))]);
    if (new Set(columns).size === own.length && columns.every((k) => k !== undefined)) return columns;
    const [ours, theirs] = [own.map((k) => labels[k].name), this.names].map((names) => listed(names) || "nothing");
    throw new DataError(
      `${name} identifies forecasts by ${ours}, but ${this.firstFile} by ${theirs}; files need the same columns, so leave the others out with ${option("ignore")}.`,
    );
  }

  align({ rank, model }: FoundFile, forecasts: FileForecasts): AlignedFile {
    const columns = this.columnsOf(forecasts);
    const tupleAt = this.keys.match(forecasts, columns, { name: forecasts.name, rank, mark: forecasts.mark });
    const targets = new Int32Array(forecasts.bundle.size);
    for (let i = 0; i < targets.length; i++) targets[i] = this.keys.tuples.numberOf(tupleAt(i));
    return { forecasts, rank, columns, targets, modelAt: modelFinder(forecasts, model) };
  }

  /** A target's labels for the results, given those of its first forecast: each in its first spelling. */
  firstSpellings(target: number, own: readonly string[]): string[] {
    return this.keys
      .labelsOf(target)
      .map((first, k) => (first === own[k] || asTyped(first) === asTyped(own[k]) ? own[k] : first));
  }
}
