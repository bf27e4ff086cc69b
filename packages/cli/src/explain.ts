import { asFlags, option, printable } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { Explanation } from "@q/table/internal";

/** A longer name pushes only its own row aside. */
const NAME_WIDTH = 40;

const shellWord = (text: string): string =>
  /^[\p{L}\p{N}_%+,./:=@-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** The reverse of the parser `list`. */
const listText = (items: readonly unknown[]): string =>
  items.map((item) => (/^$|^["\s]|,|\s$/.test(`${item}`) ? `"${`${item}`.replaceAll('"', '""')}"` : item)).join();

const SPELLED_DELIMITERS: Readonly<Record<string, string>> = { "\t": "tab", " ": "space" };

/** Settings as the flags that stand for them, quoted for a POSIX shell. */
function flagsOf(settings: object): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    const flag = asFlags(option(name));
    if (value === undefined) return [];
    if (typeof value === "boolean") return value ? flag : asFlags(option(name, "false"));
    if (name === "lines") return `${flag} ${value.join("-").replace("Infinity", "")}`;
    const text = Array.isArray(value) ? listText(value) : String(value);
    return `${flag} ${shellWord((name === "delimiter" && SPELLED_DELIMITERS[text]) || text)}`;
  });
}

/**
 * What `--explain` prints: the format of a table, a line for each column with its role and level, and in the last line
 * the flags that read it so with no guess.
 */
export function explain(table: Pick<Table, "name" | "format" | "settings">, { roles, settings }: Explanation): string {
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
  const flags = printable(flagsOf({ ...table.settings, ...settings, guess: false }).join(" "));
  const title = printable(`${table.name}: ${table.format}`);
  return `${[title, ...lines, "These flags read it in the same way, with no guess:", flags].join("\n")}\n`;
}
