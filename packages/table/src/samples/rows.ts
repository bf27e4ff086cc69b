import { showValue } from "@q/base";
import { counted, DataError, option, type Report } from "@q/base/internal";
import { type Block, GroupedColumns, type Table } from "@q/formats/internal";
import type { SampleLayout } from "./layout";

/** The error for a cell that breaks a rule. */
export function cellError(table: Table, block: Block, row: number, column: number, rule: string): DataError {
  return new DataError(`${table.place(block.line(row), column)}: ${showValue(block.text(row, column))} ${rule}.`);
}

/** The end of the message for a negative or an infinite weight. */
export const BAD_WEIGHT: string = `is no weight; weights are finite and at least 0, so correct it or declare it with ${option("missing")}`;

/** Warns of the rows that have no value or no weight. */
export function reportMissing(count: number, { weight }: SampleLayout, report: Report): void {
  if (count > 0)
    report.warn(`Left out ${counted(count, "row")} with a missing value${weight === undefined ? "" : " or weight"}.`);
}

/** The observations of a table, by group. */
export interface SampleRows {
  /** For each group, its cells in the columns `layout.by`. */
  readonly labels: readonly (readonly string[])[];
  /** The values, and then the weights if the table has any, in the order of their groups. */
  readonly columns: readonly Float64Array[];
  /** Where each group starts, and where the last that has a row ends. */
  readonly starts: Uint32Array;
}

/** Reads all rows. With `frequency`, a weight must be a whole number. With `finite`, a value must be finite. */
export async function readSampleRows(
  table: Table,
  layout: SampleLayout,
  { frequency, finite }: { readonly frequency: boolean; readonly finite: boolean },
  report: Report,
): Promise<SampleRows> {
  const { value, weight, by } = layout;
  const numeric = weight === undefined ? [value] : [value, weight];
  const groups = table.groupsBy(by);
  const rows = new GroupedColumns(numeric.length);
  let missing = 0;
  // A function of its own, since the engine optimises a loop less well inside one that awaits.
  function collect(block: Block): void {
    const [xs, ws] = numeric.map((column) => table.plainNumbers(block, column));
    for (let row = 0; row < block.size; row++) {
      const group = groups.of(block, row);
      if (Number.isNaN(xs[row])) xs[row] = table.number(block, row, value);
      if (weight !== undefined && Number.isNaN(ws[row])) ws[row] = table.number(block, row, weight);
      const x = xs[row];
      const w = weight === undefined ? 1 : ws[row];
      if (w < 0 || w === Infinity) throw cellError(table, block, row, weight as number, BAD_WEIGHT);
      if (frequency && w % 1 > 0)
        throw cellError(
          table,
          block,
          row,
          weight as number,
          `is no whole number; leave out ${option("frequency")} if the weights are no counts`,
        );
      if (finite && Math.abs(x) === Infinity)
        throw cellError(table, block, row, value, `is not finite; correct it or declare it with ${option("missing")}`);
      if (Number.isNaN(x) || Number.isNaN(w)) missing++;
      else rows.add(group, x, w, 0);
    }
  }
  for await (const block of table.blocks(numeric, { columns: [...numeric, ...by], groups: by })) collect(block);
  reportMissing(missing, layout, report);
  return { labels: groups.labels, ...rows.grouped() };
}
