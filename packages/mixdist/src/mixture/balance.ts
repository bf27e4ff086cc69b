import {
  CompensatedSum,
  cdfAt,
  convertTail,
  countAtMost,
  isAboveMedian,
  type Law,
  LOG_LOWER,
  LOG_UPPER,
  LOWER,
  logAddExp,
  pdfAt,
  quantileAt,
  type Tail,
  UPPER,
} from "@q/base";
import type { Residual } from "@q/root";
import { TINY } from "../operators/interval";
import type { Component } from "./components";

/**
 * F(x) − p for a mixture, free of cancellation. With W the weight of the components whose median is left of x,
 *
 *   F(x) − p = (W − p) + (lower tails of those to the right) − (upper tails of those to the left).
 *
 * The residual is the log ratio of the positive to the negative terms. It keeps its digits between distant modes and
 * in far tails, and is nearly linear there.
 */
export class Balance implements Residual {
  slope: number = Number.NaN;
  private readonly laws: Law[];
  private readonly shares: Float64Array;
  private readonly medians: Float64Array;
  /** The share of the components before each one, and from it on. */
  private readonly before: Float64Array;
  private readonly from: Float64Array;
  /** The level sought, in its smaller tail. */
  private p = 0.5;
  private tail: Tail = LOWER;
  private upper = false;
  private level = 0.5;
  /** The sums of the last point weighed. */
  private split = 0;
  private leftTail = 0;
  private rightTail = 0;
  private leftDensity = 0;
  private rightDensity = 0;

  constructor(components: readonly Component[], total: number) {
    const sorted = components
      .map(({ law, weight }) => ({ law, weight, median: quantileAt(law, 0.5, LOWER) }))
      .sort((a, b) => a.median - b.median);
    const running = (order: typeof sorted): Float64Array => {
      const sum = new CompensatedSum();
      return Float64Array.from([0, ...order.map(({ weight }) => sum.add(weight).value / total)]);
    };
    this.laws = sorted.map(({ law }) => law);
    this.shares = Float64Array.from(sorted.map(({ weight }) => weight / total));
    this.medians = Float64Array.from(sorted.map(({ median }) => median));
    this.before = running(sorted);
    this.from = running(sorted.reverse()).reverse();
  }

  /** Sets the level sought, and returns its log odds. */
  aim(p: number, tail: Tail): number {
    this.p = p;
    this.tail = tail;
    this.upper = isAboveMedian(p, tail);
    this.level = convertTail(p, tail, this.upper ? UPPER : LOWER);
    const logOdds = Math.log(this.level / (1 - this.level));
    return this.upper ? -logOdds : logOdds;
  }

  private weigh(x: number): void {
    const { laws, shares } = this;
    const split = countAtMost(this.medians, x);
    let tail = 0;
    let density = 0;
    for (let i = 0; i < split; i++) {
      tail += shares[i] * cdfAt(laws[i], x, UPPER);
      density += shares[i] * pdfAt(laws[i], x, false);
    }
    this.split = split;
    this.leftTail = tail;
    this.leftDensity = density;
    tail = 0;
    density = 0;
    for (let i = split; i < laws.length; i++) {
      tail += shares[i] * cdfAt(laws[i], x, LOWER);
      density += shares[i] * pdfAt(laws[i], x, false);
    }
    this.rightTail = tail;
    this.rightDensity = density;
  }

  /** The log odds of the mixture's cdf at x. Sets `slope` to their derivative. */
  logOddsAt(x: number): number {
    this.weigh(x);
    const below = this.before[this.split] - this.leftTail + this.rightTail;
    const above = this.from[this.split] - this.rightTail + this.leftTail;
    this.slope = (this.leftDensity + this.rightDensity) / (below * above);
    return Math.log(below / above);
  }

  at(x: number): number {
    this.weigh(x);
    const surplus = this.upper ? this.level - this.from[this.split] : this.before[this.split] - this.level;
    const over = Math.max(surplus, 0) + this.rightTail;
    const under = Math.max(-surplus, 0) + this.leftTail;
    if (over < TINY || under < TINY) return this.inLogs(x, surplus);
    this.slope = this.rightDensity / over + this.leftDensity / under;
    const gap = (over - under) / (over + under);
    return Math.abs(gap) < 1e-6 ? 2 * gap : Math.log(over / under);
  }

  /** The same residual where its terms underflow. */
  private inLogs(x: number, surplus: number): number {
    const { laws, shares, split, upper } = this;
    const outermost = split === (upper ? laws.length : 0);
    const logSurplus = outermost
      ? convertTail(this.p, this.tail, upper ? LOG_UPPER : LOG_LOWER)
      : Math.log(Math.abs(surplus));
    const tails = (outermost ? upper : surplus > 0) ? [-Infinity, logSurplus] : [logSurplus, -Infinity];
    const densities = [-Infinity, -Infinity];
    for (let i = 0; i < laws.length; i++) {
      const side = i < split ? 0 : 1;
      const logShare = Math.log(shares[i]);
      tails[side] = logAddExp(tails[side], logShare + cdfAt(laws[i], x, i < split ? LOG_UPPER : LOG_LOWER));
      densities[side] = logAddExp(densities[side], logShare + pdfAt(laws[i], x, true));
    }
    this.slope = (Math.exp(densities[0] - tails[0]) || 0) + (Math.exp(densities[1] - tails[1]) || 0);
    return tails[1] === tails[0] ? 0 : tails[1] - tails[0];
  }
}
