import { findRoot } from "@q/root";
import { normalPdf } from "@q/special/normal";
import type { FiniteSample } from "./observations";

const BINS = 1000;

/** How many ordered pairs of values, each value with itself too, lie each number of bins apart. */
function pairsByDistance({ values, min, max }: FiniteSample, width: number): Float64Array {
  const first = Math.trunc(min / width);
  const bins = new Float64Array(Math.trunc(max / width) - first + 1);
  for (let i = 0; i < values.length; i++) bins[Math.trunc(values[i] / width) - first]++;
  const filled = [...bins.keys()].filter((i) => bins[i] > 0);
  const pairs = new Float64Array(bins.length);
  for (const i of filled) for (const j of filled) pairs[Math.abs(i - j)] += bins[i] * bins[j];
  return pairs;
}

/**
 * The solve-the-equation bandwidth of Sheather and Jones (1991), J. R. Statist. Soc. B 53, from distances counted in
 * 1,000 bins as R counts them. `scale` is a robust standard deviation. NaN if the equation has no solution.
 */
export function sheatherJones(sample: FiniteSample, scale: number): number {
  const n = sample.values.length;
  const width = ((sample.max - sample.min) * 1.01) / BINS;
  if (!(scale > 0 && width > 0)) return Number.NaN;
  const pairs = pairsByDistance(sample, width);

  /** Estimates the mean of a derivative of the density, with `h` in units of `scale`. */
  function functional(h: number, order: number, hermite: (square: number) => number): number {
    let sum = 0;
    for (let k = 0, z = 0; k < pairs.length && z < 40; z = (++k * width) / scale / h)
      sum += pairs[k] * normalPdf(z) * hermite(z * z);
    return sum / (n * (n - 1) * h ** (order + 1));
  }
  const fourth = (h: number): number => functional(h, 4, (s) => (s - 6) * s + 3);
  const sixth = (h: number): number => functional(h, 6, (s) => ((s - 15) * s + 45) * s - 15);

  const pilot = 1.357 * (fourth(1.24 * n ** (-1 / 7)) / -sixth(1.23 * n ** (-1 / 9))) ** (1 / 7);
  const excess = (h: number): number => (2 * Math.sqrt(Math.PI) * n * fourth(pilot * h ** (5 / 7))) ** -0.2 - h;
  let upper = 1.144 * n ** -0.2;
  let lower = upper / 10;
  for (let i = 0; i < 200; i++) {
    if (excess(lower) * excess(upper) <= 0) return scale * findRoot(excess, lower, upper, { tol: 1e-13 }).root;
    if (i % 2 === 0) upper *= 1.2;
    else lower /= 1.2;
  }
  return Number.NaN;
}
