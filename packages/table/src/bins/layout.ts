import { counted, listed, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../columns";
import type { BinColumns } from "./bin";
import type { HistogramSettings } from "./options";
import { markOfLabels, parseLabel } from "./parse-label";
import { repeatsEdges } from "./preview";

/** How a table holds histograms. It is plain data, and all that reading and building know. */
export interface HistogramLayout extends BinColumns {
  /** The edges, if the table lacks them. */
  readonly edges?: readonly number[];
  readonly counts: readonly number[];
  /** Whether each column of counts is a bin, so that each row is a histogram. */
  readonly isWide: boolean;
  /** Those of `counts` that hold densities. */
  readonly densities: readonly number[];
  readonly groups: readonly number[];
  /** The columns that tell apart the parts of a histogram, whose counts are added. */
  readonly parts: readonly number[];
  /** Whether the columns of counts are added too. */
  readonly addsSeries: boolean;
  /** Whether each count includes those of the bins below it. */
  readonly cumulative: boolean;
  /** Whether a cumulative count that falls is lifted. */
  readonly monotone: boolean;
  /** Whether 10-19 reaches up to 20. */
  readonly bands: "whole" | "exact";
  /** Where open bins end. Unless they say otherwise, the first of cumulative buckets starts at 0. */
  readonly bounds?: readonly [number, number];
  /** What K stands for in a label. */
  readonly kilo: 1000 | 1024;
}

/** The options that name the bins, for messages. */
export const BIN_OPTIONS: string = `${option("bin")} for labels, ${option("lower")} or ${option("upper")} or both for edges, or ${option("mid")} for middles`;

/** The label that tells several columns of counts apart. */
const SERIES = "series";

/** The names of the labels of `BinRows`. */
export function labelNamesOf(table: Table, { groups, parts, counts, isWide }: HistogramLayout): string[] {
  return [...table.namesOf([...groups, ...parts]), ...(!isWide && counts.length > 1 ? [SERIES] : [])];
}

/** Which point of each bin the columns give, unless they give both edges or labels. */
export function onlyEdgeOf({ lower, upper, mid }: BinColumns): "lower" | "upper" | "mid" | undefined {
  if (mid !== undefined) return "mid";
  if (lower === undefined) return upper === undefined ? undefined : "upper";
  return upper === undefined ? "lower" : undefined;
}

/** The columns of bins that the settings name. */
export function binColumnsOf(table: Table, settings: HistogramSettings): BinColumns {
  const [bin, lower, upper, mid] = (["bin", "lower", "upper", "mid"] as const).map((key) =>
    namedColumn(table, settings[key], key),
  );
  const labels = bin !== undefined && repeatsEdges(table, bin, { lower, upper }) ? undefined : bin;
  const ways = [labels, lower ?? upper, mid, settings.edges].filter((way) => way !== undefined).length;
  if (ways > 1 || (lower !== undefined && lower === upper))
    throw new UsageError(`Name the bins in one way: ${BIN_OPTIONS}; or give ${option("edges")}.`);
  return { bin, lower, upper, mid };
}

/** The columns of counts and densities that the settings name, if any. */
export function countsOf(table: Table, { count = [], density = [] }: HistogramSettings): number[] | undefined {
  const columns = new Set([...table.requireAll(count, "count"), ...table.requireAll(density, "density")]);
  return columns.size > 0 ? [...columns] : undefined;
}

/** What the settings add the counts over. */
export function partsOf(table: Table, settings: HistogramSettings): Pick<HistogramLayout, "parts" | "addsSeries"> {
  const { aggOver = [] } = settings;
  const addsSeries =
    aggOver.includes(SERIES) && table.find(SERIES) === undefined && (countsOf(table, settings)?.length ?? 0) > 1;
  const names = aggOver.filter((name) => !addsSeries || name !== SERIES);
  const ignored = table.namesOf(table.ignored).filter((name) => names.includes(name));
  if (ignored.length > 0)
    throw new UsageError(`${option("aggOver")} needs ${listed(ignored)}; take it out of ${option("ignore")}.`);
  return { parts: table.requireAll(names, "aggOver"), addsSeries };
}

/**
 * Whether the names of some columns are labels of bins. Single numbers may as well be years or codes, and so are bins
 * only if `bands` says how to read them. Names such as b1 and b2 never are.
 */
export function namesBins(table: Table, columns: readonly number[], { bands }: HistogramSettings): boolean {
  const names = table.namesOf(columns);
  const spans = names.map((name) => parseLabel(name, table.decimal ?? markOfLabels(names) ?? "."));
  if (spans.length < 2 || !spans.every((span) => span !== undefined)) return false;
  const areNumbers = spans.every(({ unit }, k) => !unit || /^\d/.test(names[k]));
  return spans.some(({ lower, upper }) => lower < upper) || (areNumbers && bands !== undefined);
}

function checkEdges(edges: readonly number[], columns: number): void {
  const isInOrder = edges.every((edge, i) => i === 0 || (edge - edges[i - 1] >= 0 && edge > -Infinity));
  if (edges.length < 2 || !isInOrder)
    throw new UsageError(`${option("edges")} must be at least two numbers in ascending order.`);
  if (columns > 1 && edges.length !== columns + 1)
    throw new UsageError(
      `${option("edges")} has ${counted(edges.length, "number")}, but the ${columns} columns of ${option("count")} need ${columns + 1}; an open bin ends at -Inf or Inf.`,
    );
}

/** Finds the columns that the settings name. What they leave open takes its plain default, or is an error. */
export function layoutOf(table: Table, settings: HistogramSettings): HistogramLayout {
  const { edges, cumulative = false, monotone = false, bands = "exact", kilo = 1000 } = settings;
  if (cumulative && settings.perBin)
    throw new UsageError(`Give ${option("cumulative")} or ${option("perBin")}, not both.`);
  const bins = binColumnsOf(table, settings);
  const binColumns = Object.values(bins).filter((column) => column !== undefined);
  const counts = countsOf(table, settings);
  if (!counts) throw new UsageError(`Name the counts of ${table.name} with ${option("count")}.`);
  if (edges) checkEdges(edges, counts.length);
  else if (binColumns.length === 0 && !namesBins(table, counts, settings))
    throw new UsageError(`Name the bins of ${table.name} with ${BIN_OPTIONS}; or give ${option("edges")}.`);
  const { parts, addsSeries } = partsOf(table, settings);
  const used = [...binColumns, ...counts, ...parts];
  const twice = used.filter((column, k) => used.indexOf(column) < k);
  if (twice.length > 0)
    throw new UsageError(
      `The bins, their counts and what these are added over must be different columns; name ${table.choices(twice)} only once.`,
    );
  return {
    ...bins,
    edges,
    counts,
    isWide: binColumns.length === 0 && counts.length > 1,
    densities: table.requireAll(settings.density ?? [], "density"),
    groups: table.requireAll(settings.by ?? [], "by").filter((column) => !parts.includes(column)),
    parts,
    addsSeries,
    cumulative,
    monotone,
    bands,
    bounds: settings.bounds,
    kilo,
  };
}
