import type { OrderStatistics } from "@q/base";
import { between, positionConstants, ROUNDING } from "./between";

function rankOf(p: number, n: number, type: number): number {
  if (type <= 3) return type === 3 ? n * p - 0.5 : n * p;
  const [alpha, beta] = positionConstants(type);
  return alpha + p * (n + 1 - alpha - beta);
}

/** The quantile function of a sample whose weights are counts, as if it were written out in full. */
export function quantileByRank(sorted: OrderStatistics, type: number): (p: number) => number {
  const n = sorted.running[sorted.running.length - 1];
  return (p) => {
    const rank = rankOf(p, n, type);
    const whole = Math.abs(rank - Math.round(rank)) <= ROUNDING * Math.max(rank, n * p);
    const j = whole ? Math.round(rank) : Math.floor(rank);
    let part: number;
    if (!whole) part = type <= 3 ? 1 : rank - j;
    else part = type === 2 ? 0.5 : type === 3 ? j % 2 : 0;
    return between(sorted.valueAtRank(j), sorted.valueAtRank(j + 1), part);
  };
}
