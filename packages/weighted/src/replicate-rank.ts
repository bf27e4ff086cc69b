/** As in `degf` of R's survey package: a column depends on those before it if they leave less of its length than this. */
const TOLERANCE = 1e-5;

/** A short sketch changes what is left of a column by a factor of about 0.7, and hardly ever by this much. */
const SKETCH_ERROR = 4;

/** Each row is added to this many rows of a sketch. With fewer, rows that alone add to the rank could merge. */
const BANDS = 3;

/** A short sketch has a row for each column in each band, and this many more, so that few columns also get enough. */
const SPARE_ROWS = 16;

/** A sketch with bands of this many rows keeps lengths to about 0.5%. */
const LONG_BAND = 12_000;

/**
 * A shorter column, by a linear map that is the same on every call and nearly keeps lengths and angles: each number is
 * added, times a random factor, to a random row of each band (Kane and Nelson 2014, sparse embeddings).
 */
function sketch(column: Float64Array, band: number): Float64Array {
  if (column.length <= BANDS * band) return column.slice();
  const sums = new Float64Array(BANDS * band);
  let state = 1;
  for (let i = 0; i < column.length; i++) {
    const weight = column[i] / 2 ** 31;
    for (let start = 0; start < sums.length; start += band) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      sums[start + (Math.imul(state >>> 16, band) >>> 16)] += weight * Math.imul(state ^ (state >>> 15), 0x2c1b3c6d);
    }
  }
  return sums;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtract(from: Float64Array, times: number, other: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i] -= times * other[i];
}

/** Scales a column to length 1 in place, unless it is all 0, and returns the length that it had. */
function normalise(column: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < column.length; i++) largest = Math.max(largest, Math.abs(column[i]));
  if (largest === 0) return 0;
  for (let i = 0; i < column.length; i++) column[i] /= largest;
  const length = Math.sqrt(dot(column, column));
  for (let i = 0; i < column.length; i++) column[i] /= length;
  return largest * length;
}

/** For each column, the share of its length that the independent ones before it leave, by modified Gram–Schmidt. */
function remainders(count: number, columnAt: (r: number) => Float64Array): number[] {
  const basis: Float64Array[] = [];
  return Array.from({ length: count }, (_, r) => {
    const column = columnAt(r);
    if (basis.length === column.length || normalise(column) === 0) return 0;
    for (const unit of basis) subtract(column, dot(column, unit), unit);
    const left = normalise(column);
    if (left >= TOLERANCE) basis.push(column);
    return left;
  });
}

/**
 * The rank of `count` columns of `rows` numbers, as R's `qr(tol = 1e-5)` finds it. Long columns are sketched first, so
 * the cost is that of reading them once, or twice if one is close to the tolerance.
 */
export function replicateRank(count: number, rows: number, columnAt: (r: number) => Float64Array): number {
  const short = Math.min(count + SPARE_ROWS, LONG_BAND);
  let left = remainders(count, (r) => sketch(columnAt(r), short));
  const isClose = (share: number): boolean => share > TOLERANCE / SKETCH_ERROR && share < TOLERANCE * SKETCH_ERROR;
  if (rows > BANDS * short && left.some(isClose)) left = remainders(count, (r) => sketch(columnAt(r), LONG_BAND));
  return left.filter((share) => share >= TOLERANCE).length;
}
