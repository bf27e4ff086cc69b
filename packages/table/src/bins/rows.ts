import { showValue } from "@q/base";
import {
  DataError,
  type DecimalMark,
  isMissing,
  Occurrences,
  option,
  parseWithMark,
  type Report,
} from "@q/base/internal";
import { type Block, Groups, looksNumeric, markShownBy, type Table } from "@q/formats/internal";
import type { Bin, Span } from "./bin";
import type { HistogramLayout } from "./layout";
import { markOfLabels, NO_BIN, numberTextsIn, parseLabel, TOTAL } from "./parse-label";

/** The bins of one histogram, in the order of the file. */
export interface BinRows {
  readonly labels: readonly string[];
  readonly bins: Bin[];
}

const EXAMPLES = '"10-19", "[0,5)", "<5" or "85+"';

/** Parses the bin labels of one table, each only once, and checks that they all have the same unit. */
class LabelReader {
  private readonly known = new Map<string, Span>();
  private readonly table: Table;
  private readonly markInLabels: DecimalMark | undefined;
  private readonly units: readonly (string | undefined)[];
  /** Whether the labels set off thousands by commas, so that the counts beside them do too. */
  readonly hasThousands: boolean;
  private firstWithUnit: string | undefined;

  constructor(table: Table, first: readonly string[]) {
    this.table = table;
    this.markInLabels = markOfLabels(first);
    this.hasThousands =
      (this.markInLabels ?? table.decimal) !== "," && first.flatMap(numberTextsIn).some((text) => text.includes(","));
    this.units = first.map((label) => parseLabel(label, this.markInLabels ?? ".")?.unit);
  }

  read(label: string, place: () => string): Span {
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
    const span = parseLabel(label, this.table.decimal && !this.markInLabels ? this.table.decimal : (mark ?? "."));
    // A number with a word that no other label has, as in "unter 5", is not just that number.
    if (
      !span ||
      (span.unit && span.lower === span.upper && this.units.filter((unit) => unit === span.unit).length < 2)
    ) {
      const isDate = /^\d{4}-\d\d-\d\d|\d-[a-z]{3}$|^[a-z]{3}-\d/i.test(label);
      throw fault(
        isDate
          ? "is no bin; a spreadsheet may have turned a label such as 10-19 into a date"
          : `is no bin like ${EXAMPLES}; rewrite it, or leave its rows out with ${option("where")}`,
      );
    }
    if (span.unit) {
      this.firstWithUnit ??= label;
      if (span.unit !== (this.known.get(this.firstWithUnit) ?? span).unit)
        throw fault(`is not in the unit of ${showValue(this.firstWithUnit)}; write all bins in one`);
    }
    this.known.set(label, span);
    return span;
  }
}

/** Reads a number that may have a currency or percent sign. With `hasThousands`, 1,200 means 1200. */
function readAmount(table: Table, block: Block, row: number, column: number, hasThousands = false): number {
  if (!Number.isNaN(block.plain(row, column, -1))) return table.number(block, row, column);
  const text = block.text(row, column);
  if (hasThousands && /^[1-9]\d{0,2},\d{3}$/.test(text) && table.decimal !== ",") return parseWithMark(text, ".");
  const bare = text.replace(/^\p{Sc} ?| ?[%\p{Sc}]$/u, "");
  if (bare === text || !looksNumeric(bare)) return table.number(block, row, column);
  const value = parseWithMark(bare, markShownBy(bare) ?? table.decimal ?? ".");
  return Number.isNaN(value) ? table.number(block, row, column) : value;
}

/** Reads all rows. Totals are skipped in silence, and rows without a bin are skipped with a warning. */
export async function readBinRows(table: Table, layout: HistogramLayout, report: Report): Promise<BinRows[]> {
  const { bin, lower, upper, mid, headerBins, counts, edgeLabels } = layout;
  const edges = [lower, upper, mid].filter((column) => column !== undefined);
  const binColumns = bin === undefined ? [...edges, ...edgeLabels] : [bin];
  const labels = new LabelReader(table, bin === undefined ? table.namesOf(headerBins ?? []) : table.previewOf(bin));
  const groups = new Groups(layout.groups);
  const histograms: BinRows[] = [];
  const withoutBin = new Occurrences();

  function edgeSpan(block: Block, row: number): Span {
    const [from, to] = [edges[0], edges[edges.length - 1]].map((column) =>
      /^(more|(and|or) (over|more|above)|\+)$/i.test(block.text(row, column))
        ? Infinity
        : readAmount(table, block, row, column),
    );
    // If only one of the two edges is empty, the bin is open on that side.
    return {
      lower: Number.isNaN(from) ? -Infinity : from,
      upper: Number.isNaN(to) ? Infinity : to,
      inclusive: edges.length === 2,
    };
  }

  function spanOf(block: Block, row: number): Span | undefined {
    const texts = binColumns.map((column) => block.text(row, column));
    if (texts.some((text) => TOTAL.test(text))) return undefined;
    const line = block.line(row);
    const isEmpty = (text: string): boolean => NO_BIN.test(text) || (bin === undefined && isMissing(text));
    if (!texts.slice(0, Math.max(edges.length, 1)).every(isEmpty))
      return bin === undefined ? edgeSpan(block, row) : labels.read(texts[0], () => table.place(line, bin));
    if (!layout.groups.some((column) => TOTAL.test(block.text(row, column))))
      withoutBin.add(() => `${table.place(line)}${texts[0] && `, ${showValue(texts[0])}`}`);
    return undefined;
  }

  function add(block: Block, row: number, series: number, span: Span, column: number): void {
    const group = groups.of(block, row);
    const own = groups.labels[group];
    const index = group * Math.max(counts.length, 1) + series;
    histograms[index] ??= { labels: counts.length > 1 ? [...own, table.names[column]] : own, bins: [] };
    const { lower, upper, inclusive, scale } = span;
    const count = readAmount(table, block, row, column, labels.hasThousands);
    histograms[index].bins.push({ lower, upper, inclusive, scale, count, line: block.line(row), column });
  }

  const numeric = [...counts, ...(headerBins ?? []), ...edges];
  const columns = [...new Set([...numeric, ...binColumns, ...layout.groups])];
  for await (const block of table.blocks(numeric, { columns }, headerBins === undefined)) {
    for (let row = 0; row < block.size; row++) {
      for (const column of headerBins ?? [])
        add(
          block,
          row,
          0,
          labels.read(table.names[column], () => `${table.name}, the header`),
          column,
        );
      const span = headerBins ? undefined : spanOf(block, row);
      if (span) for (const [series, column] of counts.entries()) add(block, row, series, span, column);
    }
  }
  withoutBin.report(report, "row", "had no bin, and did not count");
  if (histograms.length === 0) throw new DataError(`${table.name} has no row with a bin.`);
  return histograms;
}
