import { checkInteger, type Distribution, invalid, type Law } from "@q/base";
import { recorded } from "@q/base/internal";
import { fromCounts } from "./counts";

const MAX_PAIRS = 2e6;
const MAX_WORK = 5e7;

function wilcoxonLaw(m: number, n: number): Law {
  const pairs = checkInteger("m", m, 1) * checkInteger("n", n, 1);
  const [few, many] = [Math.min(m, n), Math.max(m, n)];
  if (pairs > MAX_PAIRS || pairs * few > MAX_WORK) {
    throw invalid("m·n", pairs, "that is too large to count exactly; use normal(m·n/2, √(m·n·(m + n + 1)/12))");
  }
  // The counts are the coefficients of ∏ (1 − z^(many + i)) / (1 − z^i), which would cancel in floating point.
  const counts = new Array<bigint>(Math.floor(pairs / 2) + 1).fill(0n);
  counts[0] = 1n;
  for (let i = 1; i <= few; i++) {
    const top = Math.min(i * many, counts.length - 1);
    for (let u = top; u >= many + i; u--) counts[u] -= counts[u - many - i];
    for (let u = i; u <= top; u++) counts[u] += counts[u - i];
  }
  return fromCounts(
    0,
    Array.from({ length: pairs + 1 }, (_, u) => counts[Math.min(u, pairs - u)]),
  );
}

/**
 * The Wilcoxon rank sum statistic of samples of sizes `m` and `n`, from 0 to m·n as in R, by exact counting.
 * @throws QError unless both are whole numbers from 1, with m·n up to 2 million and m·n·min(m, n) up to 50 million
 * (368 and 368, or 100 and 5,000).
 * @example
 * wilcoxon(3, 3).cdf(0); // 0.05
 */
export function wilcoxon(m: number, n: number): Distribution {
  return recorded("wilcoxon", [m, n], wilcoxonLaw(m, n));
}
