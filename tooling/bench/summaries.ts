import { crps, type FromQuantilesOptions, fromQuantiles, fromSample, lognormal, mean, normal } from "@q/core";
import { HUB_LEVELS } from "@q/hub/internal";
import { type Comparison, type Results, time } from "./measure";

const FORECASTS: readonly [string, FromQuantilesOptions][] = [
  ["", {}],
  [", probit", { method: "probit" }],
  [", lognormal tails", { tails: { method: "lognormal" } }],
];

/** The mean and the CRPS of a hub's forecast against building it. Each run builds anew, so nothing is remembered. */
export function summaries(): Results {
  const quantiles = { probs: HUB_LEVELS, values: [...lognormal(3, 0.3).quantile(HUB_LEVELS)] };
  const comparisons = FORECASTS.flatMap(([variant, options]) => {
    const build = () => fromQuantiles(quantiles, options);
    const common = { peer: "building it", theirs: time(() => build().support, 200), target: { within: 20 } };
    const row = (name: string, summary: () => number): Comparison => ({
      ...common,
      work: `build from 23 quantiles${variant}, then \`${name}\``,
      ours: time(() => [summary()], 200),
    });
    return [row("mean", () => mean(build())), row("crps", () => crps(build(), 24))];
  });
  const draws = normal(0, 1).sample(1e6, { seed: 1 });
  const [tenth, whole] = [draws.slice(0, 1e5), draws].map((sample) => time(() => [crps(fromSample(sample), 0.5)]).cost);
  return { comparisons, growth: [["`crps` of a sample of 1e6", whole / tenth]] };
}
