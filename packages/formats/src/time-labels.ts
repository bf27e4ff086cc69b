// How the typed formats spell their dates and times, so that one table has the same labels in each.

import { MILLIS_PER_DAY } from "@q/base/internal";

/** Times are counted in nanoseconds, the finest unit of any format. */
export const NANOS_PER_MILLI = 1_000_000n;
/** The length of a day in that unit. */
export const NANOS_PER_DAY: bigint = /* @__PURE__ */ BigInt(MILLIS_PER_DAY) * NANOS_PER_MILLI;
const NANOS_PER_SECOND = 1_000_000_000n;

/** The furthest that a Date reaches, in seconds, less a day for any zone. */
const LAST_SECOND = 8_640_000_000_000 - MILLIS_PER_DAY / 1000;

const two = (value: number | bigint): string => String(value).padStart(2, "0");

/** The fraction of a second with 3, 6 or 9 digits, or none. */
const fractionText = (nanos: bigint): string =>
  nanos === 0n
    ? ""
    : `.${String(nanos)
        .padStart(9, "0")
        .replace(/(000)+$/, "")}`;

/** 06:30:00, with as many hours as it takes. */
export function clockText(nanos: bigint): string {
  if (nanos < 0n) return `-${clockText(-nanos)}`;
  const seconds = nanos / NANOS_PER_SECOND;
  return `${two(seconds / 3600n)}:${two((seconds / 60n) % 60n)}:${two(seconds % 60n)}${fractionText(nanos % NANOS_PER_SECOND)}`;
}

/** 06:30:00, 1 day, 2 months 3 days 06:30:00. A negative one has its sign on each part. */
export function durationText(nanos: bigint, months = 0): string {
  const count = (n: number, unit: string): string[] => (n === 0 ? [] : [`${n} ${unit}${Math.abs(n) === 1 ? "" : "s"}`]);
  const parts = [...count(months, "month"), ...count(Number(nanos / NANOS_PER_DAY), "day")];
  const rest = nanos % NANOS_PER_DAY;
  return (rest === 0n && parts.length > 0 ? parts : [...parts, clockText(rest)]).join(" ");
}

/** The seconds that a zone is ahead of UTC, at a time in milliseconds since 1970. */
export type Zone = (time: number) => number;

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):?(\d\d)?(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The zone of a name such as Europe/Berlin or +01:00. Undefined for UTC and for an unknown one: the instant is still right. */
export function zoneOf(name: string | undefined): Zone | undefined {
  if (!name || /^(etc\/)?(utc|gmt|z)?([+-]00:?(00)?)?$/i.test(name)) return undefined;
  if (/^(UTC)?[+-]\d\d(:?\d\d)?$/.test(name)) return () => offsetIn(name);
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    return (time) => offsetIn(format.format(time));
  } catch {
    return undefined;
  }
}

/** 2026-01-03, 2026-01-03T06:00:00Z, or in a zone its own clock and offset: 2026-01-03T00:00:00+01:00. */
export function momentText(nanos: bigint, zone?: Zone): string {
  const fraction = ((nanos % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  const seconds = Number((nanos - fraction) / NANOS_PER_SECOND);
  // Databases store "infinity" as the largest number.
  if (Math.abs(seconds) > LAST_SECOND) return seconds > 0 ? "infinity" : "-infinity";
  const offset = zone?.(seconds * 1000) ?? 0;
  const clock = new Date((seconds + offset) * 1000).toISOString().slice(0, -5) + fractionText(fraction);
  if (!zone) return clock.endsWith("T00:00:00") ? clock.slice(0, -9) : `${clock}Z`;
  return `${clock}${offset < 0 ? "-" : "+"}${clockText(BigInt(Math.abs(offset)) * NANOS_PER_SECOND).replace(/:00$/, "")}`;
}

/** The date that is so many days after 1 January 1970. */
export function dayText(days: number): string {
  return momentText(BigInt(days) * NANOS_PER_DAY);
}
