import type { Report } from "@q/base/internal";
import { type AlignedFile, Targets } from "../matching/targets";
import { HeldMessages } from "../messages";
import type { FoundFile } from "./find-files";
import { readFiles } from "./read-files";
import type { Input } from "./with-input";

/** The files of one round, lined up with all before. No target is in two rounds. */
export interface Round {
  /** The same object in every round of a pass. */
  readonly targets: Targets;
  readonly files: readonly AlignedFile[];
}

/** One pass over the files. */
export interface Pass {
  readonly rounds: AsyncIterable<Round>;
  /** Its messages are held until it ends, and dropped if it starts again. */
  readonly report: Report;
  /** Takes the share of a round that is done. */
  progress(share: number): void;
}

/** Thrown by a pass that has learnt something which changes its earlier rounds. */
export class StartAgain extends Error {}

/** Thrown when a round turns out to hold a target of an earlier one. */
class RoundsOverlap extends StartAgain {}

/** The rounds that the dates in the files' paths suggest. A pipe cannot be read again, so with one there is no guessing. */
function roundsByDate(found: readonly FoundFile[]): (readonly FoundFile[])[] {
  if (!found.every(({ size }) => size >= 0)) return [found];
  const byDate = new Map<string | undefined, FoundFile[]>();
  for (const file of found) byDate.set(file.date, [...(byDate.get(file.date) ?? []), file]);
  return [...byDate.values()];
}

async function* readRounds(
  input: Input,
  rounds: readonly (readonly FoundFile[])[],
  report: HeldMessages,
): AsyncGenerator<Round> {
  const roundOf = new Map(rounds.flatMap((found, round) => found.map((file) => [file, round] as const)));
  let targets: Targets | undefined;
  let files: AlignedFile[] = [];
  // Targets are numbered as they come, so those of earlier rounds are the first `finished`.
  let [round, finished] = [-1, 0];
  for await (const [found, forecasts] of readFiles(input, rounds.flat(), report)) {
    if (targets && roundOf.get(found) !== round) {
      yield { targets, files };
      [files, finished] = [[], targets.keys.tuples.size];
    }
    round = roundOf.get(found) as number;
    targets ??= new Targets(forecasts);
    const file = targets.align(found, forecasts);
    if (file.targets.some((target) => target < finished)) throw new RoundsOverlap();
    files.push(file);
  }
  if (targets) yield { targets, files };
}

/**
 * Does some work a round at a time, so that memory follows the largest round. If the labels show that two rounds share
 * a target, it starts again with all files as one round. Only the messages of the last pass are sent.
 */
export async function byRounds<T>(input: Input, work: (pass: Pass) => Promise<T>): Promise<T> {
  const { found, messages } = input;
  let rounds = roundsByDate(found);
  // With several rounds, the reading of their files shows the progress.
  const progress = (share: number): void => void (rounds.length === 1 && messages.progress("Computing", share));
  for (;;) {
    const report = new HeldMessages();
    let isLastPass = true;
    try {
      return await work({ rounds: readRounds(input, rounds, report), report, progress });
    } catch (error) {
      isLastPass = !(error instanceof StartAgain);
      if (isLastPass) throw error;
      if (error instanceof RoundsOverlap) rounds = [found];
    } finally {
      if (isLastPass) report.sendTo(messages);
    }
  }
}
