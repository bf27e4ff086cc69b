import { jumpLevel, type Law, reaches, type Tail } from "@q/base";
import type { TailCurve, TailedQuantiles } from "@q/tails";
import { PiecewiseLaw } from "./piecewise-law";
import { fitSpline, type InterpolationMethod, type Spline } from "./spline";

/** The spline through a forecast's quantiles and tail knots, whose ends meet the density of any tail curve. */
export function forecastSpline({ probs, values, left, right }: TailedQuantiles, method: InterpolationMethod): Spline {
  const extended = left.values.length + right.values.length > 0;
  const x = extended ? [...left.values, ...values, ...right.values] : values;
  const y = extended ? [...left.probs, ...probs, ...right.probs] : probs;
  return fitSpline(x, y, method, left.curve?.pdf(x[0], false), right.curve?.pdf(x[x.length - 1], false));
}

function bodyOf({ x, y, start: startSlopes, end: endSlopes }: Spline): PiecewiseLaw {
  const above = y.slice();
  const shares = startSlopes.slice();
  const start = startSlopes.slice();
  const end = endSlopes.slice();
  for (let i = 0; i < y.length; i++) above[i] = 1 - y[i];
  for (let i = 0; i < shares.length; i++) {
    shares[i] = y[i + 1] - y[i];
    const secant = shares[i] / (x[i + 1] - x[i]);
    const sloped = secant > 0 && secant < Infinity;
    start[i] = sloped ? start[i] / secant : 1;
    end[i] = sloped ? end[i] / secant : 1;
  }
  return new PiecewiseLaw({ x, below: y, above, shares, start, end });
}

/** A monotone spline between the outermost knots, and the tail curves beyond them. */
export class ForecastLaw implements Law {
  readonly support: readonly [number, number];
  private readonly body: PiecewiseLaw;
  private readonly left: TailCurve | undefined;
  private readonly right: TailCurve | undefined;
  private readonly lastKnot: number;

  constructor(spline: Spline, { left, right }: TailedQuantiles) {
    this.body = bodyOf(spline);
    this.left = left.curve;
    this.right = right.curve;
    this.lastKnot = spline.x.length - 1;
    this.support = [left.curve?.end ?? this.body.support[0], right.curve?.end ?? this.body.support[1]];
  }

  private curveAt(x: number): TailCurve | undefined {
    return x < this.body.support[0] ? this.left : x > this.body.support[1] ? this.right : undefined;
  }

  cdf(x: number, tail: Tail): number {
    const curve = this.curveAt(x);
    if (!curve) return this.body.cdf(x, tail);
    // Rounding must not carry a tail past the level at which it joins.
    const onLeft = curve === this.left;
    const join = this.body.level(onLeft ? 0 : this.lastKnot, tail);
    return onLeft === tail.upper ? Math.max(curve.cdf(x, tail), join) : Math.min(curve.cdf(x, tail), join);
  }

  quantile(p: number, tail: Tail): number {
    const { body, left, right } = this;
    if (left && !reaches(p, body.level(0, tail), tail)) return Math.min(left.quantile(p, tail), body.support[0]);
    if (right && !reaches(body.level(this.lastKnot, tail), p, tail) && !this.isLastJump(p, tail)) {
      return Math.max(right.quantile(p, tail), body.support[1]);
    }
    return body.quantile(p, tail);
  }

  quantiles(p: Float64Array, tail: Tail): Float64Array {
    const { body } = this;
    const [first, last] = [body.level(0, tail), body.level(this.lastKnot, tail)];
    const [lo, hi] = [Math.min(first, last), Math.max(first, last)];
    const x = new Float64Array(p.length);
    for (let i = 0; i < p.length; i++)
      x[i] = p[i] >= lo && p[i] <= hi ? body.quantile(p[i], tail) : this.quantile(p[i], tail);
    return x;
  }

  private isLastJump(p: number, tail: Tail): boolean {
    return reaches(this.body.level(this.lastKnot, tail), jumpLevel(p, tail), tail);
  }

  pdf(x: number, log: boolean): number {
    return (this.curveAt(x) ?? this.body).pdf(x, log);
  }

  mass(x: number, log: boolean): number {
    return this.body.mass(x, log);
  }

  nextMass(x: number, direction: 1 | -1): number {
    return this.body.nextMass(x, direction);
  }
}
