import {
  cdfAt,
  convertTail,
  jumpLevel,
  type Law,
  LOWER,
  nextDown,
  nextInSorted,
  nextUp,
  quantileAt,
  reaches,
  type Tail,
  tailOf,
  UPPER,
} from "@q/base";
import { solveNewton, splitInterval } from "@q/root";
import { firstMet, firstWhere, hasMass, isOpaque } from "../masses";
import { searchQuantile } from "../settle";
import { strictlyInside } from "../solve-smooth";
import { Balance } from "./balance";
import type { Component } from "./components";
import { Guide, guessIn } from "./guide";

/** The guide spans every component from this level to its complement. */
const BODY = 1e-3;

const finite = (x: number): number => Math.min(Math.max(x, -1e300), 1e300);

/**
 * Finds the quantiles of one mixture. A guide narrows the search to a cell; the point masses and the ends of
 * components in it ("stops") are bisected; and Newton steps on the balance finish between two stops.
 */
export class MixtureSolver {
  private readonly law: Law;
  private readonly components: readonly Component[];
  private readonly total: number;
  private readonly balance: Balance;
  private readonly guide: Guide;
  /** The upper ends of the components, where flat stretches begin. */
  private readonly ends: Float64Array;
  /** Whether a component may have a flat stretch of its own. */
  private readonly gaps: boolean;
  /** The residual from which one more Newton step is enough. */
  private readonly enough: number;

  constructor(law: Law, components: readonly Component[], total: number, tol: number) {
    this.law = law;
    this.components = components;
    this.total = total;
    this.balance = new Balance(components, total);
    this.ends = Float64Array.from(
      components.map((part) => part.law.support[1]).filter((end) => end < law.support[1]),
    ).sort();
    this.gaps = components.some((part) => part.law.pdf && !part.law.regular);
    let [lo, hi, narrowest] = [Infinity, -Infinity, Infinity];
    for (const part of components) {
      const [from, to] = [LOWER, UPPER].map((tail) => finite(quantileAt(part.law, BODY, tail)));
      [lo, hi, narrowest] = [Math.min(lo, from), Math.max(hi, to), Math.min(narrowest, to - from)];
    }
    // A step squares the residual only if it crosses no kink and no component much narrower than the rest.
    const smooth = law.regular && narrowest > 1e-4 * (hi - lo);
    this.enough = Math.max(smooth ? 1e-8 : 1e-14, Math.min(tol, 1e-3));
    this.guide = smooth ? new Guide(this.balance, lo, hi, 1 / 48, 30) : new Guide(this.balance, lo, hi, 1, 16);
  }

  quantile(p: number, tail: Tail): number {
    const { law, guide } = this;
    const logOdds = this.balance.aim(p, tail);
    let lo = law.support[0];
    let hi = law.support[1];
    let guess: number;
    // Marks that are the level but for rounding cannot tell on which side the quantile lies.
    const margin = law.regular
      ? 1e-13
      : 1e-12 + (tail.log || tail.upper === logOdds > 0 ? 0 : 4e-15 * Math.exp(Math.abs(logOdds)));
    if (logOdds > guide.root.lo.logOdds && logOdds <= guide.root.hi.logOdds) {
      const cell = guide.find(logOdds);
      if (logOdds - cell.lo.logOdds > margin) lo = cell.lo.x;
      if (cell.hi.logOdds - logOdds > margin) hi = cell.hi.x;
      guess = guessIn(cell, logOdds);
    } else {
      guess = this.tailGuess(p, tail, logOdds > 0);
      if (Math.abs(guess) === Infinity) return guess;
    }
    if (law.regular) return this.newton(lo, hi, guess);
    if (!isOpaque(law)) return this.amongStops(p, tail, lo, hi, guess);
    const x = searchQuantile(law, p, tail, guess);
    return hasMass(law, x) ? x : this.between(lo, hi, x);
  }

  /** Where the first component alone, at its weight, holds the whole tail. The quantile is just beyond. */
  private tailGuess(p: number, tail: Tail, upper: boolean): number {
    const form = tailOf(upper, true);
    const logLevel = convertTail(p, tail, form);
    let guess = upper ? this.guide.root.hi.x : this.guide.root.lo.x;
    for (const { law, weight } of this.components) {
      const level = logLevel - Math.log(weight / this.total);
      // A bare cdf may refuse a level this far out.
      if (level < 0 && !isOpaque(law)) guess = (upper ? Math.max : Math.min)(guess, quantileAt(law, level, form));
    }
    return guess;
  }

  private nextStop(x: number, direction: 1 | -1): number {
    return firstMet(this.law.nextMass?.(x, direction) ?? Number.NaN, nextInSorted(this.ends, x, direction), direction);
  }

  /** The quantile in [lower, upper]: the first stop there that reaches p, unless the density gets there before. */
  private amongStops(p: number, tail: Tail, lower: number, upper: number, guess: number): number {
    const { law } = this;
    const level = jumpLevel(p, tail);
    let [lo, hi] = [lower, upper];
    // The stops not yet tried lie in [from, to].
    let [from, to] = [lo, hi];
    let reachedStop = hi === law.support[1] && hasMass(law, hi);
    for (let cuts = 0; from <= to; cuts++) {
      const middle = cuts === 0 && guess >= from && guess <= to ? guess : splitInterval(from, to, cuts);
      let stop = this.nextStop(middle, -1);
      if (!(stop >= from)) stop = this.nextStop(middle, 1);
      if (!(stop >= from && stop <= to)) break;
      if (reaches(cdfAt(law, stop, tail), level, tail)) {
        [hi, to, reachedStop] = [stop, Math.min(nextDown(stop), stop > middle ? middle : Infinity), true];
        if (stop === -Infinity) return stop;
      } else {
        [lo, from] = [stop, Math.max(nextUp(stop), stop < middle ? middle : -Infinity)];
        if (stop === Infinity) return stop;
      }
    }
    if (!law.pdf || (reachedStop && !reaches(cdfAt(law, nextDown(hi), tail), p, tail))) return hi;
    return this.between(lo, hi, guess);
  }

  private newton(lo: number, hi: number, guess: number): number {
    return solveNewton(this.balance, lo, hi, strictlyInside(guess, lo, hi), this.enough);
  }

  /** The quantile between two stops. If Newton steps end just right of a component's own flat stretch, its left end. */
  private between(lo: number, hi: number, guess: number): number {
    const { balance, guide } = this;
    const x = this.newton(lo, hi, guess);
    if (!this.gaps) return x;
    const left = Math.min(
      x - Math.min(1e-9 / balance.slope, 1e-6 * (guide.root.hi.x - guide.root.lo.x)),
      nextDown(nextDown(x)),
    );
    const flat = left > lo ? balance.at(left) : -Infinity;
    if (!(flat > -1e-14 && balance.slope === 0)) return x;
    return firstWhere((at) => balance.at(at) >= Math.min(flat, 0), lo, left);
  }
}
