import { nextDown, nextUp } from "@q/base";
import { splitInterval } from "./split";

/** Interpolation that has not converged by now never will; cuts alone finish in about 80 more steps. */
const MAX_INTERPOLATIONS = 60;

/**
 * An interval around a sign change, which proposes where to look next: inverse quadratic interpolation where the
 * last three points show that to be safe, else a cut. The test is that of Chandrupatla (1997), Advances in
 * Engineering Software 28.
 */
export class Bracket {
  lo: number;
  hi: number;
  fLo: number;
  fHi: number;
  private readonly tol: number;
  /** The end that the last step replaced. */
  private old = Number.NaN;
  private fOld = Number.NaN;
  private cuts = 0;
  private interpolations = 0;

  constructor(lo: number, fLo: number, hi: number, fHi: number, tol: number) {
    this.lo = lo;
    this.fLo = fLo;
    this.hi = hi;
    this.fHi = fHi;
    this.tol = tol;
  }

  /** Whether the ends are neighbouring doubles or agree within the relative tolerance. */
  get closed(): boolean {
    const { lo, hi } = this;
    return nextUp(lo) >= hi || hi - lo <= this.tol * Math.min(Math.abs(lo), Math.abs(hi));
  }

  /** A point strictly inside, without regard to the values. */
  cut(): number {
    return this.inside(splitInterval(this.lo, this.hi, this.cuts++));
  }

  /** The most promising point strictly inside. */
  next(): number {
    const x = this.interpolations < MAX_INTERPOLATIONS ? this.interpolate() : Number.NaN;
    if (!(x >= this.lo && x <= this.hi)) return this.cut();
    this.interpolations++;
    return this.inside(x);
  }

  /** Makes x the upper or the lower end. */
  narrow(x: number, f: number, upper: boolean): void {
    this.old = upper ? this.hi : this.lo;
    this.fOld = upper ? this.fHi : this.fLo;
    if (upper) [this.hi, this.fHi] = [x, f];
    else [this.lo, this.fLo] = [x, f];
  }

  /** Keeps half the tolerance from the ends, so that a converged end is stepped across and the bracket closes. */
  private inside(x: number): number {
    const margin = Math.min(this.tol * Math.abs(x), this.hi - this.lo) / 2;
    return Math.min(Math.max(x, this.lo + margin, nextUp(this.lo)), this.hi - margin, nextDown(this.hi));
  }

  /** The interpolated root, or NaN if the points do not support one. */
  private interpolate(): number {
    const { lo, hi, fLo, fHi, old, fOld } = this;
    if (!Number.isFinite(fHi - fLo)) return Number.NaN;
    // Measuring from the better end keeps the digits of a root that lies very near it.
    const [a, fA, b, fB] = Math.abs(fLo) < Math.abs(fHi) ? [lo, fLo, hi, fHi] : [hi, fHi, lo, fLo];
    if (Number.isNaN(old)) return a + (b - a) * (fA / (fA - fB));
    const xi = old > hi ? (hi - lo) / (old - lo) : (lo - hi) / (old - hi);
    const phi = old > hi ? (fHi - fLo) / (fOld - fLo) : (fLo - fHi) / (fOld - fHi);
    if (!(phi * phi < xi && (1 - phi) ** 2 < 1 - xi)) return Number.NaN;
    return a + (b - a) * (fA / (fB - fA)) * (fOld / (fB - fOld)) + (old - a) * (fA / (fOld - fA)) * (fB / (fOld - fB));
  }
}
