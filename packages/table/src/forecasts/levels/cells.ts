import { normalName } from "@q/base/internal";
import type { LayoutSettings } from "../options";
import { AmbiguousLevels } from "./ambiguous-levels";
import { complement } from "./arithmetic";
import { givenLevels } from "./given-levels";
import { affixCore, isHighestDensity, isIntervalEnd, type ParsedName, parseLevelName } from "./parse-name";
import { resolveLevels } from "./resolve";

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

/** The options that bear on the texts of a column of levels. */
export type LevelSettings = Pick<LayoutSettings, "quantiles" | "exceedance">;

function resolveCells(
  column: string,
  texts: readonly string[],
  { quantiles = [], exceedance }: LevelSettings,
): CellLevel[] {
  const given = new Map(givenLevels(quantiles, exceedance).map(([text, p]) => [normalName(text), p]));
  const givenLevel = texts.map((text) => (given.size > 0 ? given.get(normalName(text)) : undefined));
  const cells = texts.map((text, i) => (givenLevel[i] === undefined ? parseLevelCell(text) : undefined));
  try {
    const resolved = resolveLevels(
      cells.filter((cell) => cell !== undefined),
      true,
    );
    const levels = cells.map((cell, i) => {
      const level = cell && resolved.get(cell);
      return level ? (exceedance && level.isFromNumber ? complement(level.p) : level.p) : givenLevel[i];
    });
    const hasNoDigits = (i: number): boolean => cells[i]?.name.digits === "";
    const numberedLevels = new Set(levels.filter((_, i) => !hasNoDigits(i)));
    return levels.map((p, i) => {
      if (p === undefined) return isStatistic(texts[i]) ? "skip" : "invalid";
      return hasNoDigits(i) && numberedLevels.has(p) ? "skip" : p;
    });
  } catch (error) {
    throw error instanceof AmbiguousLevels ? error.toDataError(column) : error;
  }
}

/** Caches the latest result, since nearly all files of a hub have the same levels. */
let latest: { readonly key: string; readonly levels: readonly CellLevel[] } | undefined;

/** The levels of the distinct texts in a column of levels. `column` is how a message names that column. */
export function levelsOfCells(column: string, texts: readonly string[], options: LevelSettings): CellLevel[] {
  const key = JSON.stringify([texts, options.quantiles, options.exceedance]);
  if (latest?.key !== key) latest = { key, levels: resolveCells(column, texts, options) };
  return [...latest.levels];
}

/** An interval and its width in one cell, as fable writes it: [3.5, 8.25]80. */
export const INTERVAL_CELL: RegExp = /^\[ {0,30}([-+\w.]{1,40}), {0,30}([-+\w.]{1,40})\](\d{1,2}(?:\.\d{1,6})?)$/;
