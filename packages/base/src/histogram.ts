import type { Sample } from "./check-sample";
import { addAt } from "./tally";

/** A sample's rows sorted into ascending buckets. */
export interface Histogram {
  /** The bucket of each row. */
  readonly ids: Uint16Array;
  /** Per bucket, `CELLS` numbers: its weight in two parts, its last value, and the row count at which that came. */
  readonly cells: Float64Array;
  readonly counts: Uint32Array;
}

export const CELLS = 4;

/** Distances from the centre are told apart over this many powers of two. */
const OCTAVES = 32;

const double = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ new Int32Array(double.buffer);
const HIGH_WORD = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ Uint16Array.of(1).buffer)[0];

/** The median of a few scattered rows, and the distance from it within which most of them lie. */
function locate(values: Float64Array): { centre: number; spread: number } {
  const probes: number[] = [];
  for (let i = 0; i < 31; i++) {
    // Golden-ratio steps cannot fall in with a period in the data.
    const value = values[Math.floor(((i * 0.6180339887498949) % 1) * values.length)];
    if (Number.isFinite(value)) probes.push(value);
  }
  probes.sort((a, b) => a - b);
  const centre = probes[probes.length >> 1] ?? 0;
  const edge = probes.length >> 4;
  const spread = Math.max(centre - probes[edge], probes[probes.length - 1 - edge] - centre);
  return { centre, spread: spread || Math.abs(centre) || 1 };
}

/**
 * Buckets by the leading bits of the distance from a central value. They widen with that distance, so heavy tails,
 * far offsets and infinities spread as well as normal data do.
 */
export function histogram({ values, weights }: Sample): Histogram {
  const n = values.length;
  const { centre, spread } = locate(values);
  const bits = Math.max(2, Math.min(Math.floor(Math.log2(n)) - 9, 7));
  const half = OCTAVES << bits;
  const shift = 20 - bits;
  double[0] = spread;
  const nearest = (words[HIGH_WORD] >> shift) - ((OCTAVES - 8) << bits);

  const ids = new Uint16Array(n);
  const cells = new Float64Array(2 * half * CELLS);
  const counts = new Uint32Array(2 * half);
  for (let i = 0; i < n; i++) {
    const value = values[i];
    // Adding 0 turns −0 into 0, which must share its bucket.
    double[0] = value - centre + 0;
    const word = words[HIGH_WORD];
    const step = Math.min(Math.max(((word & 0x7fffffff) >> shift) - nearest, 0), half - 1);
    const id = half + (step ^ (word >> 31));
    ids[i] = id;
    counts[id]++;
    if (weights !== undefined) addAt(cells, id * CELLS, weights[i]);
    if (cells[id * CELLS + 2] !== value) {
      cells[id * CELLS + 2] = value;
      cells[id * CELLS + 3] = counts[id];
    }
  }
  return { ids, cells, counts };
}

/** The rows of some buckets, as one sample each. */
export function gather({ values, weights }: Sample, { ids, counts }: Histogram, buckets: readonly number[]): Sample[] {
  if (buckets.length === 0) return [];
  const next = new Int32Array(counts.length).fill(-1);
  let size = 0;
  for (const id of buckets) {
    next[id] = size;
    size += counts[id];
  }
  const keptValues = new Float64Array(size);
  const keptWeights = weights && new Float64Array(size);
  for (let i = 0; i < ids.length; i++) {
    const at = next[ids[i]];
    if (at < 0) continue;
    next[ids[i]] = at + 1;
    keptValues[at] = values[i];
    if (keptWeights !== undefined) keptWeights[at] = (weights as Float64Array)[i];
  }
  return buckets.map((id) => ({
    values: keptValues.subarray(next[id] - counts[id], next[id]),
    weights: keptWeights?.subarray(next[id] - counts[id], next[id]),
  }));
}
