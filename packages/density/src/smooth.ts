import type { Sample } from "@q/base";
import type { Kernel } from "./kernels";

/** Up to this many kernel values, the exact sum takes no time worth saving. */
const SMALL_WORK = 3e5;

/** Adds each value's kernel to the grid points within its reach. */
function sumDirectly({ values, weights }: Sample, x: Float64Array, bw: number, kernel: Kernel): Float64Array {
  const y = new Float64Array(x.length);
  const step = (x[x.length - 1] - x[0]) / (x.length - 1) || bw;
  const reach = kernel.reach * bw;
  for (let i = 0; i < values.length; i++) {
    const last = Math.min(Math.ceil((values[i] - x[0] + reach) / step), x.length - 1);
    for (let k = Math.max(Math.floor((values[i] - x[0] - reach) / step), 0); k <= last; k++) {
      y[k] += (weights ? weights[i] : 1) * kernel.at((x[k] - values[i]) / bw);
    }
  }
  return y;
}

/** Shares each value between the two nearest bins, of which number `margin` lies at `start`. */
function bin(
  values: ArrayLike<number>,
  weights: ArrayLike<number> | undefined,
  start: number,
  perUnit: number,
  margin: number,
  bins: Float64Array,
): void {
  const last = bins.length - 1;
  for (let i = 0; i < values.length; i++) {
    const position = (values[i] - start) * perUnit + margin;
    if (position >= 0 && position < last) {
      const k = position | 0;
      const weight = weights === undefined ? 1 : weights[i];
      const right = weight * (position - k);
      bins[k] += weight - right;
      bins[k + 1] += right;
    }
  }
}

/** The bins around `centre` weighted by a symmetric kernel, of which `taps` is one half. */
function convolve(bins: Float64Array, centre: number, taps: Float64Array): number {
  let sum = taps[0] * bins[centre];
  for (let k = 1; k < taps.length; k++) sum += taps[k] * (bins[centre - k] + bins[centre + k]);
  return sum;
}

/** Convolves fine bins with the kernel, at just the bins on either side of each grid point. */
function sumBinned(sample: Sample, x: Float64Array, bw: number, kernel: Kernel, span: number): Float64Array {
  const perUnit = kernel.bins / bw;
  const margin = Math.ceil(kernel.reach * kernel.bins);
  const bins = new Float64Array(span + 2 * margin + 3);
  bin(sample.values, sample.weights, x[0], perUnit, margin, bins);
  const taps = new Float64Array(margin + 1).map((_, k) => kernel.at(k / kernel.bins));
  let [node, left, right] = [-1, 0, 0];
  return x.map((at) => {
    const position = (at - x[0]) * perUnit;
    if (Math.floor(position) !== node) {
      node = Math.floor(position);
      left = convolve(bins, margin + node, taps);
      right = convolve(bins, margin + node + 1, taps);
    }
    return left + (position - node) * (right - left);
  });
}

/** The weighted sum of unit kernels at each point of an even grid, at a cost of the sample's size plus the grid's. */
export function smooth(sample: Sample, x: Float64Array, bw: number, kernel: Kernel): Float64Array {
  const bandwidths = (x[x.length - 1] - x[0]) / bw;
  const span = Math.ceil(bandwidths * kernel.bins);
  // A grid much coarser than the kernel would need too many bins, but then each value touches few of its points.
  const directWork = sample.values.length * Math.min(x.length, (2 * kernel.reach * x.length) / bandwidths + 1);
  return directWork <= Math.max(SMALL_WORK, span)
    ? sumDirectly(sample, x, bw, kernel)
    : sumBinned(sample, x, bw, kernel, span);
}
