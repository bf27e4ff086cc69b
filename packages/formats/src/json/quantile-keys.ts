import { percentToProbability, tidy } from "@q/base/internal";

// Which keys of an object in a report are levels. A report holds counters and settings too, so only forms that can
// hardly be anything else count. Other objects are left to the reader, which has options for them.

/** A key of an object with its value, which is no list or object. */
export interface Field {
  readonly key: string;
  /** A number, NaN for null, or else the text. */
  readonly value: number | string;
}

/** A field that is a quantile. */
export interface Quantile extends Field {
  readonly level: number;
}

const NUMBER = String.raw`(\d+(?:[._]\d+)?)`;
/** p(90) of k6, 50th of vegeta, 99thPercentile of JMX, and 75%. These are always percents. */
const PERCENT = new RegExp(
  String.raw`^(?:p\(${NUMBER}\)|${NUMBER}(?: ?%|(?:st|nd|rd|th)(?:[_ ]?percentile)?|[_ ]?percentile))$`,
  "i",
);
/** p50, p97_5, p999 and q0.1. */
const MARKED = new RegExp(`^(?:t?p|pct|percent(?:ile)?|(q|quantile))[_ ]?${NUMBER}(?:th)?$`, "i");
const BARE = /^\d+(\.\d+)?$/;
const WORDS = new Map(Object.entries({ min: 0, minimum: 0, med: 0.5, median: 0.5, max: 1, maximum: 1 }));

/** Under such a key, bare numbers are levels. */
const HOLDS_LEVELS = /centile|quantile/i;
/** Under such a key, they are the edges of bins or the keys of counters. */
const HOLDS_COUNTS = /hist|bucket|bins?$|count|codes?$|status/i;

/** Whether a key names a minimum or a maximum. */
export const isExtreme = (key: string): boolean => (WORDS.get(key.toLowerCase()) ?? 0.5) !== 0.5;

/** Numbers as levels. They are percents if any is above 1. */
export function asLevels(numbers: readonly number[], arePercents: boolean = numbers.some((n) => n > 1)): number[] {
  return numbers.map((number) => (arePercents ? percentToProbability(number) : tidy(number)));
}

/** The levels of the keys that have a marker; undefined if one of them may mean something else. */
function markedQuantiles(fields: readonly Field[]): Quantile[] | undefined {
  const found: (Field & { number: number })[] = [];
  let arePercents = false;
  for (const { key, value } of fields) {
    const [percent, marked] = [PERCENT.exec(key), MARKED.exec(key)];
    const digits = (percent?.[1] ?? percent?.[2] ?? marked?.[2])?.replace("_", ".");
    if (digits === undefined) continue;
    // p999 is 99.9%. But q1 may be a quartile, and q025 or p250 may have the point in two places.
    const hasImpliedPoint = /^9\d\d+$/.test(digits);
    if ((marked?.[1] && /^[1-9]$/.test(digits)) || (/^\d{3,}$/.test(digits) && !hasImpliedPoint && digits !== "100"))
      return undefined;
    const number = Number(hasImpliedPoint ? `${digits.slice(0, 2)}.${digits.slice(2)}` : digits);
    arePercents ||= percent !== null || number > 1;
    found.push({ key, value, number });
  }
  const numbers = found.map(({ number }) => number);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  // p1, p2, p3 and 1st, 2nd, 3rd count things.
  const countsUp = numbers.every(Number.isInteger) && (most < 10 || (most - least === numbers.length - 1 && most < 99));
  if (most > 100 || (countsUp && numbers.length > 1)) return undefined;
  return asLevels(numbers, arePercents).map((level, i) => ({ key: found[i].key, value: found[i].value, level }));
}

/** The levels of keys that are bare numbers, if the key `parent` above them, or else they themselves, show them to be. */
function bareQuantiles(fields: readonly Field[], parent: string): Quantile[] {
  // Older versions of fio pad their percentiles with "0.00": 0.
  const bare = fields
    .filter(({ key, value }) => BARE.test(key) && !(key === "0.00" && value === 0))
    .sort((a, b) => Number(a.key) - Number(b.key));
  const numbers = bare.map(({ key }) => Number(key));
  if (bare.length < 2 || numbers[bare.length - 1] > 100) return [];
  const areAllBare = fields.every(({ key }) => BARE.test(key.replace(/_as_string$/, "")));
  const rises = bare.every(({ value }, i) => i === 0 || !(value < bare[i - 1].value));
  // Elasticsearch writes "values": {"1.0": …, "50.0": …}.
  const isElastic = parent === "values" && areAllBare && rises && bare.every(({ key }) => key.includes("."));
  const levels = asLevels(numbers);
  // Nobody has a bin or a counter at 95 or 0.9 beside one at 50 or 0.5, unless there is one at every step.
  const isTail = (level: number, i: number): boolean => level < 1 && (level > 0.9 || numbers[i] === 0.9);
  const isSparse = numbers.some(
    (number, i) => i > 1 && tidy(number - numbers[i - 1]) !== tidy(numbers[1] - numbers[0]),
  );
  const speakForThemselves =
    areAllBare && rises && levels.includes(0.5) && levels.some(isTail) && (isSparse || bare.length < 4);
  const areLevels = HOLDS_LEVELS.test(parent) || isElastic || (speakForThemselves && !HOLDS_COUNTS.test(parent));
  return areLevels ? bare.map((field, i) => ({ ...field, level: levels[i] })) : [];
}

/** The quantiles among the fields of an object that lies under the key `parent`. There are none, or at least two. */
export function quantilesIn(fields: readonly Field[], parent: string): Quantile[] {
  const marked = markedQuantiles(fields);
  if (!marked) return [];
  const numbered = marked.length > 0 ? marked : bareQuantiles(fields, parent);
  // Two names of one level count once if they agree. Otherwise the reader refuses them.
  const found = [...new Map(numbered.map((one) => [`${one.level} ${one.value}`, one])).values()];
  const words = fields.map((field) => ({ ...field, level: WORDS.get(field.key.toLowerCase()) ?? -1 }));
  const isNew = ({ level }: Quantile): boolean => !found.some((other) => other.level === level);
  for (const median of words.filter(({ level }) => level === 0.5)) if (isNew(median)) found.push(median);
  // A gauge has a min and a max too. And sketches can put a quantile beyond them, which is then no bound.
  if (!found.some(({ level, value }) => level > 0 && level < 1 && typeof value === "number")) return [];
  for (const end of words.filter(({ level, value }) => (level === 0 || level === 1) && Number.isFinite(value)))
    if (isNew(end) && !found.some(({ value }) => (end.level === 0 ? value < end.value : value > end.value)))
      found.push(end);
  return found.length > 1 ? found : [];
}
