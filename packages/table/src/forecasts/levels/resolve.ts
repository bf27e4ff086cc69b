import { percentToProbability, tidy } from "@q/base/internal";
import { AmbiguousLevels } from "./ambiguous-levels";
import { complement, intervalLevels, rounded, shareOf } from "./arithmetic";
import { isIntervalEnd, isNumbered, type ParsedName } from "./parse-name";

/** The level of a name, once the other names of its forecast are taken into account. */
export interface ResolvedLevel {
  readonly p: number;
  /** Whether the name gives the level as a number. Only such levels become 1 − p in a table of exceedances. */
  readonly isFromNumber: boolean;
  /** What else the name may mean: another level, or a label. If the values fit only that, the table is refused. */
  readonly alternative?: number | "label";
}

/** If no interval is wider than this, the numbers are more likely alphas (0.05, 0.1 or 0.2) than widths. */
export const NARROW_WIDTH = 0.25;

/** Whole numbers that count up one by one from below this may number columns or draws, and not be levels. */
const COUNTING_START = 10;

/** Numbers that count up to this one, or to 100, are the percentiles. */
const LAST_PERCENTILE = 99;

/** Whether the numbers that count up to this one are the percentiles. */
export const isLastPercentile = (last: number): boolean => last === LAST_PERCENTILE || last === LAST_PERCENTILE + 1;

const textsOf = (names: readonly ParsedName[]): string[] => names.map(({ text }) => text);
const isWhole = ({ name }: ParsedName): boolean => !name.percent && /^\d+$/.test(name.digits);
const numberOf = ({ name }: ParsedName): number => Number(name.digits);

/** Refuses small whole numbers that may count something, or be deciles or quartiles. */
function refuseCounting(numbers: readonly ParsedName[]): void {
  for (const marker of new Set(numbers.map(({ name }) => name.marker))) {
    const own = numbers.filter(({ name }) => name.marker === marker);
    if (own.length < 2 || !own.every(isWhole)) continue;
    const values = [...new Set(own.map(numberOf))].sort((a, b) => a - b);
    const [first, last] = [values[0], values[values.length - 1]];
    // q0 and q1 are what q writes for the levels 0 and 1.
    if (values.length < 2 || (last === 1 && marker !== "")) continue;
    const counts = last - first === values.length - 1 && first < COUNTING_START;
    if (counts && !isLastPercentile(last))
      throw new AmbiguousLevels(
        textsOf(own),
        "count up one by one, as quartiles, deciles, quarters and draws do",
        last,
      );
    if (own.length === numbers.length && first > 0 && last < 10 && (last > 5 || values.join() === "1,3"))
      throw new AmbiguousLevels(textsOf(own), "may be percents, deciles or quartiles", last);
  }
}

/** Refuses 2 beside 97. Tools that drop the decimals, as TimeGPT does, write 2.5% and 97.5% that way. */
function refuseTruncated(numbers: readonly ParsedName[]): void {
  const near = numbers.filter(
    (number) => Math.abs(numberOf(number) - 2.5) <= 0.5 || Math.abs(numberOf(number) - 97.5) <= 0.5,
  );
  if (
    near.length === 2 &&
    near.every((number) => isWhole(number) && [2, 97].includes(numberOf(number))) &&
    numberOf(near[0]) !== numberOf(near[1])
  )
    throw new AmbiguousLevels(textsOf(near), "may be cut short from 2.5% and 97.5%", 97);
}

/** The names with an implied decimal point before their digits, such as q025, q975 and p999. */
function withImpliedPoint(numbers: readonly ParsedName[]): Set<ParsedName> {
  const wholes = numbers.filter((number) => isWhole(number) && number.name.kind !== "bare");
  const lengths = new Set(wholes.map(({ name }) => name.digits.length));
  const isPadded = lengths.size === 1 && wholes.length === numbers.length;
  if (isPadded && lengths.has(3) && wholes.every((number) => numberOf(number) <= 100)) return new Set();
  if (
    wholes.length > 1 &&
    wholes.every(({ name }) => name.digits[0] === "0") &&
    wholes.some(({ name }) => /^0[6-9]/.test(name.digits))
  )
    throw new AmbiguousLevels(textsOf(wholes), "may have their point before or after the first 0");
  const implied = wholes.filter(({ name: { digits } }) => digits.length > 2 && digits !== "100" && digits !== "1000");
  const large = implied.find(({ name: { digits } }) => digits.length > 3 && !/^[09]/.test(digits));
  if (large && !(isPadded && wholes.some(({ name }) => name.digits[0] === "0")))
    throw new AmbiguousLevels([large.text], "names a level above 100%");
  return new Set(isPadded && implied.length > 0 ? wholes : implied);
}

