// Internal: what @q/hub and the q command need. It promises nothing, and may change in any release.

export { isHistogramHeader } from "./bins/guess";
export { loadHistograms as readHistograms } from "./bins/load";
export type { HistogramSettings as HistogramFlags } from "./bins/options";
export { histogramRoles } from "./bins/roles";
export type { ColumnRole } from "./column-roles";
export { hasColumns } from "./columns";
export { meanCurve } from "./curves/build";
export { isCurveHeader as isDensityHeader } from "./curves/guess";
export { loadCurves as readDensities } from "./curves/load";
export type { CurveSettings as DensityFlags } from "./curves/options";
export { densityQuantiles, gridQuantiles } from "./curves/quantiles";
export { curveRoles as densityRoles } from "./curves/roles";
export {
  type BuildOptions as BuildFlags,
  type BuiltForecast as Built,
  ForecastBuilder,
  placeOf,
} from "./forecasts/build/forecast-builder";
export { lookAheadForRising as withOrder } from "./forecasts/build/reversal";
export { type Forecast, isForecastHeader, type LayoutOptions } from "./forecasts/guess/guess-layout";
export {
  type ForecastFile,
  type ForecastLabel as Label,
  loadForecasts as readForecasts,
  SkippedRows,
} from "./forecasts/load";
export { checkForecastOptions, FORECAST_OPTIONS, type ForecastSettings } from "./forecasts/options";
export { forecastRoles } from "./forecasts/roles";
export {
  type Bundle,
  BundleWriter,
  type ForecastNumbers as Numbers,
  isAscending,
  numbersAt,
} from "./forecasts/rows/bundle";
export type { ForecastArrays as Held } from "./forecasts/rows/long";
export { type ParameterRow, parameterColumn, parameterRoles, readParameters } from "./parameters";
export { guessSampleLayout as sampleLayout } from "./samples/guess";
export { type GroupSample, loadSamples as readSamples } from "./samples/load";
export type { SampleSettings as SampleFlags, SurveySettings as SurveyFlags } from "./samples/options";
export { sampleRoles, surveyRoles } from "./samples/roles";
export { type Domain, loadSurvey as readSurvey } from "./samples/survey/load";
