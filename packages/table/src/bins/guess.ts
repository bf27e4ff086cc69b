import { counted, DataError, listed, option, UsageError } from "@q/base/internal";
import { looksNumeric, type Table } from "@q/formats/internal";
import { hasColumns, namedColumn, snakeCase } from "../columns";
import type { Span } from "./bin";
import type { BinColumns, HistogramLayout } from "./layout";
import type { HistogramSettings } from "./options";
import { markOfLabels, NO_BIN, parseLabel, TOTAL } from "./parse-label";

const anyOf = (words: string): RegExp => new RegExp(`(?:^|_)(?:${words})(?=_|$)`);
const LOWER = anyOf("lo|low|lower|left|from|start|begin|x?min|minimum|lb");
const UPPER = anyOf("hi|high|upper|right|to|end|stop|x?max|maximum|ub");
const INCLUSIVE_SUFFIX = /_(not_?)?(in|ex)cl(usive|uded)?$/;
const ONE_EDGE = /^((bin|class|bucket)_)?(edges?|breaks?|boundar(y|ies))$/;
const MID = /^((bin|class)_)?(mids?|mid_?points?|cent(er|re)s?|mark)$/;
const BIN = /^(bins?|class(es)?|intervals?|buckets?|brackets?|bands?|ranges?)$/;

/** A column with one of these words is an edge even without a partner. A single "min" or "start" may be anything. */
const EDGE_WORD = anyOf("lo|hi|lower|upper|bin|class|bucket|bound|edge|limit");

/** Names of columns of counts, by what kind of count they hold. */
export const CUMULATIVE: RegExp = anyOf("cum|cumul|cumulative|cumsum|cumfreq|cumcount|cdf|running");
export const DENSITY: RegExp = anyOf("dens|density|pdf");
const SHARE = anyOf("%|pct|percent|percentage|share|prop|proportion|prob|probability|p|fraction|rel|relative");
const COUNT = anyOf(
  "counts?|cnt|n|freq|frequency|frequencies|number|value|weight|total|estimate|pop|population|households",
);

/** Margins of error are known by name alone, since cells such as "±120" or "(X)" are no numbers. */
const MARGIN = anyOf("moe|margin_of_error");
/** Numbers that say when or where, and count nothing. */
const KEY = anyOf("year|quarter|month|week|day|hour|date|time|timestamp|id|code|fips|geoid|zip|instance");
/** What is worked out from the bins or their counts. ggplot2 adds x, y, ymin, ymax, ncount and ndensity. */
const DERIVED = /(^|_)(moe|margin|se|width|mids?|mid_?points?)(_|$)|^(y|ymin|ymax|ncount|ndensity)$/;

/** Whether a name says that its edges or labels are the "less or equal" of cumulative buckets. */
export const isLe = (name: string): boolean => /^le(_|$|\d)/.test(snakeCase(name));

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

/** The bins that a column's first cells name. */
function previewSpans(table: Table, column: number): (Span | undefined)[] {
  const cells = table.previewOf(column);
  const mark = table.decimal ?? markOfLabels(cells) ?? ".";
  return cells.map((text) => parseLabel(text, mark));
}

/** Whether most of a column's first cells are labels of bins. */
function holdsLabels(table: Table, column: number): boolean {
  const cells = table.previewOf(column).filter((text) => !TOTAL.test(text) && !NO_BIN.test(text));
  const spans = previewSpans(table, column).filter((span) => span !== undefined);
  // Months such as 2026-01 and 2026-02 are ranges the wrong way round.
  return spans.some(isRange) && 2 * spans.filter(({ lower, upper }) => lower <= upper).length >= cells.length;
}

/** Whether a column of labels gives the same bins as the columns of edges. */
function repeatsEdges(table: Table, labels: number, { lower, upper }: BinColumns): boolean {
  const spans = previewSpans(table, labels);
  const [lowers, uppers] = [lower, upper].map((column) => (column === undefined ? [] : previewSpans(table, column)));
  const same = spans.filter((span, i) => span && (span.lower === lowers[i]?.lower || span.upper === uppers[i]?.upper));
  return 2 * same.length > spans.filter((span) => span).length;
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

const columnsOf = ({ bin, lower, upper, mid, headerBins = [] }: BinColumns): number[] =>
  [bin, lower, upper, mid, ...headerBins].filter((column) => column !== undefined);

/** Finds the columns that give the bins. Throws if there is no way to read them, or more than one. */
function binColumns(table: Table, settings: HistogramSettings, free: readonly number[]): BinColumns {
  const [bin, lower, upper, mid] = (["bin", "lower", "upper", "mid"] as const).map((key) =>
    namedColumn(table, settings[key], key),
  );
  const ways = [bin, lower ?? upper, mid].filter((column) => column !== undefined).length;
  const choices = `${option("bin")} for labels, ${option("lower")} or ${option("upper")} or both for edges, or ${option("mid")} for middles`;
  if (ways > 1 || (lower !== undefined && lower === upper))
    throw new UsageError(`Name the bins in one way: ${choices}.`);
  if (ways === 1) return { bin, lower, upper, mid };

  // Small counts may be withheld as "<5".
  const labelled = free.filter((column) => holdsLabels(table, column) && !/^(n|counts?)$/i.test(table.names[column]));
  const edges = edgeCandidates(table, free);
  const [{ upper: first } = {}] = edges;
  if (first !== undefined && isLe(table.names[first])) return edges[0];
  const headerBins = settings.count ? [] : headerBinColumns(table, free);
  const byEdges = edges.filter((candidate) => labelled.length === 0 || columnsOf(candidate).length === 2);
  const byLabels = labelled.filter((column) => !byEdges.some((candidate) => repeatsEdges(table, column, candidate)));
  const namedLikeBins = byLabels.filter((column) => BIN.test(snakeCase(table.names[column])));
  const candidates: BinColumns[] = [
    ...byEdges,
    ...(namedLikeBins.length === 1 ? namedLikeBins : byLabels).map((column) => ({ bin: column })),
    ...(headerBins.length > 0 ? [{ headerBins }] : []),
  ];
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) {
    const each = candidates.map((candidate) => listed(table.namesOf(columnsOf(candidate))));
    throw new UsageError(
      `${table.name} may have its bins in ${each.join(", or in ")}; name them with ${choices}, or the groups with ${option("by")}.`,
    );
  }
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
  throw new UsageError(
    `${table.name} does not show which of ${listed(table.namesOf(free))} holds the bins; name it with ${choices}. Counts of single values are a sample with weights.`,
  );
}

