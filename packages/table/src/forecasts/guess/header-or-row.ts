import { DataError, isMissing, listed, normalName, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { snakeCase } from "../../columns";
import type { Given } from "../given-shape";
import type { LayoutSettings } from "../options";
import { MADE_UP_NAME } from "./column-names";
import { FirstRows } from "./first-rows";

/** Words that head a column of labels, and are seldom labels themselves. */
const LABEL_NAME =
  /(^|_)(id|name|label|key|index|model|site|station|loc|location|region|state|country|city|item|series|variable|parameter|metric|target|group|scenario|endpoint|date|time|day|week|month|year)$/;

/** The percents beyond the multiples of 5 that reports and hubs give, with their mirror images. */
const TAIL_PERCENTS = [0.01, 0.1, 0.5, 1, 2, 2.5];

/** A number could be one of a column's if it lies within this factor of their range. */
const SIMILAR = 3;

/** Fewer rows than this say too little about how far the numbers of another row may lie from theirs. */
const ENOUGH_ROWS = 10;

const numberOf = (name: string): number => (looksNumeric(name) ? Number(name.replace(",", ".")) : Number.NaN);
const isSame = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9 * 100;

/** What the first cell of a column says about the first row, if it is no number that could be a level. */
function verdictOf(table: Table, column: number): "header" | "row" | undefined {
  const name = table.names[column];
  const cells = table.previewOf(column).filter((text) => !isMissing(text));
  if (MADE_UP_NAME.test(name)) return "header";
  if (isMissing(name) || cells.includes(name)) return "row";
  const formOf = (text: string): string =>
    looksNumeric(text) ? "0" : text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "0");
  const hasDigit = (text: string): boolean => /\d/.test(text);
  if (hasDigit(name) && cells.some((text) => formOf(text) === formOf(name))) return "row";
  const isAboveNumbers = cells.length > 0 && cells.every(hasDigit(name) ? looksNumeric : (text) => /^\W?\d/.test(text));
  return isAboveNumbers || LABEL_NAME.test(snakeCase(name)) ? "header" : undefined;
}

/** How much some numbers look like a choice of levels: "usual" ones span the distribution, and "round" ones need not. */
function styleOf(numbers: readonly number[]): "usual" | "round" | "odd" {
  const percents = numbers.some((x) => x > 1) ? numbers : numbers.map((x) => 100 * x);
  const has = (percent: number): boolean => percents.some((other) => isSame(other, percent));
  const last = Math.max(...percents);
  if (last >= 75 && percents.every((percent) => has(100 - percent))) return "usual";
  const isRound = (percent: number): boolean =>
    isSame(percent, 5 * Math.round(percent / 5)) ||
    TAIL_PERCENTS.some((tail) => isSame(percent, tail) || isSame(percent, 100 - tail));
  const step = percents[1] - percents[0];
  const isGrid = percents.length > 4 && percents.every((percent, i) => isSame(percent, percents[0] + i * step));
  if (!isGrid && !percents.every(isRound)) return "odd";
  return last >= 90 && (has(50) || isGrid) ? "usual" : "round";
}

/** Whether the numbers that head some columns could as well be values of theirs. */
function couldBeValues(table: Table, columns: readonly number[]): boolean {
  const numbers = columns.map((column) => numberOf(table.names[column]));
  const style = styleOf(numbers);
  if (style === "usual") return false;
  const rows = new FirstRows(table);
  const below = columns.map((column) => rows.numbers(column).filter(Number.isFinite));
  if (style === "odd" && below[0].length < ENOUGH_ROWS) return true;
  const isSimilar = (x: number, k: number): boolean =>
    below[k].some((value) => value <= SIMILAR * x) && below[k].some((value) => value >= x / SIMILAR);
  return 2 * numbers.filter(isSimilar).length >= numbers.length;
}

/** Refuses a guessed header of bare numbers that could as well be the first row of a table without a header. */
export function refuseRowAsHeader(table: Table, { level, value }: LayoutSettings, given: Given): void {
  if (!table.isHeaderGuessed) return;
  const all = [...table.names.keys()];
  const mayBeLevel = (column: number): boolean =>
    numberOf(table.names[column]) >= 0 && numberOf(table.names[column]) <= 100;
  const levels = all.filter(mayBeLevel);
  if (levels.length < 2) return;
  // An option that names one of its cells has said that it is the header.
  const named = new Set([level, value, ...given.levels.map(({ name }) => name)].map((name) => normalName(name ?? "")));
  if (table.names.some((name) => !MADE_UP_NAME.test(name) && named.has(normalName(name)))) return;
  const verdicts = all.filter((column) => !mayBeLevel(column)).map((column) => verdictOf(table, column));
  if (verdicts.includes("header") || !(verdicts.includes("row") || couldBeValues(table, levels))) return;
  const line = `${table.settings.header}`;
  throw new DataError(
    `${table.name}: ${listed(table.names.slice(0, 12))}${all.length > 12 ? " …" : ""} may be a header or a row of data. If it is data, say ${option("header", "none")} and give each quantile's level as in ${option("quantiles")} column2=0.1. If its numbers are the levels, say ${option("header")} ${line}.`,
  );
}
