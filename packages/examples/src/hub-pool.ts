// The linear pool of a forecast hub's models, inverted exactly instead of by drawing samples.
import { clamp, fromQuantiles, mixdist } from "@q/core";

// Made-up forecasts of a week's hospital admissions. The models need not give the same levels.
const models = [
  { weight: 2, probs: [0.025, 0.25, 0.5, 0.75, 0.975], values: [40, 85, 110, 140, 210] },
  { weight: 1, probs: [0.1, 0.5, 0.9], values: [120, 180, 290] },
  { weight: 1, probs: [0.05, 0.25, 0.5, 0.75, 0.95], values: [2, 30, 60, 105, 190] },
];

const forecasts = models.map(({ probs, values }) => fromQuantiles({ probs, values }, { method: "linear" }));
const weights = models.map(({ weight }) => weight);
const pool = clamp(mixdist(forecasts, weights), 0, Infinity);

const quantiles = pool.quantile([0.01, 0.05, 0.5, 0.95]);
console.log(`Quantiles: ${Array.from(quantiles, (q) => q.toFixed(3)).join(", ")}`);
console.log(`Chance of over 300: ${pool.cdf(300, { lowerTail: false }).toFixed(6)}`);
