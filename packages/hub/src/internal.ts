// Internal: what only the q command needs. It promises nothing, and may change in any release.
export { explainFiles } from "./explain-files";
export type { Files, OpenOptions, OpenTable, Progress } from "./files";
export type { Host } from "./host";
export { HUB_LEVELS } from "./hub-levels";
export { type ForecastList, type ListedForecast, listForecasts } from "./list-forecasts";
export { checkPoolSettings, type Pool, poolFiles } from "./pool/pool-files";
export type { PoolSettings } from "./pool/pool-round";
export { scoreFiles } from "./score/score-files";
export { checkScoreSettings } from "./score/settings";
export type { InputSettings } from "./settings";
export { runTask, type Task, type TaskResult, type TaskRunner } from "./tasks";
