import { isMissingNumber } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { BinColumns, Span } from "./bin";
import { markOfLabels, NO_BIN, parseLabel, TOTAL } from "./parse-label";

/** The bins that a column's first cells name. */
export function previewSpans(table: Table, column: number): (Span | undefined)[] {
  const cells = table.previewOf(column);
  const mark = table.decimal ?? markOfLabels(cells) ?? ".";
  return cells.map((text) => parseLabel(text, mark));
}

/** Whether a column of labels gives the same bins as the columns of edges. */
export function repeatsEdges(table: Table, labels: number, { lower, upper }: BinColumns): boolean {
  const spans = previewSpans(table, labels);
  const [lowers, uppers] = [lower, upper].map((column) => (column === undefined ? [] : previewSpans(table, column)));
  const same = spans.filter((span, i) => span && (span.lower === lowers[i]?.lower || span.upper === uppers[i]?.upper));
  return 2 * same.length > spans.filter((span) => span).length;
}

/** What the first rows show of a table's histograms, before it is known which columns group and which counts. */
export interface Preview {
  /** Whether a column differs between the bins of one histogram. */
  varies(column: number): boolean;
  /** Whether two rows have the same bin, and the same cells in these columns and in those that are known to label. */
  repeatsBins(labels: readonly number[]): boolean;
  /** Whether a column changes just where the bins start again, among rows that have the same cells in `labels`. */
  marksRestarts(column: number, labels: readonly number[]): boolean;
  /** For each histogram, a column's numbers and the widths of their bins. */
  numbersOf(column: number): { values: number[]; widths: number[] }[];
}

/** The rows that have the same key, in order. */
function rowsByKey(rows: readonly number[], keyOf: (row: number) => string): number[][] {
  const found = new Map<string, number[]>();
  for (const row of rows) {
    const key = keyOf(row);
    found.set(key, [...(found.get(key) ?? []), row]);
  }
  return [...found.values()];
}

/**
 * Splits the first rows into histograms by their bins. `known` are columns that label; `texts` may, and so may the
 * numbers in `unnamed`. With `edges`, the rows are their bins in turn.
 */
export function previewHistograms(
  table: Table,
  { bin, lower, upper, mid }: BinColumns,
  edges: readonly number[] | undefined,
  known: readonly number[],
  texts: readonly number[],
  unnamed: readonly number[],
): Preview {
  const binColumns = [lower, upper, mid, bin].filter((column) => column !== undefined);
  const cellsOf = (columns: readonly number[]): string[][] => {
    const previews = columns.map((column) => table.previewOf(column));
    return table.previewOf(0).map((_, row) => previews.map((cells) => cells[row]));
  };
  const bins = cellsOf(binColumns).map((cells, row) => (edges ? [String(row % (edges.length - 1))] : cells));
  const rows = [...bins.keys()].filter(
    (row) => !bins[row].some((text) => TOTAL.test(text)) && !bins[row].every((text) => NO_BIN.test(text)),
  );
  const [starts, ends] = [lower ?? bin ?? upper ?? mid, upper ?? bin ?? lower ?? mid].map((column) =>
    column === undefined ? [] : previewSpans(table, column),
  );
  const groupedBy = (labels: readonly number[]): number[][] => {
    const cells = cellsOf([...known, ...labels]);
    return rowsByKey(rows, (row) => JSON.stringify(cells[row]));
  };
  const sameBins = (some: readonly number[]): number[][] => rowsByKey(some, (row) => JSON.stringify(bins[row]));

  // Where a bin comes again, a numeric label tells histograms apart. They are then interleaved, or follow one another.
  function interleaved(some: readonly number[]): number[][] {
    const turns = new Map(sameBins(some).flatMap((same) => same.map((row, turn) => [row, turn])));
    return rowsByKey(some, (row) => String(turns.get(row)));
  }
  function consecutive(some: readonly number[]): number[][] {
    const runs: number[][] = [];
    some.forEach((row, i) => {
      if ((ends[row]?.upper ?? Number.NaN) > (ends[some[i - 1]]?.upper ?? Number.NaN)) runs[runs.length - 1].push(row);
      else runs.push([row]);
    });
    // Rows in no order are one histogram, if no bin comes twice.
    return sameBins(some).length === some.length && runs.some(({ length }) => length === 1) ? [[...some]] : runs;
  }
  const repeatsBins = (labels: readonly number[]): boolean =>
    groupedBy(labels).some((some) => sameBins(some).length < some.length);
  // A split into single rows shows nothing.
  const splitsBy = (labels: readonly number[]): number[][][] =>
    [interleaved, consecutive]
      .map((split) => groupedBy(labels).flatMap(split))
      .filter((split) => split.length > 0 && 3 * split.length <= 2 * rows.length);
  const splits = [texts, []].flatMap(splitsBy);

  function isVarying(column: number): boolean {
    const cells = table.previewOf(column);
    const differs = (some: readonly number[]): boolean =>
      new Set(some.map((row) => cells[row]).filter((text) => !isMissingNumber(text))).size > 1;
    if (splits.length === 0 || !splits.every((split) => split.some(differs))) return false;
    // Histograms with different bins show only by their labels, of which this column may be the last that is needed.
    const labels = [...texts, ...unnamed].filter((other) => other !== column);
    const fewest = groupedBy(labels).flatMap(interleaved).length;
    const isLastLabel =
      repeatsBins(labels) && !repeatsBins([...labels, column]) && groupedBy([...labels, column]).length === fewest;
    return !isLastLabel && splitsBy(labels).every((split) => split.some(differs));
  }

  const verdicts = new Map<number, boolean>();
  function varies(column: number): boolean {
    if (!verdicts.has(column)) verdicts.set(column, isVarying(column));
    return verdicts.get(column) === true;
  }
  let histograms: number[][] | undefined;

  return {
    varies,
    repeatsBins,
    marksRestarts(column, labels) {
      const runs = groupedBy(labels).flatMap(consecutive);
      return runs.length > groupedBy(labels).length && runs.join(";") === groupedBy([...labels, column]).join(";");
    },
    numbersOf(column) {
      const numbers = previewSpans(table, column);
      histograms ??= splitsBy([...texts, ...unnamed.filter((other) => !varies(other))])[0] ?? splits[0] ?? [];
      return histograms
        .map((some) => some.filter((row) => numbers[row]))
        .map((some) => ({
          values: some.map((row) => numbers[row]?.lower ?? Number.NaN),
          widths: some.map((row) => (ends[row]?.upper ?? Number.NaN) - (starts[row]?.lower ?? Number.NaN)),
        }));
    },
  };
}
