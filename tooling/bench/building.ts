import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fromQuantiles, lognormal, type Quantiles } from "@q/core";
import { HUB_LEVELS } from "@q/hub/internal";
import { type Comparison, type Measured, type Results, time } from "./measure";

/** Q_RELEASE names a built clone of an earlier release. */
const folder = process.env.Q_RELEASE;
const earlier: typeof fromQuantiles | undefined =
  folder && (await import(pathToFileURL(join(folder, "packages/core/dist/index.js")).href)).fromQuantiles;

/** The difference looked for is smaller than the machine's drift, so the two take turns, and each one's best counts. */
const TURNS = 5;

function measure(quantiles: Quantiles): { ours: Measured; theirs: Measured | undefined } {
  const builds = earlier ? [fromQuantiles, earlier] : [fromQuantiles];
  const turns = Array.from({ length: TURNS }, () =>
    builds.map((build) => time(() => build(quantiles).support, 2000).cost),
  );
  const [ours, theirs] = builds.map((build, k) => ({
    cost: Math.min(...turns.map((costs) => costs[k])),
    answer: [build(quantiles).quantile(0.999)],
  }));
  return { ours, theirs };
}

/** Building a forecast, which also records its arguments for JSON, beside an earlier release. */
export function building(): Results {
  const comparisons = [[0.1, 0.5, 0.9], HUB_LEVELS].flatMap((probs) => {
    const values = [...lognormal(3, 0.3).quantile(probs)];
    const keys = Object.fromEntries(probs.map((p, i) => [`q${(100 * p).toFixed(1)}`, values[i]]));
    return Object.entries({ arrays: { probs, values }, keys }).map(
      ([form, quantiles]): Comparison => ({
        work: `build from ${probs.length} quantiles, as ${form}`,
        peer: "q in `Q_RELEASE`",
        ...measure(quantiles),
        tolerance: 0,
        target: { within: 1.1 },
      }),
    );
  });
  return { comparisons, growth: [] };
}
