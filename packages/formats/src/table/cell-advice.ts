import { showValue } from "@q/base";
import { isMissingNumber, normalName, option } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { Columns } from "./columns";
import { isNote } from "./footer";
import { TOTAL, withoutLabel } from "./totals";

/** A column with more kinds of text than this, and few numbers, holds labels and not marks. */
const MOST_MARKS = 3;

/**
 * What helps with a cell that is no number, as the end of a sentence. `mayBeHeader` says that no number stands above or
 * beside it, and `onLine` how to leave out its line if that is unlike the table's rows.
 */
export function adviceOnCell(
  table: Columns,
  text: string,
  line: number,
  column: number,
  mayBeHeader: boolean,
  onLine?: string,
): string {
  if (/^(true|false)$/i.test(text)) return ". Write 1 or 0 in its place";
  const { unit } = table;
  const leaveOut = `delete it, or say ${withoutLabel(table, column, text)}`;
  if (normalName(text) === normalName(table.names[column])) return `; if the ${unit} repeats the header, ${leaveOut}`;
  if (TOTAL.test(text)) return `; if the ${unit} holds totals, ${leaveOut}`;
  if (isNote([text])) return `; if the ${unit} is a note, ${leaveOut}`;
  const texts = new Set(table.previewOf(column).filter((cell) => !isMissingNumber(cell) && !looksNumeric(cell)));
  // 12kg, <5 and 1.2.3 say something of a value, so leaving them out would bias the rest. Excel's #DIV/0! does not.
  const hasValue = /\d/.test(text) && !/^#.*!$/.test(text);
  let mend = `if it marks a missing value, say ${option("missing", showValue(text))}`;
  if (hasValue) mend = "write it as a plain number";
  else if (texts.size > MOST_MARKS && !table.isNumeric(column)) mend = "the column holds text, so choose another";
  // Such a text would not come through a shell and a list as it is shown.
  else if (/[,$`]/.test(text) || showValue(text) !== `"${text}"`) mend = "if it marks a missing value, empty the cell";
  const asHeader =
    mayBeHeader && /\p{L}/u.test(text) && `If the ${unit} is the header, say ${option("header", String(line))}`;
  const { header } = table;
  const asPart =
    typeof header === "object" ? `, or ${option("header", [...header, line].join())} if it is a part of it` : "";
  return `; ${[mend, asHeader && asHeader + asPart, onLine].filter(Boolean).join(". ")}`;
}
