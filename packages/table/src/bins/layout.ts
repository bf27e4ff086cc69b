/** The columns that give the bins. A table uses one way: labels, one or both edges, middles, or its header. */
export interface BinColumns {
  /** The column of labels such as "10-19". */
  readonly bin?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly mid?: number;
  /** Columns of counts whose names are the labels of the bins. Each row is then a histogram. */
  readonly headerBins?: readonly number[];
}

/** What the columns of a table of histograms hold. */
export interface HistogramLayout extends BinColumns {
  /** Empty if the bins are in the header. */
  readonly counts: readonly number[];
  readonly groups: readonly number[];
  /** Columns of labels that only repeat the edges. They are read just to recognise rows of totals. */
  readonly edgeLabels: readonly number[];
}
