import { showValue } from "@q/base";
import { DataError, option, type Report, UsageError } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { countsUp, hasColumns, snakeCase } from "../columns";
import { MIN_SINGLE_ROWS } from "../single-row-groups";
import { adviceOnHeader, adviceOnNumbers } from "./advice";
import type { BinColumns, Span } from "./bin";
import { countColumn, holdsCounts, whichCounts } from "./guess-counts";
import { BIN_OPTIONS, binColumnsOf, countsOf, namesBins, onlyEdgeOf, partsOf } from "./layout";
import {
  anyOf,
  COUNT,
  CUMULATIVE,
  DENSITY,
  DERIVED,
  isLe,
  isNamed,
  isReport,
  KEY,
  MARGIN,
  ONLY_COUNT,
  SHARE,
} from "./names";
import type { HistogramSettings } from "./options";
import { markOfLabels, NO_BIN, parseLabel, TOTAL } from "./parse-label";
import { type Preview, previewHistograms, previewSpans, repeatsEdges } from "./preview";

const LOWER = anyOf("lo|low|lower|left|from|start|begin|x?min|minimum|lb");
const UPPER = anyOf("hi|high|upper|right|to|end|stop|x?max|maximum|ub");
const INCLUSIVE_SUFFIX = /_(not_?)?(in|ex)cl(usive|uded)?$/;
const ONE_EDGE = /^((bin|class|bucket)_)?(edges?|breaks?|boundar(y|ies))$/;
const MID = /^((bin|class)_)?(mids?|mid_?points?|cent(er|re)s?|mark)$/;
const BIN = /^(bins?|class(es)?|intervals?|buckets?|brackets?|bands?|(vm)?ranges?)$/;

/** A column with one of these words is an edge even without a partner. A single "min" or "start" may be anything. */
const EDGE_WORD = anyOf("lo|hi|lower|upper|bin|class|bucket|bound|edge|limit");

