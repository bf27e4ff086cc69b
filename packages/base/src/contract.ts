/** How probabilities are stated. */
export interface TailOptions {
  /** P(X ≤ x) if true (the default), P(X > x) if false. */
  readonly lowerTail?: boolean;
  /** Probabilities are natural logarithms. Default false. */
  readonly logP?: boolean;
}

/** Options of {@link Distribution.pdf}. */
export interface PdfOptions {
  /** Return the natural logarithm of the density. Default false. */
  readonly log?: boolean;
}

/** The source of randomness for {@link Distribution.sample}; `Math.random` if neither is given. */
export interface SampleOptions {
  /** A whole number. The same seed gives the same sample. */
  readonly seed?: number;
  /** A generator of uniform numbers in [0, 1). */
  readonly random?: () => number;
}

/**
 * A distribution on the real line, whatever form it came from. Each method takes a number and returns one, or takes
 * an array and returns a `Float64Array` in the same order. NaN gives NaN; anything else that is wrong throws QError.
 */
export interface Distribution {
  /** The lowest and the highest value. */
  readonly support: readonly [number, number];
  /** The smallest x with P(X ≤ x) ≥ p. Levels 0 and 1 give the ends of the support. */
  quantile(p: number, options?: TailOptions): number;
  quantile(p: ArrayLike<number>, options?: TailOptions): Float64Array;
  /** P(X ≤ x). */
  cdf(x: number, options?: TailOptions): number;
  cdf(x: ArrayLike<number>, options?: TailOptions): Float64Array;
  /** The density of the continuous part. */
  pdf(x: number, options?: PdfOptions): number;
  pdf(x: ArrayLike<number>, options?: PdfOptions): Float64Array;
  /** P(X = x). */
  mass(x: number): number;
  mass(x: ArrayLike<number>): Float64Array;
  /** `n` independent draws. */
  sample(n: number, options?: SampleOptions): Float64Array;
}
