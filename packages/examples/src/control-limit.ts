// The alarm limit of a control chart, from a kernel density of its statistic while the process ran well.
import { kde } from "@q/core";

// Made-up values of Hotelling's T², which cannot be negative.
const inControl = [
  0.4, 0.7, 0.9, 1.1, 1.3, 1.4, 1.6, 1.9, 2.0, 2.2, 2.4, 2.7, 2.9, 3.2, 3.6, 3.9, 4.4, 5.0, 5.8, 6.7, 7.9, 10.3,
];
const estimate = kde(inControl, { bounds: [0, Infinity] });

// One false alarm in 370 checks, as with three-sigma limits. No observation lies that far out, but the kernels do.
const limit = estimate.quantile(1 / 370, { lowerTail: false });
console.log(`Limit: ${limit.toFixed(4)}`);
console.log(`Alarms: ${[3.1, 10.9, 14.2, 2.2, 12.5].filter((value) => value > limit).join(", ")}`);
