import { normalName } from "@q/base/internal";
import type { LayoutOptions } from "../options";
import { AmbiguousLevels } from "./ambiguous-levels";
import { complement } from "./arithmetic";
import { givenLevels } from "./given-levels";
import { affixCore, isHighestDensity, isIntervalEnd, type ParsedName, parseLevelName } from "./parse-name";
import { resolveLevels } from "./resolve";

/** What a cell of a column of levels is: a level, another statistic such as the mean, or neither. */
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

/** A cell as the name of a level. Unlike a column's, it has no prefix or suffix. */
export function parseLevelCell(text: string): ParsedName | undefined {
  const name = parseLevelName(text).find(({ affix }) => affixCore(affix) === "");
  if (!name || isHighestDensity(text)) return undefined;
  const parsed = { text, name };
  // A number in a cell may be misspelt, but is never mangled.
  if (name.kind === "bare" && !/^[\d.,]+(e[+-]?\d+)?$/i.test(text)) return undefined;
  return isIntervalEnd(parsed) && name.digits === "" ? undefined : parsed;
}

/** The options that bear on the texts of a column of levels. */
export type LevelOptions = Pick<LayoutOptions, "quantiles" | "exceedance">;

function resolveCells(
  column: string,
  texts: readonly string[],
  { quantiles = [], exceedance }: LevelOptions,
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
    const isWord = (i: number): boolean => cells[i]?.name.digits === "";
    const numberedLevels = new Set(levels.filter((_, i) => !isWord(i)));
    return levels.map((p, i) => {
      if (p === undefined) return isStatistic(texts[i]) ? "skip" : "invalid";
      return isWord(i) && numberedLevels.has(p) ? "skip" : p;
    });
  } catch (error) {
    throw error instanceof AmbiguousLevels ? error.toDataError(column) : error;
  }
}

/** The latest answer, since the files of a hub nearly all have the same levels. */
let latest: { readonly key: string; readonly levels: readonly CellLevel[] } | undefined;

/** The levels that the distinct texts of a column stand for. `column` is what a message calls it. */
export function levelsOfCells(column: string, texts: readonly string[], options: LevelOptions): CellLevel[] {
  const key = JSON.stringify([texts, options.quantiles, options.exceedance]);
  if (latest?.key !== key) latest = { key, levels: resolveCells(column, texts, options) };
  return [...latest.levels];
}

/** An interval and its width in one cell, as fable writes it: [3.5, 8.25]80. */
export const INTERVAL_CELL: RegExp = /^\[ {0,30}([-+\w.]{1,40}), {0,30}([-+\w.]{1,40})\](\d{1,2}(?:\.\d{1,6})?)$/;
