import { showValue } from "@q/base";
import { DataError, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { TOTAL } from "./bins/parse-label";

/** Published totals are sums of numbers that were rounded afterwards, so they agree only to about this share. */
const ROUNDING = 0.01;

/**
 * Refuses a group that is a single row, is labelled as a total, and holds the sum of the other rows in some column. It
 * would pass for a distribution of its own. `numbersOf` gives the numeric columns of a group.
 */
export function refuseTotalGroup(
  table: Table,
  by: readonly number[],
  labels: readonly (readonly string[])[],
  numbersOf: (group: number) => readonly (Float64Array | readonly number[])[],
): void {
  // Only the last is looked at, since a total of all comes after any subtotals.
  const group = labels.findLastIndex(
    (own, i) => own.some((label) => TOTAL.test(label)) && numbersOf(i)[0].length === 1,
  );
  if (group < 0) return;
  const holdsSum = numbersOf(group).some(([total], k) => {
    let [sum, count] = [-total, -1];
    for (const other of labels.keys()) {
      const numbers = numbersOf(other)[k];
      for (const value of numbers) sum += value || 0;
      count += numbers.length;
    }
    return count > 1 && Math.abs(sum - total) < ROUNDING * Math.abs(total);
  });
  if (!holdsSum) return;
  const k = labels[group].findIndex((label) => TOTAL.test(label));
  const without = option("where", JSON.stringify(`${table.nameFor(by[k])}!=${labels[group][k]}`));
  throw new DataError(
    `${table.name}: the row ${showValue(labels[group][k])} holds the sum of the others; leave it out with ${without}, or rename it if it is data.`,
  );
}
