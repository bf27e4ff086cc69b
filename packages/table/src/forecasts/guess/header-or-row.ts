import { DataError, isMissing, listed, normalName, option } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { snakeCase } from "../../columns";
import type { Given } from "../given-shape";
import type { LayoutSettings } from "../options";
import { MADE_UP_NAME } from "./column-names";
import { FirstRows } from "./first-rows";

/** Names that head a column of labels. Most words count only alone, since labels end in them too, as Kansas City does. */
const LABEL_NAME = new RegExp(
  `(^|_)(id|name|label|key|index|code|type|date|time)$|^(${[
    "kind|category|class|group|level|quantile|percentile|source|method|model|scenario|item|product|sku|asset|fund",
    "site|station|loc|location|place|area|zone|region|state|county|country|city|district|farm|plant|store|team|unit",
    "series|variable|var|parameter|param|term|metric|measure|target|task|endpoint|route|service|host",
    "ds|timestamp|period|horizon|step|hour|day|week|month|quarter|year|age|sex",
  ].join("|")})(_?group|s)?$`,
);

/** The percents that reports and hubs give most, with their mirror images. */
const COMMON_PERCENTS = [0.01, 0.1, 0.5, 1, 2.5, 5, 10, 25, 50];

/** A number could be one of a column's if it lies within this factor of their range. Usual levels must lie nearer. */
const NEAR = { usual: 2, round: 3, odd: 3 };

/** Fewer rows than this say too little about what the numbers of another row may look like. */
const ENOUGH_ROWS = 10;

const numberOf = (name: string): number => (looksNumeric(name) ? Number(name.replace(",", ".")) : Number.NaN);
const isSame = (a: number, b: number): boolean => Math.abs(a - b) < 1e-7;
const decimalsOf = (text: string): number => /[.,](\d*)/.exec(text)?.[1].length ?? 0;

/** What the codes or dates of one column share: s1 and s2 have the same form, as have Jan 2020 and Feb 2020. */
const formOf = (text: string): string =>
  looksNumeric(text) ? "0" : (/\d{4}/.test(text) ? text.replace(/\p{L}+/gu, "a") : text).replace(/\d+/g, "0");

/** Whether a text is written as north, North or US is. */
const caseOf = (text: string): string => (/^\p{Ll}/u.test(text) ? "lower" : /\p{Ll}/u.test(text) ? "title" : "upper");

/** A column's name; a code or date of the form below it; a word that recurs below; or one like or unlike those words. */
type FirstCell = "name" | "code" | "recurring" | "like" | "unlike";

function kindOf(table: Table, column: number): FirstCell {
  const name = table.names[column];
  const cells = table.previewOf(column).filter((text) => !isMissing(text));
  if (MADE_UP_NAME.test(name)) return "name";
  if (cells.some((text) => formOf(text) === formOf(name))) return /\d/.test(name) ? "code" : "recurring";
  if (isMissing(name) || cells.length === 0) return "like";
  const isAboveNumbers = cells.every(/\d/.test(name) ? looksNumeric : (text) => /^\W?\d/.test(text));
  if (isAboveNumbers || LABEL_NAME.test(snakeCase(name))) return "name";
  // A code such as US, or a sum, may stand among labels of any case.
  const isLike = caseOf(name) === "upper" || /^(all|overall|total)$/i.test(name);
  return isLike || cells.some((text) => caseOf(text) === caseOf(name)) ? "like" : "unlike";
}

