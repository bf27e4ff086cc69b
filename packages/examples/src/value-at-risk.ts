// Value at risk of a loss model with a lognormal body and a generalised Pareto tail, before and after reinsurance.
import { affine, clamp, gpd, lognormal, splice } from "@q/core";

const threshold = 50_000;
const loss = splice([lognormal(9, 1), gpd(threshold, 30_000, 0.4)], [0.95, 0.05], [threshold]);

// The reinsurer pays what a loss exceeds 100,000 by, up to 400,000.
const ceded = clamp(affine(loss, 1, -100_000), 0, 400_000);

const levels = [0.9, 0.99, 0.9999];
console.log(`Gross: ${loss.quantile(levels).map(Math.round).join(", ")}`);
console.log(`Ceded: ${ceded.quantile(levels).map(Math.round).join(", ")}`);
console.log(`Chance that the cover is used up: ${ceded.mass(400_000).toPrecision(4)}`);
