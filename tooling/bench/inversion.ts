import { createRequire } from "node:module";
import { cdf2quantile, fromQuantiles, lognormal, mixdist, normal, uniform } from "@q/core";
import { HUB_LEVELS } from "@q/hub/internal";
import { pythonWith, rWith } from "../programs";
import { evenLevels, shareColumns } from "./data";
import { external, type Measured, type Results, time } from "./measure";

type NormalCdf = (x: number, mean: number, sd: number) => number;

// Only its own group may load jStat: tsx detaches an ArrayBuffer in doing so, after which V8 checks every access to a
// typed array in the process.
const loadPeer = (): NormalCdf => createRequire(import.meta.url)("jstat").jStat.normal.cdf;

const PARTS = [
  { mean: -2, sd: 1, weight: 0.3 },
  { mean: 1, sd: 0.5, weight: 0.5 },
  { mean: 5, sd: 2, weight: 0.2 },
];

function bisect(normalCdf: NormalCdf, p: number): number {
  let [lo, hi] = [-20, 30];
  while (hi - lo > 1e-12) {
    const middle = (lo + hi) / 2;
    let level = 0;
    for (const { mean, sd, weight } of PARTS) level += weight * normalCdf(middle, mean, sd);
    if (level < p) lo = middle;
    else hi = middle;
  }
  return hi;
}

/** Quantiles of a mixture of three normals, at levels in random order. Every run starts from a new mixture. */
export function mixture(): Results {
  const peer = loadPeer();
  const make = () =>
    mixdist(
      PARTS.map(({ mean, sd }) => normal(mean, sd)),
      PARTS.map(({ weight }) => weight),
    );
  const p = uniform(0, 1).sample(1e5, { seed: 4 });
  const tenth = p.slice(0, 1e4);
  const x = make().quantile(p);
  const singly = (method: "quantile" | "cdf", points: Float64Array): Measured =>
    time(() => {
      const d = make();
      const results = new Float64Array(points.length);
      for (let i = 0; i < points.length; i++) results[i] = d[method](points[i]);
      return results;
    });
  const batch = time(() => make().quantile(p));
  const single = singly("quantile", p);
  const [work, alone] = ["1e5 quantiles of a mixture of 3 normals, one batch", "the same as single calls"];
  return {
    growth: [
      [work, batch.cost / time(() => make().quantile(tenth)).cost],
      [alone, single.cost / singly("quantile", tenth).cost],
    ],
    comparisons: [
      { work, peer: "the mixture's own `cdf`", ours: batch, theirs: time(() => make().cdf(x)), target: { within: 5 } },
      { work: alone, peer: "the mixture's own `cdf`", ours: single, theirs: singly("cdf", x), target: { within: 12 } },
      {
        work,
        peer: "bisection on jStat's CDF",
        ours: batch,
        theirs: time(() => p.map((level) => bisect(peer, level))),
        tolerance: 1e-9,
        target: { faster: 15 },
      },
    ],
  };
}

/** One forecast built and inverted. */
export function forecast(folder: string): Results {
  const measure = (probs: readonly number[], asked: number): Measured => {
    const values = [...lognormal(3, 0.3).quantile(probs)];
    const p = evenLevels(asked);
    return time(() => fromQuantiles({ probs, values }).quantile(p), 200);
  };
  const work = "build from 23 quantiles, then 99 quantiles";
  const ours = measure(HUB_LEVELS, 99);
  const data = shareColumns(folder, Float64Array.from(HUB_LEVELS), lognormal(3, 0.3).quantile(HUB_LEVELS));
  return {
    growth: [[work, measure([...evenLevels(230)], 990).cost / ours.cost]],
    // The two splines choose their slopes differently, and SciPy's interpolates the inverse rather than inverting.
    comparisons: [
      {
        work,
        peer: "SciPy `PchipInterpolator`",
        ours,
        theirs: external(pythonWith("pandas, scipy"), "library.py", "pchip", data),
        tolerance: 0.01,
        target: { faster: 10 },
      },
    ],
  };
}

/** Calls of the cdf for each level of a batch. */
export function calls(): Results {
  const { cdf } = normal(0, 1);
  let count = 0;
  const counting = (x: number): number => {
    count++;
    return cdf(x);
  };
  const answer = [...cdf2quantile(evenLevels(999), counting)];
  const ours = { cost: count / 999, answer };
  const [small, large] = [999, 9990].map(evenLevels).map((p) => time(() => cdf2quantile(p, (x) => cdf(x))).cost);
  const work = "`cdf2quantile`, a batch of 999 on the normal";
  const theirs = external(rWith("gbutils"), "library.R", "calls");
  return {
    growth: [[work, large / small]],
    comparisons: [
      {
        work,
        peer: "R gbutils, by `uniroot`",
        ours,
        theirs,
        tolerance: 1e-4,
        target: { atMost: 7 },
        unit: "calls each",
      },
    ],
  };
}
