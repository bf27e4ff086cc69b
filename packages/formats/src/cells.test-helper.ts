// biome-ignore lint/correctness/noNodejsModules: only tests use this file
import { readFileSync } from "node:fs";
import { asFlags, asOptions } from "@q/base/internal";
import { inputOf } from "./api/input";
import { openInput } from "./open";
import type { ReadOptions } from "./table/source";
import type { Table } from "./table/table";

type Options = Omit<ReadOptions, "report">;

/** A file that another program wrote. */
export const testFile = (name: string): Uint8Array =>
  readFileSync(new URL(`../../../tooling/files/fixtures/${name}`, import.meta.url));

/** Opens a table, and gathers what it warns of. */
export async function open(data: string | Uint8Array, options: Options = {}): Promise<[Table, warnings: string[]]> {
  const warnings: string[] = [];
  const note = (message: string): void => void warnings.push(asOptions(message));
  return [await openInput(inputOf(data, "t"), { ...options, report: { warn: note, fail: note } }), warnings];
}

/** The text of each column of a table, by its name. */
export async function labelsOf(data: string | Uint8Array, options?: Options): Promise<Record<string, string[]>> {
  const [table] = await open(data, options);
  const texts = table.columns.map((): string[] => []);
  for await (const block of table.blocks([]))
    for (let row = 0; row < block.size; row++)
      for (const [i, column] of table.columns.entries()) texts[i].push(block.text(row, column));
  return Object.fromEntries(table.namesOf(table.columns).map((name, i) => [name, texts[i]]));
}

/** A table's names, and each of its rows as its line and its cells, with the warnings. */
export async function contentOf(
  data: string | Uint8Array,
  options?: Options,
): Promise<{ names: string[]; rows: (string | number)[][]; warnings: string[] }> {
  const [table, warnings] = await open(data, options);
  const rows: (string | number)[][] = [];
  for await (const block of table.blocks([]))
    for (let row = 0; row < block.size; row++)
      rows.push([block.line(row), ...table.columns.map((column) => block.text(row, column))]);
  return { names: table.namesOf(table.columns), rows, warnings };
}

/** The message with which some work fails, as the command words it. */
export function refusalOf(work: Promise<unknown>): Promise<string> {
  return work.then(
    () => "no refusal",
    (error: Error) => asFlags(error.message),
  );
}

/** Text whose lines are set off by " / ". */
export const lines = (text: string): string => `${text.replaceAll(" / ", "\n")}\n`;

/** The numbers of the one column that is read, and the warnings. */
export async function numbersOf(
  data: string | Uint8Array,
  name: string,
  options?: Options,
): Promise<{ numbers: number[]; warnings: string[] }> {
  const [table, warnings] = await open(data, options);
  const [column, numbers]: [number, number[]] = [table.require(name, "value"), []];
  for await (const block of table.blocks([column], { columns: [column] }))
    for (let row = 0; row < block.size; row++) numbers.push(table.number(block, row, column));
  return { numbers, warnings };
}
