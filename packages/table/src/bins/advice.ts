import { listed, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Bin, type BinError, resolutionOf } from "./bin";
import { areLeBuckets } from "./conventions";
import { decimalSum, firstUneven } from "./edges";
import type { HistogramLayout } from "./layout";
import { isNamed, KEY, ONLY_COUNT } from "./names";
import { TOTAL } from "./parse-label";
import { previewSpans } from "./preview";

/** The sorted bins that are left over once the most bins that cover them all without a gap are taken. */
function subtotalsOf(bins: readonly Bin[]): Bin[] {
  const step = resolutionOf(bins);
  const start = bins.reduce((least, { lower }) => Math.min(least, lower), Infinity);
  interface Chain {
    readonly bin?: Bin;
    readonly before?: Chain;
    readonly size: number;
  }
  const longestTo = new Map<number, Chain>([[start, { size: 0 }]]);
  // "Under 18" covers the bands from 0.
  if (start === -Infinity && bins.every(({ upper }) => upper > 0)) longestTo.set(0, { size: 0 });
  for (const bin of bins) {
    const before = longestTo.get(bin.lower);
    if (!before) continue;
    const ends = bin.inclusive ? [bin.upper, decimalSum(bin.upper, step)] : [bin.upper];
    for (const end of ends)
      if ((longestTo.get(end)?.size ?? 0) <= before.size) longestTo.set(end, { bin, before, size: before.size + 1 });
  }
  const taken = new Set<Bin | undefined>();
  for (let chain = longestTo.get(bins[bins.length - 1].upper); chain; chain = chain.before) taken.add(chain.bin);
  // One wide bin alone may cover the others, but is no histogram.
  return taken.size > 2 ? bins.filter((bin) => !taken.has(bin)) : [];
}

const FROM_THE_TOP = "if each count includes those above it, take the next from each, and label the bins as ranges";

function mendOfOverlap(table: Table, { bin, isWide }: HistogramLayout, bins: readonly Bin[]): string {
  if (bins.every(({ upper }) => upper === Infinity)) return FROM_THE_TOP;
  const subtotals = subtotalsOf(bins).sort((a, b) => a.line - b.line);
  const leaveOut = option(isWide ? "ignore" : "where");
  if (subtotals.length === 0) return `correct the edges, or leave out with ${leaveOut} what adds up other bins`;
  const names = subtotals.flatMap(({ label }) => label ?? []);
  const what = names.length > 0 ? listed(names) : subtotals.map(({ line }) => table.position(line)).join(", ");
  const example =
    bin !== undefined && names.length > 0 ? `, giving each a condition like '${table.nameFor(bin)}!=${names[0]}'` : "";
  return `the bins are complete without ${what}, so leave out such totals with ${leaveOut}${example}`;
}

function mendOfFall(table: Table, layout: HistogramLayout, bins: readonly Bin[]): string {
  const perBin = `say ${option("perBin")} if each count is its bin's own`;
  const neverRises = bins.every(({ count }, i) => i === 0 || count <= bins[i - 1].count);
  if (neverRises && !areLeBuckets(table, layout)) return `${perBin}; ${FROM_THE_TOP}`;
  const lift = `${option("monotone")} lifts it to that count, as Prometheus does`;
  const last = bins[bins.length - 1].count;
  return bins.every(({ count }) => count <= last) ? `correct it, or ${lift}` : `${perBin}, or else ${lift}`;
}

/** What to do about a fault in some sorted `bins`, as the end of a sentence. */
export function adviceOn(
  { kind, bin, other }: BinError,
  table: Table,
  layout: HistogramLayout,
  bins: readonly Bin[],
): string {
  if (kind === undefined) return "";
  if (kind === "fall") return `; ${mendOfFall(table, layout, bins)}`;
  if (kind === "repeat" && bin.line === other?.line) return `; name one column for each bin with ${option("count")}`;
  const { lower, upper, mid, counts, groups, parts } = layout;
  const used = [layout.bin, lower, upper, mid, ...counts, ...groups, ...parts];
  const unused = [...table.columns, ...table.ignored].filter((column) => !used.includes(column));
  const which = unused.length > 0 ? `, such as ${table.choices(unused)},` : "";
  const apart = `name the columns that tell histograms apart${which} with ${option("by")} to keep them apart, or with ${option("aggOver")} to add their counts`;
  if (kind === "repeat") return `; ${unused.length > 0 ? "" : "remove one of them, or add and "}${apart}`;
  return `; ${mendOfOverlap(table, layout, bins)}${unused.length > 0 ? `; or ${apart}` : ""}`;
}

/** A sentence on what each way of naming the bins would mean, if one of the columns `free` has numbers in order. */
export function adviceOnNumbers(table: Table, free: readonly number[]): string {
  const inOrder = free
    .filter(
      (column) => table.isNumeric(column) && !isNamed(table, column, ONLY_COUNT) && !TOTAL.test(table.names[column]),
    )
    .map((column) => ({
      column,
      xs: previewSpans(table, column)
        .flatMap((span) => span?.lower ?? [])
        .slice(0, 3),
    }))
    .filter(({ xs: [a, b, c] }) => (b - a) * (c - b) > 0);
  const found = inOrder.find(({ column }) => !isNamed(table, column, KEY)) ?? inOrder[0];
  if (!found) return "";
  const [before, x, after] = found.xs.sort((a, b) => a - b);
  const [from, to] = [decimalSum(before, x) / 2, decimalSum(x, after) / 2];
  const mid = firstUneven([before, x, after]) < 0 ? `from ${from} to ${to} with ${option("mid")}, ` : "";
  return ` If it is ${table.choices([found.column])}, the row of ${x} counts the values from ${x} to ${after} with ${option("lower")}, from ${before} to ${x} with ${option("upper")}, ${mid}and of exactly ${x} with ${option("bin")}.`;
}

/** A sentence on how to read the `numbered` columns as bins, if there are any. `rivals` are other columns of numbers. */
export function adviceOnHeader(table: Table, numbered: readonly number[], rivals: readonly number[]): string {
  if (numbered.length === 0) return "";
  const [first, last] = [numbered[0], numbered[numbered.length - 1]].map((column) => table.choices([column]));
  const rest =
    rivals.length > 0 ? `, and name ${table.choices(rivals)} with ${option("by")} or ${option("ignore")}` : "";
  return ` If the columns ${first} to ${last} are the bins, say ${option("bands", "whole")} if each reaches up to the next number, as ages do, or ${option("bands", "exact")} if each counts exactly its own${rest}.`;
}
