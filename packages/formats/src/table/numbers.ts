import { type DecimalMark, parseWithMark } from "@q/base/internal";

/** Whether trimmed text is a number with either decimal mark. */
export function looksNumeric(text: string): boolean {
  if (!/^[-+−–.,\d∞i]/i.test(text)) return false;
  return (
    !Number.isNaN(parsePlain(text, 0, text.length, 46)) ||
    !Number.isNaN(parseWithMark(text, ".")) ||
    !Number.isNaN(parseWithMark(text, ","))
  );
}

/** The decimal mark that a cell proves its file to use, if it is a number with only one of them. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [point, comma] = [parseWithMark(text, "."), parseWithMark(text, ",")].map((value) => !Number.isNaN(value));
  return point === comma ? undefined : point ? "." : ",";
}

/** The powers of ten that are exact doubles. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/**
 * The number in text[start, end) if that is just digits with an optional minus and the decimal mark of code `mark`;
 * else NaN. Nearly every cell is, and this reads it without making a string.
 */
export function parsePlain(text: string, start: number, end: number, mark: number): number {
  const negative = text.charCodeAt(start) === 45;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let point = -1;
  for (let i = first; i < end; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit + 48 === mark && point < 0) point = i;
    else return Number.NaN;
  }
  if (end - first <= (point < 0 ? 0 : 1)) return Number.NaN;
  const decimals = point < 0 ? 0 : end - point - 1;
  // Two exact doubles divide with one correct rounding. Longer numbers are left to the engine.
  if (digits < 2 ** 53 && decimals <= 22) return (negative ? -digits : digits) / POWERS_OF_TEN[decimals];
  return mark === 46 && digits < Infinity ? Number(text.slice(start, end)) : Number.NaN;
}
