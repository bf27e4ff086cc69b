import {
  checkArrayLike,
  checkChoice,
  checkFinite,
  checkNumber,
  checkOptions,
  checkProbability,
  invalid,
  QError,
  showValue,
  type WarningOptions,
  warner,
} from "@q/base";
import type { SortedQuantiles } from "./side";
import type { QuantileTable } from "./types";

/** Quantiles keyed by their level in percent (`{ q10: 0.2, "q97.5": 0.8 }`, or `"10%"`), or as two arrays. */
export type Quantiles = QuantileTable | Readonly<Record<string, number>>;

/**
 * What functions take as quantiles: {@link Quantiles}, or rows `[{ p, q }]`, whose other fields are ignored. `Keyed`
 * admits an `interface`, which has no index signature.
 */
export type QuantilesInput<Keyed extends object = Readonly<Record<string, number>>> =
  | Quantiles
  | readonly { readonly p: number; readonly q: number }[]
  // With `as`, an array's methods are keys too, so that a list of numbers does not pass.
  | (Keyed & { readonly [Key in keyof Keyed as Key]: number });

const KEY = /^(?:q(\d*\.?\d+)|(\d*\.?\d+)%)$/;

const isLevel = (p: unknown): p is number => typeof p === "number" && p >= 0 && p <= 1;

const checkLevel = (name: string, p: unknown): number => checkProbability(name, checkNumber(name, p));

/** Whether keys count from q0 or q1 up to q10 at most, as quartiles and deciles do; or are q1 and q3. */
function lookCounted(keys: readonly string[]): boolean {
  if (keys.length < 2 || !keys.every((key) => /^q(\d|10)$/.test(key))) return false;
  const numbers = keys.map((key) => Number(key.slice(1))).sort((a, b) => a - b);
  return numbers.join() === "1,3" || (numbers[0] <= 1 && numbers.every((number, i) => number === numbers[0] + i));
}

function fromKeys(quantiles: Readonly<Record<string, unknown>>, onWarning: WarningOptions["onWarning"]): QuantileTable {
  const keys = Object.keys(quantiles);
  const digits = keys.map((key) => {
    const match = KEY.exec(key);
    if (match) return match[1] ?? match[2];
    const mend = 'name levels like "q10" or "97.5%", or give { probs, values }';
    throw new QError("UNKNOWN_OPTION", `quantiles has the key ${showValue(key)}; ${mend}.`);
  });
  if (lookCounted(keys)) {
    warner(onWarning)(
      "AMBIGUOUS_LEVELS",
      `The keys ${keys.join(", ")} are read as percents, so q1 is the level 0.01. For quartiles write q25, q50, q75, and for deciles q10 to q90; if percents are meant, write "1%".`,
    );
  }
  // As percents, q0.1, q0.5 and q0.9 would all lie in the lowest hundredth, which nobody means.
  const fractions =
    digits.every((text, i) => keys[i][0] === "q" && Number(text) <= 1) && digits.some((text) => text.includes("."));
  return {
    // Moving the decimal point in the text keeps 97.5 from becoming 0.9750000000000001.
    probs: digits.map((text, i) =>
      checkProbability(`The level of ${keys[i]}`, Number(fractions ? text : `${text}e-2`)),
    ),
    values: keys.map((key) => checkFinite(`quantiles.${key}`, quantiles[key])),
  };
}

function fromRows(rows: readonly unknown[]): QuantileTable {
  if (rows.length === 0) throw invalid("quantiles.length", 0, "it must have rows such as { p: 0.1, q: 12 }");
  const probs: number[] = [];
  const values: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (typeof row !== "object" || row === null || Array.isArray(row))
      throw invalid(`quantiles[${i}]`, row, "it must be a row such as { p: 0.1, q: 12 }, or give { probs, values }");
    const { p, q } = row as Record<string, unknown>;
    probs.push(isLevel(p) ? p : checkLevel(`quantiles[${i}].p`, p));
    values.push(Number.isFinite(q) ? (q as number) : checkFinite(`quantiles[${i}].q`, q));
  }
  return { probs, values };
}

