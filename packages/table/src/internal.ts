// Internal: what @q/hub and the q command need. It promises nothing, and may change in any release.

export { type HistogramFlags, histogramRoles, isHistogramHeader, readHistograms } from "./bins/histograms";
export {
  type DensityFlags,
  densityQuantiles,
  densityRoles,
  gridQuantiles,
  isDensityHeader,
  meanCurve,
  readDensities,
} from "./curves/densities";
export { type Bundle, BundleWriter, isAscending, type Numbers, numbersAt } from "./forecasts/bundle";
export { type BuildFlags, type Built, ForecastBuilder, placeOf } from "./forecasts/forecast-builder";
export { type Forecast, isForecastHeader, type LayoutOptions } from "./forecasts/forecast-layout";
export { type ForecastFile, type Label, readForecasts, SkippedRows } from "./forecasts/forecasts";
export type { Held } from "./forecasts/long-forecasts";
export { checkForecastOptions, FORECAST_OPTIONS, type ForecastSettings } from "./forecasts/options";
export { withOrder } from "./forecasts/reversal";
export { type ColumnRole, forecastRoles } from "./forecasts/roles";
export { type ParameterRow, parameterColumn, parameterRoles, readParameters } from "./parameters";
export {
  type GroupSample,
  hasColumns,
  readSamples,
  type SampleFlags,
  sampleLayout,
  sampleRoles,
} from "./samples/sample";
export { type Domain, readSurvey, type SurveyFlags, surveyRoles } from "./samples/survey";
