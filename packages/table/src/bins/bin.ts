/** The ends of a bin as a table gives them. */
export interface Span {
  readonly lower: number;
  readonly upper: number;
  /** Whether the upper end belongs to the bin, as in "10-19", so that it may be the last whole number of a band. */
  readonly inclusive: boolean;
  /** The factor of "10k". Default 1. */
  readonly scale?: number;
  /** The unit in its label, such as "year". */
  readonly unit?: string;
  /** Its label, if it has one in a column. It is empty for a row that lacks its only edge. */
  readonly label?: string;
}

/** The columns that give the bins: labels, one or both edges, or middles. */
export interface BinColumns {
  /** The column of labels such as "10-19". Beside edges, it only shows which rows are totals. */
  readonly bin?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly mid?: number;
}

/** A row's bin and its count. */
export interface Bin extends Span {
  /** NaN if it is missing. */
  readonly count: number;
  readonly line: number;
  /** The column of its count. */
  readonly column: number;
}

/** A copy of a bin with other edges. It lists the fields, since a spread made a large table three times slower. */
export function withEdges(bin: Bin, lower: number, upper: number, count: number = bin.count): Bin {
  const { inclusive, scale, label, line, column } = bin;
  return { lower, upper, inclusive, scale, label, count, line, column };
}

/** A bin as messages name it. */
export const describeBin = ({ lower, upper }: Span): string =>
  `the bin ${lower === upper ? `at ${upper}` : `from ${lower} to ${upper}`}`;

/** Whether a bin has two different, finite ends. */
export const isFiniteRange = ({ lower, upper }: Span): boolean => lower < upper && Number.isFinite(upper - lower);

/** The sum of some numbers. */
export const sumOf = (numbers: readonly number[]): number => numbers.reduce((sum, x) => sum + x, 0);

/** A fault of a bin. The message continues a sentence that starts with the bin and may end with the `other` bin. */
export class BinError extends Error {
  readonly bin: Bin;
  readonly other: Bin | undefined;
  /** The kind of fault, where the mend depends on the rest of the table. */
  readonly kind: "repeat" | "overlap" | "fall" | undefined;

  constructor(message: string, bin: Bin, other?: Bin, kind?: BinError["kind"]) {
    super(message);
    this.bin = bin;
    this.other = other;
    this.kind = kind;
  }
}

const compare = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);

/** Returns the bins in ascending order. */
export function sortBins(bins: readonly Bin[]): Bin[] {
  return [...bins].sort((a, b) => compare(a.upper, b.upper) || compare(a.lower, b.lower));
}

/** The last decimal place that the ends of some bins have: 1 for 10-19, 0.1 for 5-9.9, 1000 for 10k-19k. */
export function resolutionOf(bins: readonly Span[]): number {
  let least = Infinity;
  for (const { upper, inclusive, scale = 1 } of bins) {
    if (!inclusive || !Number.isFinite(upper) || upper === 0) continue;
    // Whole numbers, which most edges are, need not be printed.
    if (Number.isInteger(upper / scale)) {
      least = Math.min(least, scale);
      continue;
    }
    const [digits, exponent] = Number((upper / scale).toPrecision(15))
      .toExponential()
      .split("e");
    const decimals = Math.max((digits.split(".")[1]?.length ?? 0) - Number(exponent), 0);
    least = Math.min(least, Number(`1e${-decimals}`) * scale);
  }
  return least < Infinity ? least : 1;
}
