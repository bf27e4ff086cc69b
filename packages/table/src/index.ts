export { type PlainTable, readTable, type TableData, type TableOptions, type Where } from "@q/formats";
export type { DistributionOptions, Labels } from "@q/formats/internal";
export { type ReadHistogramsOptions, readHistograms, type TableHistogram } from "./bins/read-histograms";
export { type ReadDensitiesOptions, readDensities, type TableDensity } from "./curves/read-densities";
export type { ReadForecastsOptions } from "./forecasts/options";
export { readForecasts, type TableForecast } from "./forecasts/read-forecasts";
export { type ReadSamplesOptions, readSamples, type TableSample } from "./samples/read-samples";
