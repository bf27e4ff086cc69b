import { showValue } from "@q/base";
import { DataError, didYouMean, listed, normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";

/** What the column of observations may be called, in order of preference. */
const VALUE_NAMES = ["oracle_value", "observation", "observed", "value"];

/** The test for the header of a table of observations. */
export const isTruthHeader = (names: readonly string[]): boolean =>
  names.some((name) => VALUE_NAMES.includes(normalName(name)));

/** What each column of a table of observations is. */
export interface TruthColumns {
  readonly value: number;
  readonly asOf: number | undefined;
  readonly type: number | undefined;
  /** The joined columns: each one's position among the forecasts' identifying columns, and in the table. */
  readonly pairs: readonly (readonly [forecast: number, truth: number])[];
}

/** The column of observations: the one with a usual name, or else the only one that is left and holds numbers. */
function valueColumn(table: Table, taken: readonly (number | undefined)[]): number {
  const free = table.columns.filter((column) => !taken.includes(column));
  const value = table.find(...VALUE_NAMES) ?? (free.length === 1 && table.isNumeric(free[0]) ? free[0] : undefined);
  if (value !== undefined) return value;
  throw new DataError(
    `${table.name} has no column of observations among ${listed(table.namesOf(table.columns))}; call it one of ${listed(VALUE_NAMES)}.`,
  );
}

/** Pairs a table's columns with `names`, those that identify forecasts. Each of `joins` is A=B, in either order. */
export function truthColumns(table: Table, names: readonly string[], joins: readonly string[]): TruthColumns {
  const position = (name: string): number => names.findIndex((other) => normalName(other) === normalName(name));
  const [asOf, type] = [table.find("as_of"), table.find("output_type")];
  const reserved = [table.find(...VALUE_NAMES), asOf, type, table.find("output_type_id")];
  const pairs = new Map<number, number>();
  const pair = (name: string, theirs: string): boolean => {
    const [k, column] = [position(name), table.find(theirs)];
    if (k < 0 || column === undefined || pairs.has(k) || [...reserved, ...pairs.values()].includes(column))
      return false;
    pairs.set(k, column);
    return true;
  };
  for (const join of joins) {
    const [a, b = "", ...more] = join.split("=");
    if (more.length === 0 && (pair(a, b) || pair(b, a))) continue;
    const known = table.namesOf(table.columns);
    throw new UsageError(
      `${option("join")}: ${showValue(join)} must pair a column of the forecasts, ${listed(names)}, with one of ${table.name}, ${listed(known)}.${position(a) < 0 ? didYouMean(a, names) : didYouMean(b, known)}`,
    );
  }
  if (!pair("target_end_date", "target_end_date") && !pair("target_end_date", "date")) pair("date", "target_end_date");
  for (const name of names) pair(name, name);
  if (pairs.size === 0 && names.length > 0) {
    throw new DataError(
      `The forecasts, by ${listed(names)}, share no column with ${table.name}, which has ${listed(table.namesOf(table.columns))}; pair them with ${option("join", "A=B")}.`,
    );
  }
  const value = valueColumn(table, [asOf, type, ...pairs.values()]);
  return { value, asOf, type, pairs: [...pairs].sort((a, b) => a[0] - b[0]) };
}