function tableOf(quantiles: unknown, onWarning: WarningOptions["onWarning"]): QuantileTable {
  if (typeof quantiles !== "object" || quantiles === null || ArrayBuffer.isView(quantiles))
    throw invalid("quantiles", quantiles, "it must be like { q10: 1, q90: 3 }, { probs, values } or [{ p, q }]");
  if (Array.isArray(quantiles)) return fromRows(quantiles);
  if ("probs" in quantiles || "values" in quantiles) return quantiles as QuantileTable;
  return fromKeys(quantiles as Record<string, unknown>, onWarning);
}

function sortByLevel(probs: number[], values: number[]): { probs: number[]; values: number[] } {
  const order = probs.map((_, i) => i).sort((i, j) => probs[i] - probs[j]);
  const repeat = order.find((i, rank) => rank > 0 && probs[i] === probs[order[rank - 1]]);
  if (repeat !== undefined) throw new QError("REPEATED_LEVEL", `The level ${probs[repeat]} is given twice; keep one.`);
  return { probs: order.map((i) => probs[i]), values: order.map((i) => values[i]) };
}

function copyTable(table: QuantileTable): { probs: number[]; values: number[] } {
  checkOptions("quantiles", table, ["probs", "values"]);
  const givenProbs = checkArrayLike("probs", table.probs);
  const givenValues = checkArrayLike("values", table.values);
  const n = givenProbs.length;
  if (n !== givenValues.length) {
    throw new QError(
      "LENGTH_MISMATCH",
      `probs has ${n} levels but values has ${givenValues.length}; give one value per level.`,
    );
  }
  if (n === 0) throw new QError("EMPTY_INPUT", "quantiles is empty; give at least one level and its value.");
  const probs: number[] = new Array(n);
  const values: number[] = new Array(n);
  let ascending = true;
  for (let i = 0; i < n; i++) {
    const p = givenProbs[i];
    const value = givenValues[i];
    probs[i] = isLevel(p) ? p : checkLevel(`probs[${i}]`, p);
    values[i] = Number.isFinite(value) ? (value as number) : checkFinite(`values[${i}]`, value);
    if (i > 0 && probs[i] <= probs[i - 1]) ascending = false;
  }
  return ascending ? { probs, values } : sortByLevel(probs, values);
}

/**
 * A checked copy of some quantiles in ascending order. Values that fall as the level rises are an error, or are
 * sorted if `crossing` is `"sort"`. Warns `AMBIGUOUS_LEVELS` for keys such as q1, q2, q3.
 * @throws QError `CROSSING_QUANTILES`, `REPEATED_LEVEL`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * sortQuantiles({ q90: 8, q10: 2 }); // { probs: [0.1, 0.9], values: [2, 8] }
 */
export function sortQuantiles<Keyed extends object>(
  quantiles: QuantilesInput<Keyed>,
  crossing: "error" | "sort" = "error",
  onWarning?: WarningOptions["onWarning"],
): SortedQuantiles {
  checkChoice("crossing", crossing, ["error", "sort"]);
  const sorted = copyTable(tableOf(quantiles, onWarning));
  const { probs, values } = sorted;
  for (let i = 1; i < values.length; i++) {
    if (values[i] >= values[i - 1]) continue;
    if (crossing === "sort") return { probs, values: values.sort((a, b) => a - b) };
    const fall = `${values[i - 1]} at level ${probs[i - 1]} is above ${values[i]} at level ${probs[i]}`;
    throw new QError(
      "CROSSING_QUANTILES",
      `The quantiles cross: ${fall}. Sort them, as fromQuantiles does with crossing: "sort".`,
    );
  }
  if (values[values.length - 1] - values[0] === Infinity) {
    throw invalid("The range of the values", Infinity, "rescale them so that their differences are finite");
  }
  return sorted;
}
