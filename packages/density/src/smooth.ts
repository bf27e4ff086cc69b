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

/** Shares each value between the two nearest of `size` bins; bin `margin` lies at `origin`. */
function bin({ values, weights }: Sample, origin: number, width: number, margin: number, size: number): Float64Array {
  const bins = new Float64Array(size);
  const perUnit = 1 / width;
  for (let i = 0; i < values.length; i++) {
    const position = (values[i] - origin) * perUnit + margin;
    if (!(position >= 0 && position < size - 1)) continue;
    const k = position | 0;
    const weight = weights === undefined ? 1 : weights[i];
    const right = weight * (position - k);
    bins[k] += weight - right;
    bins[k + 1] += right;
  }
  return bins;
}

/** Convolves fine bins with the kernel, at just the bins on either side of each grid point. */
function sumBinned(sample: Sample, x: Float64Array, bw: number, kernel: Kernel, span: number): Float64Array {
  const width = bw / kernel.bins;
  const margin = Math.ceil(kernel.reach * kernel.bins);
  const bins = bin(sample, x[0], width, margin, span + 2 * margin + 2);
  const taps = Float64Array.from({ length: 2 * margin + 1 }, (_, k) => kernel.at((k - margin) / kernel.bins));
  const known = new Float64Array(span + 2).fill(-1);
  const convolved = (node: number): number => {
    if (known[node] < 0) {
      let sum = 0;
      for (let k = 0; k < taps.length; k++) sum += taps[k] * bins[node + k];
      known[node] = sum;
    }
    return known[node];
  };
  return x.map((at) => {
    const position = (at - x[0]) / width;
    const node = Math.floor(position);
    return convolved(node) + (position - node) * (convolved(node + 1) - convolved(node));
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
