import type { Distribution, Law, Tail } from "@q/base";
import { type Component, checkComponents } from "../mixture/components";
import { operator } from "../nesting";
import { remembering } from "../operators/remembering";
import { AverageLaw } from "./average-law";
import { CombinedQuantiles } from "./combine";
import { Middle } from "./middle";
import { MiddleLaw } from "./middle-law";

function midpoint(a: number, b: number): number {
  return a === b ? a : a / 2 + b / 2;
}

/** The mean of the lower and the upper middle law. A quantile needs only one pass over the components for both. */
class MedianLaw extends CombinedQuantiles implements Law {
  readonly pdf: Law["pdf"];
  readonly mass: Law["mass"];
  private readonly middle: Middle;
  private average: AverageLaw | undefined;

  constructor(laws: readonly Law[], middle: Middle) {
    super(laws, (values) => midpoint(values[middle.sort(values).index(false)], values[middle.index(true)]));
    this.middle = middle;
    if (laws.some((law) => law.pdf)) this.pdf = (x, log) => this.both().pdf?.(x, log) as number;
    if (laws.some((law) => law.mass)) this.mass = (x, log) => this.both().mass?.(x, log) as number;
  }

  private both(): AverageLaw {
    if (this.average) return this.average;
    // Both halves ask each component for the same cdf value, which would double with each level of nesting.
    const laws = this.laws.map((law) => remembering(law, Number.NaN, Number.NaN));
    const half = (upper: boolean): Component => ({ law: new MiddleLaw(laws, this.middle, upper), weight: 1 });
    this.average = new AverageLaw([half(false), half(true)]);
    return this.average;
  }

  cdf(x: number, tail: Tail): number {
    return this.both().cdf(x, tail);
  }
}

function medianOf(parts: readonly Component[]): Law {
  const laws = parts.map(({ law }) => law);
  const middle = new Middle(parts.map(({ weight }) => weight));
  const law = middle.single ? new MiddleLaw(laws, middle, false) : new MedianLaw(laws, middle);
  return Object.assign(law, { structure: { kind: "median", components: parts } as const });
}

/**
 * The distribution whose quantile at each level is the weighted median of the components' quantiles: the midpoint of
 * two, where the weights (default: equal) split exactly in half.
 * @throws QError `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * medianQuantiles([uniform(0, 10), uniform(4, 6), uniform(3, 20)]).quantile([0.5, 0.9]); // Float64Array [5, 9]
 */
export function medianQuantiles(components: readonly Distribution[], weights?: ArrayLike<number>): Distribution {
  const parts = checkComponents(components, weights);
  return operator("medianQuantiles", [components, weights], () =>
    parts.length === 1 ? parts[0].law : medianOf(parts),
  );
}
