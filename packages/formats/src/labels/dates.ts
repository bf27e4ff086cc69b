import { MILLIS_PER_DAY } from "@q/base/internal";

/** A date, with or without a time. */
export interface Moment {
  /** Milliseconds since 1970. Without a zone the clock is taken as UTC; where the day may come first, the month does. */
  readonly time: number;
  /** The digits of the second beyond the third, without trailing zeros. */
  readonly subMillis: string;
  /** The time if the day comes first, where that is possible too and gives another. */
  readonly dayFirst?: number;
  /** What the date proves about how its column is written. */
  readonly order?: DateOrder;
  /** Milliseconds that its zone is ahead of UTC; undefined without a zone. */
  readonly offset?: number;
}

/** What comes first in dates such as 17/01/2026. */
export type DateOrder = "day" | "month";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const CLOCK = /^(\d+):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?/;
const ZONE = /^(?:z|(?:utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?)$/;

/** Two-digit years up to this one are in the 2000s, as in POSIX. */
const LAST_SHORT_YEAR = 68;

/** The number of a month that is given by its English name or the start of it; NaN for another word. */
export function monthOf(word: string): number {
  return (word.length >= 3 && MONTHS.findIndex((month) => month.startsWith(word)) + 1) || Number.NaN;
}

/** The start of a day; NaN if there is no such day. */
export function dayOf(yearText: string, month: number, day: number): number {
  const written = Number(yearText);
  const year = yearText.length > 2 ? written : written + (written <= LAST_SHORT_YEAR ? 2000 : 1900);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : Number.NaN;
}

/** A time of day such as 6:00, 06:00:00.5 or 6:00 pm at the start of lower-case text, and the text after it. */
function readClock(text: string): { time: number; subMillis: string; rest: string } | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [whole, hours, minutes, seconds = "0", fraction = "", half] = match;
  if (Number(minutes) > 59 || Number(seconds) > 59 || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const time =
    ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
  return { time, subMillis: fraction.slice(3).replace(/0+$/, ""), rest: text.slice(whole.length) };
}

/** The time of day or the duration that lower-case text is: 6:00, 36:00:00, 1 day, or pandas' 1 days 12:00:00. */
export function readClockOrDuration(text: string): { time: number; subMillis: string } | undefined {
  const [, days = "0", rest] = /^(?:(\d+) days?\b,? ?)?(.*)$/s.exec(text) as RegExpExecArray;
  const clock = readClock(rest || "0:00");
  return clock?.rest === ""
    ? { time: Number(days) * MILLIS_PER_DAY + clock.time, subMillis: clock.subMillis }
    : undefined;
}

type Day = Pick<Moment, "time" | "dayFirst" | "order">;

function eitherOrder([, first, , second, year]: string[]): Day {
  const [time, dayFirst] = [dayOf(year, +first, +second), dayOf(year, +second, +first)];
  if (Number.isNaN(time)) return { time: dayFirst, order: "day" };
  if (Number.isNaN(dayFirst)) return { time, order: "month" };
  return time === dayFirst ? { time } : { time, dayFirst };
}

const DATE_PATTERNS: readonly (readonly [RegExp, (match: string[]) => Day])[] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/, ([, y, , m, d]) => ({ time: dayOf(y, +m, +d) })],
  [/^(\d\d?)\.(\d\d?)\.(\d{4})(?!\d)/, ([, d, m, y]) => ({ time: dayOf(y, +m, +d) })],
  [/^(\d\d)\.(\d\d)\.(\d\d)(?![\d.])/, ([, d, m, y]) => ({ time: dayOf(y, +m, +d) })],
  [/^(\d\d?)([-/])(\d\d?)\2(\d{4})(?!\d)/, eitherOrder],
  [/^(\d\d?)(\/)(\d\d?)\/(\d\d)(?!\d)/, eitherOrder],
  [/^(\d\d?)[-/ ]?([a-z]{3,9})\.?[-/ ]?(\d{4}|\d\d)(?!\d)/, ([, d, m, y]) => ({ time: dayOf(y, monthOf(m), +d) })],
  [/^([a-z]{3,9})\.? (\d\d?),? (\d{4})(?!\d)/, ([, m, d, y]) => ({ time: dayOf(y, monthOf(m), +d) })],
];

/** The date that lower-case text is, in any of the ways that people and programs write one. */
export function readMoment(text: string): Moment | undefined {
  for (const [pattern, read] of DATE_PATTERNS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const day = read(match);
    const rest = text.slice(match[0].length);
    if (Number.isNaN(day.time)) return undefined;
    if (rest === "") return { ...day, subMillis: "" };
    const clock = readClock(rest.replace(/^(t|,? +)/, ""));
    const zone = clock && ZONE.exec(clock.rest.trim());
    if (!clock || !zone) return undefined;
    const ahead = (zone[1] === "-" ? -1 : 1) * (Number(zone[2] ?? 0) * 60 + Number(zone[3] ?? 0)) * 60_000;
    const shift = clock.time - ahead;
    return {
      time: day.time + shift,
      subMillis: clock.subMillis,
      dayFirst: day.dayFirst === undefined ? undefined : day.dayFirst + shift,
      order: day.order,
      offset: zone[0] === "" ? undefined : ahead,
    };
  }
  return undefined;
}
