import type { ForecastNumbers } from "./forecast";

/** The numbers of many forecasts in a few typed arrays: plain data, which can go from one thread to another. */
export interface Bundle {
  readonly size: number;
  /** The distinct lists of levels. `sets` gives the position of each forecast's list among them. */
  readonly levelSets: readonly (readonly number[])[];
  readonly sets: Int32Array;
  /** Where each forecast's values start, and where the last one's end. */
  readonly starts: Int32Array;
  readonly values: Float64Array;
  /** The extras of all forecasts, the same number for each. */
  readonly extras: Float64Array;
}

/** Collects forecasts into a bundle. */
export class BundleWriter {
  private readonly setIds = new Map<readonly number[], number>();
  private readonly sets: number[] = [];
  private readonly starts: number[] = [0];
  private readonly extras: number[] = [];
  private values: Float64Array;

  /** `capacity` is the number of values to expect. */
  constructor(capacity = 8192) {
    this.values = new Float64Array(capacity);
  }

  get size(): number {
    return this.sets.length;
  }

  /** Starts a forecast of `count` values, and returns the position of the first. */
  private open(probs: readonly number[], count: number): number {
    const set = this.setIds.get(probs) ?? this.setIds.size;
    if (set === this.setIds.size) this.setIds.set(probs, set);
    const at = this.starts[this.sets.length];
    this.sets.push(set);
    this.starts.push(at + count);
    if (at + count > this.values.length) {
      const grown = new Float64Array(2 * (at + count));
      grown.set(this.values);
      this.values = grown;
    }
    return at;
  }

  add({ probs, values, extras }: ForecastNumbers): void {
    const at = this.open(probs, values.length);
    for (let k = 0; k < values.length; k++) this.values[at + k] = values[k];
    for (const extra of extras) this.extras.push(extra);
  }

  /** Adds a forecast whose values are those of a column at the positions `order`, each moved by `shift`. */
  addFromColumn(
    probs: readonly number[],
    column: Float64Array,
    order: readonly number[],
    shift: number,
    extras: readonly number[],
  ): void {
    const at = this.open(probs, order.length);
    const { values } = this;
    for (let k = 0; k < order.length; k++) values[at + k] = column[order[k] + shift];
    for (const extra of extras) this.extras.push(extra);
  }

  /** Adds a forecast of another bundle. */
  copy({ levelSets, sets, starts, values, extras, size }: Bundle, i: number): void {
    const [from, count, width] = [starts[i], starts[i + 1] - starts[i], extras.length / size];
    const at = this.open(levelSets[sets[i]], count);
    for (let k = 0; k < count; k++) this.values[at + k] = values[from + k];
    for (let k = 0; k < width; k++) this.extras.push(extras[i * width + k]);
  }

  finish(): Bundle {
    const count = this.starts[this.size];
    return {
      size: this.size,
      levelSets: [...this.setIds.keys()],
      sets: new Int32Array(this.sets),
      starts: new Int32Array(this.starts),
      values: this.values.length === count ? this.values : this.values.slice(0, count),
      extras: new Float64Array(this.extras),
    };
  }
}

function sliceToArray(values: Float64Array, from: number, to: number): number[] {
  const list: number[] = [];
  for (let k = from; k < to; k++) list.push(values[k]);
  return list;
}

/** One forecast of a bundle. */
export function numbersAt({ levelSets, sets, starts, values, extras, size }: Bundle, i: number): ForecastNumbers {
  const width = extras.length / size;
  return {
    probs: levelSets[sets[i]],
    values: sliceToArray(values, starts[i], starts[i + 1]),
    extras: sliceToArray(extras, i * width, (i + 1) * width),
  };
}

/** Whether values[from, to) are finite and in order, so that there is nothing to clean or to report. */
export function isAscending(values: ArrayLike<number>, from: number, to: number): boolean {
  let before = -Number.MAX_VALUE;
  for (let k = from; k < to; k++) {
    if (!(values[k] >= before)) return false;
    before = values[k];
  }
  return before < Infinity;
}
