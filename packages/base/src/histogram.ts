import { toBuckets } from "./buckets";
import type { Sample } from "./check-sample";
import { addAt } from "./tally";

// Each pass over the rows is a function of its own: short loops compile to faster code than one that does it all.

/** Each bucket's weight, in two parts. */
function sumWeights(ids: Uint16Array, weights: ArrayLike<number>, size: number): Float64Array {
  const sums = new Float64Array(2 * size);
  for (let i = 0; i < ids.length; i++) addAt(sums, ids[i] << 1, weights[i]);
  return sums;
}

/** The value of each bucket that holds just one, else NaN. */
function soleValues(ids: Uint16Array, values: ArrayLike<number>, size: number): Float64Array {
  const latest = new Float64Array(size).fill(Number.NaN);
  const changes = new Uint32Array(size);
  for (let i = 0; i < ids.length; i++) {
    if (latest[ids[i]] === values[i]) continue;
    latest[ids[i]] = values[i];
    changes[ids[i]]++;
  }
  return latest.map((value, id) => (changes[id] === 1 ? value : Number.NaN));
}

/** Lists the rows of the buckets whose entry in `next` is not 0, each bucket from that position less 1. */
function listRows(ids: Uint16Array, next: Uint32Array, rows: Uint32Array): void {
  for (let i = 0; i < ids.length; i++) if (next[ids[i]] !== 0) rows[next[ids[i]]++ - 1] = i;
}

function pick(values: ArrayLike<number>, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** A sample's rows sorted into ascending buckets. */
export class Histogram {
  readonly counts: Uint32Array;
  private readonly sample: Sample;
  private readonly ids: Uint16Array;
  private readonly sums: Float64Array | undefined;
  private readonly sole: Float64Array | undefined;

  constructor(sample: Sample) {
    const { values, weights } = sample;
    const { ids, counts, tied } = toBuckets(values);
    this.sample = sample;
    this.ids = ids;
    this.counts = counts;
    this.sums = weights && sumWeights(ids, weights, counts.length);
    this.sole = tied ? soleValues(ids, values, counts.length) : undefined;
  }

  weightOf(id: number): number {
    return this.sums ? this.sums[2 * id] + this.sums[2 * id + 1] : this.counts[id];
  }

  /** The value of all rows of a bucket; NaN if they may differ. */
  soleValue(id: number): number {
    return this.sole ? this.sole[id] : Number.NaN;
  }

  /** The rows of some buckets, as one sample each. */
  gather(buckets: readonly number[]): Sample[] {
    if (buckets.length === 0) return [];
    const { counts, sample } = this;
    const next = new Uint32Array(counts.length);
    let size = 0;
    for (const id of buckets) {
      next[id] = size + 1;
      size += counts[id];
    }
    const rows = new Uint32Array(size);
    listRows(this.ids, next, rows);
    const values = pick(sample.values, rows);
    const weights = sample.weights && pick(sample.weights, rows);
    return buckets.map((id) => {
      const end = next[id] - 1;
      return { values: values.subarray(end - counts[id], end), weights: weights?.subarray(end - counts[id], end) };
    });
  }
}
