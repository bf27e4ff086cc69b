import { CompensatedSum, countAtMost, type OrderStatistics } from "@q/base";
import { between, positionConstants, ROUNDING } from "./between";

/** The quantile function of a sample whose weights matter only as shares of their total. */
export function quantileByShare(
  { values, weights, counts, running }: OrderStatistics,
  type: number,
): (p: number) => number {
  const last = values.length - 1;
  const shares = running.map((weight) => weight / running[last]);
  // Summed from the right, because the total less a dominant weight would cancel.
  const after = weights.slice();
  const sum = new CompensatedSum();
  for (let i = last; i >= 0; i--) {
    after[i] = sum.value;
    sum.add(weights[i]);
  }

  /** The plotting position of the first or the last of the rows tied at value i, which share its weight equally. */
  function position(i: number, lastRow: boolean): number {
    const [alpha, beta] = positionConstants(type);
    const row = weights[i] / counts[i];
    const others = weights[i] - row;
    const lower = (i > 0 ? running[i - 1] : 0) + (lastRow ? others : 0) + (1 - alpha) * row;
    return lower / (lower + after[i] + (lastRow ? 0 : others) + (1 - beta) * row);
  }

  /** The value at p on the line from value i to the next. */
  function onLine(i: number, p: number): number {
    const [from, to] = [position(i, true), position(i + 1, false)];
    if (p - from <= ROUNDING * p) return values[i];
    return to - p <= ROUNDING * p ? values[i + 1] : between(values[i], values[i + 1], (p - from) / (to - from));
  }

  return (p) => {
    // However small the last weight, rounding must not hide the maximum.
    if (p === 0 || p === 1) return values[p * last];
    const i = Math.min(countAtMost(shares, p * (1 - ROUNDING)), last);
    if (type === 2 && i < last && shares[i] <= p * (1 + ROUNDING)) return between(values[i], values[i + 1], 0.5);
    if (type <= 2) return values[i];
    if (i > 0 && p < position(i, false)) return onLine(i - 1, p);
    return i < last && p > position(i, true) ? onLine(i, p) : values[i];
  };
}
