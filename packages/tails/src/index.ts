export { fitTails, type TailedQuantiles } from "./fit-tails";
export type { Quantiles } from "./quantiles";
export type { FitTailsOptions, TailCurve, TailFit, TailModel, Tails } from "./types";
