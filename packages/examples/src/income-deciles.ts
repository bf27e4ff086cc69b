// Income deciles and a poverty rate from a survey in which each household stands for many.
import { fromSample, wtdQuantile } from "@q/core";

// Made-up incomes in thousands. One household did not answer.
const income = [31, 12, 58, 22, null, 45, 17, 96, 27, 38, 8, 150, 70, 25];
const households = [900, 1400, 500, 1200, 800, 700, 1300, 250, 1000, 850, 600, 100, 400, 1100];

const probs = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const deciles = wtdQuantile(income, households, { probs, type: 1, naRm: true });
console.log(`Deciles: ${Object.values(deciles).join(", ")}`);

const population = fromSample(income, { weights: households, naRm: true });
console.log(`Share with at most 60% of the median: ${population.cdf(0.6 * deciles["50%"]).toFixed(4)}`);
