import { checkChoice, checkOptions, invalid } from "@q/base";
import { isAmong } from "@q/base/internal";
import { atEdge, boundFromEdge, boundFromMedian, fixedBound } from "./bounded";
import { dynamicExponential, exponential } from "./exponential";
import { cauchy, lognormal, normal } from "./fitted";
import { gpd } from "./gpd";
import { pareto } from "./pareto";
import type { Settings, Side } from "./side";
import type { TailFit, Tails } from "./types";

interface Model {
  readonly keys: readonly string[];
  readonly fit: (side: Side, settings: Settings) => TailFit;
}

const BOUND_KEYS = ["method", "L", "U"];

const MODELS: Readonly<Record<string, Model>> = {
  normal: { keys: ["method"], fit: normal },
  lognormal: { keys: ["method"], fit: lognormal },
  cauchy: { keys: ["method"], fit: cauchy },
  pareto: { keys: ["method"], fit: pareto },
  edge: { keys: ["method"], fit: atEdge },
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

const NO_TAIL: TailFit = { probs: [], values: [] };

function checkSettings(path: string, settings: unknown = {}): Settings {
  if (typeof settings === "object" && settings !== null && !Array.isArray(settings)) return settings as Settings;
  throw invalid(path, settings, 'it must be an object such as { method: "normal" }');
}

/** The part of a `tails` option that holds for one side, and how messages name it. */
export function settingsFor(tails: Tails | undefined, upper: boolean): { path: string; settings: Settings } {
  const both = checkSettings("tails", tails);
  if (!("left" in both || "right" in both)) return { path: "tails", settings: both };
  checkOptions("tails", both, ["left", "right"]);
  const path = upper ? "tails.right" : "tails.left";
  return { path, settings: checkSettings(path, upper ? both.right : both.left) };
}

/** Fits the model that `settings` names, or else the one named `fallback`. */
export function fitSide(side: Side, settings: Settings, fallback: string): TailFit {
  const { method = fallback } = settings;
  const model = MODELS[isAmong(method, METHODS) ? method : checkChoice(`${side.path}.method`, method, METHODS)];
  checkOptions(side.path, settings, model.keys);
  // A level of 0 or 1 is an end of the support, with nothing beyond it.
  return side.share === 0 ? NO_TAIL : model.fit(side, settings);
}