/** A bar that a tool draws beside a count. */
const BAR = /^\|[ ■∎█@*#]*\|?$/;

const without = (columns: readonly number[], taken: readonly number[]): number[] =>
  columns.filter((i) => !taken.includes(i));

const isRange = (span: Span | undefined): boolean => span !== undefined && span.lower < span.upper;

/** Makes a test for whether a row is the header of a table of histograms. */
export function isHistogramHeader({
  bin,
  lower,
  upper,
  mid,
  count = [],
}: HistogramSettings): (names: readonly string[]) => boolean {
  const isKnown = (name: string): boolean => COUNT.test(snakeCase(name)) && !TOTAL.test(name);
  return (
    hasColumns(bin, lower, upper, mid, ...count) ??
    ((names) =>
      !names.some((name) => looksNumeric(name) && !/^\d$/.test(name)) &&
      (names.some(isKnown) || names.filter((name) => isRange(parseLabel(name, "."))).length > 2))
  );
}

/** Whether most of a column's first cells are labels of bins. */
function holdsLabels(table: Table, column: number): boolean {
  const cells = table.previewOf(column).filter((text) => !TOTAL.test(text) && !NO_BIN.test(text));
  const spans = previewSpans(table, column).filter((span) => span !== undefined);
  // Months such as 2026-01 and 2026-02 are ranges the wrong way round.
  return spans.some(isRange) && 2 * spans.filter(({ lower, upper }) => lower <= upper).length >= cells.length;
}

/** Whether a column may hold edges: numbers, or amounts such as "$25,000". */
function holdsEdges(table: Table, column: number): boolean {
  return table.isNumeric(column) || table.previewOf(column).some((text) => /^\p{Sc} ?\d[\d.,]*$/u.test(text));
}

/** The columns that are named like edges: `le`, or else pairs of edges, or else single edges, or else middles. */
function edgeCandidates(table: Table, free: readonly number[]): BinColumns[] {
  const nameOf = (column: number): string => snakeCase(table.names[column]).replace(INCLUSIVE_SUFFIX, "");
  const named = (pattern: RegExp): number[] => free.filter((i) => pattern.test(nameOf(i)) && holdsEdges(table, i));
  const rest = (column: number, end: RegExp): string => nameOf(column).replace(end, "").replace(/^_/, "");
  const le = free.find((column) => nameOf(column) === "le");
  if (le !== undefined) return [{ upper: le }];
  const [lowers, uppers] = [named(LOWER), named(UPPER)];
  const pairs = lowers.flatMap((lower) =>
    uppers
      .filter((upper) => upper !== lower && rest(lower, LOWER) === rest(upper, UPPER))
      .map((upper) => ({ lower, upper })),
  );
  if (pairs.length > 0) return pairs;
  const isEdge = (column: number): boolean => EDGE_WORD.test(nameOf(column));
  const singleEdges = [
    ...lowers.filter(isEdge).map((lower) => ({ lower })),
    ...uppers.filter(isEdge).map((upper) => ({ upper })),
  ];
  return singleEdges.length > 0 ? singleEdges : named(MID).map((mid) => ({ mid }));
}

/** The columns whose names are labels of bins, if at least two of them are ranges. */
function headerBinColumns(table: Table, free: readonly number[]): number[] {
  const mark = table.decimal ?? markOfLabels(table.namesOf(free)) ?? ".";
  const spans = free.map((column) => parseLabel(table.names[column], mark));
  if (spans.filter(isRange).length < 2) return [];
  // "site1" also parses as a number with a unit, but its unit is not that of the ranges.
  const units = ["", ...spans.filter(isRange).map((span) => span?.unit)];
  return free.filter((_, k) => spans[k] && units.includes(spans[k].unit));
}

/** Numbers in a header that count up from here on are years. */
const FIRST_YEAR = 1000;

/** The columns that are named by three or more numbers that count up, as single ages do, and by an open bin beside them. */
function numberedColumns(table: Table, free: readonly number[]): number[] {
  const spanOf = (column: number): Span | undefined => parseLabel(table.names[column], ".");
  const found = free.filter(
    (column) => spanOf(column)?.unit === "" || (spanOf(column) && /^\d/.test(table.names[column])),
  );
  const numbers = found.map(spanOf).flatMap((span) => (span && !isRange(span) ? span.lower : []));
  return numbers.length > 2 && numbers[0] < FIRST_YEAR && countsUp(numbers) ? found : [];
}

/** The columns that give the bins, or those whose names do. */
type Candidate = BinColumns & { readonly headerBins?: readonly number[] };

const columnsOf = ({ bin, lower, upper, mid, headerBins = [] }: Candidate): number[] =>
  [bin, lower, upper, mid, ...headerBins].filter((column) => column !== undefined);

/** Finds the columns that give the bins. Throws if there is no way to read them, or more than one. */
function binColumns(table: Table, settings: HistogramSettings, free: readonly number[]): Candidate {
  const counts = countsOf(table, settings);
  // Small counts may be withheld as "<5".
  const labelled = free.filter((column) => holdsLabels(table, column) && !/^(n|counts?)$/i.test(table.names[column]));
  const edges = edgeCandidates(table, free);
  const [{ upper: first } = {}] = edges;
  if (first !== undefined && isLe(table.names[first])) return edges[0];
  const headerBins = counts ? [] : headerBinColumns(table, free);
  const byEdges = edges.filter((candidate) => labelled.length === 0 || columnsOf(candidate).length === 2);
  const byLabels = labelled.filter((column) => !byEdges.some((candidate) => repeatsEdges(table, column, candidate)));
  const namedLikeBins = byLabels.filter((column) => BIN.test(snakeCase(table.names[column])));
  const candidates: Candidate[] = [
    ...byEdges,
    ...(namedLikeBins.length === 1 ? namedLikeBins : byLabels).map((column) => ({ bin: column })),
    ...(headerBins.length > 0 ? [{ headerBins }] : []),
  ];
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) {
    const each = candidates.map((candidate) => table.choices(columnsOf(candidate)));
    throw new UsageError(
      `${table.name} may have its bins in ${each.join(", or in ")}; name them with ${BIN_OPTIONS}, or the groups with ${option("by")}.`,
    );
  }
  if (counts && namesBins(table, counts, {})) return { headerBins: counts };
  // NumPy gives one more edge than counts, so that the last row has none.
  const edge = free.find((column) => ONE_EDGE.test(snakeCase(table.names[column])));
  const hasMissingCell = (column: number): boolean =>
    table
      .previewOf(column)
      .slice(1)
      .some((text) => NO_BIN.test(text));
  if (edge !== undefined && free.some(hasMissingCell)) return { lower: edge };
  // Excel's histogram tool gives upper edges, and ends with "More".
  const excel = free.find((column) => table.isNumeric(column) && table.previewOf(column).includes("More"));
  if (excel !== undefined) return { upper: excel };
  const numbered = numberedColumns(table, counts ?? free);
  const others = without(free, numbered);
  // In "age,1,2,3" the bins may as well be in the first column.
  const rivals = others.filter((i) => table.isNumeric(i) && !isNamed(table, i, KEY) && !isMeasure(table, i));
  if (numbered.length > 0 && settings.bands && rivals.length === 0) return { headerBins: numbered };
  const mayBeBins = counts && rivals.length === 0 && !(Number(table.names[counts[0]]) >= FIRST_YEAR);
  if (mayBeBins && namesBins(table, counts, settings)) return { headerBins: counts };
  throw new UsageError(
    `${table.name} does not show which of ${table.choices(others.length > 0 ? others : free.length > 0 ? free : table.columns)} holds the bins; name it with ${BIN_OPTIONS}.${adviceOnHeader(table, numbered, rivals)}${adviceOnNumbers(table, others)} If the table lacks the edges, give ${option("edges")} and ${option("count")}. Counts of single values are a sample with weights.`,
  );
}

