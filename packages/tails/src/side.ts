import { checkFinite, invalid, QError } from "@q/base";
import type { TailFit } from "./types";

/** Checked quantiles, in ascending order. */
export interface SortedQuantiles {
  readonly probs: readonly number[];
  readonly values: readonly number[];
  /** 1 − probs, where that is known to more digits than the difference. */
  readonly above?: readonly number[];
}

/** What a tail model knows about the side that it extends. */
export interface Side {
  readonly upper: boolean;
  /** The outermost value. */
  readonly edge: number;
  /** The probability beyond it. */
  readonly share: number;
  readonly quantiles: SortedQuantiles;
  /** The position among them of the second point that a fitted tail passes through. There may be none there. */
  readonly inner: number;
  /** How messages name the model's options, such as "tails.left". */
  readonly path: string;
  readonly warn: (code: string, message: string) => void;
}

/** A model's options, with known keys and unchecked values. */
export type Settings = Readonly<Record<string, unknown>>;

/** The probability beyond quantile i, towards the upper or the lower end. */
export function shareBeyond({ probs, above }: SortedQuantiles, i: number, upper: boolean): number {
  return upper ? (above?.[i] ?? 1 - probs[i]) : probs[i];
}

/** A tail from values and the probabilities beyond them, listed from the end of the support inwards. */
export function knots(side: Side, values: number[], shares: number[]): TailFit {
  if (!values.every(Number.isFinite))
    throw new QError("INVALID_TAILS", `${side.path} reaches past the largest number.`);
  if (!side.upper) return { probs: shares, values };
  return { probs: shares.map((share) => 1 - share).reverse(), values: values.reverse() };
}

/** Throws unless `bound`, named `name`, lies at or beyond the outermost quantile. */
export function checkBound({ upper, edge }: Side, name: string, bound: number): number {
  if (upper ? bound >= edge : bound <= edge) return bound;
  const rule = upper
    ? `it must be at least the highest quantile, ${edge}`
    : `it must be at most the lowest quantile, ${edge}`;
  throw invalid(name, bound, rule, "INVALID_TAILS");
}

/** The side's `L` (default 0) or `U` (default 1), checked. */
export function boundOf(side: Side, { L = 0, U = 1 }: Settings): number {
  const name = side.path + (side.upper ? ".U" : ".L");
  return checkBound(side, name, checkFinite(name, side.upper ? U : L));
}

/** The quantile at ½, interpolated linearly if that level is not given. */
export function medianOf({ quantiles: { probs, values }, path }: Side): number {
  const i = probs.findIndex((p) => p >= 0.5);
  if (probs[i] === 0.5) return values[i];
  if (i < 1)
    throw new QError("INVALID_TAILS", `${path} needs the median; give the level 0.5, or levels on both sides of it.`);
  return values[i - 1] + ((0.5 - probs[i - 1]) / (probs[i] - probs[i - 1])) * (values[i] - values[i - 1]);
}
