import { cauchy, density, pdfToQuantiles, quantileDensity, wtdQuantile } from "@q/core";
import { quantile as d3Quantile } from "d3-array";
import { quantile, weightedQuantile } from "simple-statistics";
import { pythonWith, rWith } from "../programs";
import { FIVE_LEVELS, normals, shareColumns, weightsFor } from "./data";
import { external, type Measured, type Results, time } from "./measure";

const N = 1e6;

const ours = (x: Float64Array, weights?: Float64Array): Measured =>
  time(() => wtdQuantile(x, weights, { probs: FIVE_LEVELS, type: 7, names: false }));

/** Five weighted quantiles of a million values, normal and awkward. */
export function weighted(folder: string): Results {
  const [x, w] = [normals(N), weightsFor(N)];
  const normal = ours(x, w);
  const work = "5 weighted quantiles of 1e6 values";
  const [plainX, plainW] = [[...x], [...w]];
  const shapes = {
    sorted: x.toSorted(),
    constant: x.map(() => 7),
    "10-valued": w.map((u) => Math.floor((u - 0.5) / 0.15)),
    Cauchy: cauchy(0, 1).sample(N, { seed: 3 }),
  };
  return {
    growth: [[work, normal.cost / ours(x.slice(0, N / 10), w.slice(0, N / 10)).cost]],
    comparisons: [
      ...Object.entries(shapes).map(([name, values]) => ({
        work: `the same on ${name} data`,
        peer: "q on normal data",
        ours: ours(values, w),
        theirs: normal,
        target: { within: 3 },
      })),
      {
        work,
        peer: "simple-statistics",
        ours: normal,
        theirs: time(() => weightedQuantile(plainX, plainW, [...FIVE_LEVELS])),
        tolerance: 1e-4,
        target: { faster: 75 },
      },
      {
        work,
        peer: "R collapse `fquantile`",
        ours: normal,
        theirs: external(rWith("collapse"), "library.R", "weighted", shareColumns(folder, x, w)),
        tolerance: 1e-4,
        target: { faster: 3 },
      },
    ].reverse(),
  };
}

/** The same without weights. */
export function unweighted(): Results {
  const x = normals(N);
  const plain = [...x];
  const work = "5 unweighted quantiles of 1e6 values";
  const full = ours(x);
  const growth = full.cost / ours(x.slice(0, N / 10)).cost;
  const fromPlain = time(() => wtdQuantile(plain, undefined, { probs: FIVE_LEVELS, type: 7, names: false }));
  const simple = time(() => quantile(plain, [...FIVE_LEVELS]));
  return {
    growth: [[work, growth]],
    comparisons: [
      { work, peer: "simple-statistics", ours: full, theirs: simple, tolerance: 1e-4, target: { faster: 4 } },
      {
        work: "the same, given a plain array",
        peer: "simple-statistics",
        ours: fromPlain,
        theirs: simple,
        tolerance: 1e-4,
      },
      {
        work,
        peer: "d3-array",
        ours: full,
        theirs: time(() => FIVE_LEVELS.map((p) => d3Quantile(x, p) as number)),
        tolerance: 1e-12,
      },
    ],
  };
}

/** A kernel density of a million values, and its quartiles. */
export function kernel(folder: string): Results {
  const x = normals(N);
  const measure = (values: Float64Array): Measured => time(() => quantileDensity(density(values), { names: false }));
  const work = "`density` of 1e6 values, then 3 quantiles";
  const full = measure(x);
  return {
    growth: [[work, full.cost / measure(x.slice(0, N / 10)).cost]],
    comparisons: [
      {
        work,
        peer: "R `density`",
        ours: full,
        theirs: external(rWith(), "library.R", "density", shareColumns(folder, x)),
        tolerance: 1e-3,
        target: { faster: 4 },
      },
    ],
  };
}

/** A thousand densities of a thousand rows each. */
export function table(folder: string): Results {
  const id = Float64Array.from({ length: N }, (_, i) => Math.floor(i / 1000));
  const x = id.map((_, i) => (i % 1000) / 50);
  const pdf = x.map((at, i) => at ** (1 + id[i] / 500) * Math.exp(-at));
  const measure = (n: number): Measured => {
    const columns = { id: id.slice(0, n), x: x.slice(0, n), pdf: pdf.slice(0, n) };
    return time(() => pdfToQuantiles(columns).map(({ q }) => q));
  };
  const work = "`pdfToQuantiles`, 1e6 rows in 1,000 groups";
  const full = measure(N);
  const theirs = external(pythonWith("pandas, scipy"), "library.py", "table", shareColumns(folder, id, x, pdf));
  return {
    growth: [[work, full.cost / measure(N / 10).cost]],
    comparisons: [
      { work, peer: "pandas group-by with NumPy", ours: full, theirs, tolerance: 1e-12, target: { faster: 2 } },
    ],
  };
}
