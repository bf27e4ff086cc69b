// Internal: what @q/hub and the q command need. It promises nothing, and may change in any release.

export { type HistogramFlags, histogramRoles, isHistogramHeader, readHistograms } from "./bins/load";
export {
  type DensityFlags,
  densityQuantiles,
  densityRoles,
  gridQuantiles,
  isDensityHeader,
  meanCurve,
  readDensities,
} from "./curves/load";
export { type BuildFlags, type Built, ForecastBuilder, placeOf } from "./forecasts/build/forecast-builder";
export { withOrder } from "./forecasts/build/reversal";
export { type Forecast, isForecastHeader, type LayoutOptions } from "./forecasts/guess/guess-layout";
export { type ForecastFile, type Label, readForecasts, SkippedRows } from "./forecasts/load";
export { checkForecastOptions, FORECAST_OPTIONS, type ForecastSettings } from "./forecasts/options";
export { type ColumnRole, forecastRoles } from "./forecasts/roles";
export { type Bundle, BundleWriter, isAscending, type Numbers, numbersAt } from "./forecasts/rows/bundle";
export type { Held } from "./forecasts/rows/long";
export { type ParameterRow, parameterColumn, parameterRoles, readParameters } from "./parameters";
export {
  type GroupSample,
  hasColumns,
  readSamples,
  type SampleFlags,
  sampleLayout,
  sampleRoles,
} from "./samples/load";
export { type Domain, readSurvey, type SurveyFlags, surveyRoles } from "./samples/survey/load";
