import {
  checkArrayLike,
  checkBoolean,
  checkNumber,
  checkOptions,
  checkPositive,
  checkProbabilities,
  invalid,
  OrderStatistics,
  QError,
  type WarningOptions,
  warner,
} from "@q/base";
import { quantileByShare } from "./by-share";
import { criticalT } from "./critical-t";
import { replicateRank } from "./replicate-rank";
import { readDesign } from "./survey-design";
import { checkReplicates, replicateSquares, replicateWeights, seemMisread } from "./survey-replicates";
import { type Respondents, readRespondents } from "./survey-rows";
import { linearisedVariances, sharesAtMost, type Variances } from "./survey-variance";
import type { Observations } from "./wtd-quantile";

/** Options of {@link surveyQuantile}. Every array has one entry per row. */
export interface SurveyQuantileOptions extends WarningOptions {
  /** Default 0.25, 0.5, 0.75. */
  readonly probs?: number | ArrayLike<number>;
  /** Default 0.95. */
  readonly confidence?: number;
  /** Default: one stratum. */
  readonly strata?: ArrayLike<string | number>;
  /** The first-stage units, named within their stratum. Default: each row is one. */
  readonly clusters?: ArrayLike<string | number>;
  /** How many clusters the row's stratum was drawn from; one number if all have as many. Default Infinity. */
  readonly population?: number | ArrayLike<number>;
  /**
   * What a stratum with one cluster adds to the variance, as R's `survey.lonely.psu`: nothing ("certainty"), its distance
   * from the mean of all clusters ("adjust"), or the mean of the other strata ("average"). By default it is an error.
   */
  readonly lonely?: "certainty" | "adjust" | "average";
  /** True for the rows to estimate from. The others keep their place in the design. Default: all. */
  readonly domain?: Observations;
  /** Sets of replicate weights, in place of strata, clusters and population. */
  readonly replicates?: ArrayLike<ArrayLike<number>>;
  /** The factor of the replicates' sum of squares, from the survey's documentation. Required with them. */
  readonly replicateScale?: number;
  /** The replicates are factors that multiply the weights, and not full weights. Default false. */
  readonly replicateFactors?: boolean;
  /** The degrees of freedom, from 1 to Infinity. Default: the domain's clusters less its strata, or its replicates' rank less 1. */
  readonly df?: number;
  /** Treat rows with a missing value or weight as outside the domain instead of throwing. Default false. */
  readonly naRm?: boolean;
}

/** A quantile with its confidence interval. An end that the sample cannot bound is NaN, and then so is `se`. */
export interface SurveyQuantileRow {
  readonly p: number;
  readonly q: number;
  readonly lower: number;
  readonly upper: number;
  readonly se: number;
}

const DESIGN = ["strata", "clusters", "population", "lonely"] as const;
const OPTIONS = [
  "probs",
  "confidence",
  "strata",
  "clusters",
  "population",
  "lonely",
  "domain",
  "replicates",
  "replicateScale",
  "replicateFactors",
  "df",
  "naRm",
  "onWarning",
];

/** A standard error this far below its share is rounding in the sums, and must not move an end to the next value. */
const NOISE = 1e-12;

function checkConfidence(confidence: unknown): number {
  const level = checkNumber("confidence", confidence);
  if (level > 0 && level < 1) return level;
  const hint = level > 1 && level < 100 ? `. Did you mean ${Number((level / 100).toPrecision(15))}?` : "";
  throw invalid("confidence", level, `it must lie strictly between 0 and 1${hint}`, "INVALID_PROBABILITY");
}

/** Type 1 quantiles; NaN for a level outside [0, 1]. */
function quantilesOf(sample: Respondents, levels: Float64Array): Float64Array {
  const probs = levels.map((p) => (p >= 0 && p <= 1 ? p : Number.NaN));
  const quantile = quantileByShare(new OrderStatistics(sample, probs, false), 1);
  return probs.map((p) => (Number.isNaN(p) ? p : quantile(p)));
}

type Estimator = (weighed: Respondents, all: Respondents, limits: Float64Array, shares: Float64Array) => Variances;

