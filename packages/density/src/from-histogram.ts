import { checkOptions, type Distribution, type WarningOptions } from "@q/base";
import { copyArgument, recordedWithoutCopy } from "@q/base/internal";
import { PiecewiseLaw, TailedLaw } from "@q/interp";
import { copyTails } from "@q/interp/internal";
import { fitOpenEnd, type Tails } from "@q/tails";
import { type Histogram, readBins } from "./bins";

/** Options of {@link fromHistogram}. */
export interface FromHistogramOptions extends WarningOptions {
  /** The shape of an open bin. Default: `pareto` on top where the edges are positive, and else `normal`. */
  readonly tails?: Tails;
}

/** The gaps between neighbours. */
const gaps = (levels: readonly number[]): number[] => levels.slice(1).map((level, i) => Math.abs(level - levels[i]));

/**
 * The distribution that is even within each bin. A bin with an infinite edge takes a tail model.
 * @throws QError `OVERLAPPING_BINS`, `NEGATIVE_COUNT`, `MISSING_VALUE` or `ZERO_TOTAL`, with the bin as its `row`;
 * `INVALID_TAILS` if the tail model does not suit the bins.
 * @example
 * fromHistogram({ edges: [0, 10, 20, Infinity], counts: [60, 20, 20] }).quantile([0.3, 0.95]); // Float64Array [5, 80]
 */
export function fromHistogram(histogram: Histogram, options?: FromHistogramOptions): Distribution {
  const settings = checkOptions("fromHistogram", options, ["tails", "onWarning"]);
  const bins = readBins(histogram);
  const from = bins.edges[0] === -Infinity ? 1 : 0;
  const to = bins.edges.length - (bins.edges[bins.edges.length - 1] === Infinity ? 1 : 0);
  const closed = {
    values: bins.edges.slice(from, to),
    probs: bins.below.slice(from, to),
    above: bins.above.slice(from, to),
  };
  const left = fitOpenEnd(closed, false, settings);
  const right = fitOpenEnd(closed, true, settings);

  // A model of knots cuts an open bin into closed ones. Their levels are rounded, and must not pass the bin's own.
  const last = to - from - 1;
  const leftBelow = left.probs.map((level) => Math.min(level, closed.probs[0]));
  const rightAbove = right.probs.map((level) => Math.min(1 - level, closed.above[last]));
  const complement = (level: number): number => 1 - level;
  const shares = [
    ...gaps([...leftBelow, closed.probs[0]]),
    ...bins.shares.slice(from, to - 1),
    ...gaps([closed.above[last], ...rightAbove]),
  ];
  const even = shares.map(() => 1);
  const body = new PiecewiseLaw({
    x: [...left.values, ...closed.values, ...right.values],
    below: [...leftBelow, ...closed.probs, ...rightAbove.map(complement)],
    above: [...leftBelow.map(complement), ...closed.above, ...rightAbove],
    shares,
    start: even,
    end: even,
  });
  const args = [
    copyArgument({ edges: histogram.edges, counts: histogram.counts }),
    { tails: copyTails(settings.tails) },
  ];
  return recordedWithoutCopy("fromHistogram", args, new TailedLaw(body, left.curve, right.curve));
}
