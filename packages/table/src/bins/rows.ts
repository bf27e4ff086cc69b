import { showValue } from "@q/base";
import {
  counted,
  DataError,
  type DecimalMark,
  describeGroup,
  isMissing,
  Occurrences,
  option,
  parseWithMark,
  type Report,
  UsageError,
} from "@q/base/internal";
import { type Block, looksNumeric, markShownBy, type Table } from "@q/formats/internal";
import type { Bin, Span } from "./bin";
import { BIN_OPTIONS, type HistogramLayout, labelNamesOf, onlyEdgeOf } from "./layout";
import { markOfLabels, NO_BIN, numberTextsIn, parseLabel, TOTAL } from "./parse-label";

/** The bins of one histogram, in the order of the file. */
export interface BinRows {
  /** Its cells in the layout's `groups` and then in its `parts`, and then its series if there are several. */
  readonly labels: readonly string[];
  readonly bins: Bin[];
  /** The count in its row of totals, if it has one. */
  readonly total?: number;
}

/** What a row with a count but an empty edge is read as: the bin beyond all others. `withoutStrayRows` decides on it. */
const EDGELESS: Readonly<Record<string, Span | undefined>> = {
  lower: { lower: -Infinity, upper: -Infinity, inclusive: false, label: "" },
  upper: { lower: Infinity, upper: Infinity, inclusive: false, label: "" },
};

const EXAMPLES = '"10-19", "[0,5)", "<5" or "85+"';

/** The advice to leave out a row that is not understood. A number beside a count is a bin, which must not be lost. */
function orLeaveOut(text: string, hasCount: boolean): string {
  const isBin = hasCount && /\d/.test(text) && !/\b(totals?|sum|all)\b/i.test(text);
  return isBin ? "" : `, or leave the row out with ${option("where")} if it holds a total or a note`;
}

/** Parses the bin labels of one table, each only once, and checks that they all have the same unit. */
class LabelReader {
  private readonly known = new Map<string, Span>();
  private readonly table: Table;
  private readonly kilo: number;
  private readonly markInLabels: DecimalMark | undefined;
  private readonly units: readonly (string | undefined)[];
  /** Whether the labels set off thousands by commas, so that the counts beside them do too. */
  readonly hasThousands: boolean;
  private firstWithUnit: string | undefined;

  constructor(table: Table, first: readonly string[], kilo: number) {
    this.table = table;
    this.kilo = kilo;
    this.markInLabels = markOfLabels(first);
    this.hasThousands =
      (this.markInLabels ?? table.decimal) !== "," && first.flatMap(numberTextsIn).some((text) => text.includes(","));
    this.units = first.map((label) => parseLabel(label, this.markInLabels ?? ".", kilo)?.unit);
  }

