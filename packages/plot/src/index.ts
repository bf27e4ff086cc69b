export type { Observation } from "./fans/observations";
export type { PlotItem } from "./items";
export type { Labels, PlotOptions } from "./options";
export { type PlotData, type PlotDataOptions, plotData } from "./plot-data";
export { type PlotDistributionsOptions, plotDistributions } from "./plot-distributions";
export { type PlotFanOptions, plotFan } from "./plot-fan";
export { type PlotScoresOptions, plotScores } from "./plot-scores";
export type { ModelScores } from "./scores/standings";
