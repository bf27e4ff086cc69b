import { counted, describeGroup, listed, Occurrences, option, type Report } from "@q/base/internal";
import type { Round } from "../input/by-rounds";
import type { Target } from "../matching/gather";
import { keysAt, type Targets } from "../matching/targets";
import { duplicateModels } from "./duplicate-models";

/** A target for a message, by its labels. */
export const describeTarget = (names: readonly string[], labels: readonly string[]): string =>
  describeGroup(names, labels).trim() || "the only one";

/** Why no two forecasts met, given the one model of each target by its number, and what would let them. */
function whyUnpooled({ names, keys }: Targets, models: ReadonlyMap<number, string>): string {
  if (new Set(models.values()).size < 2) {
    const choice =
      names.length > 0 ? ` If one of ${listed(names)} names the models, say so with ${option("model")}.` : "";
    return `Nothing was pooled, since there is only one model.${choice}`;
  }
  const apart = names.filter((_, k) => {
    const owners = new Map<number, string>();
    for (const [target, model] of models) {
      if ((owners.get(keys.tuples.at(target, k)) ?? model) !== model) return false;
      owners.set(keys.tuples.at(target, k), model);
    }
    return true;
  });
  const cause =
    apart.length > 0
      ? `no two models have the same ${listed(apart)}`
      : `no two models agree on all of ${listed(names)}`;
  return `Nothing was pooled, since ${cause}. Leave out what does not identify a forecast with ${option("ignore")}.`;
}

/** Counts which models take part in which pools, to warn of a pool that is not what the user meant. */
export class Participation {
  readonly models: Set<string> = new Set();
  private readonly duplicates: string[] = [];
  private readonly withOneModel = new Occurrences();
  /** The model of each target, for as long as none has two. */
  private onlyModels: Map<number, string> | undefined = new Map();

  add({ files, targets: { names } }: Round, gathered: readonly Target[]): void {
    for (const pair of duplicateModels(files, gathered)) this.duplicates.push(pair);
    for (const { id, members } of gathered) {
      for (const { model } of members) this.models.add(model.name);
      if (members.length > 1) this.onlyModels = undefined;
      else this.withOneModel.add(() => describeTarget(names, keysAt(members[0].file, members[0].index)));
      this.onlyModels?.set(id, members[0].model.name);
    }
  }

  report(targets: Targets, report: Report): void {
    const [first, ...others] = this.duplicates;
    const more = others.length > 0 ? `; likewise ${counted(others.length, "more pair")}` : "";
    if (first) report.warn(`${first}, and it counts twice in the pool${more}.`);
    if (this.onlyModels) report.warn(whyUnpooled(targets, this.onlyModels));
    else this.withOneModel.report(report, "forecast", "came from just one model");
  }
}
