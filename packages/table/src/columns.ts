import { showValue } from "@q/base";
import { normalName } from "@q/base/internal";
import type { Table } from "@q/formats/internal";

/** Makes a test for whether a header has all the named columns. Returns undefined if no column is named. */
export function hasColumns(...wanted: (string | undefined)[]): ((names: readonly string[]) => boolean) | undefined {
  const named = wanted.flatMap((name) => (name === undefined ? [] : [normalName(name)]));
  return named.length === 0
    ? undefined
    : (names) => named.every((name) => names.some((other) => normalName(other) === name));
}

/** A name in snake case: "binStart", "Bin start" and "bin.start" all become "bin_start". */
export function snakeCase(name: string): string {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").match(/[\p{L}\p{N}]+|%/gu) ?? [];
  return words.join("_").toLowerCase();
}

/** A test of a column's name. */
export type NameTest = (name: string) => boolean;

/** Makes a test of a name in snake case. */
export const matches =
  (pattern: RegExp): NameTest =>
  (name) =>
    pattern.test(snakeCase(name));

/** Whether some numbers count up in steps of 1, as row numbers do. */
export const countsUp = (numbers: readonly number[]): boolean => numbers.every((n, row) => n === numbers[0] + row);

/** A column as a choice for an option. One that must be named by its position is followed by its own name. */
export function choiceOf(table: Table, column: number): string {
  const [name, own] = [table.nameFor(column), table.names[column]];
  return name === own ? showValue(name) : `${showValue(name)} (${showValue(own)})`;
}

/** So many names fit a few lines. A sampler's draws have thousands of columns. */
const SHOWN_CHOICES = 20;

/** `one of "a", "b"`, for an option that takes a column. */
export function oneOf(table: Table, columns: readonly number[]): string {
  const shown = columns.slice(0, SHOWN_CHOICES).map((column) => choiceOf(table, column));
  const more = columns.length - shown.length;
  return `one of ${shown.join(", ")}${more > 0 ? ` and ${more} more, which q lists with --explain` : ""}`;
}

/** The column that an option names, if it is given. */
export function namedColumn(table: Table, name: string | undefined, namedBy: string): number | undefined {
  return name === undefined ? undefined : table.require(name, namedBy);
}
