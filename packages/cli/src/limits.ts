/** Bounds far above real use, which turn a runaway input into an immediate error. */
export const LIMITS = {
  /** Columns written; as many as can be read back. */
  columns: 20_000,
  sample: 10_000_000,
  levels: 1_000_000,
  /** Distinct levels that a file may bring as the default for `--probs`. */
  defaultLevels: 10_000,
  threads: 256,
  panels: 12,
  fanForecasts: 200_000,
} as const;
