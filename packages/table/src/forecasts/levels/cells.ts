import { showValue } from "@q/base";
import { normalName, option } from "@q/base/internal";
import type { LevelCells } from "../layout";
import { AmbiguousLevels } from "./ambiguous-levels";
import { complement } from "./arithmetic";
import { affixCore, isHighestDensity, isIntervalEnd, isNumbered, type ParsedName, parseLevelName } from "./parse-name";
import { type ResolvedLevel, resolveLevels } from "./resolve";

/** What a cell in a column of levels is: a level, another statistic such as the mean ("skip"), or neither. */
export type CellLevel = number | "skip" | "invalid";

/** Point forecasts, spreads and the other statistics that stand beside quantiles, by their normal names. */
const STATISTIC = new RegExp(
  `^(${[
    "mean|avg|average|point|point_forecast|point_estimate|expected|mode|trimmed|sum|total",
    "sd|std|stdev|stddev|std_dev|standard_deviation|se|sem|stderr|std_error|standard_error|var|variance|mad|iqr|range|cv",
    "skew|skewness|kurt|kurtosis|n|count|size|null_count|missing|na's|nas|unique|top|freq|first|last",
  ].join("|")})$`,
);

/** Whether a text names a statistic that is no quantile. */
export const isStatistic = (text: string): boolean => STATISTIC.test(normalName(text).replace(/\.$/, ""));

/** Parses a cell as the name of a level. Unlike a column's name, it may have no prefix or suffix. */
export function parseLevelCell(text: string): ParsedName | undefined {
  const name = parseLevelName(text).find(({ affix }) => affixCore(affix) === "");
  if (!name || isHighestDensity(text)) return undefined;
  const parsed = { text, name };
  // Tools rewrite column names, as in X0.5 or 0_5, but not cells. So a bare number in a cell must be a plain one.
  if (name.kind === "bare" && !/^[\d.,]+(e[+-]?\d+)?$/i.test(text)) return undefined;
  return isIntervalEnd(parsed) && name.digits === "" ? undefined : parsed;
}

/** Whether the rows with this text hold no quantile, whatever the other texts are. */
export function isSkipped(text: string, { given, skipsWords }: LevelCells): boolean {
  const own = given.find(([other]) => normalName(other) === normalName(text));
  if (own) return own[1] === "skip";
  return isStatistic(text) || (skipsWords === true && !/\d/.test(text) && !parseLevelCell(text));
}

/** Resolves the levels of some cells. Whole numbers are out of what their column's name says, if they can be. */
function resolveUnderName(cells: readonly ParsedName[], outOf: number | undefined): Map<ParsedName, ResolvedLevel> {
  if (outOf === undefined) return resolveLevels(cells, true);
  const numbered = cells.filter((cell) => isNumbered(cell) && !cell.name.percent);
  const numbers = numbered.map(({ name }) => +name.digits);
  const areWhole = numbers.every((number) => Number.isInteger(number) && number <= outOf);
  if (outOf === 100) {
    // Tools also write fractions under "percentile", so 0 and 1 alone stay in doubt. So do 2 and 97 without 3.
    const isClear = numbers.some((number) => number > 1) && !(numbers.includes(97) && !numbers.includes(3));
    const hasImpliedPoint = numbered.some(({ name }) => /^0\d\d/.test(name.digits));
    return resolveLevels(cells, true, areWhole && isClear && !hasImpliedPoint ? outOf : undefined);
  }
  // A cell such as p5 names a percentile, whatever its column is called.
  if (!areWhole || numbered.some(({ text }) => /^p/i.test(text))) return resolveLevels(cells, true);
  // Deciles from 1 to 10, or from 0 to 9, mostly number ten groups, whose means are no quantiles.
  if (numbers.includes(0) === numbers.includes(outOf)) return resolveLevels(cells, true, outOf);
  const texts = numbered.map(({ text }) => text);
  throw new AmbiguousLevels(
    texts,
    "may number groups, and are levels only if each value is a group's upper limit",
    outOf,
  );
}

