import type { Span } from "./parse-label";

/** A row's bin and its count. */
export interface Bin extends Span {
  /** NaN if it is missing. */
  readonly count: number;
  readonly line: number;
  /** The column of its count. */
  readonly column: number;
}

/** A bin with other ends. Spelled out, since copying by spread made a large table three times slower. */
export function moved(bin: Bin, lower: number, upper: number, count: number = bin.count): Bin {
  return { lower, upper, inclusive: bin.inclusive, scale: bin.scale, count, line: bin.line, column: bin.column };
}

/** What is wrong with a bin, and the other bin that it clashes with. */
export class BinFault extends Error {
  readonly bin: Bin;
  readonly other: Bin | undefined;

  constructor(message: string, bin: Bin, other?: Bin) {
    super(message);
    this.bin = bin;
    this.other = other;
  }
}

/** Edges this close, relative to the width of a bin beside them, are one edge that was computed in two ways. */
const SAME_EDGE = 1e-9;

/** Middles are often typed with few digits; steps that differ by less than this share are taken as equal. */
const SAME_STEP = 0.01;

/** Cumulative rates are sums of doubles, and may fall by this share without any count being negative. */
const ROUNDING = 1e-12;

const compare = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);
const isRange = ({ lower, upper }: Span): boolean => lower < upper && Number.isFinite(upper - lower);

/** A sum without the noise of adding decimals: 4.9 + 0.1 is 5. */
const sum = (a: number, b: number): number => Number((a + b).toPrecision(15));

/** Bins in ascending order. */
export function sorted(bins: readonly Bin[]): Bin[] {
  return [...bins].sort((a, b) => compare(a.upper, b.upper) || compare(a.lower, b.lower));
}

function refuseRepeats(bins: readonly Bin[]): void {
  const i = bins.findIndex(({ upper }, k) => k > 0 && upper === bins[k - 1].upper);
  if (i > 0) throw new BinFault("repeats", bins[i], bins[i - 1]);
}

/** Bins of which one edge, or the middle, is in both `lower` and `upper`, with the edges that their neighbours give. */
export function completed(points: readonly Bin[], known: "lower" | "upper" | "mid"): Bin[] {
  refuseRepeats(points);
  const at = (i: number, beyond: number): number => points[i]?.upper ?? beyond;
  if (known === "upper") return points.map((bin, i) => moved(bin, at(i - 1, -Infinity), bin.upper));
  const last = points[points.length - 1];
  if (known === "lower") {
    const bins = points.map((bin, i) => moved(bin, bin.lower, at(i + 1, Infinity)));
    return Number.isNaN(last.count) && bins.length > 1 ? bins.slice(0, -1) : bins;
  }
  const width = (last.upper - points[0].upper) / (points.length - 1);
  const uneven = points.find(
    ({ upper }, i) => !(Math.abs(upper - at(i - 1, upper - width) - width) <= SAME_STEP * width),
  );
  if (uneven) throw new BinFault("needs its edges, since the middles are not evenly spaced", uneven);
  const edge = (i: number): number => sum(points[0].upper, (i - 0.5) * width);
  return points.map((bin, i) => moved(bin, edge(i), edge(i + 1)));
}

/** The last decimal place that the ends of some bins have: 1 for 10-19, 0.1 for 5-9.9, 1000 for 10k-19k. */
export function resolutionOf(bins: readonly Span[]): number {
  let least = Infinity;
  for (const { upper, inclusive, scale = 1 } of bins) {
    if (!inclusive || !Number.isFinite(upper) || upper === 0) continue;
    const [digits, exponent] = Number((upper / scale).toPrecision(15))
      .toExponential()
      .split("e");
    const decimals = Math.max((digits.split(".")[1]?.length ?? 0) - Number(exponent), 0);
    least = Math.min(least, Number(`1e${-decimals}`) * scale);
  }
  return least < Infinity ? least : 1;
}

