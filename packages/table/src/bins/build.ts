import { type Distribution, fromHistogram, mixdist, type Tails } from "@q/core";
import { sumOf } from "./bin";
import { isDefaultTail } from "./options";

/** Counts in bins: bin i runs from `edges[i]` to `edges[i + 1]`. */
export interface Counts {
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

/** One group's bins and their distribution. */
export interface BuiltHistogram extends Counts {
  readonly distribution: Distribution;
  /** Beyond these lies an open bin with a count, whose shape is a model's. Infinite where there is none. */
  readonly closed: readonly [number, number];
  /** Beyond these, a quantile is too far out in a default tail to mean anything. Infinite where there is none. */
  readonly trusted: readonly [number, number];
  /** Warnings about the models of the open bins. */
  readonly warnings: readonly string[];
}

/** How many times further out than the edge of its open bin a default tail is believed. A steep tail has the same limit. */
const FURTHEST = 100;

function closedRange({ edges, counts }: Counts): [number, number] {
  const last = counts.length - 1;
  return [
    edges[0] === -Infinity && counts[0] > 0 ? edges[1] : -Infinity,
    edges[last + 1] === Infinity && counts[last] > 0 ? edges[last] : Infinity,
  ];
}

/** Distances count from 0, or from the other end of the closed bins if that lies beyond 0, so that an edge at 0 has one. */
function trustedRange(edges: readonly number[], closed: readonly number[], tails: Tails | undefined): [number, number] {
  const finite = edges.filter(Number.isFinite);
  const [first, last] = [finite[0], finite[finite.length - 1]];
  const [top, bottom] = [Math.max(last, 0), Math.min(first, 0)];
  return [
    closed[0] > -Infinity && isDefaultTail(tails, "left") ? top - FURTHEST * (top - first) : -Infinity,
    closed[1] < Infinity && isDefaultTail(tails, "right") ? bottom + FURTHEST * (last - bottom) : Infinity,
  ];
}

/** Adds up the counts of the parts that have the same edges. */
function addAlike(parts: readonly Counts[]): readonly Counts[] {
  if (parts.length === 1) return parts;
  const sums = new Map<string, Counts>();
  for (const { edges, counts } of parts) {
    const key = edges.join();
    const earlier = sums.get(key)?.counts;
    sums.set(key, { edges, counts: earlier ? counts.map((count, i) => count + earlier[i]) : counts });
  }
  return [...sums.values()];
}

/** Adds up parts on the edges of them all. The open bins of a part are shared out as its distribution says. */
function addOnAllEdges(parts: readonly Counts[], distributions: readonly Distribution[]): Counts {
  const points = [...new Set(parts.flatMap(({ edges }) => edges))].sort((a, b) => a - b);
  const positions = new Map(points.map((x, k) => [x, k]));
  const [masses, spread] = [points.map(() => 0), points.map(() => 0)];
  parts.forEach(({ edges, counts }, part) => {
    const total = sumOf(counts);
    counts.forEach((count, i) => {
      const [from, to] = [positions.get(edges[i]) as number, positions.get(edges[i + 1]) as number];
      const width = edges[i + 1] - edges[i];
      // An open bin's count is left in its outermost piece, but for what lies in the others.
      const inner = (k: number): number =>
        total * (distributions[part].cdf(points[k + 1]) - distributions[part].cdf(points[k]));
      if (from === to) masses[from] += count;
      else if (width < Infinity)
        for (let k = from; k < to; k++) spread[k] += count * ((points[k + 1] - points[k]) / width);
      else if (count > 0) {
        const outermost = edges[i] === -Infinity ? from : to - 1;
        const pieces = Array.from({ length: to - from }, (_, k) => (from + k === outermost ? 0 : inner(from + k)));
        pieces[outermost - from] = Math.max(count - sumOf(pieces), 0);
        for (const [k, piece] of pieces.entries()) spread[from + k] += piece;
      }
    });
  });
  return {
    edges: points.flatMap((x, k) => (masses[k] > 0 ? [x, x] : x)),
    counts: points.flatMap((_, k) => (masses[k] > 0 ? [masses[k], spread[k]] : spread[k])).slice(0, -1),
  };
}

/**
 * Makes the distribution of a histogram from its parts, which is their mixture weighted by their totals. Parts with the
 * same edges are added before a tail is fitted. Throws a QError.
 */
export function buildHistogram(given: readonly Counts[], tails: Tails | undefined): BuiltHistogram {
  const parts = addAlike(given);
  const warnings: string[] = [];
  const distributionOf = (part: Counts): Distribution =>
    fromHistogram(part, { tails, onWarning: ({ message }) => warnings.push(message) });
  const closed = parts.map(closedRange).reduce((a, b) => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]);
  // Open bins with different edges cannot be added, and so each keeps its own tail.
  const components = parts.length > 1 && closed.some(Number.isFinite) ? parts.map(distributionOf) : [];
  const { edges, counts } = parts.length > 1 ? addOnAllEdges(parts, components) : parts[0];
  const distribution =
    components.length > 0
      ? mixdist(
          components,
          parts.map((part) => sumOf(part.counts)),
        )
      : distributionOf({ edges, counts });
  return { edges, counts, distribution, closed, trusted: trustedRange(edges, closed, tails), warnings };
}
