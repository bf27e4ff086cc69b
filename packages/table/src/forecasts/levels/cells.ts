import { normalName } from "@q/base/internal";
import { coreOf, isHighestDensity, readName } from "./parse-name";
import { Ambiguity, givenLevels, isSide, opposite, type RowLevel, settle, type Written } from "./resolve";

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
export function readCell(text: string): Written | undefined {
  const name = readName(text).find(({ stem }) => coreOf(stem) === "");
  if (!name || isHighestDensity(text)) return undefined;
  const written = { text, name };
  // A number in a cell may be misspelt, but is never mangled.
  if (name.kind === "bare" && !/^[\d.,]+(e[+-]?\d+)?$/i.test(text)) return undefined;
  return isSide(written) && name.digits === "" ? undefined : written;
}

/** The options that bear on the texts of a column of levels. */
export interface RowLevelOptions {
  readonly quantiles?: readonly string[];
  readonly exceedance?: boolean;
}

function readLevels(
  column: string,
  texts: readonly string[],
  { quantiles = [], exceedance }: RowLevelOptions,
): RowLevel[] {
  const given = new Map(givenLevels(quantiles, exceedance).map(([text, p]) => [normalName(text), p]));
  const own = texts.map((text) => (given.size > 0 ? given.get(normalName(text)) : undefined));
  const cells = texts.map((text, i) => (own[i] === undefined ? readCell(text) : undefined));
  try {
    const settled = settle(
      cells.filter((cell) => cell !== undefined),
      true,
    );
    const levels = cells.map((cell, i) => {
      const level = cell && settled.get(cell);
      return level ? (exceedance && level.numbered ? opposite(level.p) : level.p) : own[i];
    });
    const isWord = (i: number): boolean => cells[i]?.name.digits === "";
    const numbered = new Set(levels.filter((_, i) => !isWord(i)));
    return levels.map((p, i) => {
      if (p === undefined) return isStatistic(texts[i]) ? "skip" : "invalid";
      return isWord(i) && numbered.has(p) ? "skip" : p;
    });
  } catch (error) {
    throw error instanceof Ambiguity ? error.in(column) : error;
  }
}

/** The latest answer, since the files of a hub nearly all have the same levels. */
let latest: { readonly key: string; readonly levels: readonly RowLevel[] } | undefined;

/** The levels that the distinct texts of a column stand for. `column` is what a message calls it. */
export function rowLevels(column: string, texts: readonly string[], options: RowLevelOptions): RowLevel[] {
  const key = JSON.stringify([texts, options.quantiles, options.exceedance]);
  if (latest?.key !== key) latest = { key, levels: readLevels(column, texts, options) };
  return [...latest.levels];
}
