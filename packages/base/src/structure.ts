import type { Tail } from "./tail";

/** A cdf made of monotone cubic pieces between knots. */
export interface CubicPieces {
  /** The knots, never falling. A repeated one is a point mass. */
  readonly x: ArrayLike<number>;
  /** P(X ≤ x) and P(X > x) at each knot. */
  readonly below: ArrayLike<number>;
  readonly above: ArrayLike<number>;
  /** The probability of each piece. */
  readonly shares: ArrayLike<number>;
  /** The density at the start and at the end of each piece, over its mean density. */
  readonly start: ArrayLike<number>;
  readonly end: ArrayLike<number>;
}

/** The tail of a forecast beyond its outermost knot, in probabilities of the whole distribution. */
export interface OuterCurve {
  cdf(x: number, tail: Tail): number;
  /**
   * Present if the curve is a standard law at z = zEdge + (x − edge) / scale, or for `"lognormal"` at
   * z = zEdge + log(x / edge) / scale.
   */
  readonly fitted?: {
    readonly name: "normal" | "lognormal" | "cauchy";
    readonly edge: number;
    readonly zEdge: number;
    readonly scale: number;
  };
  /** Present if the excess beyond `edge` is generalised Pareto, up to `end`. */
  readonly gpd?: {
    readonly upper: boolean;
    readonly edge: number;
    readonly end: number;
    readonly scale: number;
    readonly shape: number;
  };
}

/**
 * What a law is made of, as plain data that shares the law's own arrays. Summaries and scores take closed forms, the
 * places of kinks and the weight of far tails from it. A law without one is probed through its cdf.
 * `Law` is the type of its parts.
 */
export type StructureOf<Law> =
  /** A family with one formula, by the name and the arguments of its constructor. */
  | { readonly kind: "family"; readonly name: string; readonly parameters: readonly number[] }
  /** Ascending point masses, with weights of any sum. */
  | { readonly kind: "atoms"; readonly values: Float64Array; readonly weights: Float64Array }
  /** Gaussian kernels on such points, reflected at any finite end of the support. */
  | { readonly kind: "kernels"; readonly values: Float64Array; readonly weights: Float64Array; readonly bw: number }
  | { readonly kind: "pieces"; readonly pieces: CubicPieces }
  /** A body that is smooth between its knots, with a curve beyond the outermost on either side or both. */
  | {
      readonly kind: "tailed";
      readonly knots: ArrayLike<number>;
      /** The body, where it is cubic. */
      readonly pieces?: CubicPieces;
      /**
       * The body, where x is cubic in the probit z of the level. `start` and `end` are dx/dz over each piece's secant;
       * where they are NaN, the piece is that of `outer`.
       */
      readonly probit?: {
        readonly z: ArrayLike<number>;
        readonly start: ArrayLike<number>;
        readonly end: ArrayLike<number>;
        readonly outer: CubicPieces;
      };
      readonly left?: OuterCurve;
      readonly right?: OuterCurve;
    }
  /** The weighted mean of the components' cdfs, or the mean or the median of their quantiles. Weights have any sum. */
  | {
      readonly kind: "mixture" | "average" | "median";
      readonly components: readonly { readonly law: Law; readonly weight: number }[];
    }
  /** `law` truncated or clamped to the support. Inside it, probabilities are those of `law` over exp(`logShare`). */
  | { readonly kind: "cut"; readonly law: Law; readonly logShare: number }
  /** The law of forward(X). `"affine"` has the parameters scale and shift, and `"power"` its exponent. */
  | {
      readonly kind: "map";
      readonly law: Law;
      readonly falling: boolean;
      readonly forward: (x: number) => number;
      readonly inverse: (y: number) => number;
      readonly name?: "affine" | "exp" | "log" | "power";
      readonly parameters?: readonly number[];
    };