/**
 * Whether sorted bins are bands of whole steps, as 10-19 and 20-29 are: true if one ends a step before the next starts,
 * false if two ranges share an edge, and undefined if they do not tell.
 */
export function areBands(bins: readonly Span[], step: number): boolean | undefined {
  const pairs = bins.slice(1).map((next, i) => [bins[i], next]);
  if (pairs.some(([bin, next]) => isRange(bin) && isRange(next) && bin.inclusive && bin.upper === next.lower))
    return false;
  const steps = pairs.some(
    ([bin, next]) => bin.inclusive && bin.lower < bin.upper && sum(bin.upper, step) === next.lower,
  );
  return (
    steps ||
    (pairs.some(([bin, next]) => isRange(next) && sum(bin.upper, step) === next.lower && bin.inclusive)
      ? true
      : undefined)
  );
}

/** Bands, each up to the start of the next step. A single number stays a point mass, unless `singles` spreads it too. */
export function widened(bins: readonly Bin[], step: number, singles: boolean): Bin[] {
  const result: Bin[] = [];
  bins.forEach((bin, i) => {
    const next = bins[i + 1];
    // "Up to 10" before "10-19" ends at 10; "over 20" after "11-20" starts at 21.
    const meets = next !== undefined && next.lower === bin.upper && next.upper < Infinity;
    const grows = bin.inclusive && (singles || bin.lower < bin.upper) && !meets;
    const follows = i > 0 && bin.upper === Infinity && bin.lower === bins[i - 1].upper;
    result.push(moved(bin, follows ? result[i - 1].upper : bin.lower, grows ? sum(bin.upper, step) : bin.upper));
  });
  return result;
}

/** Sorted bins with cumulative counts as bins with their own. One that starts where the one before does, starts after it. */
export function differenced(bins: readonly Bin[]): Bin[] {
  refuseRepeats(bins.filter(({ lower, upper }) => lower < upper));
  return bins.map((bin, i) => {
    if (i === 0) return bin;
    const before = bins[i - 1];
    if (bin.count < before.count * (1 - ROUNDING))
      throw new BinFault(`has the cumulative count ${bin.count}, which falls from ${before.count} of`, bin, before);
    return moved(
      bin,
      bin.lower === before.lower ? before.upper : bin.lower,
      bin.upper,
      Math.max(bin.count - before.count, 0),
    );
  });
}

/** Refuses a bin that is the wrong way round, or whose count is none. */
export function checkBins(bins: readonly Bin[]): void {
  for (const bin of bins) {
    const { lower, upper, count } = bin;
    if (lower > upper) throw new BinFault("ends before it starts", bin);
    if (lower === Infinity || upper === -Infinity) throw new BinFault("has no finite value in it", bin);
    if (Number.isNaN(count)) throw new BinFault("has no count; write 0 if it is empty", bin);
    if (count < 0 || count === Infinity)
      throw new BinFault(`has the count ${count}; a count is finite and at least 0`, bin);
  }
}

/** Sorted bins as edges and counts. A gap is a bin of count 0. */
export function joined(bins: readonly Bin[]): { edges: number[]; counts: number[] } {
  const edges = [bins[0].lower, bins[0].upper];
  const counts = [bins[0].count];
  for (let i = 1; i < bins.length; i++) {
    const [before, bin] = [bins[i - 1], bins[i]];
    const gap = bin.lower - before.upper;
    const widths = [before, bin].map(({ lower, upper }) => upper - lower);
    const noise = Math.min(...widths) < Infinity ? SAME_EDGE * Math.min(...widths) : 0;
    if (bin.lower === before.lower && bin.upper === before.upper) throw new BinFault("repeats", bin, before);
    if (gap < -noise) throw new BinFault("overlaps", bin, before);
    if (gap > noise) {
      edges.push(bin.lower);
      counts.push(0);
    }
    edges.push(bin.upper);
    counts.push(bin.count);
  }
  return { edges, counts };
}
