import { checkArrayLike, checkChoice, checkNumber, invalid } from "@q/base";
import { listed, option, UsageError } from "@q/base/internal";
import type { TailModel, Tails } from "@q/core";
import { checkSwitch, checkText, checkTexts, type DistributionOptions } from "@q/formats/internal";
import { parseTails, type TailModelSettings } from "../tail-options";

/** Options of `readHistograms`. */
export interface ReadHistogramsOptions extends DistributionOptions {
  /** The column of the bins' labels, such as "[0,2)" or "10-19", if it is not recognised. */
  readonly bin?: string;
  /** The column of their lower edges, in place of labels. */
  readonly lower?: string;
  /** The column of their upper edges. */
  readonly upper?: string;
  /** The column of their middles, in place of labels or edges. */
  readonly mid?: string;
  /** The edges of bins that the table lacks: one more than there are columns in `count`, or rows in a histogram. */
  readonly edges?: ArrayLike<number>;
  /**
   * The columns of counts. Each is a histogram, labelled `series` if there are several. If no column holds the bins,
   * each is a bin, which its name or `edges` gives.
   */
  readonly count?: string | readonly string[];
  /** The columns that hold densities in place of counts, or `[]` for none. By default as their names say. */
  readonly density?: string | readonly string[];
  /** The columns that group. By default all others. */
  readonly by?: string | readonly string[];
  /** The columns over which the counts are added, or "series". The bins of the parts may differ. */
  readonly aggOver?: string | readonly string[];
  /** Whether each count includes those of the bins below it. By default as the names say. */
  readonly cumulative?: boolean;
  /** Whether each count is that of its own bin alone. */
  readonly perBin?: boolean;
  /** Whether a cumulative count that falls is lifted to the one before it, as in Prometheus. By default it is an error. */
  readonly monotone?: boolean;
  /** What the K of a label such as "[4K, 8K)" stands for. By default 1024 if the edges are powers of two, else 1000. */
  readonly kilo?: 1000 | 1024;
  /** Whether 10-19 reaches up to 20, or ends at 19. By default as the bins' neighbours show. */
  readonly bands?: "whole" | "exact";
  /** Where open bins end, such as `[0, Infinity]`. `-Infinity` keeps the first of cumulative buckets open. */
  readonly bounds?: readonly [number, number];
  /** The shapes of open bins, as in `fromHistogram`. */
  readonly tails?: Tails | string;
}

/** How a table holds histograms, once the options or flags are checked. See {@link ReadHistogramsOptions}. */
export interface HistogramSettings extends TailModelSettings {
  readonly bin?: string;
  readonly lower?: string;
  readonly upper?: string;
  readonly mid?: string;
  readonly edges?: readonly number[];
  readonly count?: readonly string[];
  readonly density?: readonly string[];
  readonly by?: readonly string[];
  readonly aggOver?: readonly string[];
  readonly cumulative?: boolean;
  readonly perBin?: boolean;
  readonly monotone?: boolean;
  readonly kilo?: 1000 | 1024;
  readonly bands?: "whole" | "exact";
  readonly bounds?: readonly [number, number];
}

/** The options that become {@link HistogramSettings}. */
export const HISTOGRAM_OPTIONS: readonly string[] =
  "bin lower upper mid edges count density by aggOver cumulative perBin monotone kilo bands bounds tails".split(" ");

/** Checks the options in {@link HISTOGRAM_OPTIONS}, except for `tails`, which `histogramTails` checks. */
export function checkHistogramOptions(given: ReadHistogramsOptions): HistogramSettings {
  const { edges, kilo, bands, bounds, tails } = given;
  const isRange =
    Array.isArray(bounds) &&
    bounds.length === 2 &&
    bounds.every((end) => typeof end === "number") &&
    bounds[0] < bounds[1];
  if (bounds !== undefined && !isRange)
    throw invalid("bounds", bounds, "it must be two ascending numbers, such as [0, Infinity]");
  if (kilo !== undefined && kilo !== 1000 && kilo !== 1024) throw invalid("kilo", kilo, "it must be 1000 or 1024");
  return {
    bin: checkText("bin", given.bin),
    lower: checkText("lower", given.lower),
    upper: checkText("upper", given.upper),
    mid: checkText("mid", given.mid),
    edges:
      edges === undefined
        ? undefined
        : Array.from(checkArrayLike("edges", edges), (edge, i) => checkNumber(`edges[${i}]`, edge)),
    count: checkTexts("count", given.count),
    // Messages spell "none" as the command does.
    density: given.density === "" ? [] : checkTexts("density", given.density),
    by: checkTexts("by", given.by),
    aggOver: checkTexts("aggOver", given.aggOver),
    cumulative: checkSwitch("cumulative", given.cumulative),
    perBin: checkSwitch("perBin", given.perBin) || given.cumulative === false,
    monotone: checkSwitch("monotone", given.monotone),
    kilo,
    bands: bands === undefined ? undefined : checkChoice("bands", bands, ["whole", "exact"] as const),
    bounds,
    tails,
  };
}

/** The tail models that are asked for. A side without one keeps the default of `fromHistogram`. */
export function histogramTails(settings: TailModelSettings): Tails | undefined {
  const { tails, leftTail, rightTail } = settings;
  if ((tails ?? leftTail ?? rightTail) === undefined) return undefined;
  const choice = parseTails(settings);
  if (choice.columns.length > 0)
    throw new UsageError(
      `${option("tails")}: the parameters of a histogram's tails are numbers, and ${listed(choice.columns)} is none.`,
    );
  if (tails !== undefined) return choice.forRow([]);
  const { left, right } = choice.forRow([]) as { left: TailModel; right: TailModel };
  return { ...(leftTail === undefined ? {} : { left }), ...(rightTail === undefined ? {} : { right }) };
}

/** The model that `tails` names for one side alone, if any. */
export const ownModel = (tails: Tails | undefined, side: "left" | "right"): TailModel | undefined =>
  (tails as { left?: TailModel; right?: TailModel } | undefined)?.[side];

/** Whether `tails` leaves the choice of one side's model to q. */
export const isDefaultTail = (tails: Tails | undefined, side: "left" | "right"): boolean =>
  (ownModel(tails, side) ?? (tails as TailModel | undefined))?.method === undefined;
