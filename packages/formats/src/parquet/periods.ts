import { dayText, momentText } from "../time-labels";

const MONTHS_PER_YEAR = 12;
const WEEKDAYS = ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"];
/** 1 January 1970, from which pandas counts, was a Thursday. */
const EPOCH_WEEKDAY = 3;

/** For each frequency within a day, in its old and new name: its nanoseconds, and the characters of its label. */
const CLOCK_FREQUENCIES: readonly (readonly [RegExp, bigint, number])[] = [
  [/^[Hh]$/, 3_600_000_000_000n, 16],
  [/^(T|min)$/, 60_000_000_000n, 16],
  [/^[Ss]$/, 1_000_000_000n, 19],
  [/^(L|ms)$/, 1_000_000n, 23],
  [/^(U|us)$/, 1000n, 26],
  [/^(N|ns)$/, 1n, 29],
];

const floorMod = (a: number, b: number): number => ((a % b) + b) % b;

/** Spells the ordinals of pandas' periods as pandas does. Those of an unknown frequency stay numbers. */
export function periodFormatter(frequency: string): (ordinal: bigint) => string {
  const [, unit = "", anchor = "SUN"] = /^\d*([a-z]+)(?:-(\w+))?$/i.exec(frequency) ?? [];
  const counted = (spell: (n: number) => string) => (ordinal: bigint) => spell(Number(ordinal));
  if (/^(A|YE?)$/.test(unit)) return counted((n) => String(1970 + n));
  if (/^QE?$/.test(unit)) return counted((n) => `${1970 + Math.floor(n / 4)}Q${floorMod(n, 4) + 1}`);
  if (/^ME?$/.test(unit))
    return counted(
      (n) => `${1970 + Math.floor(n / MONTHS_PER_YEAR)}-${String(floorMod(n, MONTHS_PER_YEAR) + 1).padStart(2, "0")}`,
    );
  if (unit === "W") {
    const firstEnd = floorMod(WEEKDAYS.indexOf(anchor) + 1, 7) - EPOCH_WEEKDAY - 1;
    return counted((n) => `${dayText(firstEnd + 7 * n - 6)}/${dayText(firstEnd + 7 * n)}`);
  }
  if (unit === "D") return counted(dayText);
  if (unit === "B") return counted((n) => dayText(n + 2 * Math.floor((n + EPOCH_WEEKDAY) / 5)));
  const [, nanosPerUnit, length] = CLOCK_FREQUENCIES.find(([pattern]) => pattern.test(unit)) ?? [];
  if (!nanosPerUnit) return String;
  return (ordinal) => {
    const [day, clock = "00:00:00"] = momentText(ordinal * nanosPerUnit).split(/[TZ]/);
    return `${day} ${clock.includes(".") ? clock : `${clock}.`}000000000`.slice(0, length);
  };
}
