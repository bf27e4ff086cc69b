import type { ReadOptions } from "../table/source";

/** The kind of table that a command seeks: counts in bins, a column of plain values, quantiles, or something else. */
export type Sought = "bins" | "values" | "quantiles" | "other";

/** Every name that the columns of such a table can get here. */
const NAMES = {
  bins: ["le", "vmrange", "bucket", "count", "bucket_count"],
  values: ["value"],
  quantiles: ["quantile", "value", "p", "q"],
} as const;

/**
 * A report holds several tables. This tells which is sought, by the headers that the command accepts, whether it guesses
 * or its options name the columns. `labels` are further columns that they may name.
 */
export function soughtBy(isHeader: NonNullable<ReadOptions["isHeader"]>, labels: readonly string[] = []): Sought {
  // A reader of bins that guesses takes "value" for counts, so it is asked first. One that needs labels is not guessing.
  return (
    (["bins", "values", "quantiles"] as const).find((kind) => isHeader(NAMES[kind])) ??
    (["values", "bins", "quantiles"] as const).find((kind) => isHeader([...labels, ...NAMES[kind]])) ??
    "other"
  );
}

/** How to read each kind, for a message to someone who sought another. */
export const READERS = {
  bins: "q histogram (readHistograms)",
  values: "q weighted (readSamples)",
  quantiles: "q forecast (readForecasts)",
} as const;
