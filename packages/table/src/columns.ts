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

/** The column that an option names, if it is given. */
export function namedColumn(table: Table, name: string | undefined, namedBy: string): number | undefined {
  return name === undefined ? undefined : table.require(name, namedBy);
}