/**
 * What K stands for. bpftrace writes [512, 1K) and [16K, 32K), which people who count in thousands do not; but they may
 * write [1K, 2K) and [2K, 4K).
 */
function guessKilo(table: Table, labels: readonly string[]): 1024 | undefined {
  const ranges = labels.filter((label) => /^\[\d+[KMGT]?, \d+[KMGT]?\)$/.test(label));
  const numbers = ranges.flatMap((label) => label.match(/\d+/g) ?? []).map(Number);
  const scaled = ranges.find((label) => /[KMGT]/.test(label));
  if (!scaled || !numbers.every((number) => number === 0 || Number.isInteger(Math.log2(number)))) return undefined;
  if (numbers.some((number) => number > 8)) return 1024;
  throw new UsageError(
    `${table.name}: ${showValue(scaled)} may count in thousands or in powers of two; say ${option("kilo")} with 1000 or 1024.`,
  );
}

/** Whether a column is named like further counts, shares, or what is worked out from them; or draws them as bars. */
function isMeasure(table: Table, column: number): boolean {
  const name = table.names[column];
  const hasSuchName =
    isNamed(table, column, COUNT, CUMULATIVE, DENSITY, SHARE, DERIVED) || TOTAL.test(name) || NO_BIN.test(name);
  const areBars = table.previewOf(column).every((text) => BAR.test(text));
  return areBars || isNamed(table, column, MARGIN) || (hasSuchName && holdsCounts(table, column));
}

/** The columns that tell histograms apart: all of `others` but the measures, and the middles that ggplot2 calls x. */
function groupColumns(table: Table, others: readonly number[], preview: Preview): number[] {
  const isMiddle = (column: number): boolean =>
    table.names[column] === "x" && table.names.includes("xmin") && preview.varies(column);
  const labels = others.filter((column) => !isMeasure(table, column) && !isMiddle(column));
  // The labels of a report may have any name, as n_shards has. Elsewhere such a column groups only if it is needed.
  const allMayGroup = isReport(table) || preview.repeatsBins(labels);
  const isNeeded = (column: number): boolean =>
    !preview.varies(column) && (allMayGroup || preview.marksRestarts(column, labels));
  return others.filter((column) => labels.includes(column) || isNeeded(column));
}

/**
 * Those of `groups` that describe single bins, as the counts of other years do. They would make groups of one row, and
 * no bin comes twice without them. Text may name such groups on purpose, unless a row alone is no whole bin.
 */
function describingColumns(table: Table, groups: readonly number[], bins: BinColumns, preview: Preview): number[] {
  const found = groups.filter((column) => {
    if (isNamed(table, column, KEY) || !(holdsCounts(table, column) || onlyEdgeOf(bins))) return false;
    const cells = table.previewOf(column);
    return cells.filter((text) => cells.indexOf(text) === cells.lastIndexOf(text)).length >= MIN_SINGLE_ROWS;
  });
  return isReport(table) || preview.repeatsBins(without(groups, found)) ? [] : found;
}