/** Checks the options that describe the design of `n` rows, and returns its way to the variance of shares. */
function estimatorOf(n: number, options: SurveyQuantileOptions): Estimator {
  const { replicateScale, replicateFactors = false } = options;
  checkBoolean("replicateFactors", replicateFactors);
  const warn = warner(options.onWarning);
  if (options.replicates === undefined) {
    if (replicateScale !== undefined) throw invalid("replicateScale", replicateScale, "it needs replicates");
    if (replicateFactors) throw invalid("replicateFactors", true, "it needs replicates");
    const design = readDesign(n, options.strata, options.clusters, options.population, options.lonely);
    return (weighed, all, limits, shares) => linearisedVariances(weighed, all, design, limits, shares);
  }
  const clash = DESIGN.find((name) => options[name] !== undefined);
  if (clash)
    throw new QError(
      "INVALID_DESIGN",
      `Replicate weights hold the whole design; give replicates or ${clash}, not both.`,
    );
  const replicates = checkReplicates(options.replicates, n);
  if (replicateScale === undefined) {
    const usual =
      "for R replicates, 1/R in BRR, (R − 1)/R in a jackknife without strata, and 4/R in successive differences";
    throw new QError(
      "INVALID_DESIGN",
      `replicates needs replicateScale, which the survey's documentation gives: ${usual}.`,
    );
  }
  checkPositive("replicateScale", replicateScale);
  return (weighed, all, limits, shares) => {
    const weightsIn = replicateWeights(all, replicates, replicateFactors);
    const { squares, empty } = replicateSquares(all.values, replicates.length, weightsIn, limits, shares);
    if (empty === replicates.length)
      throw new QError("INVALID_WEIGHTS", "Every replicate gives these rows a total weight of 0.");
    if (empty > 0) {
      const count = `${empty} of the ${replicates.length} replicates`;
      warn(
        "EMPTY_REPLICATE",
        `In ${count} these rows have no weight. Those are left out, so the interval may be too narrow.`,
      );
    }
    if (seemMisread(weighed, replicates, replicateFactors)) {
      const doubt = replicateFactors
        ? "full weights, since their means are near the weights; if so, leave out replicateFactors"
        : "factors of the weights, since their means are near 1; if so, give replicateFactors: true";
      warn("DOUBTFUL_REPLICATES", `The replicates seem to be ${doubt}.`);
    }
    return {
      variances: squares.map((sum) => replicateScale * sum),
      df: () => replicateRank(replicates.length, all.rows.length, weightsIn) - 1,
    };
  };
}

/**
 * Type 1 quantiles of a survey with their design-based intervals, as in `svyquantile` of R's survey package: the
 * interval for the share at or below the quantile, carried back to values (Woodruff 1952).
 * @throws QError `SINGLE_CLUSTER`, `INVALID_DESIGN`, or as `wtdQuantile` does; with the `row` where there is one.
 * @example
 * const income = [12, 15, 18, 21, 22, 25, 27, 30, 34, 41, 48, 70];
 * const [{ q, lower, upper }] = surveyQuantile(income, null, { probs: 0.5 });
 * [q, lower, upper]; // [25, 18, 41]
 */
export function surveyQuantile(
  x: Observations,
  weights?: Observations | null,
  options?: SurveyQuantileOptions,
): SurveyQuantileRow[] {
  const settings = checkOptions("surveyQuantile", options, OPTIONS);
  const { probs = [0.25, 0.5, 0.75], confidence = 0.95, domain, naRm = false } = settings;
  const levels = checkProbabilities("probs", typeof probs === "number" ? [probs] : probs);
  checkConfidence(confidence);
  if (settings.df !== undefined && !(checkNumber("df", settings.df) >= 1))
    throw invalid("df", settings.df, "it must be at least 1, and may be Infinity");
  const values = checkArrayLike("x", x);
  const { weighed, all } = readRespondents(values, weights, domain, checkBoolean("naRm", naRm));
  const estimate = estimatorOf(values.length, settings);

  const quantiles = quantilesOf(weighed, levels);
  const shares = sharesAtMost(weighed, quantiles);
  const { variances, df: defaultDf } = estimate(weighed, all, quantiles, shares);
  const df = settings.df ?? defaultDf();
  const t = df > 0 ? criticalT(confidence, df) : Number.NaN;
  const n = levels.length;
  const endLevels = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    const error = Number.isNaN(levels[k]) ? Number.NaN : Math.sqrt(variances[k]);
    const margin = t * (error <= NOISE * shares[k] ? 0 : error);
    endLevels[k] = shares[k] - margin;
    endLevels[n + k] = shares[k] + margin;
  }
  const ends = quantilesOf(weighed, endLevels);
  return Array.from(levels, (p, k) => {
    const [lower, upper] = [ends[k], ends[n + k]];
    return { p, q: quantiles[k], lower, upper, se: (upper - lower) / (2 * t) };
  });
}
