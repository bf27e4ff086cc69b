import { MILLIS_PER_DAY } from "@q/base/internal";
import { clockText, momentText, NANOS_PER_MILLI } from "../time-labels";

/** What a number format says that a number is. How it would round, or order day and month, is of no account. */
export type NumberFormat =
  | { readonly kind: "number" | "date" | "dateTime" | "time" | "duration" }
  | { readonly kind: "code"; readonly pattern: string };

/** The formats that a workbook need not spell out (ECMA-376, part 1, 18.8.30), with those of Asian editions. */
export function builtInFormat(id: number): NumberFormat {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (id === 46 || id === 79) return { kind: "duration" };
  if (id === 22 || id === 77) return { kind: "dateTime" };
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 80)) return { kind: "time" };
  return { kind: within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81) ? "date" : "number" };
}

/** The format of a code such as yyyy-mm-dd, [h]:mm or 00000\-0000. */
export function customFormat(code: string): NumberFormat {
  const [first] = code.split(";");
  const pattern = first.replace(/[\\"]/g, "");
  if (/^0[0 -]*0$/.test(pattern)) return { kind: "code", pattern };
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, " ");
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return { kind: "duration" };
  const tokens = unquoted.replace(/\[[^\]]*\]|general|[sS][.,]0+/gi, (token) => (/^s/i.test(token) ? "s" : ""));
  if (/[0#?]/.test(tokens)) return { kind: "number" };
  const hasTime = /[hs]/i.test(tokens);
  if (/[dy]|mmm/i.test(tokens) || (!hasTime && /m|aaa/i.test(tokens))) return { kind: hasTime ? "dateTime" : "date" };
  return { kind: hasTime ? "time" : "number" };
}

/** A whole number with the zeros and dashes of its format: 6037 as 06037. */
export function codeText(value: number, pattern: string): string {
  if (!Number.isSafeInteger(value) || value < 0) return String(value);
  const places = pattern.replace(/[^0]/g, "").length;
  const digits = String(value).padStart(places, "0");
  let next = digits.length - places;
  return digits.slice(0, next) + pattern.replace(/0/g, () => digits[next++]);
}

/** The serial number of 1 January 1970, in workbooks that count from 1900 and from 1904. */
export const EPOCHS = { from1900: 25_569, from1904: 24_107 } as const;
/** Counting from 1900 has a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
/** A time that is shown without a date has one all the same if it counts more days than a year has. */
const LONGEST_TIME = 366;
/** The serial number after the year 9999, where Excel's dates end. */
const END_OF_DATES = 2_958_466;

/** A serial number of days as a date, a time or a duration, to the nearest `step` milliseconds. */
export function serialText(serial: number, kind: NumberFormat["kind"], epoch: number, step: number): string {
  if (!(Math.abs(serial) < END_OF_DATES)) return String(serial);
  const millis = Math.round((serial * MILLIS_PER_DAY) / step) * step;
  const from1900 = epoch === EPOCHS.from1900;
  const isClock =
    kind === "duration" ||
    (kind === "time" && Math.abs(serial) < LONGEST_TIME) ||
    (kind === "dateTime" && from1900 && millis >= 0 && millis < MILLIS_PER_DAY);
  if (isClock) return clockText(BigInt(millis) * NANOS_PER_MILLI);
  const origin = from1900 && serial >= 1 && serial < FALSE_LEAP_DAY ? epoch - 1 : epoch;
  return momentText(BigInt(millis - origin * MILLIS_PER_DAY) * NANOS_PER_MILLI);
}