  /** `hasCount` says whether the row of the label has a count. */
  read(label: string, place: () => string, hasCount: () => boolean): Span {
    const known = this.known.get(label);
    if (known) return known;
    const fault = (what: string): DataError => new DataError(`${place()}: ${showValue(label)} ${what}.`);
    const mark = this.markInLabels ?? this.table.decimal ?? markOfLabels([label]);
    // The comma of "$25,000" always sets off thousands, but the point of "10.000" may do that or be a decimal point.
    // Labels in brackets come from programs, which do not set off thousands.
    if (!mark && !/^[[(]/.test(label) && numberTextsIn(label).some((text) => text.includes(".") && !markShownBy(text)))
      throw fault(
        `may have decimal points or thousands separators; say ${option("decimal", '"."')} or ${option("decimal", '","')}`,
      );
    const span = parseLabel(label, mark ?? ".", this.kilo);
    // A number with a word that no other label has, as in "unter 5", is not just that number.
    if (
      !span ||
      (span.unit && span.lower === span.upper && this.units.filter((unit) => unit === span.unit).length < 2)
    ) {
      const isDate = /^\d{4}-\d\d-\d\d|\d-[a-z]{3}$|^[a-z]{3}-\d/i.test(label);
      throw fault(
        isDate
          ? "is no bin; a spreadsheet may have turned a label such as 10-19 into a date, so type it again as text"
          : `is no bin like ${EXAMPLES}; rewrite it${orLeaveOut(label, hasCount())}`,
      );
    }
    if (span.unit) {
      this.firstWithUnit ??= label;
      if (span.unit !== (this.known.get(this.firstWithUnit) ?? span).unit)
        throw fault(`is not in the unit of ${showValue(this.firstWithUnit)}; write all bins in one`);
    }
    const labelled = { ...span, label };
    this.known.set(label, labelled);
    return labelled;
  }
}

/** Reads a number that may have a currency or percent sign, or brackets. With `hasThousands`, 1,200 means 1200. */
function readAmount(table: Table, block: Block, row: number, column: number, hasThousands = false): number {
  if (!Number.isNaN(block.plain(row, column, -1))) return table.number(block, row, column);
  const text = block.text(row, column);
  if (hasThousands && /^[1-9]\d{0,2},\d{3}$/.test(text) && table.decimal !== ",") return parseWithMark(text, ".");
  const bare = text.replace(/^\p{Sc} ?| ?[%\p{Sc}]$/u, "").replace(/^\[(\d+)\]$/, "$1");
  if (bare === text || !looksNumeric(bare)) return table.number(block, row, column);
  const value = parseWithMark(bare, markShownBy(bare) ?? table.decimal ?? ".");
  return Number.isNaN(value) ? table.number(block, row, column) : value;
}

/** Refuses a histogram that has more or fewer rows than the edges that are given for them. */
function checkRowCounts(table: Table, layout: HistogramLayout, histograms: readonly BinRows[], wanted: number): void {
  const odd = histograms.find(({ bins }) => bins.length !== wanted);
  if (!odd) return;
  throw new UsageError(
    `${table.name}${describeGroup(labelNamesOf(table, layout), odd.labels)} has ${counted(odd.bins.length, "row")}, but ${option("edges")} gives ${counted(wanted, "bin")}; give each bin one row, even if it is empty, and name the columns that tell histograms apart with ${option("by")}.`,
  );
}

/** Reads all rows. Totals are set aside, and rows without a bin are skipped with a warning. */
export async function readBinRows(table: Table, layout: HistogramLayout, report: Report): Promise<BinRows[]> {
  const { bin, lower, upper, mid, edges = [], counts, isWide } = layout;
  const edgeColumns = [lower, upper, mid].filter((column) => column !== undefined);
  const binColumns = bin === undefined ? edgeColumns : [...edgeColumns, bin];
  const hasLabels = bin !== undefined && edgeColumns.length === 0;
  const given = edges.slice(1).map((to, i): Span => ({ lower: edges[i], upper: to, inclusive: false }));
  const header = isWide && given.length === 0 ? table.namesOf(counts) : [];
  const labels = new LabelReader(table, hasLabels ? table.previewOf(bin) : header, layout.kilo);
  const fixed = [
    ...given,
    ...header.map((name) =>
      labels.read(
        name,
        () => `${table.name}, the header`,
        () => true,
      ),
    ),
  ];
  const labelColumns = [...layout.groups, ...layout.parts];
  const groups = table.groupsBy(labelColumns);
  const seriesCount = isWide ? 1 : counts.length;
  const histograms: BinRows[] = [];
  const totals: number[] = [];
  const withoutBin = new Occurrences();
  const edgeless = EDGELESS[onlyEdgeOf(layout) ?? "mid"];

  const hasCount = (block: Block, row: number): boolean =>
    counts.some((column) => /[1-9]/.test(block.text(row, column)));

  function edgeIn(block: Block, row: number, column: number): number {
    const text = block.text(row, column);
    if (/^(more|(and|or) (over|more|above)|\+)$/i.test(text)) return Infinity;
    try {
      return readAmount(table, block, row, column);
    } catch (error) {
      if (!(error instanceof DataError) || looksNumeric(text)) throw error;
      const mend = /^[\d.]+\s+\[?\d+\]?$/.test(text)
        ? `split it with ${option("delimiter", '"space"')} if it is an edge and a count`
        : `write its edge${/\d/.test(text) ? `, or name a column of labels with ${option("bin")}` : ""}`;
      throw new DataError(
        `${table.place(block.line(row), column)}: ${showValue(text)} is not a number; ${mend}${orLeaveOut(text, hasCount(block, row))}.`,
      );
    }
  }

  function edgeSpan(block: Block, row: number): Span {
    const from = edgeIn(block, row, edgeColumns[0]);
    const to = edgeColumns.length > 1 ? edgeIn(block, row, edgeColumns[1]) : from;
    // If only one of the two edges is empty, the bin is open on that side.
    return {
      lower: Number.isNaN(from) ? -Infinity : from,
      upper: Number.isNaN(to) ? Infinity : to,
      inclusive: edgeColumns.length === 2,
    };
  }

  /** A row of totals may hold anything, and so is read without a fault. */
  function noteTotals(block: Block, row: number): void {
    for (const [series, column] of counts.entries())
      totals[groups.of(block, row) * seriesCount + series] = parseWithMark(
        block.text(row, column).replace(/ ?%$/, ""),
        table.decimal ?? ".",
      );
  }

  function spanOf(block: Block, row: number): Span | undefined {
    const texts = binColumns.map((column) => block.text(row, column));
    if (texts.some((text) => TOTAL.test(text))) return void noteTotals(block, row);
    const line = block.line(row);
    const isEmpty = (text: string): boolean => NO_BIN.test(text) || (!hasLabels && isMissing(text));
    if (!texts.slice(0, Math.max(edgeColumns.length, 1)).every(isEmpty))
      return hasLabels
        ? labels.read(
            texts[0],
            () => table.place(line, bin),
            () => hasCount(block, row),
          )
        : edgeSpan(block, row);
    if (labelColumns.some((column) => TOTAL.test(block.text(row, column)))) return undefined;
    if (edgeless && texts[0] === "" && hasCount(block, row)) return edgeless;
    withoutBin.add(() => `${table.place(line)}${texts[0] && `, ${showValue(texts[0])}`}`);
    return undefined;
  }

  /** Without a span, the row is the next of the bins that are given. */
  function add(block: Block, row: number, series: number, span: Span | undefined, column: number): void {
    // Rows that hold all their bins are histograms of their own, also where no label tells them apart.
    const isAlone = isWide && labelColumns.length === 0;
    const group = isAlone ? histograms.length - Number(column !== counts[0]) : groups.of(block, row);
    const own = isAlone ? [] : groups.labels[group];
    const index = group * seriesCount + series;
    histograms[index] ??= { labels: seriesCount > 1 ? [...own, table.names[column]] : own, bins: [] };
    const { bins } = histograms[index];
    const { lower, upper, inclusive, scale, label } = span ?? given[bins.length % given.length];
    const count = readAmount(table, block, row, column, labels.hasThousands);
    bins.push({ lower, upper, inclusive, scale, label, count, line: block.line(row), column });
  }

  const numeric = [...counts, ...edgeColumns];
  const columns = [...new Set([...numeric, ...binColumns, ...labelColumns])];
  for await (const block of table.blocks(numeric, { columns }, binColumns.length > 0)) {
    for (let row = 0; row < block.size; row++) {
      if (isWide) for (const [k, column] of counts.entries()) add(block, row, 0, fixed[k], column);
      else if (given.length > 0) add(block, row, 0, undefined, counts[0]);
      else {
        const span = spanOf(block, row);
        if (span) for (const [series, column] of counts.entries()) add(block, row, series, span, column);
      }
    }
  }
  withoutBin.report(report, "row", "had no bin, and did not count");
  if (histograms.every(({ bins }) => bins.every(({ label }) => label === "")))
    throw new DataError(`${table.name} has no row with a bin; name the column of bins with ${BIN_OPTIONS}.`);
  const read = histograms.flatMap((histogram, index) => ({ ...histogram, total: totals[index] }));
  if (!isWide && given.length > 0) checkRowCounts(table, layout, read, given.length);
  return read;
}
