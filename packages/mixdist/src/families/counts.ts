import { discreteLaw, type Law } from "@q/base";

/** The law on `first`, `first` + 1 … in proportion to positive counts, whose sum a double can hold. */
export function fromCounts(first: number, counts: readonly bigint[]): Law {
  const weights = Float64Array.from(counts, Number);
  return discreteLaw(
    weights.map((_, i) => first + i),
    weights,
  );
}