/** Whether a column only names or numbers the rows of a table that is one histogram of `size` bins. */
function namesRows(table: Table, column: number, size: number): boolean {
  const cells = table.previewOf(column);
  const isInOrder = cells.every((text, i) => i === 0 || !(Number(text) < Number(cells[i - 1])));
  return cells.length === size && new Set(cells).size === size && isInOrder;
}

/** Fills in the columns that the settings leave open: those of the bins, of the counts, and those that group. */
export function guessHistogramColumns(table: Table, settings: HistogramSettings, report: Report): HistogramSettings {
  if (table.previewOf(0).length === 0) throw new DataError(`${table.name} has no rows of data.`);
  const { edges } = settings;
  const by = settings.by && table.requireAll(settings.by, "by");
  const named = countsOf(table, settings);
  const labelling = [...(by ?? []), ...partsOf(table, settings).parts];
  const free = without(table.columns, [...labelling, ...(named ?? [])]);
  const given = binColumnsOf(table, settings);
  const bins: Candidate = edges || columnsOf(given).length > 0 ? given : binColumns(table, settings, free);
  const edgeLabels = without(free, columnsOf(bins)).filter(
    (column) => holdsLabels(table, column) && repeatsEdges(table, column, bins),
  );
  const bin = bins.bin ?? edgeLabels[0];
  const others = without(free, [...columnsOf(bins), ...edgeLabels]);

  const isWide = bins.headerBins !== undefined || (edges !== undefined && (named?.length ?? 0) > 1);
  const texts = others.filter((column) => !holdsCounts(table, column));
  const unnamed = without(others, texts).filter((column) => !isMeasure(table, column));
  const preview = previewHistograms(table, { ...bins, bin }, isWide ? undefined : edges, labelling, texts, unnamed);
  const areBuckets = columnsOf(bins).some(
    (i) => table.names[i] === "vmrange" || (i === bins.upper && isLe(table.names[i])),
  );
  const counts = bins.headerBins ?? named ?? [countColumn(table, others, preview, areBuckets, report)];
  const isRowName = (column: number): boolean => !isWide && !!edges && namesRows(table, column, edges.length - 1);
  const grouping = by ?? groupColumns(table, without(others, counts), preview).filter((i) => !isRowName(i));
  const describing = by || isWide ? [] : describingColumns(table, grouping, bins, preview);
  const rivals = describing.filter((column) => holdsCounts(table, column));
  if (!named && rivals.length > 0 && !isNamed(table, counts[0], ONLY_COUNT))
    throw whichCounts(table, [...counts, ...rivals]);
  if (describing.length > 0)
    report.warn(
      `${table.name}: left out ${table.choices(describing)}, which would make groups of one row; ${option("ignore")} confirms that, ${option("count")} names further counts, and ${option("by")} labels.`,
    );
  const groups = without(grouping, describing);
  // A bin whose name is not understood must not become a label, and its count be lost.
  const doubtful =
    bins.headerBins && !by && !named
      ? groups.filter((i) => /\d|^none$/i.test(table.names[i]) && holdsCounts(table, i))
      : [];
  if (doubtful.length > 0) {
    throw new UsageError(
      `${table.name}: ${table.choices(doubtful)} may be a bin, but is not written like "10-19", "<5" or "85+"; rename it or give ${option("count")} and ${option("edges")} if it is one, or else name the labels with ${option("by")}.`,
    );
  }

  const nameFor = (column: number | undefined): string | undefined =>
    column === undefined ? undefined : table.nameFor(column);
  const labels = bins.bin === undefined ? table.namesOf(bins.headerBins ?? []) : table.previewOf(bins.bin);
  return {
    ...settings,
    bin: nameFor(bin),
    lower: nameFor(bins.lower),
    upper: nameFor(bins.upper),
    mid: nameFor(bins.mid),
    count: counts.map((column) => table.nameFor(column)),
    by: groups.map((column) => table.nameFor(column)),
    kilo: settings.kilo ?? guessKilo(table, labels),
  };
}
