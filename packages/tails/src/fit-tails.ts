import { checkChoice, checkOptions, warner } from "@q/base";
import { fitSide, settingsFor } from "./models";
import { type QuantilesInput, sortQuantiles } from "./quantiles";
import { type Settings, type SortedQuantiles, shareBeyond } from "./side";
import type { FitTailsOptions, TailFit, Tails } from "./types";

/** Both tails of a forecast, with its checked quantiles between them. */
export interface TailedQuantiles extends SortedQuantiles {
  readonly left: TailFit;
  readonly right: TailFit;
}

/** ProbCast draws a GPD tail through knots, by default at 0.1, 0.2 … 2 beyond the outermost quantile. */
function withGpdKnots(settings: Settings): Settings {
  if (settings.method !== "gpd" || settings.tailQs !== undefined) return settings;
  return { ...settings, tailQs: Array.from({ length: 20 }, (_, i) => (i + 1) / 10) };
}

/**
 * Checks a forecast's quantiles and extends them on both sides, by knots or by a curve.
 * @throws QError `INVALID_TAILS` if the model does not suit the quantiles; `CROSSING_QUANTILES`, `REPEATED_LEVEL`,
 * `LENGTH_MISMATCH` or `EMPTY_INPUT` if they are unsound.
 * @example
 * fitTails({ q10: 2, q90: 8 }, { method: "extrapolate", L: 0, U: 12 }).right; // { probs: [1], values: [12] }
 * fitTails({ q10: 2, q90: 8 }, { method: "normal" }).right.curve?.quantile(0.001, UPPER); // 12.23…
 */
export function fitTails<Keyed extends object>(
  forecast: QuantilesInput<Keyed>,
  tails?: Tails,
  options?: FitTailsOptions,
): TailedQuantiles {
  const {
    defaults = "fromQuantiles",
    crossing,
    onWarning,
  } = checkOptions("fitTails", options, ["defaults", "crossing", "onWarning"]);
  const likeR = checkChoice("defaults", defaults, ["fromQuantiles", "contCDF"]) === "contCDF";
  const quantiles = sortQuantiles(forecast, crossing, onWarning);
  const { probs, values } = quantiles;

  const report = warner(onWarning);
  let lastMessage = "";
  const warn = (code: string, message: string): void => {
    if (message !== lastMessage) report(code, message);
    lastMessage = message;
  };
  const fit = (upper: boolean, outer: number, inner: number): TailFit => {
    const { path, settings } = settingsFor(tails, upper);
    const share = shareBeyond(quantiles, outer, upper);
    const side = { upper, edge: values[outer], share, quantiles, inner, path, warn };
    return likeR ? fitSide(side, withGpdKnots(settings), "extrapolate") : fitSide(side, settings, "normal");
  };
  const last = probs.length - 1;
  return { probs, values, left: fit(false, 0, 1), right: fit(true, last, last - 1) };
}
