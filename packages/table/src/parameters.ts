import { DataError, normalName, type Report } from "@q/base/internal";
import type { Block, Table } from "@q/formats/internal";
import { type ColumnRole, rolesOf } from "./column-roles";

/** One row of a table of parameters. */
export interface ParameterRow {
  /** The cells of `table.columns`. The parameters are included, since two rows may differ in nothing else. */
  readonly labels: readonly string[];
  /** NaN where a cell is missing. */
  readonly values: readonly number[];
  readonly line: number;
}

/** Finds the column of a parameter. An ignored column counts too: it is used, but not written out. */
export function parameterColumn(table: Table, name: string): number | undefined {
  const exact = table.ignored.find((column) => table.names[column] === name);
  return (
    exact ?? table.find(name) ?? table.ignored.find((column) => normalName(table.names[column]) === normalName(name))
  );
}

/** The role of every column of a table whose `columns` are parameters. */
export function parameterRoles(table: Table, columns: readonly number[]): ColumnRole[] {
  return rolesOf(table, [
    ...columns.map((column) => [column, "value", "a parameter"] as const),
    ...table.columns.map((column) => [column, "label"] as const),
  ]);
}

/** Reads the rows of a table with their numbers in `columns`, in batches. A faulty row is reported and skipped. */
export async function* readParameters(
  table: Table,
  columns: readonly number[],
  report: Report,
): AsyncGenerator<Iterable<ParameterRow>> {
  const onBadRow = (error: DataError): void => report.fail(error.message);
  function* rowsOf(block: Block): Generator<ParameterRow> {
    for (let row = 0; row < block.size; row++) {
      let values: number[];
      try {
        values = columns.map((column) => table.number(block, row, column));
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        onBadRow(error);
        continue;
      }
      yield { labels: table.columns.map((column) => block.text(row, column)), values, line: block.line(row) };
    }
  }
  for await (const block of table.blocks(columns, { onBadRow })) yield rowsOf(block);
}
