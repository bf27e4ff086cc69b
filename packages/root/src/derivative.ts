/** The largest power of two, at most `reach`, over which `rise` stays within `limit`. */
function naturalStep(rise: (h: number) => number, reach: number, limit: number): number {
  let lo = -1074;
  let hi = Math.min(Math.floor(Math.log2(reach)), 1000);
  // Doubling the exponent from 0 first keeps the function from being called absurdly far away.
  for (let exponent = Math.min(0, hi); lo < hi; exponent = Math.min(2 * exponent + 1, hi)) {
    if (rise(2 ** exponent) > limit) hi = exponent - 1;
    else lo = exponent;
    if (hi < exponent) break;
  }
  while (lo < hi) {
    const exponent = Math.ceil((lo + hi) / 2);
    if (rise(2 ** exponent) > limit) hi = exponent - 1;
    else lo = exponent;
  }
  return 2 ** lo;
}

/**
 * The size of the one-sided derivative of a tail probability at x, looking up to `reach` away (to the left if that
 * is negative). Difference quotients over halving steps are extrapolated to step 0, and the estimate that best
 * agrees with the one before is kept, so a kink or jump nearby spoils only the first few.
 */
export function tailSlope(tail: (x: number) => number, x: number, reach: number): number {
  const here = tail(x);
  const direction = Math.sign(reach);
  const rise = (h: number): number => Math.abs(tail(x + direction * h) - here);
  const remaining = reach > 0 ? Math.min(here, 1 - here) : 0;
  let h = naturalStep(rise, Math.abs(reach) / 2, remaining / 8 || 1e-4);
  let row: number[] = [];
  let best = 0;
  let leastError = Infinity;
  for (let i = 0; i < 45 && x + direction * h !== x; i++, h /= 2) {
    const next = [rise(h) / Math.abs(x + direction * h - x)];
    const noise = (Number.EPSILON * here) / h;
    if (noise > leastError) break;
    for (let k = 0; k < Math.min(row.length, 4); k++) next.push(next[k] + (next[k] - row[k]) / (2 ** (k + 1) - 1));
    const error = row.length < 3 ? Infinity : Math.abs(next[next.length - 1] - row[row.length - 1]) + noise;
    if (error <= leastError) [best, leastError] = [next[next.length - 1], error];
    row = next;
    if (leastError <= 1e-11 * best) break;
  }
  return Math.max(best, 0);
}
