import { showValue } from "@q/base";
import { option } from "@q/base/internal";
import { type Cells, isNumberCell } from "../header/shape";
import { BAR } from "../reports/recognise";
import { READERS } from "../reports/sought";
import type { ReadOptions } from "../table/source";

/** A table is judged by this many of its first rows. */
const JUDGED_ROWS = 10;
/** Two like lines are common in prose. */
const FEWEST_ROWS = 3;
/** More would bury the message. */
const MOST_LISTED = 6;

/** In order of preference. A colon counts only before a space, and between numbers, so that times and `key: 1` have none. */
const SEPARATORS = [/\t/, /;/, /,/, /\|/, /\s+/, /:\s/];

/** Text without the remark that ApacheBench adds to the last row of its quantiles. */
export const withoutRemark = (text: string): string => text.replaceAll(" (longest request)", "");

/** Whether most of a table's first rows lack its cells or have no numbers, so that it is likely to be other text. */
export function isNoTable(rows: readonly Cells[], width: number, { missing, takesAnyTable }: ReadOptions): boolean {
  const isRow = (cells: Cells): boolean =>
    cells.length >= width &&
    !cells.slice(width).some(Boolean) &&
    (takesAnyTable || cells.some((cell) => isNumberCell(cell) || missing?.includes(cell)));
  const first = rows.slice(0, JUDGED_ROWS);
  return 2 * first.filter(isRow).length < first.length;
}

/** What rows of one table share: the separator that finds most numbers, and how many cells it makes. Nothing for prose. */
function formOf(line: string): string | undefined {
  if (BAR.test(line)) return "bar";
  if (line.startsWith("#")) return undefined;
  let [form, most]: [string | undefined, number] = [undefined, 0];
  for (const separator of SEPARATORS) {
    const cells = line.split(separator).map((cell) => cell.trim());
    const numbers = cells.filter((cell) => cell !== "" && isNumberCell(cell)).length;
    if (numbers <= most || 4 * numbers < cells.length || (cells.length === 1 && separator.source !== "\\s+")) continue;
    [form, most] = [`${separator.source} ${cells.length}`, numbers];
  }
  return form;
}

/**
 * Says where runs of like rows with numbers stand in `head`, the start of a text or, if `isWhole`, all of it. Undefined
 * if there are none but that at the line `tried`.
 */
export function adviceOnTables(head: string, isWhole: boolean, tried: number): string | undefined {
  const lines = withoutRemark(head)
    .split("\n")
    .map((line) => line.trim());
  if (!isWhole) lines.pop();
  const forms = lines.map(formOf);
  const runs: [from: number, to: number][] = [];
  for (let i = 0, from = 0; i < lines.length; i++) {
    if (forms[i] !== forms[i - 1]) from = i;
    if (forms[i] && forms[i] !== forms[i + 1] && i - from + 1 >= FEWEST_ROWS) runs.push([from + 1, i + 1]);
  }
  if (runs.every(([from, to]) => from <= tried && tried <= to)) return undefined;
  const longest = runs.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0])).slice(0, MOST_LISTED);
  const choices = runs
    .filter((run) => longest.includes(run))
    .map(([from, to]) => {
      const form = forms[from - 1];
      const range = option("lines", `${from}-${to === lines.length && !isWhole ? "" : to}`);
      const colon = form?.startsWith(":") ? ` and ${option("delimiter", '":"')}` : "";
      const rows =
        form === "bar"
          ? `bars, which ${READERS.bins} reads`
          : `rows like ${showValue(lines[from - 1].replace(/\s+/g, " "))}`;
      return `${range}${colon} for ${rows}`;
    });
  return `say ${choices.join("; or ")}${runs.length > MOST_LISTED ? "; or the lines of a shorter table" : ""}`;
}
