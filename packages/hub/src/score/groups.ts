import { showValue } from "@q/base";
import { didYouMean, listed, normalName, option, UsageError } from "@q/base/internal";
import { Tuples } from "@q/formats/internal";
import type { Targets } from "../matching/targets";

/** The groups within which scores are summed up, by number. */
export interface TargetGroups {
  readonly names: readonly string[];
  groupOf(target: number): number;
  labelsOf(group: number): string[];
}

/** Groups targets by their labels in the columns `by`. Scores are always by model, so naming that changes nothing. */
export function groupTargets({ names, keys }: Targets, by: readonly string[]): TargetGroups {
  const named = by.flatMap((name) => {
    const k = names.findIndex((other) => normalName(other) === normalName(name));
    if (k >= 0) return [k];
    if (/^model(_id)?$/.test(normalName(name))) return [];
    throw new UsageError(
      `${option("by")}: the forecasts have no label ${showValue(name)}; they have ${listed(names) || "none"}.${didYouMean(name, names)}`,
    );
  });
  const columns = [...new Set(named)];
  const [groups, tuple] = [new Tuples(columns.length), new Int32Array(columns.length)];
  return {
    names: columns.map((k) => names[k]),
    groupOf(target) {
      for (let i = 0; i < tuple.length; i++) tuple[i] = keys.tuples.at(target, columns[i]);
      return groups.numberOf(tuple);
    },
    labelsOf: (group) => columns.map((k, i) => keys.matchers[k].spellingOf(groups.at(group, i))),
  };
}
