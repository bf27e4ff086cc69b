// Internal: what only the q command needs. It promises nothing, and may change in any release.

export { type Folders, findSources, type Sources, truthFiles, truthOfHub } from "./input/find-files";
export { Reader, type Readers } from "./input/read-files";
export {
  type ForecastOptions,
  type OpenTable,
  type Reading,
  type ReadTask,
  readSources,
} from "./input/read-task";
export { type Listed, type Listing, listFiles, listTable, observe } from "./list-forecasts";
export { Targets } from "./matching/targets";
export type { Listener } from "./messages";
export { ModelWeights } from "./pool/model-weights";
export { Pooling, type PoolingOptions, type Solver } from "./pool/pool-round";
export { crpsOf, type Solved, type SolveTask, solvePools } from "./pool/solve-task";
export { Scoring, type ScoringOptions } from "./score/score-round";
export { PLOTTED_COVERAGE, plottedScores, scoreTable, WRITTEN_COVERAGE } from "./score/score-rows";
export { Observer } from "./truth/observation-finder";
export { Truth, type TruthOptions } from "./truth/truth";
export { isTruthHeader } from "./truth/truth-columns";