/** Ordinals such as "3rd" are percentiles, unless all of them can count the parts of `outOf`, as quartiles do. */
function withOrdinals(cells: readonly (ParsedName | undefined)[], outOf = 1): readonly (ParsedName | undefined)[] {
  const ordinals = cells.filter((cell) => cell && /^\d+(st|nd|rd|th)$/i.test(cell.text));
  if (outOf === 1 || outOf === 100 || ordinals.some((cell) => Number(cell?.name.digits) > outOf)) return cells;
  return cells.map((cell) =>
    cell && ordinals.includes(cell) ? { ...cell, name: { ...cell.name, percent: false } } : cell,
  );
}

function resolveCells(column: string, texts: readonly string[], rules: LevelCells): CellLevel[] {
  const given = new Map(rules.given.map(([text, level]) => [normalName(text), level]));
  const givenLevel = texts.map((text) => (given.size > 0 ? given.get(normalName(text)) : undefined));
  const parsed = texts.map((text, i) => (givenLevel[i] === undefined ? parseLevelCell(text) : undefined));
  const cells = withOrdinals(parsed, rules.outOf ?? rules.outOfByName);
  try {
    const known = cells.filter((cell) => cell !== undefined);
    const resolved =
      rules.outOf === undefined ? resolveUnderName(known, rules.outOfByName) : resolveLevels(known, true, rules.outOf);
    const levels = cells.map((cell, i) => {
      const level = cell && resolved.get(cell);
      return level ? (rules.exceedance && level.isFromNumber ? complement(level.p) : level.p) : givenLevel[i];
    });
    const hasNoDigits = (i: number): boolean => cells[i]?.name.digits === "";
    const numberedLevels = new Set(levels.filter((_, i) => !hasNoDigits(i)));
    return levels.map((p, i) => {
      if (p === undefined) return isSkipped(texts[i], rules) ? "skip" : "invalid";
      return hasNoDigits(i) && numberedLevels.has(p) ? "skip" : p;
    });
  } catch (error) {
    throw error instanceof AmbiguousLevels ? error.toDataError(column) : error;
  }
}

/** Caches the latest result, since nearly all files of a hub have the same levels. */
let latest: { readonly key: string; readonly levels: readonly CellLevel[] } | undefined;

/**
 * The levels of the distinct texts in a column of levels. Some may be above 1. `column` is how a message names that
 * column, should they be ambiguous.
 */
export function levelsOfCells(column: string, texts: readonly string[], rules: LevelCells): CellLevel[] {
  const key = JSON.stringify([texts, rules]);
  if (latest?.key !== key) latest = { key, levels: resolveCells(column, texts, rules) };
  return [...latest.levels];
}

/** Rules that leave nothing open and read `texts` in the same way: a scale, and the texts that do not follow it. */
export function completeLevelCells(column: string, texts: readonly string[], rules: LevelCells): LevelCells {
  const { given, exceedance } = rules;
  const levels = resolveCells(column, texts, rules);
  const scales = rules.outOf === undefined ? [1, 100, rules.outOfByName ?? 1] : [rules.outOf];
  const choices = scales.map((outOf): LevelCells => {
    const plain = resolveCells(column, texts, { given, exceedance, outOf });
    const others = levels.flatMap((level, i) =>
      level === plain[i] || level === "invalid" || Number(level) > 1 ? [] : [[texts[i], level] as const],
    );
    return { given: [...given, ...others], exceedance, outOf };
  });
  return choices.reduce((best, choice) => (choice.given.length < best.given.length ? choice : best));
}

/** The advice for a text in a column of levels that is no level. */
export const adviceForText = (text: string): string =>
  text === ""
    ? `fill it in, or skip such rows with ${option("quantiles", "=skip")}`
    : `give its level as in ${option("quantiles", showValue(`${text}=0.1`))}, or write skip for the level to leave its rows out`;

/** An interval and its width in one cell, as fable writes it: [3.5, 8.25]80. */
export const INTERVAL_CELL: RegExp = /^\[ {0,30}([-+\w.]{1,40}), {0,30}([-+\w.]{1,40})\](\d{1,2}(?:\.\d{1,6})?)$/;