function holdsCounts(table: Table, column: number): boolean {
  return table.isNumeric(column) || table.previewOf(column).some((text) => /^[\d.,]+ ?%$/.test(text));
}

/**
 * Finds the column of counts. It prefers a name like a count, then one like a share, a cumulative count or a density,
 * and then the only numeric column that is no label. For Prometheus' `buckets`, a cumulative name comes first.
 */
function countColumn(table: Table, free: readonly number[], buckets: boolean): number {
  const nameOf = (column: number): string => snakeCase(table.names[column]);
  const numeric = free.length === 1 ? free : free.filter((column) => holdsCounts(table, column));
  const named = (kind: RegExp): number[] => numeric.filter((column) => kind.test(nameOf(column)));
  const derived = [CUMULATIVE, DENSITY, SHARE, DERIVED].flatMap(named);
  const plain = numeric.filter((column) => !derived.includes(column));
  const notKeys = plain.filter((column) => !KEY.test(nameOf(column)));
  const counts = plain.filter((column) => COUNT.test(nameOf(column)));
  // A name that only contains a word for a count, such as "n_rooms" or "bin_number", does not win over "people".
  const hasPlainCountName = counts.some((column) => nameOf(column).replace(COUNT, "") === "");
  const found =
    [
      buckets ? named(CUMULATIVE) : [],
      hasPlainCountName || counts.length === 0 ? counts : notKeys,
      named(SHARE).filter((column) => !CUMULATIVE.test(nameOf(column))),
      named(CUMULATIVE),
      named(DENSITY),
      notKeys,
      plain,
    ].find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0];
  throw new UsageError(
    `${table.name} has ${counted(found.length, "column")} that may hold the counts; name one or more of ${listed(table.namesOf(found.length > 0 ? found : free))} with ${option("count")}.`,
  );
}

/** Finds the bins, the counts and the columns that group. */
export function guessHistogramLayout(table: Table, settings: HistogramSettings): HistogramLayout {
  if (table.previewOf(0).length === 0) throw new DataError(`${table.name} has no rows of data.`);
  const by = settings.by && [...new Set(settings.by.map((name) => table.require(name, "by")))];
  const named = settings.count && [...new Set(settings.count.map((name) => table.require(name, "count")))];
  const without = (columns: readonly number[], taken: readonly number[]): number[] =>
    columns.filter((i) => !taken.includes(i));
  const free = without(table.columns, [...(by ?? []), ...(named ?? [])]);
  const bins = binColumns(table, settings, free);
  const others = without(free, columnsOf(bins));
  const edgeLabels = others.filter((column) => holdsLabels(table, column) && repeatsEdges(table, column, bins));
  const buckets = bins.upper !== undefined && isLe(table.names[bins.upper]);
  const counts = bins.headerBins ? [] : (named ?? [countColumn(table, without(others, edgeLabels), buckets)]);
  if (counts.some((column) => columnsOf(bins).includes(column)))
    throw new UsageError("The bins and their counts must be different columns.");

  const isMeasure = (column: number): boolean => {
    const name = table.names[column];
    const kinds = [COUNT, CUMULATIVE, DENSITY, SHARE, DERIVED];
    const isNamed = kinds.some((kind) => kind.test(snakeCase(name))) || TOTAL.test(name) || NO_BIN.test(name);
    return MARGIN.test(snakeCase(name)) || (isNamed && holdsCounts(table, column));
  };
  const groups = by ?? without(others, [...edgeLabels, ...counts]).filter((column) => !isMeasure(column));
  // A bin whose name is not understood must not become a label, and its count be lost.
  const doubtful =
    bins.headerBins && !by ? groups.filter((i) => /\d|^none$/i.test(table.names[i]) && holdsCounts(table, i)) : [];
  if (doubtful.length > 0) {
    throw new UsageError(
      `${table.name}: ${listed(table.namesOf(doubtful))} may be a bin, but is not written like "10-19", "<5" or "85+"; rename it, or name the labels with ${option("by")}.`,
    );
  }
  return { ...bins, counts, groups, edgeLabels };
}