/**
 * Refuses a short name that is ambiguous beside names with an implied point: it may have one too, or lack leading
 * zeros.
 */
function refuseMixedPoints(
  numbers: readonly ParsedName[],
  levels: readonly number[],
  implied: ReadonlySet<ParsedName>,
): void {
  const known = new Set(levels);
  const mirrors = new Map<string, number>();
  numbers.forEach((number, i) => {
    const mirror = complement(levels[i]);
    if (implied.has(number) && mirror <= 0.1 && !known.has(mirror))
      mirrors.set(String(Math.round(mirror * 10 ** number.name.digits.length)), mirror);
  });
  numbers.forEach((number, i) => {
    const { digits } = number.name;
    if (!isWhole(number) || implied.has(number) || (levels[i] !== 0.5 && known.has(complement(levels[i])))) return;
    const tenths = /^0?[1-9]$/.test(digits) && levels.some((p) => p > 0.5) ? numberOf(number) / 10 : undefined;
    const other = levels[i] === 0.5 ? undefined : (mirrors.get(digits) ?? tenths);
    if (other !== undefined && !known.has(other))
      throw new AmbiguousLevels([number.text], `may be the level ${levels[i]} or ${other}`);
  });
}

/** Whether the point of q.5 is what R made of a space or a hyphen, and not a decimal one. */
function hasMangledPoints(numbers: readonly ParsedName[]): boolean {
  const dotted = numbers.filter(({ name }) => name.digits[0] === "." && name.kind === "marked");
  if (dotted.length === 0) return false;
  const isPercent = (number: ParsedName): boolean => numberOf(number) > 1 || number.name.digits === ".100";
  return new Set(dotted.map(numberOf)).size < dotted.length || numbers.some(isPercent);
}

/**
 * Whether numbers are percents, which they are if any is above 1. With `byMajority` most must be, so that one mistyped
 * 95 does not turn a column of fractions into percents.
 */
function arePercents(values: readonly number[], byMajority: boolean): boolean {
  const above = values.filter((value) => value > 1);
  if (!byMajority || above.length === 0) return above.length > 0;
  // Beside 99.5, 0.5 is a percent too.
  const mirrors = new Set(above.map((value) => Number((100 - value).toFixed(12))));
  return above.length > values.filter((value) => value > 0 && value < 1 && !mirrors.has(value)).length;
}

/** The levels of names with numbers. */
function levelsOfNumbers(given: readonly ParsedName[], byMajority: boolean): ResolvedLevel[] {
  const numbers = hasMangledPoints(given)
    ? given.map(({ text, name }) => ({ text, name: { ...name, digits: name.digits.replace(/^\./, "") } }))
    : given;
  const implied = withImpliedPoint(numbers);
  const unscaled = numbers.filter((number) => !number.name.percent && !implied.has(number));
  if (implied.size === 0) refuseCounting(unscaled);
  refuseTruncated(unscaled);
  const percents = arePercents(unscaled.map(numberOf), byMajority);
  const levels = numbers.map((number) => {
    const { digits, percent } = number.name;
    if (digits === "1000" && implied.size > 0) return 1;
    if (implied.has(number)) return Number(`0.${digits}`);
    const isPercent = percent || percents || (implied.size > 0 && isWhole(number));
    return isPercent ? percentToProbability(Number(digits)) : tidy(Number(digits));
  });
  if (implied.size > 0) refuseMixedPoints(numbers, levels, implied);
  const markers = new Map<string, number>();
  for (const { name } of numbers) markers.set(name.marker, (markers.get(name.marker) ?? 0) + 1);
  const ranked = [...markers].sort((a, b) => b[1] - a[1]);
  const usual = ranked[0]?.[1] === ranked[1]?.[1] ? undefined : ranked[0][0];
  return numbers.map((number, i): ResolvedLevel => {
    const [p, value] = [levels[i], numberOf(number)];
    // pct_65 beside q10 and q90 may be a share of the population.
    const hasUnusualMarker = number.name.kind === "marked" && number.name.marker !== usual;
    if (implied.has(number) || hasUnusualMarker) return { p, isFromNumber: true, alternative: "label" };
    if (number.name.percent || p === value) return { p, isFromNumber: true };
    // A percent below 1 may be a fraction, 1 to 4 may be quarters or quartiles, and 5 to 9 may be tenths.
    const alternative =
      value < 1 ? value : value > 9 || !isWhole(number) ? undefined : value < 5 ? "label" : value / 10;
    return { p, isFromNumber: true, alternative };
  });
}

