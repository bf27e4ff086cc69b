import { type DecimalMark, parseWithMark } from "@q/base/internal";
import { parsePlain } from "./plain-number";

/** Whether trimmed text is a number with either decimal mark. */
export function looksNumeric(text: string): boolean {
  if (!/^[-+−–.,\d∞i]/i.test(text)) return false;
  return (
    !Number.isNaN(parsePlain(text, 0, text.length, 46)) ||
    !Number.isNaN(parseWithMark(text, ".")) ||
    !Number.isNaN(parseWithMark(text, ","))
  );
}

/** Whether trimmed text is a number or starts like one, as a date, a price, a percent or a band does. */
export const isAmount = (text: string): boolean => /^[^\p{L}\d#]{0,3}\d/u.test(text) || looksNumeric(text);

/** The decimal mark that a cell proves its file to use, if it is a number with only one of them. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [point, comma] = [parseWithMark(text, "."), parseWithMark(text, ",")].map((value) => !Number.isNaN(value));
  return point === comma ? undefined : point ? "." : ",";
}
