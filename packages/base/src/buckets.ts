/** The bucket of each row. Buckets ascend with their values. */
export interface Buckets {
  readonly ids: Uint16Array;
  /** The number of rows in each bucket. */
  readonly counts: Uint32Array;
  /** Whether the data has so many ties that some buckets may hold just one value. */
  readonly tied: boolean;
}

/** Distances from the centre are told apart over this many powers of two. */
const OCTAVES = 32;

/** The finite values among a few scattered rows, in ascending order. */
function probe(values: ArrayLike<number>): number[] {
  const probes: number[] = [];
  for (let i = 0; i < 31; i++) {
    // Golden-ratio steps cannot fall in with a period in the data.
    probes.push(values[Math.floor(((i * 0.6180339887498949) % 1) * values.length)]);
  }
  return probes.filter(Number.isFinite).sort((a, b) => a - b);
}

/** Equally wide buckets from `start` on. The outermost take whatever lies beyond. */
function spreadEvenly(values: ArrayLike<number>, start: number, perUnit: number, { ids, counts }: Buckets): void {
  const last = counts.length - 1;
  for (let i = 0; i < values.length; i++) {
    const position = (values[i] - start) * perUnit;
    const id = position > 0 ? (position < last ? position | 0 : last) : 0;
    ids[i] = id;
    counts[id]++;
  }
}

/** Buckets by the leading bits of the distance from a centre, 2^bits of them to each power of two. */
function spreadWidening(
  values: ArrayLike<number>,
  centre: number,
  spread: number,
  bits: number,
  { ids, counts }: Buckets,
): void {
  const double = Float64Array.of(spread);
  const words = new Int32Array(double.buffer);
  const high = new Uint8Array(Uint16Array.of(1).buffer)[0];
  const half = OCTAVES << bits;
  const nearest = (words[high] >> (20 - bits)) - ((OCTAVES - 8) << bits);
  for (let i = 0; i < values.length; i++) {
    // Adding 0 turns −0 into 0, which must share its bucket.
    double[0] = values[i] - centre + 0;
    const step = Math.min(Math.max(((words[high] & 0x7fffffff) >> (20 - bits)) - nearest, 0), half - 1);
    ids[i] = half + (step ^ (words[high] >> 31));
    counts[ids[i]]++;
  }
}

/**
 * Spreads rows over buckets. Even ones are the fastest to compute; data that spans many orders of magnitude, or is
 * nearly all one value, gets buckets that widen with the distance from its middle.
 */
export function toBuckets(values: ArrayLike<number>): Buckets {
  const probes = probe(values);
  const at = (share: number): number => probes[Math.round(share * (probes.length - 1))] ?? 0;
  const centre = at(0.5);
  const spread = Math.max(centre - at(0.04), at(0.96) - centre);
  const bits = Math.max(2, Math.min(Math.floor(Math.log2(values.length)) - 9, 7));
  const size = (2 * OCTAVES) << bits;
  const perUnit = size / (6 * spread);
  const even = perUnit > 0 && perUnit < Infinity && at(0.7) - at(0.3) > spread / 64;
  const buckets = {
    ids: new Uint16Array(values.length),
    counts: new Uint32Array(size),
    tied: new Set(probes).size < 28,
  };
  if (even) spreadEvenly(values, centre - 3 * spread, perUnit, buckets);
  else spreadWidening(values, centre, spread || Math.abs(centre) || 1, bits, buckets);
  return buckets;
}
