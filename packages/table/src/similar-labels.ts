import { showValue } from "@q/base";
import type { Report } from "@q/base/internal";

/**
 * Warns where the labels of a column differ only in case or in style, as "Nord", "NORD" and a full-width one do, since they split
 * what is likely one group. `groups` holds the labels of each group, in the order of `labelNames`.
 */
export function warnOfSimilarLabels(
  tableName: string,
  labelNames: readonly string[],
  groups: readonly (readonly string[])[],
  report: Report,
): void {
  labelNames.forEach((name, k) => {
    const spellings = new Map<string, string>();
    const pairs: string[][] = [];
    for (const label of new Set(groups.map((labels) => labels[k]))) {
      const folded = label.normalize("NFKC").toUpperCase().toLowerCase();
      const earlier = spellings.get(folded);
      if (earlier === undefined) spellings.set(folded, label);
      else pairs.push([earlier, label]);
    }
    if (pairs.length === 0) return;
    const [first, second] = pairs[0];
    const difference =
      first.normalize("NFKC") === second.normalize("NFKC") ? "the width or style of their Unicode letters" : "case";
    const more = pairs.length > 1 ? ` It is the first of ${pairs.length} such pairs.` : "";
    report.warn(
      `${tableName}, column ${showValue(name)}: ${showValue(first)} and ${showValue(second)} differ only in ${difference}, and are kept apart; spell them alike if they are one group.${more}`,
    );
  });
}
