import { isMissingNumber } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { Shape } from "../layout";
import { columnSetsOf, isEndWithoutLevel } from "../levels/column-sets";
import { affixCore, affixKey, isIntervalEnd } from "../levels/parse-name";
import { FirstRows } from "./first-rows";

const words = (...lists: string[]): RegExp => new RegExp(`^(${lists.join("|")})$`);

const POINT_FORECAST = words(
  "mean|avg|average|median|expected|expectation|expected value|predictions?|predicted|preds?|fitted|fit|estimate|fcst",
  "y ?hat ?\\d*|y ?pred|point (forecast|estimate|prediction)|(forecast|predicted|pred|posterior|post) (mean|value)|mean (forecast|prediction)",
);

/**
 * These names are also used for places, runs and the like. They are point forecasts only if they lie among the
 * quantiles.
 */
const MAYBE_POINT_FORECAST = words("point|forecast|mode|value|mu|central|best|mid|est");
const SPREAD = words(
  "sd|std|st ?dev|std ?dev|sigma|se|sem|mean se|se mean|std ?err(or)?|standard (error|deviation)|est error|var|variance|mad|iqr",
  "(forecast|pred|y ?hat) (sd|std|se)|mcse( mean| sd)?|r ?hat|n eff|ess( bulk| tail)?|(bulk|tail) ess|kld",
);

/** The names of a second column for the model. */
const MODEL = words("model name|model desc");

/** A distribution as fable writes it in a cell, such as N(2, 1). */
const DISTRIBUTION = /^(t\()?(N|sample)[([]/;

/**
 * Finds the annotations among some `labels`: those such as point forecasts and spreads, which differ between models and
 * so do not identify what is forecast. Returns a description of each, by column.
 */
export function findAnnotations(
  table: Table,
  shape: Shape,
  labels: readonly number[],
  hasModel: boolean,
): Map<number, string> {
  const annotations = new Map<number, string>();
  const series = shape.kind === "long" ? [] : shape.series;
  const prefixes = new Set(series.map(({ name }) => affixCore(name)).filter((core) => core !== ""));
  const rows = new FirstRows(table);
  const isNumeric = (column: number): boolean =>
    table.isNumeric(column) || table.previewOf(column).every(isMissingNumber);

  function liesAmongQuantiles(column: number): boolean {
    const levels = shape.kind === "wide" ? shape.series[0].levels : [];
    const { agree, disagree } = rows.between(column, levels[0], levels.at(-1));
    return agree > disagree;
  }

  /** A name, and what is left of it without a forecast's prefix or suffix. */
  function withoutAffixes(key: string): string[] {
    const parts = key.split(" ");
    const cuts = [1, 2].filter((n) => n < parts.length);
    const rests = cuts.flatMap((n) => [
      prefixes.has(parts.slice(0, -n).join(" ")) ? parts.slice(-n).join(" ") : "",
      prefixes.has(parts.slice(n).join(" ")) ? parts.slice(0, n).join(" ") : "",
    ]);
    return [key, ...rests];
  }

  function kindOf(column: number): string | undefined {
    const key = affixKey(table.names[column]);
    const texts = prefixes.size === 0 ? [key] : withoutAffixes(key);
    const is = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
    if (MODEL.test(key) && hasModel) return "another name of the model";
    if (prefixes.has(key) || is(POINT_FORECAST)) return isNumeric(column) ? "a point forecast" : undefined;
    if (is(SPREAD)) return isNumeric(column) ? "a spread" : undefined;
    if (is(MAYBE_POINT_FORECAST)) return liesAmongQuantiles(column) ? "a point forecast" : undefined;
    return shape.kind !== "long" && DISTRIBUTION.test(table.previewOf(column)[0] ?? "") ? "a distribution" : undefined;
  }

  for (const column of labels) {
    const kind = kindOf(column);
    if (kind) annotations.set(column, kind);
  }
  if (shape.kind !== "long" && shape.kind !== "wide") {
    // tidybayes puts the point estimate just before the interval, in a column named after the variable.
    const point = shape.series[0].columns[0] - 1;
    if (table.find(".point") !== undefined && labels.includes(point) && isNumeric(point))
      annotations.set(point, "a point forecast");
  }
  for (const { members, core } of shape.kind === "long" ? [] : columnSetsOf(table.names, labels)) {
    const ends = members.filter((member) => isEndWithoutLevel(member) || isIntervalEnd(member));
    // Ends such as age_lower say what is forecast. The forecast's own ends are named after it or a point forecast.
    const isOwn = core === "" || prefixes.has(core) || POINT_FORECAST.test(core) || /^(hdi|hpd)$/.test(core);
    for (const { column } of isOwn && ends.length > 1 ? ends : [])
      if (isNumeric(column)) annotations.set(column, "the end of an interval");
  }
  return annotations;
}
