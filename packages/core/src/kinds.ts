import type { Distribution } from "@q/base";
import { fromCdfTable, fromDensity, fromHistogram, kde } from "@q/density";
import { fromQuantiles } from "@q/interp";
import { tabulatedCdf } from "@q/interp/internal";
import {
  affine,
  averageQuantiles,
  beta,
  binomial,
  burr,
  categorical,
  cauchy,
  chiSquared,
  clamp,
  expOf,
  exponential,
  fisherF,
  frechet,
  gamma,
  geometric,
  gpd,
  gumbel,
  hypergeometric,
  logistic,
  lognormal,
  logOf,
  medianQuantiles,
  mixdist,
  negativeBinomial,
  normal,
  pareto,
  pointMass,
  poisson,
  powerOf,
  splice,
  studentT,
  truncate,
  uniform,
  weibull,
  wilcoxon,
} from "@q/mixdist";
import { fromSample } from "@q/weighted";

/** Checks its arguments and makes a distribution. Its `length` is the most arguments that it takes. */
export type Constructor = (...args: never[]) => Distribution;

/** Options that give no warning. Whoever first made the distribution has had those. Other values are left to be refused. */
function quiet(options: unknown = {}): never {
  const isObject = typeof options === "object" && !Array.isArray(options);
  return (isObject ? { ...options, onWarning() {} } : options) as never;
}

/** The constructor of each stored kind. A kind is never taken out, and its arguments keep their meaning. */
export const KINDS: Readonly<Record<string, Constructor>> = {
  affine,
  averageQuantiles,
  beta,
  binomial,
  burr,
  categorical,
  cauchy,
  chiSquared,
  clamp,
  expOf,
  exponential,
  fisherF,
  frechet,
  fromCdfTable,
  fromDensity,
  fromHistogram: (histogram, options) => fromHistogram(histogram, quiet(options)),
  fromQuantiles: (quantiles, options) => fromQuantiles(quantiles, quiet(options)),
  fromSample,
  gamma,
  geometric,
  gpd,
  gumbel,
  hypergeometric,
  kde,
  logistic,
  lognormal,
  logOf,
  medianQuantiles,
  mixdist,
  negativeBinomial,
  normal,
  pareto,
  pointMass,
  poisson,
  powerOf,
  splice,
  studentT,
  tabulatedCdf: (x, y, options) => tabulatedCdf(x, y, options).distribution,
  truncate,
  uniform,
  weibull,
  wilcoxon,
};
