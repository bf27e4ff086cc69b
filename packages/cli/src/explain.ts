import { asFlags, printable } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { ColumnRole } from "@q/table/internal";

/** A longer name pushes only its own row aside. */
const NAME_WIDTH = 40;

/** What `--explain` prints: the format of a table, and a line for each column with its role and level. */
export function explain(table: Pick<Table, "name" | "format">, roles: readonly ColumnRole[]): string {
  const rows = [
    ["column", "role", "level", "note"],
    ...roles.map(({ name, role, level, note }) => [
      printable(name),
      role,
      String(level ?? ""),
      printable(asFlags(note ?? "")),
    ]),
  ];
  const shown = [0, 1, 2, 3].filter((k) => k < 2 || rows.some((cells, i) => i > 0 && cells[k] !== ""));
  const widths = shown.map((k) =>
    Math.min(
      NAME_WIDTH,
      rows.reduce((width, cells) => Math.max(width, cells[k].length), 0),
    ),
  );
  const lines = rows.map((cells) =>
    shown
      .map((k, i) => cells[k].padEnd(widths[i]))
      .join("  ")
      .trimEnd(),
  );
  return `${printable(`${table.name}: ${table.format}`)}\n${lines.join("\n")}\n`;
}
