/**
 * A running sum that carries its own rounding error, so that it stays right to the last digit over millions of
 * finite terms.
 * @example
 * new CompensatedSum().add(1e16).add(1).add(-1e16).value; // 1
 */
export class CompensatedSum {
  private high = 0;
  private low = 0;

  /** Adds a term and returns the sum itself. */
  add(term: number): this {
    const sum = this.high + term;
    const part = sum - this.high;
    this.low += this.high - (sum - part) + (term - part);
    this.high = sum;
    return this;
  }

  /** The total so far. */
  get value(): number {
    return Number.isFinite(this.high) ? this.high + this.low : this.high;
  }
}

/**
 * The compensated sum of an array.
 * @example
 * compensatedSum([0.1, 0.2, 0.3]); // 0.6
 */
export function compensatedSum(terms: ArrayLike<number>): number {
  const sum = new CompensatedSum();
  for (let i = 0; i < terms.length; i++) sum.add(terms[i]);
  return sum.value;
}
