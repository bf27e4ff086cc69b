import { checkChoice, checkOptions, invalid, warner } from "@q/base";
import { boundFromEdge, boundFromMedian, fixedBound } from "./bounded";
import { dynamicExponential, exponential } from "./exponential";
import { cauchy, lognormal, normal } from "./fitted";
import { gpd } from "./gpd";
import { type Quantiles, sortQuantiles } from "./quantiles";
import type { Settings, Side, SortedQuantiles } from "./side";
import type { FitTailsOptions, TailFit, Tails } from "./types";

interface Model {
  readonly keys: readonly string[];
  readonly fit: (side: Side, settings: Settings) => TailFit;
}

const BOUND_KEYS = ["method", "L", "U"];

const MODELS: Readonly<Record<string, Model>> = {
  normal: { keys: ["method"], fit: normal },
  lognormal: { keys: ["method"], fit: lognormal },
  cauchy: { keys: ["method"], fit: cauchy },
  extrapolate: { keys: BOUND_KEYS, fit: fixedBound },
  extrapolate_dtail1: { keys: BOUND_KEYS, fit: boundFromMedian },
  extrapolate_dtail2: { keys: BOUND_KEYS, fit: boundFromEdge },
  exponential: {
    keys: ["method", "L", "U", "thicknessPL", "thicknessPR", "thickParamFunc", "nTailPoints"],
    fit: exponential,
  },
  dyn_exponential: { keys: ["method", "nTailPoints"], fit: dynamicExponential },
  gpd: { keys: ["method", "scaleL", "shapeL", "scaleR", "shapeR", "tailQs"], fit: gpd },
  interpolate: { keys: BOUND_KEYS, fit: fixedBound },
  interpolate_dtail1: { keys: BOUND_KEYS, fit: boundFromMedian },
  interpolate_dtail2: { keys: BOUND_KEYS, fit: boundFromEdge },
};

const METHODS = /* @__PURE__ */ Object.keys(MODELS);

/** Both tails of a forecast, with its checked quantiles between them. */
export interface TailedQuantiles extends SortedQuantiles {
  readonly left: TailFit;
  readonly right: TailFit;
}

function checkSettings(path: string, settings: unknown = {}): Settings {
  if (typeof settings === "object" && settings !== null && !Array.isArray(settings)) return settings as Settings;
  throw invalid(path, settings, 'it must be an object such as { method: "normal" }');
}

function fitSide(side: Side, settings: Settings, likeR: boolean): TailFit {
  const { method = likeR ? "extrapolate" : "normal" } = settings;
  const model =
    MODELS[
      METHODS.includes(method as string) ? (method as string) : checkChoice(`${side.path}.method`, method, METHODS)
    ];
  checkOptions(side.path, settings, model.keys);
  // A level of 0 or 1 is an end of the support, with nothing beyond it.
  if (side.share === 0) return { probs: [], values: [] };
  if (!(likeR && method === "gpd" && settings.tailQs === undefined)) return model.fit(side, settings);
  return model.fit(side, { ...settings, tailQs: Array.from({ length: 20 }, (_, i) => (i + 1) / 10) });
}

/**
 * Checks a forecast's quantiles and extends them on both sides, by knots or by a curve.
 * @throws QError `INVALID_TAILS` if the model does not suit the quantiles; `CROSSING_QUANTILES`, `REPEATED_LEVEL`,
 * `LENGTH_MISMATCH` or `EMPTY_INPUT` if they are unsound.
 * @example
 * fitTails({ q10: 2, q90: 8 }, { method: "extrapolate", L: 0, U: 12 }).right; // { probs: [1], values: [12] }
 * fitTails({ q10: 2, q90: 8 }, { method: "normal" }).right.curve?.quantile(0.001, UPPER); // 12.23…
 */
export function fitTails(forecast: Quantiles, tails?: Tails, options?: FitTailsOptions): TailedQuantiles {
  const {
    defaults = "fromQuantiles",
    crossing,
    onWarning,
  } = checkOptions("fitTails", options, ["defaults", "crossing", "onWarning"]);
  const likeR = checkChoice("defaults", defaults, ["fromQuantiles", "contCDF"]) === "contCDF";
  const quantiles = sortQuantiles(forecast, crossing);
  const { probs, values } = quantiles;
  const both = checkSettings("tails", tails);
  const sided = "left" in both || "right" in both;
  if (sided) checkOptions("tails", both, ["left", "right"]);

  const report = warner(onWarning);
  let lastMessage = "";
  const warn = (code: string, message: string): void => {
    if (message !== lastMessage) report(code, message);
    lastMessage = message;
  };
  const fit = (upper: boolean, edge: number, share: number): TailFit => {
    const path = sided ? (upper ? "tails.right" : "tails.left") : "tails";
    const settings = sided ? checkSettings(path, upper ? both.right : both.left) : both;
    return fitSide({ upper, edge, share, quantiles, path, warn }, settings, likeR);
  };
  const last = probs.length - 1;
  return { probs, values, left: fit(false, values[0], probs[0]), right: fit(true, values[last], 1 - probs[last]) };
}
