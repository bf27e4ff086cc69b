import { counted, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";

/** A table with fewer single-row groups than this may have them on purpose. */
export const MIN_SINGLE_ROWS: number = 3;

/** A group's labels and its number of rows. */
interface SizedGroup {
  readonly labels: readonly string[];
  readonly size: number;
}

/**
 * Refuses a table in which most rows are alone in their group. One of the grouping columns then describes rows rather
 * than groups, and each row would give its own distribution, with quantiles that look plausible.
 */
export function refuseSingleRowGroups(
  table: Table,
  columns: readonly number[],
  groups: readonly SizedGroup[],
  moreAdvice = "",
): void {
  const singles = groups.filter(({ size }) => size === 1).length;
  if (singles < MIN_SINGLE_ROWS || 2 * singles <= groups.reduce((rows, { size }) => rows + size, 0)) return;
  const changes = columns.map((_, k) =>
    groups.filter(({ labels }, i) => i > 0 && labels[k] !== groups[i - 1].labels[k]),
  );
  const most = Math.max(...changes.map(({ length }) => length));
  const varying = columns.filter((_, k) => 2 * changes[k].length > most);
  throw new UsageError(
    `${table.name}: ${counted(singles, "row")} would each be a group of one, because of ${table.choices(varying)}; leave out what is no label with ${option("ignore")}${moreAdvice}.`,
  );
}
