/** Bounds far above real use, which turn a runaway input into an immediate error. */
export const LIMITS = {
  cellLength: 1_000_000,
  rowLength: 16_000_000,
  columns: 20_000,
  /** JSON, xlsx, and Parquet that is piped or gzipped, which cannot be read in pieces. */
  wholeFileBytes: 500_000_000,
  expressionLength: 100_000,
  expressionDepth: 200,
  sample: 10_000_000,
  levels: 1_000_000,
  /** Distinct levels that a file may bring as the default for `--probs`. */
  defaultLevels: 10_000,
  /** Faults named one by one; the rest are counted. */
  namedFaults: 1000,
  panels: 12,
  fanForecasts: 200_000,
} as const;
