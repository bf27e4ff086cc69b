import { showValue } from "@q/base";
import { DataError, normalName, Occurrences, option, UsageError } from "@q/base/internal";
import { SkippedRows } from "@q/table/internal";
import type { ReadFile } from "../list-forecasts";
import { type Aligned, Targets } from "../matching/targets";
import { type Audience, Notes } from "../messages";
import type { ForecastSource } from "./find-files";
import type { ForecastOptions, Reading } from "./read-task";

/** How files are read. */
export interface Readers {
  /** How many tasks may be under way at a time; 1 if each is done when it is needed. */
  readonly capacity: number;
  read(sources: readonly ForecastSource[]): Promise<Reading[]>;
}

/** Files go to a worker in tasks of about this many bytes: enough to outweigh the message, and little to wait for. */
const TASK_BYTES = 4e6;

/** What one pass over the files has to work with. */
export interface Pass {
  readonly notes: Notes;
  /** Takes the share of a round that is done. */
  progress(share: number): void;
  /** The files of each round in turn, lined up with all before. No target is in two rounds. */
  readonly rounds: AsyncIterable<{ readonly targets: Targets; readonly files: readonly Aligned[] }>;
}

/** Thrown when a round turns out to hold a target of an earlier one. */
class Overlap extends Error {}

function tasksOf(sources: readonly ForecastSource[]): ForecastSource[][] {
  const tasks: ForecastSource[][] = [];
  let bytes = Infinity;
  for (const source of sources) {
    if (!(bytes < TASK_BYTES)) [tasks[tasks.length], bytes] = [[], 0];
    tasks[tasks.length - 1].push(source);
    bytes += source.size;
  }
  return tasks;
}

/** Reads many files of forecasts, and sums up what they have to say. */
export class Reader {
  private readonly sources: readonly ForecastSource[];
  private readonly options: ForecastOptions;
  private readonly readers: Readers;
  private readonly messages: Audience;
  /** The files by round, as far as their names suggest rounds and their labels have not refuted it. */
  private rounds: (readonly ForecastSource[])[];

  constructor(sources: readonly ForecastSource[], options: ForecastOptions, readers: Readers, messages: Audience) {
    this.sources = sources;
    this.options = options;
    this.readers = readers;
    this.messages = messages;
    const byDate = new Map<string | undefined, ForecastSource[]>();
    for (const source of sources) byDate.set(source.date, [...(byDate.get(source.date) ?? []), source]);
    this.rounds = sources.every(({ size }) => size >= 0) ? [...byDate.values()] : [sources];
  }

  private async *readings(sources: readonly ForecastSource[]): AsyncGenerator<[ForecastSource, Reading]> {
    const { readers, messages } = this;
    const tasks = tasksOf(sources);
    const total = sources.reduce((sum, { size }) => sum + size, 0);
    const ahead: Promise<Reading[]>[] = [];
    let [started, done] = [0, 0];
    for (const task of tasks) {
      while (ahead.length < readers.capacity && started < tasks.length) ahead.push(readers.read(tasks[started++]));
      const readings = await (ahead.shift() as Promise<Reading[]>);
      for (const [i, source] of task.entries()) {
        done += source.size;
        messages.progress("Working", done / total);
        yield [source, readings[i]];
      }
    }
  }

  /** The forecasts of each file that has some. What the files have to say goes to `notes`. */
  private async *files(notes: Notes, sources: readonly ForecastSource[]): AsyncGenerator<ReadFile> {
    const { ignore = [], outputType = "quantile" } = this.options;
    const [skipped, others, ignored] = [new SkippedRows(), new Occurrences(), new Set<string>()];
    let [filtered, any] = ["", false];
    for await (const [source, { said, packed, lack, ...reading }] of this.readings(sources)) {
      if (lack?.kind !== "other") notes.add(source.path, said);
      skipped.add(reading.skipped);
      for (const name of reading.ignored) ignored.add(normalName(name));
      if (lack?.kind === "usage") throw new UsageError(lack.message);
      if (lack?.kind === "data" && !source.found) throw new DataError(lack.message);
      if (lack?.kind === "data") notes.fail(lack.message);
      if (lack?.kind === "other") others.add(() => lack.message);
      if (lack?.kind === "filtered") filtered ||= lack.message;
      if (packed?.bundle.size === 0 && said.count === 0)
        notes.add(source.path, { warnings: [`${packed.name} has no ${outputType} forecasts.`], faults: [], count: 0 });
      if (!packed?.bundle.size) continue;
      any = true;
      yield [source, packed];
    }
    skipped.report(notes, outputType);
    others.report(notes, "file", "held no forecasts, and had no part in this");
    if (!any && filtered)
      throw new DataError(sources.length > 1 ? `${filtered} No other file has such a row.` : filtered);
    if (!any && notes.count === 0)
      throw new DataError(
        `The files have no rows of the output type ${outputType}; ${option("outputType")} chooses another.`,
      );
    const unknown = ignore.find((name) => !ignored.has(normalName(name)));
    if (any && sources.length > 1 && unknown !== undefined)
      throw new UsageError(`${option("ignore")}: no file has a column ${showValue(unknown)}.`);
  }

  /** All the files at once, in their order. */
  async all(): Promise<ReadFile[]> {
    const [notes, files]: [Notes, ReadFile[]] = [new Notes(), []];
    try {
      for await (const file of this.files(notes, this.sources)) files.push(file);
      return files;
    } finally {
      notes.tell(this.messages);
    }
  }

  private async *inRounds(notes: Notes): Pass["rounds"] {
    const roundOf = new Map(this.rounds.flatMap((sources, round) => sources.map((source) => [source, round] as const)));
    let targets: Targets | undefined;
    let files: Aligned[] = [];
    let [round, finished] = [-1, 0];
    for await (const [source, packed] of this.files(notes, this.rounds.flat())) {
      if (targets && roundOf.get(source) !== round) {
        yield { targets, files };
        [files, finished] = [[], targets.keys.tuples.size];
      }
      round = roundOf.get(source) as number;
      targets ??= new Targets(packed);
      const file = targets.align(packed, source.rank, source.model);
      if (file.targets.some((target) => target < finished)) throw new Overlap();
      files.push(file);
    }
    if (targets) yield { targets, files };
  }

  /**
   * Does some work a round at a time, so that memory follows the largest round. If the labels show that the rounds are
   * not apart, it starts again with all files as one; if `work` gives undefined, it starts again too. Only the
   * messages of the last pass are told.
   */
  async byRounds<T>(work: (pass: Pass) => Promise<T | undefined>): Promise<T> {
    for (;;) {
      const notes = new Notes();
      try {
        const progress = (share: number): void =>
          void (this.rounds.length === 1 && this.messages.progress("Computing", share));
        const result = await work({ notes, progress, rounds: this.inRounds(notes) });
        if (result === undefined) continue;
        notes.tell(this.messages);
        return result;
      } catch (error) {
        if (error instanceof Overlap) this.rounds = [this.sources];
        else {
          notes.tell(this.messages);
          throw error;
        }
      }
    }
  }
}
