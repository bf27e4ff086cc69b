import type { Distribution } from "@q/base";
import type { Given } from "./given";

export type Point = [x: number, y: number];

/** A range of values that belongs to a probability. */
export interface Interval {
  readonly p: number;
  readonly lower: number;
  readonly upper: number;
}

/** A number that describes a distribution, or was observed. */
export interface Statistic {
  readonly name: string;
  readonly value: number;
  /** Where it lies on the axis: one value, the two ends of a span, or none. */
  readonly at: readonly number[];
}

/** A distribution to draw, with what was given and what was asked. */
export interface Picture {
  readonly labels: readonly string[];
  readonly distribution: Distribution;
  readonly given?: Given;
  /** Nothing is known above this. By default that follows from `given`. */
  readonly knownTo?: number;
  /** The answers, as points on the cdf. */
  readonly asked: readonly Point[];
  /** Highest-density intervals. */
  readonly shaded?: readonly Interval[];
  /** Confidence intervals of the quantiles at `p`. */
  readonly errorBars?: readonly Interval[];
  readonly statistics?: readonly Statistic[];
}

/** The values that a picture marks beside its answers. */
export function annotatedValues({ shaded = [], errorBars = [], statistics = [] }: Picture): number[] {
  return [
    ...[...shaded, ...errorBars].flatMap(({ lower, upper }) => [lower, upper]),
    ...statistics.flatMap(({ at }) => at),
  ];
}
