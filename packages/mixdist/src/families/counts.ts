import { createDistribution, type Distribution, discreteLaw } from "@q/base";

/** The distribution on `first`, `first` + 1 … in proportion to positive counts, whose sum a double can hold. */
export function fromCounts(first: number, counts: readonly bigint[]): Distribution {
  const weights = Float64Array.from(counts, Number);
  return createDistribution(
    discreteLaw(
      weights.map((_, i) => first + i),
      weights,
    ),
  );
}
