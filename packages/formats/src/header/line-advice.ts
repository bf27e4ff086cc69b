import { option } from "@q/base/internal";
import { isAmount } from "../numbers/numeric-text";
import type { ReadSettings, Source } from "../table/source";
import type { Head } from "./read-header";
import { type Cells, dataTest, isBlank, isComment, isValue, shapeOf } from "./shape";

/** Makes `Source.adviceOnLine` for a table whose rows start at the position `start` of its head. */
export function lineAdviser(
  { unit, rows, numbers }: Head,
  { start, setting }: { readonly start: number; readonly setting: ReadSettings["header"] },
  { lines: [from, to] = [1, Infinity] }: ReadSettings,
): NonNullable<Source["adviceOnLine"]> {
  const body = rows.slice(start);
  const [{ width }, isData] = [shapeOf(body), dataTest(body)];
  const content = [...rows.keys()].filter((i) => i >= start && !isBlank(rows[i]) && !isComment(rows[i]));
  const isOther = (i: number): boolean =>
    !isData(rows[i]) && !rows[i].every((cell, k) => (k === 0 && width > 1) || isValue(cell));
  // A row with one bad cell, or one that lacks a cell, does not end a table.
  const isHeading = (cells: Cells): boolean =>
    !cells.some(isAmount) && (cells.length !== width || cells[0] === "" || (width > 2 && !cells.some(isValue)));
  const data = content.filter((i) => isData(rows[i]));
  // Without a header, a lone line with a number may be a title.
  const firstData =
    (setting === "none" ? data.find((i, k) => data[k + 1] === i + 1) : undefined) ?? data[0] ?? Infinity;
  const lastTitle = content.findLast(
    (i) => i < firstData && (isOther(i) || !rows[i].slice(width > 1 ? 1 : 0).some(Boolean) || rows[i].length < width),
  );
  const first = content.find((i) => i > (lastTitle ?? -1));
  const end = content.find((i) => i > firstData && !isData(rows[i]) && (isBlank(rows[i - 1]) || isHeading(rows[i])));
  const lastRow = end === undefined ? undefined : numbers[content[content.indexOf(end) - 1]];
  return (line, cells) => {
    if (first === undefined) return undefined;
    const last = lastRow ?? (line > numbers[first] && isHeading(cells) ? line - 1 : to);
    if (line >= numbers[first] && line <= last) return undefined;
    const range = (top: number): string => option("lines", `${top}-${last === Infinity ? "" : last}`);
    // A row above the first may start with a mark such as "#", and no end of the table leaves it out.
    if (lastTitle === undefined && line < numbers[first]) return undefined;
    if (lastTitle === undefined) return `If the table ends in ${unit} ${last}, say ${range(from)}`;
    const ending = last === Infinity ? "" : ` and end in ${unit} ${last}`;
    return `If the data start in ${unit} ${numbers[first]}${ending}, say ${option("header", String(setting))} and ${range(numbers[first])}`;
  };
}
