import { PiecewiseLaw } from "./piecewise-law";

/** A checked table of P(X ≤ x) and P(X > x), in strictly ascending order of x. */
export interface CdfPoints {
  readonly x: Float64Array;
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** How a table becomes a law. */
export interface TableShape {
  /** The cdf is constant from each point to the next, and not linear. */
  readonly step?: boolean;
  /** `above` is what was given, and has the digits of the upper half. */
  readonly survival?: boolean;
  /** Where the probability beyond the last point lies, if not on that point. */
  readonly end?: number;
}

/** The law of a table. Probability before its first point is a point mass there. */
export function tableLaw({ x, below, above }: CdfPoints, { step, survival, end }: TableShape = {}): PiecewiseLaw {
  const last = x.length - 1;
  const size = (step ? 2 : 1) * last + (end === undefined ? 3 : 4);
  const knots = { x: new Float64Array(size), below: new Float64Array(size), above: new Float64Array(size) };
  let used = 0;
  function add(at: number, under: number, over: number): void {
    knots.x[used] = at;
    knots.below[used] = under;
    knots.above[used++] = over;
  }
  add(x[0], 0, 1);
  for (let i = 0; i <= last; i++) {
    if (step && i > 0) add(x[i], below[i - 1], above[i - 1]);
    add(x[i], below[i], above[i]);
  }
  if (end !== undefined) add(end, below[last], above[last]);
  add(end ?? x[last], 1, 0);
  const shares = knots.below
    .subarray(1)
    .map((under, i) =>
      Math.max(survival && under > 0.5 ? knots.above[i] - knots.above[i + 1] : under - knots.below[i], 0),
    );
  const even = new Float64Array(shares.length).fill(1);
  return new PiecewiseLaw({ ...knots, shares, start: even, end: even });
}
