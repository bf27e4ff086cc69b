import { checkChoice, checkNumber, QError, showValue } from "@q/base";
import { cellError, checkColumn, isMissing } from "./survey-rows";

/** How all rows of a survey were drawn. Strata and clusters are numbered from 0. */
export interface Design {
  /** The cluster of each row, and the stratum of each cluster. */
  readonly clusterOf: Int32Array;
  readonly stratumOf: Int32Array;
  /** For each stratum, its number of clusters k, and the factor (1 − k/N)·k/(k − 1) of its sum of squares. */
  readonly sizes: Int32Array;
  readonly factors: Float64Array;
  /** For each stratum, 1 if it takes the mean variance of the others in place of its own. */
  readonly isAveraged: Uint8Array;
}

const LONELY = ["certainty", "adjust", "average"] as const;

const LONELY_MEND =
  'merge it with a similar stratum, or give lonely: "certainty" if it was sure to be drawn and adds no variance, ' +
  'lonely: "adjust" to compare it with the whole sample, which errs on the wide side, ' +
  'or lonely: "average" to give it the mean variance of the other strata';

/** A number for each row, counting from 0 in order of first appearance. */
interface Codes {
  readonly of: Int32Array;
  readonly count: number;
}

/** Whole numbers below this, or below the number of rows, are looked up in an array, which is far faster than a map. */
const SMALL_LABELS = 1024;

function checkLabel(name: string, row: number, label: unknown): unknown {
  if (isMissing(label) || label === "")
    throw cellError("MISSING_VALUE", name, row, label, "every row needs its place in the design");
  if (typeof label !== "object") return label;
  throw cellError("INVALID_ARGUMENT", name, row, label, "it must be a number or a string");
}

function codeLabels(name: string, labels: ArrayLike<unknown>): Codes {
  const of = new Int32Array(labels.length);
  // Both hold a label's code plus 1.
  const small = new Int32Array(Math.max(labels.length + 1, SMALL_LABELS));
  const others = new Map<unknown, number>();
  let count = 0;
  for (let row = 0; row < of.length; row++) {
    const label = labels[row];
    if (typeof label === "number" && label >>> 0 === label && label < small.length) {
      if (small[label] === 0) small[label] = ++count;
      of[row] = small[label] - 1;
    } else if (row > 0 && label === labels[row - 1]) of[row] = of[row - 1];
    else {
      const known = others.get(label);
      if (known === undefined) others.set(checkLabel(name, row, label), ++count);
      of[row] = (known ?? count) - 1;
    }
  }
  return { of, count };
}

/** Numbers the pairs of a stratum and a cluster's label: the same label in two strata names two clusters. */
function nest(strata: Codes, labels: Codes): Pick<Design, "clusterOf" | "stratumOf"> {
  const n = strata.of.length;
  const pairs = strata.count * labels.count;
  const table = new Int32Array(pairs <= Math.max(n, SMALL_LABELS) ? pairs : 0);
  // With more pairs than rows, most labels occur in one stratum. Those keep their code, and only the rest need a map.
  const others = new Map<number, number>();
  const stratumOf = new Int32Array(labels.count + n).fill(-1, 0, labels.count);
  const clusterOf = new Int32Array(n);
  let count = labels.count;
  for (let row = 0; row < n; row++) {
    const stratum = strata.of[row];
    let cluster = labels.of[row];
    if (stratumOf[cluster] < 0) stratumOf[cluster] = stratum;
    else if (stratumOf[cluster] !== stratum) {
      const pair = cluster * strata.count + stratum;
      cluster = table.length > 0 ? table[pair] : (others.get(pair) ?? 0);
      if (cluster === 0) {
        cluster = count++;
        stratumOf[cluster] = stratum;
        if (table.length > 0) table[pair] = cluster;
        else others.set(pair, cluster);
      }
    }
    clusterOf[row] = cluster;
  }
  return { clusterOf, stratumOf: stratumOf.subarray(0, count) };
}

function eachRowAlone(strata: Codes): Pick<Design, "clusterOf" | "stratumOf"> {
  const clusterOf = new Int32Array(strata.of.length);
  for (let row = 0; row < clusterOf.length; row++) clusterOf[row] = row;
  return { clusterOf, stratumOf: strata.of };
}

/** The number of clusters in the population of each stratum. */
function readPopulation(population: unknown, strata: Codes): Float64Array {
  const totals = new Float64Array(strata.count);
  if (population === undefined) return totals.fill(Infinity);
  if (typeof population !== "object") return totals.fill(checkNumber("population", population));
  const column = checkColumn("population", population, strata.of.length);
  for (let row = 0, seen = 0; row < column.length; row++) {
    const total = column[row];
    const stratum = strata.of[row];
    if (typeof total !== "number" || Number.isNaN(total))
      throw cellError(
        isMissing(total) ? "MISSING_VALUE" : "INVALID_ARGUMENT",
        "population",
        row,
        total,
        "it must be a number",
      );
    if (stratum === seen) totals[seen++] = total;
    else if (total !== totals[stratum]) {
      const rule = `an earlier row has ${totals[stratum]}, and it must be the same throughout a stratum`;
      throw cellError("INVALID_DESIGN", "population", row, total, rule);
    }
  }
  return totals;
}

/** Checks the design of a survey of `n` rows. */
export function readDesign(
  n: number,
  givenStrata: unknown,
  clusters: unknown,
  population: unknown,
  lonely: unknown,
): Design {
  if (lonely !== undefined) checkChoice("lonely", lonely, LONELY);
  const labels = givenStrata === undefined ? undefined : checkColumn("strata", givenStrata, n);
  const strata = labels ? codeLabels("strata", labels) : { of: new Int32Array(n), count: 1 };
  const { clusterOf, stratumOf } =
    clusters === undefined
      ? eachRowAlone(strata)
      : nest(strata, codeLabels("clusters", checkColumn("clusters", clusters, n)));
  const sizes = new Int32Array(strata.count);
  for (let cluster = 0; cluster < stratumOf.length; cluster++) sizes[stratumOf[cluster]]++;

  const totals = readPopulation(population, strata);
  const isLonely = Uint8Array.from(sizes, (k, stratum) => Number(k === 1 && totals[stratum] > 1));
  const factors = totals.map((total, stratum) => {
    const k = sizes[stratum];
    // A stratum that was taken whole has no sampling error, however few its clusters.
    if (total === k) return 0;
    if (total > k && k > 1) return ((1 - k / total) * k) / (k - 1);
    if (isLonely[stratum] && labels && lonely) return lonely === "adjust" ? 1 - 1 / total : 0;
    const row = strata.of.indexOf(stratum);
    const unit = clusters === undefined ? "row" : "cluster";
    const place = labels ? `stratum ${showValue(labels[row])}` : "sample";
    if (total < k) {
      const rule = `it counts the ${unit}s that the ${place} was drawn from, so it must be at least ${k}`;
      const name = typeof population === "number" ? "population" : `population[${row}]`;
      throw new QError("INVALID_DESIGN", `${name} is ${total}; ${rule}.`, row);
    }
    const count = isLonely.filter(Boolean).length;
    const more = count > 1 ? ` It is the first of ${count} such strata.` : "";
    const mend = labels ? LONELY_MEND : "give at least two";
    const message = `The ${place} has only one ${unit}, which gives no variance; ${mend}.${more}`;
    throw new QError("SINGLE_CLUSTER", message, row);
  });
  return { clusterOf, stratumOf, sizes, factors, isAveraged: lonely === "average" ? isLonely : isLonely.fill(0) };
}
