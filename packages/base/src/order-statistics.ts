import type { Sample } from "./check-sample";
import { Histogram } from "./histogram";
import { countAtMost } from "./search";
import { CompensatedSum } from "./sum";
import { tally } from "./tally";

/** Up to this many rows, sorting beats a histogram. */
const SORT_UP_TO = 200;

/** Data built to defeat the histogram is sorted after this many rounds. */
const MAX_DEPTH = 10;

/** Running weights this close to a target, relative to it, might be the target after rounding. */
const ROUNDING = 1e-14;

/**
 * A sample in ascending order, worked out only near some probabilities: histograms narrow down where those lie, and
 * the stretches between stay unsorted. Around each probability, every value within 2 ranks and its neighbours
 * are known.
 * @example
 * new OrderStatistics(checkSample("x", [5, 1, 3], undefined, false), [0.5], true).valueAtRank(2); // 3
 */
export class OrderStatistics {
  /** Distinct values, with NaN for each unsorted stretch. */
  readonly values: number[] = [];
  /** The total weight of each, and the number of its rows. */
  readonly weights: number[] = [];
  readonly counts: number[] = [];
  /** The weight up to and including each. */
  readonly running: number[];
  private total = 0;
  private readonly margin: number;

  /** `counted` says that weights are counts, so that ranks have a meaning. */
  constructor(sample: Sample, probs: ArrayLike<number>, counted: boolean) {
    this.margin = counted ? 2 : 0;
    this.refine(
      sample,
      Array.from(probs).filter((p) => !Number.isNaN(p)),
      0,
      0,
    );
    const sum = new CompensatedSum();
    this.running = this.weights.map((weight) => sum.add(weight).value);
  }

  /** The value of a rank from 1 to the total count, held at the ends. */
  valueAtRank(rank: number): number {
    return this.values[Math.min(countAtMost(this.running, rank - 1), this.values.length - 1)];
  }

  private push(value: number, weight: number, count: number): void {
    this.values.push(value + 0);
    this.weights.push(weight);
    this.counts.push(count);
  }

  /** For each bucket, given where their running weights end, the probabilities that need its values. */
  private assign(ends: number[], probs: number[]): (number[] | undefined)[] {
    const wanted = new Array<number[] | undefined>(ends.length);
    for (const p of probs) {
      const target = p * this.total;
      const reach = this.margin + ROUNDING * target;
      const from = Math.max(Math.min(countAtMost(ends, target - reach), ends.length - 1) - 1, 0);
      const to = Math.min(countAtMost(ends, target + reach) + 1, ends.length - 1);
      for (let k = from; k <= to; k++) {
        const list = wanted[k];
        if (list) list.push(p);
        else wanted[k] = [p];
      }
    }
    return wanted;
  }

  /** Appends the rows of `sample`, which follow a running weight of `before`. */
  private refine(sample: Sample, probs: number[], before: number, depth: number): void {
    if (sample.values.length <= Math.max(SORT_UP_TO, 8 * probs.length) || depth > MAX_DEPTH) {
      const { values, weights, counts } = tally(sample);
      for (let i = 0; i < values.length; i++) this.push(values[i], weights[i], counts[i]);
      return;
    }
    const histogram = new Histogram(sample);
    const { counts } = histogram;
    const filled: number[] = [];
    for (let id = 0; id < counts.length; id++) if (counts[id] > 0) filled.push(id);
    const sum = new CompensatedSum().add(before);
    const ends = filled.map((id) => sum.add(histogram.weightOf(id)).value);
    if (depth === 0) this.total = sum.value;

    const wanted = this.assign(ends, probs);
    const isMixed = (id: number): boolean => Number.isNaN(histogram.soleValue(id));
    const parts = histogram.gather(filled.filter((id, k) => wanted[k] && isMixed(id))).reverse();
    for (let k = 0; k < filled.length; k++) {
      const id = filled[k];
      const inside = wanted[k];
      if (!inside) {
        const stretch = new CompensatedSum().add(histogram.weightOf(id));
        while (k + 1 < filled.length && !wanted[k + 1]) stretch.add(histogram.weightOf(filled[++k]));
        this.push(Number.NaN, stretch.value, Number.NaN);
      } else if (isMixed(id)) this.refine(parts.pop() as Sample, inside, k > 0 ? ends[k - 1] : before, depth + 1);
      else this.push(histogram.soleValue(id), histogram.weightOf(id), counts[id]);
    }
  }
}
