export type { HubOptions } from "./library/call";
export { type PooledForecast, type PoolForecastsOptions, poolForecasts } from "./library/pool-forecasts";
export { type ScoreForecastsOptions, type ScoreRow, scoreForecasts } from "./library/score-forecasts";
export type { HubSource } from "./library/sources";
