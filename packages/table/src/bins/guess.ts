import { counted, DataError, listed, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { looksNumeric } from "@q/formats/internal";
import { type Assignment, hasColumns, namedColumn, rolesOf, wordsOf } from "../columns";
import type { ColumnRole } from "../forecasts/roles";
import { markOfLabels, NO_BIN, parseLabel, type Span, TOTAL } from "./parse-label";

/** The flags that name the columns of a histogram. */
export interface BinFlags {
  /** Labels such as "10-19". */
  readonly bin?: string;
  readonly lower?: string;
  readonly upper?: string;
  /** The middles of bins of one width. */
  readonly mid?: string;
  /** Each of several is a histogram of its own. */
  readonly count?: readonly string[];
  /** Default: every other column. */
  readonly by?: readonly string[];
}

/** The columns that say where the bins are: labels, both edges or one, middles, or the names of the counts' columns. */
export interface BinColumns {
  readonly bin?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly mid?: number;
  readonly across?: readonly number[];
}

/** The columns of a table of histograms. */
export interface HistogramLayout extends BinColumns {
  /** None if the bins go across. */
  readonly counts: readonly number[];
  readonly groups: readonly number[];
  /** Labels that only repeat the edges. They still tell a row of totals. */
  readonly echo: readonly number[];
}

const anyOf = (words: string): RegExp => new RegExp(`(?:^|_)(?:${words})(?=_|$)`);
const LOWER = anyOf("lo|low|lower|left|from|start|begin|x?min|minimum|lb");
const UPPER = anyOf("hi|high|upper|right|to|end|stop|x?max|maximum|ub");
const INCLUDED = /_(not_?)?(in|ex)cl(usive|uded)?$/;
const ONE_EDGE = /^((bin|class|bucket)_)?(edges?|breaks?|boundar(y|ies))$/;
const MID = /^((bin|class)_)?(mids?|mid_?points?|cent(er|re)s?|mark)$/;
const BIN = /^(bins?|class(es)?|intervals?|buckets?|brackets?|bands?|ranges?)$/;
/** Such a name alone is an edge; "min" or "start" alone may be anything. */
const EDGE_WORD = anyOf("lo|hi|lower|upper|bin|class|bucket|bound|edge|limit");

export const CUMULATIVE: RegExp = anyOf("cum|cumul|cumulative|cumsum|cumfreq|cumcount|cdf|running");
export const DENSITY: RegExp = anyOf("dens|density|pdf");
const SHARE = anyOf("%|pct|percent|percentage|share|prop|proportion|prob|probability|p|fraction|rel|relative");
const COUNT = anyOf(
  "counts?|cnt|n|freq|frequency|frequencies|number|value|weight|total|estimate|pop|population|households",
);
/** Written like "±120" or "(X)", and so not known by holding numbers. */
const MARGIN = anyOf("moe|margin_of_error");
/** Numbers that say when or where, and count nothing. */
const KEY = anyOf("year|quarter|month|week|day|hour|date|time|timestamp|id|code|fips|geoid|zip|instance");
/** What is worked out from the bins or their counts. ggplot2 adds x, y, ymin, ymax, ncount and ndensity. */
const DERIVED = /(^|_)(moe|margin|se|width|mids?|mid_?points?)(_|$)|^(y|ymin|ymax|ncount|ndensity)$/;

/** Whether a name says that its edges or labels are the "less or equal" of cumulative buckets. */
export const isLe = (name: string): boolean => /^le(_|$|\d)/.test(wordsOf(name));

const isRange = (span: Span | undefined): boolean => span !== undefined && span.lower < span.upper;

/** The test for the header of a table of histograms. */
export function isHistogramHeader({
  bin,
  lower,
  upper,
  mid,
  count = [],
}: BinFlags): (names: readonly string[]) => boolean {
  const isKnown = (name: string): boolean => COUNT.test(wordsOf(name)) && !TOTAL.test(name);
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

function holdsLabels(table: Table, column: number): boolean {
  const cells = table.previewOf(column).filter((text) => !TOTAL.test(text) && !NO_BIN.test(text));
  const spans = previewSpans(table, column).filter((span) => span !== undefined);
  // Months such as 2026-01 and 2026-02 are ranges the wrong way round.
  return spans.some(isRange) && 2 * spans.filter(({ lower, upper }) => lower <= upper).length >= cells.length;
}

/** Whether a column of labels says what the columns of edges say. */
function echoes(table: Table, labels: number, { lower, upper }: BinColumns): boolean {
  const spans = previewSpans(table, labels);
  const [lowers, uppers] = [lower, upper].map((column) => (column === undefined ? [] : previewSpans(table, column)));
  const same = spans.filter((span, i) => span && (span.lower === lowers[i]?.lower || span.upper === uppers[i]?.upper));
  return 2 * same.length > spans.filter((span) => span).length;
}

/** Edges may be text such as "$25,000", and the open ones empty. */
function holdsEdges(table: Table, column: number): boolean {
  return table.isNumeric(column) || table.previewOf(column).some((text) => /^\p{Sc} ?\d[\d.,]*$/u.test(text));
}

function edgeReadings(table: Table, free: readonly number[]): BinColumns[] {
  const nameOf = (column: number): string => wordsOf(table.names[column]).replace(INCLUDED, "");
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
  const lone = [
    ...lowers.filter(isEdge).map((lower) => ({ lower })),
    ...uppers.filter(isEdge).map((upper) => ({ upper })),
  ];
  return lone.length > 0 ? lone : named(MID).map((mid) => ({ mid }));
}

function acrossColumns(table: Table, free: readonly number[]): number[] {
  const mark = table.decimal ?? markOfLabels(table.namesOf(free)) ?? ".";
  const spans = free.map((column) => parseLabel(table.names[column], mark));
  if (spans.filter(isRange).length < 2) return [];
  // "site1" is a number with a word too, but not with the word that the ranges have.
  const units = ["", ...spans.filter(isRange).map((span) => span?.unit)];
  return free.filter((_, k) => spans[k] && units.includes(spans[k].unit));
}

const columnsOf = ({ bin, lower, upper, mid, across = [] }: BinColumns): number[] =>
  [bin, lower, upper, mid, ...across].filter((column) => column !== undefined);

function binColumns(table: Table, flags: BinFlags, free: readonly number[]): BinColumns {
  const [bin, lower, upper, mid] = (["bin", "lower", "upper", "mid"] as const).map((key) =>
    namedColumn(table, flags[key], key),
  );
  const ways = [bin, lower ?? upper, mid].filter((column) => column !== undefined).length;
  const choices = `${option("bin")} for labels, ${option("lower")} or ${option("upper")} or both for edges, or ${option("mid")} for middles`;
  if (ways > 1 || (lower !== undefined && lower === upper))
    throw new UsageError(`Name the bins in one way: ${choices}.`);
  if (ways === 1) return { bin, lower, upper, mid };

  // Small counts may be withheld as "<5".
  const labelled = free.filter((column) => holdsLabels(table, column) && !/^(n|counts?)$/i.test(table.names[column]));
  const edges = edgeReadings(table, free);
  const [{ upper: first } = {}] = edges;
  if (first !== undefined && isLe(table.names[first])) return edges[0];
  const across = flags.count ? [] : acrossColumns(table, free);
  const whole = edges.filter((reading) => labelled.length === 0 || columnsOf(reading).length === 2);
  const apart = labelled.filter((column) => !whole.some((reading) => echoes(table, column, reading)));
  const called = apart.filter((column) => BIN.test(wordsOf(table.names[column])));
  const readings: BinColumns[] = [
    ...whole,
    ...(called.length === 1 ? called : apart).map((column) => ({ bin: column })),
    ...(across.length > 0 ? [{ across }] : []),
  ];
  if (readings.length === 1) return readings[0];
  if (readings.length > 1) {
    const each = readings.map((reading) => listed(table.namesOf(columnsOf(reading))));
    throw new UsageError(
      `${table.name} may have its bins in ${each.join(", or in ")}; name them with ${choices}, or the groups with ${option("by")}.`,
    );
  }
  // NumPy gives one more edge than counts, so that the last row has none.
  const edge = free.find((column) => ONE_EDGE.test(wordsOf(table.names[column])));
  const hasGap = (column: number): boolean =>
    table
      .previewOf(column)
      .slice(1)
      .some((text) => NO_BIN.test(text));
  if (edge !== undefined && free.some(hasGap)) return { lower: edge };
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

/** The counts by their name, else what is derived from them, else the only numeric column that is no label. */
function countColumn(table: Table, free: readonly number[], buckets: boolean): number {
  const nameOf = (column: number): string => wordsOf(table.names[column]);
  const numeric = free.length === 1 ? free : free.filter((column) => holdsCounts(table, column));
  const named = (kind: RegExp): number[] => numeric.filter((column) => kind.test(nameOf(column)));
  const derived = [CUMULATIVE, DENSITY, SHARE, DERIVED].flatMap(named);
  const plain = numeric.filter((column) => !derived.includes(column));
  const unlabelled = plain.filter((column) => !KEY.test(nameOf(column)));
  const counts = plain.filter((column) => COUNT.test(nameOf(column)));
  // "n_rooms" or "bin_number" is not sure enough to be preferred to "people".
  const sure = counts.some((column) => nameOf(column).replace(COUNT, "") === "");
  const found =
    [
      buckets ? named(CUMULATIVE) : [],
      sure || counts.length === 0 ? counts : unlabelled,
      named(SHARE).filter((column) => !CUMULATIVE.test(nameOf(column))),
      named(CUMULATIVE),
      named(DENSITY),
      unlabelled,
      plain,
    ].find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0];
  throw new UsageError(
    `${table.name} has ${counted(found.length, "column")} that may hold the counts; name one or more of ${listed(table.namesOf(found.length > 0 ? found : free))} with ${option("count")}.`,
  );
}

/** Finds the bins, the counts and the columns that group. */
export function histogramLayout(table: Table, flags: BinFlags): HistogramLayout {
  if (table.previewOf(0).length === 0) throw new DataError(`${table.name} has no rows of data.`);
  const by = flags.by && [...new Set(flags.by.map((name) => table.require(name, "by")))];
  const named = flags.count && [...new Set(flags.count.map((name) => table.require(name, "count")))];
  const without = (columns: readonly number[], taken: readonly number[]): number[] =>
    columns.filter((i) => !taken.includes(i));
  const open = without(table.columns, [...(by ?? []), ...(named ?? [])]);
  const bins = binColumns(table, flags, open);
  const others = without(open, columnsOf(bins));
  const echo = others.filter((column) => holdsLabels(table, column) && echoes(table, column, bins));
  const buckets = bins.upper !== undefined && isLe(table.names[bins.upper]);
  const counts = bins.across ? [] : (named ?? [countColumn(table, without(others, echo), buckets)]);
  if (counts.some((column) => columnsOf(bins).includes(column)))
    throw new UsageError("The bins and their counts must be different columns.");

  const isMeasure = (column: number): boolean => {
    const name = table.names[column];
    const kinds = [COUNT, CUMULATIVE, DENSITY, SHARE, DERIVED];
    const isNamed = kinds.some((kind) => kind.test(wordsOf(name))) || TOTAL.test(name) || NO_BIN.test(name);
    return MARGIN.test(wordsOf(name)) || (isNamed && holdsCounts(table, column));
  };
  const groups = by ?? without(others, [...echo, ...counts]).filter((column) => !isMeasure(column));
  // A bin whose name is not understood must not become a label, and its count be lost.
  const doubtful =
    bins.across && !by ? groups.filter((i) => /\d|^none$/i.test(table.names[i]) && holdsCounts(table, i)) : [];
  if (doubtful.length > 0) {
    throw new UsageError(
      `${table.name}: ${listed(table.namesOf(doubtful))} may be a bin, but is not written like "10-19", "<5" or "85+"; rename it, or name the labels with ${option("by")}.`,
    );
  }
  return { ...bins, counts, groups, echo };
}

/** The role of every column of a table of histograms. */
export function histogramRoles(table: Table, flags: BinFlags): ColumnRole[] {
  const { bin, lower, upper, mid, across = [], counts, groups } = histogramLayout(table, flags);
  const mark = table.decimal ?? markOfLabels(table.namesOf(across)) ?? ".";
  const binOf = (column: number): Assignment => {
    const span = parseLabel(table.names[column], mark);
    return [column, "weight", `the count of ${span?.lower} to ${span?.upper}`];
  };
  return rolesOf(table, [
    [bin, "value", "the bins"],
    [lower, "value", "the lower edges"],
    [upper, "value", "the upper edges"],
    [mid, "value", "the middles of the bins"],
    ...across.map(binOf),
    ...counts.map(
      (column): Assignment => [
        column,
        "weight",
        DENSITY.test(wordsOf(table.names[column])) ? "the densities" : "the counts",
      ],
    ),
    ...groups.map((column): Assignment => [column, "label"]),
  ]);
}
