import { checkChoice, checkOptions, type Distribution, discreteLaw, type WarningOptions } from "@q/base";
import { copyArgument, recordedWithoutCopy } from "@q/base/internal";
import { fitTails, type QuantilesInput, type TailedQuantiles, type Tails } from "@q/tails";
import { copyTails } from "./copy-tails";
import { forecastLaw } from "./forecast-law";
import { MONOTONE_METHODS, type MonotoneMethod } from "./spline";

/** Options of {@link fromQuantiles}. */
export interface FromQuantilesOptions extends WarningOptions {
  /** How the cdf runs between the quantiles. Default `"monoH.FC"`; `"probit"` is closer to most smooth laws. */
  readonly method?: MonotoneMethod | "probit";
  /** What lies beyond them. Default `{ method: "normal" }`. */
  readonly tails?: Tails;
  /** What to do with values that fall as the level rises: `"error"` (the default) or `"sort"`. */
  readonly crossing?: "error" | "sort";
}

const METHODS = /* @__PURE__ */ (MONOTONE_METHODS as readonly string[]).concat("probit");
const OPTIONS = ["method", "tails", "crossing", "onWarning"];

function ascends(probs: ArrayLike<number>): boolean {
  for (let i = 1; i < probs.length; i++) if (probs[i] < probs[i - 1]) return false;
  return true;
}

/** Checked quantiles in the form that they were given in. Arrays that were in order need no second copy. */
function copyQuantiles(given: QuantilesInput, { probs, values }: TailedQuantiles, crossing?: string): unknown {
  if (Array.isArray(given)) return Array.from(given, ({ p, q }) => ({ p, q }));
  if (!("probs" in given)) return { ...given };
  const table = given as Record<"probs" | "values", ArrayLike<number>>;
  if (crossing !== "sort" && ascends(table.probs)) return { probs, values };
  return copyArgument({ probs: table.probs, values: table.values });
}

/**
 * The distribution that passes through the given quantiles. Equal values at several levels are a point mass.
 * Warns `STEEP_TAIL` if a fitted tail runs far beyond them, and `AMBIGUOUS_LEVELS` for keys such as q1, q2, q3.
 * @throws QError `CROSSING_QUANTILES`, `REPEATED_LEVEL`, or `INVALID_TAILS` if the tail model does not suit them.
 * @example
 * fromQuantiles({ q10: 12, q50: 20, q90: 35 }).quantile(0.99); // 47.22…
 */
export function fromQuantiles<Keyed extends object>(
  quantiles: QuantilesInput<Keyed>,
  options?: FromQuantilesOptions,
): Distribution {
  const { method = "monoH.FC", tails, crossing, onWarning } = checkOptions("fromQuantiles", options, OPTIONS);
  checkChoice("method", method, METHODS);
  const forecast = fitTails(quantiles, tails, { crossing, onWarning });
  const { values } = forecast;
  const isConstant = values.length > 1 && values[0] === values[values.length - 1];
  const law = isConstant ? discreteLaw(Float64Array.of(values[0]), Float64Array.of(1)) : forecastLaw(forecast, method);
  const settings = options && { method: options.method, tails: copyTails(tails), crossing };
  return recordedWithoutCopy("fromQuantiles", [copyQuantiles(quantiles, forecast, crossing), settings], law);
}
