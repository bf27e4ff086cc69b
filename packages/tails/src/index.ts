export { fitTails, type TailedQuantiles } from "./fit-tails";
export { fitOpenEnd } from "./open-end";
export { type Quantiles, type QuantilesInput, sortQuantiles } from "./quantiles";
export type { FitTailsOptions, TailCurve, TailFit, TailModel, Tails } from "./types";
