import { DataError, type Occurrences, type Report } from "@q/base/internal";
import { Tuples } from "@q/formats/internal";
import type { ForecastBuilder } from "@q/table/internal";
import { type Bundle, BundleWriter, isAscending, numbersAt } from "@q/table/internal";
import { placeAt } from "../input/file-forecasts";
import type { Aligned, Model } from "./targets";

/** One model's forecast of a target. */
export interface Member {
  readonly file: Aligned;
  readonly index: number;
  readonly model: Model;
}

/** All models' forecasts of one thing, in the order of their files. */
export interface Target {
  readonly id: number;
  readonly members: Member[];
  observed: number;
}

/** Where a forecast is, with its labels. */
export const placeOfMember = ({ file, index }: Member): string => placeAt(file.packed, index);

/** A number that puts forecasts in the order of their files and rows. */
export const rankOf = ({ file, index }: Member): number => file.rank * 2 ** 32 + index;

/** The last of a forecast's extras, which is its observation if the table has one. */
export function observedOf({ file, index }: Member): number {
  const { extras, size } = file.packed.bundle;
  return extras[((index + 1) * extras.length) / size - 1];
}

/** How forecasts are gathered. */
export interface GatherRules {
  /** Whether each forecast has its observation beside it. */
  readonly observed: boolean;
  /** Whether models are told apart by their names alone, so that two files of one name are one model. */
  readonly byName: boolean;
  /** Takes a model's second forecast of a target, which then counts too. Without it, that is a fault. */
  readonly repeats?: Occurrences;
}

/** Gathers the forecasts of some files by target. One that is there already, or has another observation, is left out. */
export function gather(files: readonly Aligned[], rules: GatherRules, report: Report): Target[] {
  const targets = new Map<number, Target>();
  const modelIds = new Map<string, number>();
  const pairs = new Tuples(2);
  const pair = new Int32Array(2);
  const firsts: Member[] = [];
  for (const file of files) {
    let latest: Model | undefined;
    for (let index = 0; index < file.targets.length; index++) {
      const [id, model] = [file.targets[index], file.modelAt(index)];
      if (model !== latest) {
        const key = rules.byName ? model.name : model.key;
        pair[1] = modelIds.get(key) ?? modelIds.size;
        modelIds.set(key, pair[1]);
        latest = model;
      }
      pair[0] = id;
      const member = { file, index, model };
      const target = targets.get(id) ?? { id, members: [], observed: Number.NaN };
      if (target.members.length === 0) targets.set(id, target);
      const earlier = firsts[pairs.numberOf(pair)];
      if (!earlier) firsts.push(member);
      const observed = rules.observed ? observedOf(member) : Number.NaN;
      if (Number.isNaN(target.observed) && !earlier) target.observed = observed;
      if (rules.repeats) {
        if (earlier) rules.repeats.add(() => placeOfMember(member));
        target.members.push(member);
      } else if (earlier) {
        report.fail(
          `${placeOfMember(member)}: the model ${model.name} has this forecast already, at ${placeOfMember(earlier)}. It is left out.`,
        );
      } else if (!Number.isNaN(observed) && observed !== target.observed) {
        report.fail(
          `${placeOfMember(member)}: the observation is ${observed}, but ${target.observed} for another model. It is left out.`,
        );
      } else target.members.push(member);
    }
  }
  return [...targets.values()];
}

/** A forecast in a bundle. */
export type Slot = readonly [bundle: Bundle, index: number];

/** A member's numbers, mended as the builder mends them; undefined if it has none, or a fault that has been reported. */
export function mended(member: Member, builder: ForecastBuilder, report: Report): Slot | undefined {
  const { bundle, noneRises } = member.file.packed;
  if (isAscending(bundle.values, bundle.starts[member.index], bundle.starts[member.index + 1]))
    return [bundle, member.index];
  try {
    const numbers = builder.mend(numbersAt(bundle, member.index), () => placeOfMember(member), noneRises);
    if (!numbers) return undefined;
    const writer = new BundleWriter(numbers.values.length);
    writer.add(numbers);
    return [writer.finish(), 0];
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    report.fail(`${error.message} It is left out.`);
    return undefined;
  }
}

/** Tasks that are started before the first is waited for. It is the same for any number of threads, as messages must be. */
const TASKS_AHEAD = 24;

/**
 * Works through targets in tasks of about `size` forecasts. `start` begins one, and returns the function that waits for
 * it; those are called in order. `progress` takes the share that has been begun.
 */
export async function inTasks(
  targets: readonly Target[],
  size: number,
  start: (some: readonly Target[]) => () => Promise<void>,
  progress: (share: number) => void,
): Promise<void> {
  const pending: (() => Promise<void>)[] = [];
  for (let from = 0, to = 0; from < targets.length; from = to) {
    for (let count = 0; to < targets.length && count < size; to++) count += targets[to].members.length;
    pending.push(start(targets.slice(from, to)));
    if (pending.length > TASKS_AHEAD) await pending.shift()?.();
    progress(to / targets.length);
  }
  for (const finish of pending) await finish();
}
