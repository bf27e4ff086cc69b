import { showValue } from "@q/base";
import { counted, DataError, listed, option, type Report, UsageError } from "@q/base/internal";
import type { Block, Table } from "@q/formats/internal";
import { GroupedColumns, Groups } from "@q/formats/internal";
import { type Assignment, namedColumn, rolesOf } from "../columns";
import type { ColumnRole } from "../forecasts/roles";

export { hasColumns } from "../columns";

/** The flags that name the columns of a sample. */
export interface SampleFlags {
  readonly value?: string;
  readonly weight?: string;
  readonly by?: readonly string[];
  readonly frequency?: boolean;
}

/** One group's observations, without those that are missing. */
export interface GroupSample {
  readonly labels: readonly string[];
  readonly values: Float64Array;
  readonly weights: Float64Array | undefined;
}

/** A table's observations by group. */
export interface Samples {
  readonly valueName: string;
  readonly labelNames: readonly string[];
  readonly count: number;
  readonly groups: Iterable<GroupSample>;
}

function onlyNumericColumn(table: Table, taken: readonly (number | undefined)[]): number {
  const free = table.columns.filter((column) => !taken.includes(column));
  const numeric = free.length === 1 ? free : free.filter((column) => table.isNumeric(column));
  if (numeric.length === 1) return numeric[0];
  const choices = listed(table.namesOf(numeric.length > 0 ? numeric : table.columns));
  throw new UsageError(
    `${table.name} has ${counted(numeric.length, "numeric column")}; name the values with ${option("value")}, one of ${choices}.`,
  );
}

/** The columns of a sample. */
export interface SampleLayout {
  readonly value: number;
  readonly weight: number | undefined;
  readonly by: readonly number[];
}

/** Finds the columns of a sample. The values are none of the columns `taken`, unless they are named. */
export function sampleLayout(
  table: Table,
  flags: SampleFlags,
  taken: readonly (number | undefined)[] = [],
): SampleLayout {
  const weight = namedColumn(table, flags.weight, "weight");
  const by = [...new Set((flags.by ?? []).map((name) => table.require(name, "by")))];
  const value = namedColumn(table, flags.value, "value") ?? onlyNumericColumn(table, [weight, ...by, ...taken]);
  return { value, weight, by };
}

/** The role of every column of a sample. `more` are those of a survey's design. */
export function sampleRoles(
  table: Table,
  { value, weight, by }: SampleLayout,
  more: readonly Assignment[] = [],
): ColumnRole[] {
  return rolesOf(table, [
    [value, "value"],
    [weight, "weight"],
    ...by.map((column) => [column, "label"] as const),
    ...more,
  ]);
}

/** The error for a cell that breaks a rule. */
export function cellFault(table: Table, block: Block, row: number, column: number, rule: string): DataError {
  return new DataError(`${table.place(block.line(row), column)}: ${showValue(block.text(row, column))} ${rule}.`);
}

/** What a negative or an infinite weight is told. */
export const NO_WEIGHT = "is no weight; weights are finite and at least 0";

/** Warns of the rows that have no value or no weight. */
export function reportMissing(count: number, { weight }: SampleLayout, report: Report): void {
  if (count > 0)
    report.warn(`Left out ${counted(count, "row")} with a missing value${weight === undefined ? "" : " or weight"}.`);
}

/** Reads just the columns of a sample, into typed arrays. With `finite`, an infinite value is an error. */
export async function readSamples(table: Table, flags: SampleFlags, finite: boolean, report: Report): Promise<Samples> {
  const layout = sampleLayout(table, flags);
  const { value, weight, by } = layout;
  const { frequency = false } = flags;
  const numeric = weight === undefined ? [value] : [value, weight];
  const groups = new Groups(by);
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
      if (w < 0 || w === Infinity) throw cellFault(table, block, row, weight as number, NO_WEIGHT);
      if (frequency && w % 1 > 0)
        throw cellFault(table, block, row, weight as number, `is no whole number, as ${option("frequency")} needs`);
      if (finite && Math.abs(x) === Infinity) throw cellFault(table, block, row, value, "is not finite");
      if (Number.isNaN(x) || Number.isNaN(w)) missing++;
      else rows.add(group, x, w, 0);
    }
  }
  for await (const block of table.blocks(numeric, { columns: [...numeric, ...by] })) collect(block);
  reportMissing(missing, layout, report);
  const columnsOf = rows.finish();

  function* samples(): Generator<GroupSample> {
    for (const [group, labels] of groups.labels.entries()) {
      const [values, weights] = columnsOf(group);
      yield { labels, values, weights };
    }
  }
  return {
    valueName: table.names[value],
    labelNames: table.namesOf(by),
    count: groups.labels.length,
    groups: samples(),
  };
}
