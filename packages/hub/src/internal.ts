// Internal: what only the q command needs. It promises nothing, and may change in any release.
export { crpsOf, type Solved, type SolveTask, solvePools } from "./ensemble";
export { type Listed, type Listing, listFiles, listTable, observe } from "./listing";
export { ModelWeights } from "./model-weights";
export type { Listener } from "./notes";
export { Observer } from "./observer";
export { Pooling, type PoolingOptions, type Solver } from "./pooling";
export { Reader, type Readers } from "./reader";
export {
  type ForecastOptions,
  type OpenTable,
  type Reading,
  type ReadTask,
  readSources,
} from "./reading";
export { PLOTTED_COVERAGE, plottedScores, scoreTable, WRITTEN_COVERAGE } from "./score-table";
export { Scoring, type ScoringOptions } from "./scoring";
export { type Folders, findSources, type Sources, truthFiles, truthOfHub } from "./sources";
export { Targets } from "./targets";
export { Truth, type TruthOptions } from "./truth";
export { isTruthHeader } from "./truth-columns";
