import type { Report } from "@q/base/internal";
import type { Groups, Table } from "@q/formats/internal";
import { warnOfSimilarLabels } from "../../similar-labels";

/** The advice for two rows with the same labels and the same level. */
export const REPEATED_LEVEL = "remove one of the rows, or give them labels that tell them apart";

/** Warns of labels in the columns `keys` that split the rows of a forecast only by their case or Unicode form. */
export function warnOfSimilarKeys(table: Table, keys: readonly number[], groups: Groups, report: Report): void {
  groups.coded([]).spellings.forEach((labels, k) => {
    if (labels.length > 1)
      warnOfSimilarLabels(
        table.name,
        [table.names[keys[k]]],
        labels.map((label) => [label]),
        report,
      );
  });
}
