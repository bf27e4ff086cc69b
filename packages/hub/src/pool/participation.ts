import { listed, option } from "@q/base/internal";
import type { Targets } from "../matching/targets";

/** Why no two forecasts met, given the one model of each target by its number, and what would let them. */
export function whyUnpooled({ names, keys }: Targets, models: ReadonlyMap<number, string>): string {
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