/** How much some numbers look like a choice of levels. Few rows of data are "usual", but many are "round". */
function styleOf(numbers: readonly number[], areFractions: boolean): keyof typeof NEAR {
  const percents = areFractions ? numbers.map((x) => 100 * x) : numbers;
  const has = (percent: number): boolean => percents.some((other) => isSame(other, percent));
  const isCommon = (percent: number): boolean =>
    COMMON_PERCENTS.some((x) => isSame(Math.min(percent, 100 - percent), x));
  const last = Math.max(...percents);
  if (percents.every((percent) => has(100 - percent))) return areFractions || last >= 75 ? "usual" : "round";
  if (areFractions && percents.every(isCommon)) return "usual";
  const step = percents[1] - percents[0];
  const isGrid = percents.length > 4 && percents.every((percent, i) => isSame(percent, percents[0] + i * step));
  const areRound =
    isGrid || percents.every((percent) => isCommon(percent) || isSame(percent, 5 * Math.round(percent / 5)));
  const spans = last >= 90 && (has(50) || isGrid);
  return areRound && spans ? "usual" : areRound || spans ? "round" : "odd";
}

/** Whether the numbers that head some columns could as well be values of theirs, beside labels of these `kinds`. */
function couldBeValues(table: Table, columns: readonly number[], kinds: readonly FirstCell[]): boolean {
  const numbers = columns.map((column) => numberOf(table.names[column]));
  const areFractions = numbers.every((x) => x <= 1);
  const style = styleOf(numbers, areFractions);
  // Only a label speaks against usual levels. All proportions lie near 0.1, 0.5 and 0.9, so that proves nothing.
  if (style === "usual" && (areFractions || kinds.length === 0)) return false;
  if (style !== "usual" && kinds.includes("recurring")) return true;
  if (style !== "odd" && kinds.includes("unlike")) return false;
  if (table.previewOf(columns[0]).length >= ENOUGH_ROWS) {
    const decimals = Math.max(...table.namesOf(columns).map(decimalsOf));
    const cells = columns.flatMap((column) => table.previewOf(column));
    if (style !== "odd" && 2 * cells.filter((text) => decimalsOf(text) > decimals).length > cells.length) return false;
  } else if (style === "odd") return true;
  const rows = new FirstRows(table);
  const near = numbers.filter((x, k) => {
    const below = rows.numbers(columns[k]);
    return below.some((value) => value <= NEAR[style] * x) && below.some((value) => value >= x / NEAR[style]);
  });
  return 2 * near.length >= numbers.length;
}

/** Whether the first column counts up from a 0 or a 1 in the first row, which no level at the other end mirrors. */
function countsRows(table: Table, [first, ...others]: readonly number[]): boolean {
  if ((first !== 0 && first !== 1) || others.length < 3 || others.includes(100 - first)) return false;
  return others.some((x) => x > 1) && table.previewOf(0).every((text, row) => text === `${first + row + 1}`);
}

/** Refuses a guessed header of bare numbers that could as well be the first row of a table without a header. */
export function refuseRowAsHeader(table: Table, { level, value }: LayoutSettings, given: Given): void {
  if (!table.isHeaderGuessed) return;
  const all = [...table.names.keys()];
  const numbers = table.names.map(numberOf);
  const mayBeLevel = numbers.map((x, column) => x >= 0 && x <= 100 && !(column === 0 && countsRows(table, numbers)));
  const levels = all.filter((column) => mayBeLevel[column]);
  if (levels.length < 2) return;
  // An option that names one of its cells has said that it is the header.
  const named = new Set([level, value, ...given.levels.map(({ name }) => name)].map((name) => normalName(name ?? "")));
  if (table.names.some((name) => !MADE_UP_NAME.test(name) && named.has(normalName(name)))) return;
  const kinds = all.filter((column) => !mayBeLevel[column]).map((column) => kindOf(table, column));
  if (kinds.includes("name") || !(kinds.includes("code") || couldBeValues(table, levels, kinds))) return;
  const line = `${table.settings.header}`;
  throw new DataError(
    `${table.name}: ${listed(table.names.slice(0, 12))}${all.length > 12 ? " …" : ""} may be a header or a row of data. If it is data, say ${option("header", "none")} and give each quantile's level as in ${option("quantiles")} column2=0.1. If its numbers are the levels, say ${option("header")} ${line}.`,
  );
}
