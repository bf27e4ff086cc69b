import { checkNumber, checkOptions, checkProbabilities, type WarningOptions } from "@q/base";
import { type QuantilesInput, sortQuantiles } from "@q/tails";
import { checkObserved } from "./check-observed";
import { SCORE, ScorePlan } from "./score-plan";

/** Options of {@link scoreQuantiles}. */
export interface ScoreQuantilesOptions extends WarningOptions {
  /** The probabilities of the central intervals whose coverage is wanted. Default `[0.5, 0.95]`. */
  readonly coverage?: ArrayLike<number>;
  /** What to do with values that fall as the level rises: `"error"` (the default) or `"sort"`. */
  readonly crossing?: "error" | "sort";
}

/** The scores of one forecast. One that its levels cannot give is NaN. */
export interface QuantileScores {
  /** The weighted interval score: twice the mean pinball loss. Lower is better. */
  readonly wis: number;
  /** The part of `wis` that the intervals' widths make. The three parts need a partner 1 − τ for every level τ. */
  readonly dispersion: number;
  /** The part that comes from lying above the observation. */
  readonly overprediction: number;
  /** The part that comes from lying below it. */
  readonly underprediction: number;
  /** The absolute error of the median. */
  readonly aeMedian: number;
  /** From −1, where every quantile is too low, to 1, where every one is too high. */
  readonly bias: number;
  /** For each interval of `coverage`, in order: 1 if it holds the observation, 0 if not, NaN if it lacks an end. */
  readonly covered: number[];
}

/**
 * Scores a forecast's quantiles against what was observed. An observation of NaN makes every score NaN.
 * @throws QError `CROSSING_QUANTILES`, `REPEATED_LEVEL` or `INVALID_PROBABILITY`.
 * @example
 * scoreQuantiles({ q25: 10, q50: 20, q75: 34 }, 40).wis; // 14.66…
 */
export function scoreQuantiles<Keyed extends object>(
  quantiles: QuantilesInput<Keyed>,
  observed: number,
  options?: ScoreQuantilesOptions,
): QuantileScores {
  const { coverage, crossing, onWarning } = checkOptions("scoreQuantiles", options, [
    "coverage",
    "crossing",
    "onWarning",
  ]);
  const { probs, values } = sortQuantiles(quantiles, crossing, onWarning);
  const intervals = coverage === undefined ? undefined : checkProbabilities("coverage", coverage);
  for (const [i, p] of intervals?.entries() ?? []) checkNumber(`coverage[${i}]`, p);
  const plan = new ScorePlan(probs, intervals);
  const out = new Float64Array(plan.width);
  plan.score(Float64Array.from(values), 0, checkObserved(observed), out, 0);
  return {
    wis: out[SCORE.wis],
    dispersion: out[SCORE.dispersion],
    overprediction: out[SCORE.overprediction],
    underprediction: out[SCORE.underprediction],
    aeMedian: out[SCORE.aeMedian],
    bias: out[SCORE.bias],
    covered: Array.from(out.subarray(SCORE.covered)),
  };
}
