import { MILLIS_PER_DAY, parseWithMark } from "@q/base/internal";
import { scaleUtc } from "d3-scale";
import { type Axis, numberTicks, type Tick } from "../frame";
import { fitted } from "../svg";

/** Up to this many dates are their own ticks; more get round ones. */
const MAX_OWN_DATES = 14;

/** The least and the greatest value. */
export const extent = (values: readonly number[]): [number, number] => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
];

/** A time without a zone is taken as written, whatever the machine's zone. */
const timeOf = (label: string): number =>
  /^\d{4}-\d\d-\d\d/.test(label) ? Date.parse(label.replace(" ", "T").replace(/(T[\d:.]+)$/, "$1Z")) : Number.NaN;

/** How to read a label's position, for each kind of axis that has distances. */
export const READERS: Readonly<Record<"number" | "date", (label: string) => number>> = {
  number: (label) => parseWithMark(label, "."),
  date: timeOf,
};

/** What all of these labels are: numbers, ISO dates, or else mere text. */
export function kindOf(labels: readonly string[]): "number" | "date" | "text" {
  return (
    (["number", "date"] as const).find((kind) => labels.every((label) => Number.isFinite(READERS[kind](label)))) ??
    "text"
  );
}

/** Whole months as ticks, which are short enough that more of them fit. Undefined if they are too coarse. */
function monthTicks(domain: readonly [number, number], count: number): Tick[] | undefined {
  const ticks = scaleUtc()
    .domain(domain)
    .ticks(1.6 * count)
    .map((date): Tick => [+date, date.toISOString()]);
  if (ticks.length < 2 || !ticks.every(([, iso]) => iso.endsWith("-01T00:00:00.000Z"))) return undefined;
  return ticks.map(([time, iso]) => [time, iso.slice(0, 7)]);
}

/** Where labels lie along an axis: as numbers, as dates, or else evenly in their order. A long series `byMonth` has months as ticks. */
export function positionsOf(
  labels: readonly string[],
  title: string,
  byMonth: boolean,
): { positions: number[]; axis: Axis } {
  const kind = kindOf(labels);
  const positions = kind === "text" ? [...labels.keys()] : labels.map(READERS[kind]);
  const [lo, hi] = extent(positions);
  const domain = lo < hi ? ([lo, hi] as const) : ([lo - 1, hi + 1] as const);
  const own = (count: number): Tick[] =>
    positions
      .map((at, i): Tick => [at, fitted(labels[i], 130, 12)])
      .sort((a, b) => a[0] - b[0])
      .filter((_, i) => i % Math.ceil(labels.length / (2 * count)) === 0);
  const dates = (count: number): Tick[] =>
    (byMonth ? monthTicks(domain, count) : undefined) ??
    scaleUtc()
      .domain(domain)
      .ticks(count)
      .map((date) => [
        +date,
        hi - lo > count * MILLIS_PER_DAY
          ? date.toISOString().slice(0, 10)
          : date.toISOString().slice(5, 16).replace("T", " "),
      ]);
  const round = (count: number): Tick[] => numberTicks(domain, count, positions.every(Number.isInteger));
  return {
    positions,
    axis: {
      domain,
      title,
      ticks: kind === "number" ? round : kind === "date" && labels.length > MAX_OWN_DATES ? dates : own,
    },
  };
}
