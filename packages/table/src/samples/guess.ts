import { counted, listed, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../columns";
import type { SampleLayout } from "./layout";
import type { SampleSettings } from "./options";

function onlyNumericColumn(table: Table, taken: readonly (number | undefined)[]): number {
  const free = table.columns.filter((column) => !taken.includes(column));
  const numeric = free.length === 1 ? free : free.filter((column) => table.isNumeric(column));
  if (numeric.length === 1) return numeric[0];
  const choices = listed(table.namesOf(numeric.length > 0 ? numeric : table.columns));
  throw new UsageError(
    `${table.name} has ${counted(numeric.length, "numeric column")}; name the values with ${option("value")}, one of ${choices}.`,
  );
}

/** Finds the columns of a sample. If the column of values is not named, it is sought outside the columns `taken`. */
export function guessSampleLayout(
  table: Table,
  settings: SampleSettings,
  taken: readonly (number | undefined)[] = [],
): SampleLayout {
  const weight = namedColumn(table, settings.weight, "weight");
  const by = [...new Set((settings.by ?? []).map((name) => table.require(name, "by")))];
  const value = namedColumn(table, settings.value, "value") ?? onlyNumericColumn(table, [weight, ...by, ...taken]);
  return { value, weight, by };
}
