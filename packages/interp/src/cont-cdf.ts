import {
  checkBoolean,
  checkChoice,
  checkOptions,
  createDistribution,
  type Law,
  type WarningOptions,
  warner,
} from "@q/base";
import { fitTails, type QuantilesInput, type Tails } from "@q/tails";
import { firstCrossing, firstFall, splineValue } from "./evaluate";
import { forecastLaw, forecastSpline } from "./forecast-law";
import { type InterpolationMethod, METHODS, type Spline } from "./spline";
import type { VectorFunction } from "./vectorize";

/** Options of {@link contCDF}. */
export interface ContCDFOptions extends WarningOptions {
  /** Return the quantile function instead of the cdf. Default false. */
  readonly inverse?: boolean;
  /** Default `"monoH.FC"`. */
  readonly method?: InterpolationMethod | "probit";
  /** Default `{ method: "extrapolate", L: 0, U: 1 }`. */
  readonly tails?: Tails;
}

/** `law` with a spline that may overshoot in place of its body: kept within [0, 1], and inverted at its first crossing. */
function overshooting(law: Law, spline: Spline): Law {
  const { x, y } = spline;
  return {
    support: law.support,
    cdf: (at, tail) =>
      at < x[0] || at > x[x.length - 1] ? law.cdf(at, tail) : Math.min(Math.max(splineValue(spline, at), 0), 1),
    quantile: (p, tail) => (p < y[0] || p > y[y.length - 1] ? law.quantile(p, tail) : firstCrossing(spline, p)),
    mass: (at, log) => law.mass?.(at, log) as number,
  };
}

/**
 * The continuous cdf of a quantile forecast, or its inverse, with the arguments and defaults of ProbCast's `contCDF`.
 * Warns `NOT_MONOTONE` if an `"fmm"` or `"natural"` spline falls.
 * @throws QError `CROSSING_QUANTILES`, `REPEATED_LEVEL`, or `INVALID_TAILS` if a bound lies inside the quantiles.
 * @example
 * contCDF({ q10: 0.2, q50: 0.4, q90: 0.8 }, { method: "linear" })(0.3); // 0.3
 */
export function contCDF<Keyed extends object>(
  quantiles: QuantilesInput<Keyed>,
  options?: ContCDFOptions,
): VectorFunction {
  const {
    inverse = false,
    method = "monoH.FC",
    tails,
    onWarning,
  } = checkOptions("contCDF", options, ["inverse", "method", "tails", "onWarning"]);
  checkBoolean("inverse", inverse);
  checkChoice("method", method, [...METHODS, "probit"]);
  const forecast = fitTails(quantiles, tails, { defaults: "contCDF", onWarning });
  let law: Law = forecastLaw(forecast, method);
  if (method === "fmm" || method === "natural") {
    const spline = forecastSpline(forecast, method);
    const fall = firstFall(spline, ...law.support);
    if (fall) {
      const message = `The ${method} spline falls between ${fall[0]} and ${fall[1]}; "monoH.FC" and "hyman" never do.`;
      warner(onWarning)("NOT_MONOTONE", message);
    }
    law = overshooting(law, spline);
  }
  const { cdf, quantile } = createDistribution(law);
  return ((x: number) => (inverse ? quantile(x) : cdf(x))) as VectorFunction;
}
