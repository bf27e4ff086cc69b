import { checkBoolean, checkChoice, checkFinite, checkInteger, checkOptions, invalid } from "@q/base";
import { type Bandwidth, bandwidthOf } from "./bandwidth";
import { KERNELS, type KernelName } from "./kernels";
import { checkFiniteSample } from "./observations";
import { smooth } from "./smooth";

/** Options of {@link density}. */
export interface DensityOptions {
  /** Default `"nrd0"`. */
  readonly bw?: Bandwidth;
  /** Multiplies the bandwidth. Default 1. */
  readonly adjust?: number;
  /** Default `"gaussian"`. */
  readonly kernel?: KernelName;
  /** Scaled to sum to 1. Default: all equal. */
  readonly weights?: ArrayLike<number | null | undefined>;
  /** The number of grid points. Default 512. */
  readonly n?: number;
  /** The ends of the grid. Default: `cut` bandwidths beyond the sample. */
  readonly from?: number;
  readonly to?: number;
  /** Default 3. */
  readonly cut?: number;
  /** Drop missing values instead of throwing. Default false. */
  readonly naRm?: boolean;
}

/** A kernel density on an even grid. */
export interface DensityEstimate {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The bandwidth used. */
  readonly bw: number;
  /** The number of observations used. */
  readonly n: number;
}

const MAX_POINTS = 1e7;

/**
 * A kernel density estimate on an even grid, with the arguments and defaults of R's `density`.
 * @throws QError `MISSING_VALUE`, `INVALID_WEIGHTS`, `LENGTH_MISMATCH` or `EMPTY_INPUT`.
 * @example
 * density([0], { bw: 1, n: 3, cut: 1 }).y; // Float64Array [0.24197…, 0.39894…, 0.24197…]
 */
export function density(sample: ArrayLike<number | null | undefined>, options?: DensityOptions): DensityEstimate {
  const given = checkOptions("density", options, [
    "bw",
    "adjust",
    "kernel",
    "weights",
    "n",
    "from",
    "to",
    "cut",
    "naRm",
  ]);
  const { kernel = "gaussian", n = 512, cut = 3, naRm = false } = given;
  checkChoice("kernel", kernel, Object.keys(KERNELS));
  checkInteger("n", n, 2, MAX_POINTS);
  checkFinite("cut", cut);
  const data = checkFiniteSample(sample, given.weights, checkBoolean("naRm", naRm));
  const bw = bandwidthOf(data, given.bw, given.adjust);
  const { from = data.min - cut * bw, to = data.max + cut * bw } = given;
  const range = checkFinite("to", to) - checkFinite("from", from);
  if (!(range > 0 && range < Infinity)) throw invalid("from", from, `it must be below to, ${to}, by a finite distance`);

  const x = new Float64Array(n).map((_, i) => (i === n - 1 ? to : from + i * (range / (n - 1))));
  const y = smooth(data, x, bw, KERNELS[kernel]()).map((sum) => sum / data.total / bw);
  return { x, y, bw, n: data.values.length };
}