/** The width of an interval as a fraction. Three digits that start with 9, such as 975, have an implied point. */
function widthOf({ name }: ParsedName, percents: boolean): number {
  if (/^9\d\d$/.test(name.digits)) return Number(`0.${name.digits}`);
  return name.percent || percents ? percentToProbability(Number(name.digits)) : tidy(Number(name.digits));
}

/** The levels of the ends of intervals, whose numbers are widths (lo-80, hi-80) or the levels themselves (lo-10, hi-90). */
function levelsOfEnds(ends: readonly ParsedName[]): ResolvedLevel[] {
  const [lows, highs] = ["lower", "upper"].map((kind) => ends.filter(({ name }) => name.kind === kind));
  const highValues = new Set(highs.map(numberOf));
  if (!lows.some((low) => highValues.has(numberOf(low)))) {
    const levels = levelsOfNumbers(ends, false);
    if (ends.every(({ name }, i) => (name.kind === "lower" ? levels[i].p < 0.5 : levels[i].p > 0.5))) return levels;
    throw new AmbiguousLevels(
      textsOf(ends),
      "are neither pairs with one width nor levels on their sides of the median",
    );
  }
  const percents = ends.some((end) => numberOf(end) >= 1);
  const widths = ends.map((end) => widthOf(end, percents));
  if (widths.some((width) => width > 1)) throw new AmbiguousLevels(textsOf(ends), "name a width above 100%");
  if (widths.every((width) => width <= NARROW_WIDTH))
    throw new AmbiguousLevels(textsOf(ends), "may be named by their width or by what they leave out");
  const unpaired = lows.find(
    (low) => !highValues.has(numberOf(low)) && highValues.has(rounded((percents ? 100 : 1) - numberOf(low))),
  );
  if (unpaired) throw new AmbiguousLevels([unpaired.text], "may be named by a width or by a level");
  return ends.map(({ name }, i) => ({
    p: intervalLevels(widths[i])[name.kind === "lower" ? 0 : 1],
    isFromNumber: false,
  }));
}

const WORD_LEVELS = { min: 0, median: 0.5, max: 1 } as const;

/**
 * Works out the levels of the names of one forecast together. Every interval end must have a number. The caller must
 * check for levels that are above 1 or repeated. With `outOf`, every number without % is that many parts of it.
 * @throws AmbiguousLevels
 */
export function resolveLevels(
  names: readonly ParsedName[],
  byMajority: boolean,
  outOf?: number,
): Map<ParsedName, ResolvedLevel> {
  const levels = new Map<ParsedName, ResolvedLevel>();
  const withQ = names.filter(({ name }) => name.kind === "marked" && name.marker === "q");
  const firstAndThird = withQ.filter((number) => isWhole(number) && /^[13]$/.test(number.name.digits));
  const hasQuartiles =
    outOf === undefined &&
    names.some(({ name }) => name.kind === "median") &&
    !withQ.some(({ name }) => name.digits === "2") &&
    (firstAndThird.length > 1 || firstAndThird.length === withQ.length);
  for (const parsed of names) {
    const { kind, digits } = parsed.name;
    if (kind === "min" || kind === "median" || kind === "max")
      levels.set(parsed, { p: WORD_LEVELS[kind], isFromNumber: false });
    else if (kind === "quartile" || (hasQuartiles && firstAndThird.includes(parsed)))
      levels.set(parsed, { p: Number(digits) / 4, isFromNumber: false, alternative: "label" });
  }
  const numbers = names.filter((parsed) => isNumbered(parsed) && !levels.has(parsed));
  const ends = names.filter(isIntervalEnd);
  if (outOf === undefined)
    for (const [i, level] of levelsOfNumbers(numbers, byMajority).entries()) levels.set(numbers[i], level);
  else
    for (const number of numbers)
      levels.set(number, { p: shareOf(numberOf(number), number.name.percent ? 100 : outOf), isFromNumber: true });
  if (ends.length > 0) for (const [i, level] of levelsOfEnds(ends).entries()) levels.set(ends[i], level);
  return levels;
}
