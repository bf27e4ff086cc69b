import type { Occurrences, Report } from "@q/base/internal";
import { Tuples } from "@q/formats/internal";
import type { Model } from "../input/models";
import { LEFT_OUT } from "../messages";
import { type Member, observedOf, placeOfMember } from "./members";
import type { AlignedFile } from "./targets";

/** All models' forecasts of one target, in the order of their files. */
export interface Target {
  readonly id: number;
  readonly members: Member[];
  /** The observation in a column beside them, or NaN. */
  observed: number;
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
export function gather(files: readonly AlignedFile[], rules: GatherRules, report: Report): Target[] {
  const targets = new Map<number, Target>();
  const modelIds = new Map<string, number>();
  // Pairs of a target and a model, and the first forecast of each.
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
          `${placeOfMember(member)}: the model ${model.name} has this forecast already, at ${placeOfMember(earlier)}.${LEFT_OUT}`,
        );
      } else if (!Number.isNaN(observed) && observed !== target.observed) {
        report.fail(
          `${placeOfMember(member)}: the observation is ${observed}, but ${target.observed} for another model.${LEFT_OUT}`,
        );
      } else target.members.push(member);
    }
  }
  return [...targets.values()];
}
