import { convertTail, type Distribution, type Law, LOG_UPPER, UPPER } from "@q/base";
import { recorded } from "@q/base/internal";
import { powComplement } from "@q/special";
import { linearRatio } from "./cumulative-table";
import { latticeFamily } from "./lattice";
import { checkChance, family } from "./parameters";
import { pointMassLaw } from "./point-mass";

function geometricLaw(prob: number): Law {
  if (checkChance(prob, true) === 1) return pointMassLaw(0);
  const logFailure = Math.log1p(-prob);
  return latticeFamily(family("geometric", prob), {
    support: [0, Infinity],
    mean: (1 - prob) / prob,
    sd: Math.sqrt(1 - prob) / prob,
    skewness: (2 - prob) / Math.sqrt(1 - prob),
    ratio: linearRatio(1 - prob, 1, 1),
    cdf(k, tail) {
      const above = powComplement(prob, k + 1);
      // The plain power is exact where the level is, as 1/8 is; its logarithm keeps a small lower tail.
      return !tail.log && (tail.upper || above <= 0.5)
        ? convertTail(above, UPPER, tail)
        : convertTail((k + 1) * logFailure, LOG_UPPER, tail);
    },
    logMass: (k) => Math.log(prob) + k * logFailure,
  });
}

/**
 * The number of failures before the first success.
 * @throws QError unless `prob` lies in (0, 1].
 * @example
 * geometric(0.5).quantile(0.75); // 1
 */
export function geometric(prob: number): Distribution {
  return recorded("geometric", [prob], geometricLaw(prob));
}
