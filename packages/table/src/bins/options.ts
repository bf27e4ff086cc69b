import { checkChoice, invalid } from "@q/base";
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
  /** The columns of counts. Each is a histogram, labelled `series` if there are several. */
  readonly count?: string | readonly string[];
  /** The columns that group. By default all others. */
  readonly by?: string | readonly string[];
  /** Whether each count includes those of the bins below it. By default as the names say. */
  readonly cumulative?: boolean;
  /** Whether each count is that of its own bin alone. */
  readonly perBin?: boolean;
  /** Whether 10-19 reaches up to 20, or ends at 19. By default as the bins' neighbours show. */
  readonly bands?: "whole" | "exact";
  /** Where open bins end, such as `[0, Infinity]`. */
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
  readonly count?: readonly string[];
  readonly by?: readonly string[];
  readonly cumulative?: boolean;
  readonly perBin?: boolean;
  readonly bands?: "whole" | "exact";
  readonly bounds?: readonly [number, number];
}

/** The options that become {@link HistogramSettings}. */
export const HISTOGRAM_OPTIONS: readonly string[] =
  "bin lower upper mid count by cumulative perBin bands bounds tails".split(" ");

/** Checks the options in {@link HISTOGRAM_OPTIONS}, except for `tails`, which `histogramTails` checks. */
export function checkHistogramOptions(given: ReadHistogramsOptions): HistogramSettings {
  const { bands, bounds, tails } = given;
  const isRange =
    Array.isArray(bounds) &&
    bounds.length === 2 &&
    bounds.every((end) => typeof end === "number") &&
    bounds[0] < bounds[1];
  if (bounds !== undefined && !isRange)
    throw invalid("bounds", bounds, "it must be two ascending numbers, such as [0, Infinity]");
  return {
    bin: checkText("bin", given.bin),
    lower: checkText("lower", given.lower),
    upper: checkText("upper", given.upper),
    mid: checkText("mid", given.mid),
    count: checkTexts("count", given.count),
    by: checkTexts("by", given.by),
    cumulative: checkSwitch("cumulative", given.cumulative),
    perBin: checkSwitch("perBin", given.perBin) || given.cumulative === false,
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
