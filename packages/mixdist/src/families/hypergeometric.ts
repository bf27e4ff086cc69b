import { checkInteger, convertTail, type Distribution, type Law, LOG_LOWER, LOG_UPPER, LOWER } from "@q/base";
import { recorded } from "@q/base/internal";
import { logBinomialMass } from "./binomial";
import { fromCounts } from "./counts";
import { tailOverMass } from "./hypergeometric-tail";
import { latticeFamily } from "./lattice";
import { family } from "./parameters";
import { pointMassLaw } from "./point-mass";

/** Up to this many balls the draws are counted, so that levels such as 1/6 are exact. */
const COUNTED_UP_TO = 1000;

/** The numbers of draws with lo to hi white balls. */
function countDraws(m: number, n: number, k: number, lo: number, hi: number): bigint[] {
  let ways = 1n;
  for (let i = 1; i <= lo; i++) ways = (ways * BigInt(m - i + 1)) / BigInt(i);
  for (let i = 1; i <= k - lo; i++) ways = (ways * BigInt(n - i + 1)) / BigInt(i);
  const counts = [ways];
  for (let x = lo; x < hi; x++) {
    ways = (ways * BigInt((m - x) * (k - x))) / BigInt((x + 1) * (n - k + x + 1));
    counts.push(ways);
  }
  return counts;
}

function hypergeometricLaw(m: number, n: number, k: number): Law {
  const total = checkInteger("m + n", checkInteger("m", m) + checkInteger("n", n));
  checkInteger("k", k, 0, total);
  const [lo, hi] = [Math.max(0, k - n), Math.min(k, m)];
  if (lo === hi) return pointMassLaw(lo);
  if (total <= COUNTED_UP_TO) return fromCounts(lo, countDraws(m, n, k, lo, hi));
  const share = k / total;
  const mean = m * share;
  const sd = Math.sqrt(mean * (n / total) * (1 - share));
  const logMass = (x: number): number =>
    logBinomialMass(x, m, share) + logBinomialMass(k - x, n, share) - logBinomialMass(k, total, share);
  return latticeFamily(family("hypergeometric", m, n, k), {
    support: [lo, hi],
    mean,
    sd,
    skewness: (((n - m) / total) * (1 - 2 * share)) / sd,
    ratio: { a: m, da: -1, b: k, db: -1, c: n - k + 1, dc: 1 },
    cdf(x, tail) {
      if ((m === n || 2 * k === total) && 2 * x + 1 === lo + hi) return convertTail(0.5, LOWER, tail);
      if (x + 0.5 < mean)
        return convertTail(logMass(x) + Math.log(tailOverMass(x, n - k + x, m - x, k - x)), LOG_LOWER, tail);
      const y = x + 1;
      return convertTail(logMass(y) + Math.log(tailOverMass(m - y, k - y, y, n - k + y)), LOG_UPPER, tail);
    },
    logMass,
  });
}

/**
 * The number of white balls among `k` drawn, without replacement, from `m` white and `n` black.
 * @throws QError unless all are whole numbers and `k` is at most m + n.
 * @example
 * hypergeometric(5, 5, 4).quantile(0.5); // 2
 */
export function hypergeometric(m: number, n: number, k: number): Distribution {
  return recorded("hypergeometric", [m, n, k], hypergeometricLaw(m, n, k));
}
