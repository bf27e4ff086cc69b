import { type Distribution, fromHistogram, type Tails } from "@q/core";
import type { Bin } from "./bin";
import { toEdgesAndCounts } from "./edges";

/** One group's bins and their distribution. */
export interface BuiltHistogram {
  readonly edges: readonly number[];
  readonly counts: readonly number[];
  readonly distribution: Distribution;
  /** Beyond these lies an open bin with a count, whose shape is a model's. Infinite where there is none. */
  readonly closed: readonly [number, number];
  /** Warnings about the models of the open bins. */
  readonly warnings: readonly string[];
}

/** Makes the distribution of sorted bins that have both edges and their own counts. Throws a BinError or a QError. */
export function buildHistogram(bins: readonly Bin[], tails: Tails | undefined): BuiltHistogram {
  const { edges, counts } = toEdgesAndCounts(bins);
  const warnings: string[] = [];
  const distribution = fromHistogram({ edges, counts }, { tails, onWarning: ({ message }) => warnings.push(message) });
  const last = counts.length - 1;
  const closed = [
    edges[0] === -Infinity && counts[0] > 0 ? edges[1] : -Infinity,
    edges[last + 1] === Infinity && counts[last] > 0 ? edges[last] : Infinity,
  ] as const;
  return { edges, counts, distribution, closed, warnings };
}
