import { CompensatedSum, compensatedSum } from "@q/base";
import type { Design } from "./survey-design";
import type { Respondents } from "./survey-rows";

/** The sampling variances of some estimated shares, and their degrees of freedom. */
export interface Variances {
  readonly variances: Float64Array;
  df(): number;
}

/** The share of the weight at or below each of some values. */
export function sharesAtMost({ values, weights }: Respondents, limits: Float64Array): Float64Array {
  const total = compensatedSum(weights);
  return limits.map((limit) => {
    const sum = new CompensatedSum();
    for (let i = 0; i < values.length; i++) sum.add(weights[i] * Number(values[i] <= limit));
    return sum.value / total;
  });
}

/** The clusters that hold respondents, numbered anew, so that a small domain costs little. */
function occupiedClusters({ clusterOf, stratumOf }: Design, rows: Uint32Array): { of: Int32Array; strata: Int32Array } {
  const numbers = new Int32Array(stratumOf.length);
  const of = new Int32Array(rows.length);
  const strata = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const cluster = clusterOf[rows[i]];
    if (numbers[cluster] === 0) {
      strata[count] = stratumOf[cluster];
      numbers[cluster] = ++count;
    }
    of[i] = numbers[cluster] - 1;
  }
  return { of, strata: strata.subarray(0, count) };
}

/** The factor that gives each lonely stratum among those of `rows` the mean variance of the others; NaN if there are none. */
function averagingFactor({ clusterOf, stratumOf, sizes, isAveraged }: Design, rows: Uint32Array): number {
  if (!isAveraged.includes(1)) return 1;
  const isPresent = new Uint8Array(sizes.length);
  for (let i = 0; i < rows.length; i++) isPresent[stratumOf[clusterOf[rows[i]]]] = 1;
  const others = isPresent.filter((present, h) => present && !isAveraged[h]).length;
  return others > 0 ? isPresent.filter(Boolean).length / others : Number.NaN;
}

/** The variance of the `shares` at or below `limits`, from how the clusters' totals vary within their strata. */
export function linearisedVariances(
  { rows, values, weights }: Respondents,
  all: Respondents,
  design: Design,
  limits: Float64Array,
  shares: Float64Array,
): Variances {
  const { sizes, factors } = design;
  const { of, strata } = occupiedClusters(design, rows);
  const occupied = new Int32Array(sizes.length);
  for (let c = 0; c < strata.length; c++) occupied[strata[c]]++;
  const total = compensatedSum(weights);
  const averaging = averagingFactor(design, all.rows);
  const totals = new Float64Array(strata.length);
  const means = new Float64Array(sizes.length);

  const variances = limits.map((limit, k) => {
    const share = shares[k];
    totals.fill(0);
    means.fill(0);
    for (let i = 0; i < of.length; i++) totals[of[i]] += (weights[i] / total) * (Number(values[i] <= limit) - share);
    for (let c = 0; c < totals.length; c++) means[strata[c]] += totals[c];
    let variance = 0;
    for (let h = 0; h < means.length; h++) {
      // A cluster that is alone in its stratum is set against the mean of all clusters, which is 0.
      means[h] = sizes[h] > 1 ? means[h] / sizes[h] : 0;
      // Clusters without a respondent have a total of 0.
      variance += factors[h] * (sizes[h] - occupied[h]) * means[h] ** 2;
    }
    for (let c = 0; c < totals.length; c++) variance += factors[strata[c]] * (totals[c] - means[strata[c]]) ** 2;
    return variance * averaging;
  });
  return { variances, df: () => strata.length - occupied.filter((count) => count > 0).length };
}
