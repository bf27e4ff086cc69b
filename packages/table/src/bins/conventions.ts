import { option, type Report, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { snakeCase } from "../columns";
import type { Bin, Span } from "./bin";
import { decimalSum } from "./edges";
import { CUMULATIVE, isLe } from "./guess";
import type { HistogramLayout } from "./layout";
import type { HistogramSettings } from "./options";
import type { BinRows } from "./rows";

/** How the numbers in a table's rows are meant, which its columns alone do not say. */
export interface BinConventions {
  /** Which point of each bin the columns give. Undefined if they give both edges, or labels. */
  readonly onlyEdge: "lower" | "upper" | "mid" | undefined;
  /** Whether each count includes those of the bins below it. */
  readonly cumulative: boolean;
  /** For each histogram whose bins are bands, such as 10-19 and 20-29, the step from one band to the next. */
  readonly bandSteps: readonly (number | undefined)[];
}

/** Which point of each bin the columns give, unless they give both edges. */
function onlyEdgeGiven({ lower, upper, mid }: HistogramLayout): "lower" | "upper" | "mid" | undefined {
  if (mid !== undefined) return "mid";
  return lower === undefined ? "upper" : upper === undefined ? "lower" : undefined;
}

/** Whether the bins are all open below, as "<10" and "<20" are. A bin that is open above may be among them. */
export const areAllOpenBelow = ({ bins }: BinRows): boolean =>
  bins.filter(({ lower }) => lower === -Infinity).length > 1 &&
  bins.every(({ lower, upper }) => lower === -Infinity || upper === Infinity);

/** Whether the counts are cumulative, as the names say. Throws if the names do not say and the counts may be. */
function isCumulative(
  table: Table,
  layout: HistogramLayout,
  rows: readonly BinRows[],
  hasOnlyUpperEdges: boolean,
): boolean {
  const { upper, bin, headerBins = [], counts } = layout;
  const names = [
    ...table.namesOf(upper === undefined ? headerBins : [upper]),
    ...(bin === undefined ? [] : table.previewOf(bin)),
  ];
  if (names.some(isLe) || table.namesOf(counts).some((name) => CUMULATIVE.test(snakeCase(name)))) return true;
  const neverFalls = ({ bins }: BinRows): boolean =>
    bins.every(({ count }, i) => i === 0 || count >= bins[i - 1].count);
  // Labels such as "<20" suggest cumulative counts, but people also write them for plain bins.
  if (!rows.some(areAllOpenBelow) && !(hasOnlyUpperEdges && rows.every(neverFalls))) return false;
  throw new UsageError(
    `${table.name} gives only upper edges, and its counts may include those below or not; say ${option("cumulative")} or ${option("perBin")}.`,
  );
}

/** The last decimal place that the ends of some bins have: 1 for 10-19, 0.1 for 5-9.9, 1000 for 10k-19k. */
function resolutionOf(bins: readonly Span[]): number {
  let least = Infinity;
  for (const { upper, inclusive, scale = 1 } of bins) {
    if (!inclusive || !Number.isFinite(upper) || upper === 0) continue;
    const [digits, exponent] = Number((upper / scale).toPrecision(15))
      .toExponential()
      .split("e");
    const decimals = Math.max((digits.split(".")[1]?.length ?? 0) - Number(exponent), 0);
    least = Math.min(least, Number(`1e${-decimals}`) * scale);
  }
  return least < Infinity ? least : 1;
}

const isFiniteRange = ({ lower, upper }: Span): boolean => lower < upper && Number.isFinite(upper - lower);

/**
 * Whether sorted bins are bands of whole steps, as 10-19 and 20-29 are: true if one ends a step before the next starts,
 * false if two ranges share an edge, and undefined if they do not tell.
 */
function areBands(bins: readonly Span[], step: number): boolean | undefined {
  const pairs = bins.slice(1).map((next, i) => [bins[i], next]);
  if (
    pairs.some(([bin, next]) => isFiniteRange(bin) && isFiniteRange(next) && bin.inclusive && bin.upper === next.lower)
  )
    return false;
  const hasStep = pairs.some(
    ([bin, next]) =>
      bin.inclusive && (bin.lower < bin.upper || isFiniteRange(next)) && decimalSum(bin.upper, step) === next.lower,
  );
  return hasStep ? true : undefined;
}

/** For each histogram, the step of its bands, or undefined if its edges stand as they are. */
function guessBandSteps(
  rows: readonly BinRows[],
  labelled: boolean,
  bands: HistogramSettings["bands"],
): (number | undefined)[] {
  const steps = rows.map(({ bins }) => resolutionOf(bins));
  if (bands) return steps.map((step) => (bands === "whole" ? step : undefined));
  // In columns of edges, 0 to 1 and 2 to 3 are more likely bins of width 1, with an empty bin left out, than bands.
  const isSparse = (bins: readonly Bin[], step: number): boolean =>
    !labelled && bins.every(({ lower, upper }) => upper - lower < 1.5 * step || upper - lower === Infinity);
  const answers = rows.map(({ bins }, i) => (isSparse(bins, steps[i]) ? undefined : areBands(bins, steps[i])));
  // A group with few bins may not show whether they are bands. It is then read as the other groups are.
  const usual = answers.includes(false) ? undefined : steps[answers.indexOf(true)];
  return answers.map((answer, i) => (answer ? steps[i] : answer === undefined ? usual : undefined));
}

/** Guesses the conventions that the settings leave open. Each histogram's bins must be sorted. */
export function guessConventions(
  table: Table,
  layout: HistogramLayout,
  rows: readonly BinRows[],
  settings: HistogramSettings,
  report: Report,
): BinConventions {
  const labelled = layout.bin !== undefined || layout.headerBins !== undefined;
  const onlyEdge = labelled ? undefined : onlyEdgeGiven(layout);
  const cumulative =
    settings.cumulative || (!settings.perBin && isCumulative(table, layout, rows, onlyEdge === "upper"));
  const bandSteps = onlyEdge ? [] : guessBandSteps(rows, labelled, settings.bands);
  if (!labelled && !settings.bands && bandSteps.some((step) => step !== undefined))
    report.warn(
      `${table.name}: the bins are read as bands, each up to the start of the next; ${option("bands", "exact")} keeps the gaps.`,
    );
  return { onlyEdge, cumulative, bandSteps };
}
