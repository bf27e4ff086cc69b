import { showValue } from "@q/base";
import { counted, listed, option, type Report, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { countsUp } from "../columns";
import { isCountName, isDiagnosticName, isKeyName, isSamplingWeightName, isValueName } from "./names";
import type { SampleSettings } from "./options";
import { areDistinct, couldBeCounts, firstCells, isYear, numberIn } from "./preview";

/** So many names fit a few lines. A sampler's draws have thousands of columns. */
const SHOWN_CHOICES = 20;

/** A tally has its values, their counts and perhaps a year. Among more numbers, a count is one more thing measured. */
const WIDEST_TALLY = 3;

/** A column with more distinct words than this holds labels, and not marks of a missing value. */
const MAX_MARKS = 3;

/** A number with a sign, a currency or a unit, as in "<5", "$1,200", "USD 7", "3.2*" or "12 kg", or a time such as 1:23. */
const MARKED_NUMBER = /^([^\p{L}\d]{0,4}|\p{Lu}{1,3}\$ ?|\p{Lu}{3} )\d[\d.,:' ]*([^\d]{1,12}[23]?)?$/u;

/** "10-19", "10 to 19 years", "$0–$999" or "(0, 5]". */
const BIN = /^[[(]?\p{Sc}?(-?\d[\d.,]*?)(?: ?[-–] ?| to |, ?(?=.*[\])]$))\p{Sc}?(-?\d[\d.,]*)\D{0,12}$/u;

const valueOption = (table: Table, column: number): string => option("value", showValue(table.nameFor(column)));

/** The first of a column's bins, if most of its first cells are ranges that do not overlap. Seasons do not count. */
function firstBin(table: Table, column: number): string | undefined {
  const cells = [...new Set(firstCells(table, column))];
  const ranges = cells.flatMap((text) => {
    const [, from, to] = BIN.exec(text) ?? [];
    return from === undefined || isYear(from) ? [] : [{ text, lo: numberIn(from), hi: numberIn(to) }];
  });
  ranges.sort((a, b) => a.lo - b.lo);
  const areBins = ranges.every(({ lo, hi }, i) => lo < hi && (i === 0 || lo >= ranges[i - 1].hi));
  return areBins && ranges.length > 1 && 2 * ranges.length >= cells.length ? ranges[0].text : undefined;
}

/** Refuses a column that holds bins. `otherwise` ends the message. */
export function refuseBins(table: Table, column: number, otherwise = ""): void {
  const bin = firstBin(table, column);
  if (bin === undefined) return;
  throw new UsageError(
    `${table.name}: ${showValue(table.names[column])} holds bins such as ${showValue(bin)}; read bins and their counts with q histogram, or readHistograms in a program.${otherwise}`,
  );
}

/** How to take the values from a column of text, if it may be numbers with marks, units or gaps. */
function mendOfHiddenNumbers(table: Table, column: number): string | undefined {
  const cells = firstCells(table, column);
  const numbers = cells.filter((text) => /\d/.test(text));
  const marks = [...new Set(cells.filter((text) => !/\d/.test(text)))];
  const mayBeNumbers =
    numbers.length > 0
      ? 2 * numbers.filter((text) => MARKED_NUMBER.test(text)).length > numbers.length
      : !marks.some((text) => /\p{L}/u.test(text));
  if (!mayBeNumbers || marks.length > MAX_MARKS) return undefined;
  const marked = numbers.find((text) => Number.isNaN(numberIn(text)));
  const edit = marked === undefined ? "" : `write cells such as ${showValue(marked)} as plain numbers and `;
  const missing = marks.length === 0 ? "" : `, with ${option("missing")} for ${listed(marks)}`;
  return `If the values are in ${showValue(table.names[column])}, ${edit}give ${valueOption(table, column)}${missing}.`;
}

/** What a numeric column seems to be, if that is not observations. */
function otherUseOf(table: Table, column: number): string | undefined {
  const [name, cells] = [table.names[column], firstCells(table, column)];
  if (cells.length > 1 && new Set(cells).size === 1) return "starts with one number throughout";
  if (isValueName(name)) return undefined;
  if (cells.every(isYear)) return "seems to hold years";
  if ((cells.length > 1 && countsUp(cells.map(Number))) || isKeyName(name)) return "seems to label the rows";
  return isCountName(name) ? "seems to hold counts" : undefined;
}

/** Stops, or warns, if the values may be in one of the columns `texts` and not in the only numeric one. */
function checkAgainstTexts(table: Table, numeric: number, texts: readonly number[], report: Report): void {
  const name = showValue(table.names[numeric]);
  const otherwise = ` If the values are in ${name}, give ${valueOption(table, numeric)}.`;
  const use = otherUseOf(table, numeric);
  for (const column of texts) {
    if (isCountName(table.names[numeric]) || areDistinct(table, [column])) refuseBins(table, column, otherwise);
    const mend = mendOfHiddenNumbers(table, column);
    if (mend === undefined) continue;
    if (use) throw new UsageError(`${table.name}: its only numeric column, ${name}, ${use}. ${mend}${otherwise}`);
    // Cells that mostly repeat are labels, such as doses.
    const numbers = firstCells(table, column).filter((text) => /\d/.test(text) && !text.includes(":"));
    if (2 * new Set(numbers).size > numbers.length + 1)
      report.warn(`${table.name}: the values are taken from ${name}, the only numeric column. ${mend}`);
  }
}

/** What to say if one of several numeric columns may hold counts or weights. */
function weightAdvice(table: Table, numeric: readonly number[], { frequency }: SampleSettings): string {
  const isTally = numeric.length === 2 && areDistinct(table, [numeric[0]]) && !otherUseOf(table, numeric[0]);
  const named = numeric.filter((column) => numeric.length <= WIDEST_TALLY && isCountName(table.names[column]));
  const counts = [...named, ...(isTally ? [numeric[1]] : [])].find((column) => couldBeCounts(table, column));
  const column = counts ?? numeric.find((one) => isSamplingWeightName(table.names[one]));
  if (column === undefined) return "";
  const meaning = counts === undefined ? "holds their weights" : "counts how often each value occurred";
  const more = counts !== undefined && frequency === false ? ` ${option("frequency")}` : "";
  return ` If ${showValue(table.names[column])} ${meaning}, give ${option("weight", showValue(table.nameFor(column)))}${more}.`;
}

/** "name the values with --value, one of …". A sampler's diagnostics come last. */
export function askForValue(table: Table, columns: readonly number[]): string {
  const rank = (column: number): number => Number(isDiagnosticName(table.names[column]));
  const shown = [...columns].sort((a, b) => rank(a) - rank(b)).slice(0, SHOWN_CHOICES);
  const more =
    columns.length > shown.length ? ` and ${columns.length - shown.length} more, which q lists with --explain` : "";
  return `name the values with ${option("value")}, one of ${table.choices(shown)}${more}.`;
}

/** The column of values among those that are `free`: the only one, or the only numeric one if no other could be meant. */
export function guessValue(table: Table, free: readonly number[], settings: SampleSettings, report: Report): number {
  if (free.length === 1) return free[0];
  const numeric = free.filter((column) => table.isNumeric(column));
  if (numeric.length === 1) {
    const texts = free.filter((column) => column !== numeric[0] && !table.isLabel(column));
    checkAgainstTexts(table, numeric[0], texts, report);
    return numeric[0];
  }
  const problem = `${table.name} has ${counted(numeric.length, "numeric column")}`;
  if (numeric.length > 1) {
    const advice = settings.weight === undefined ? weightAdvice(table, numeric, settings) : "";
    throw new UsageError(`${problem}; ${askForValue(table, numeric)}${advice}`);
  }
  for (const column of free) refuseBins(table, column);
  const mend = free.map((column) => mendOfHiddenNumbers(table, column)).find(Boolean);
  throw new UsageError(mend ? `${problem}. ${mend}` : `${problem}; ${askForValue(table, table.columns)}`);
}
