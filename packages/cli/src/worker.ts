// The pieces of work that a worker thread can do. What they take and give is plain data.
import {
  type Listener,
  type Reading,
  type ReadTask,
  readSources,
  type Solved,
  type SolveTask,
  solvePools,
} from "@q/hub/internal";
import { answer } from "./answer";
import { openTable, type ReadFlags } from "./node/open-table";
import type { Question } from "./question";

export { crpsOf as score } from "@q/hub/internal";

/** Reads files of forecasts. */
export function read(
  task: ReadTask & { readonly options: ReadFlags },
  progress: Listener["progress"] = () => {},
): Promise<Reading[]> {
  return readSources(task, (path, isHeader, report) =>
    openTable(path, task.options, isHeader, { ...report, progress }, task.oneOfMany),
  );
}

/** Answers a question for some pools. */
export function solve(task: SolveTask & { readonly question: Question }): Solved {
  return solvePools(task, (distribution, { observed, points }) =>
    answer({ distribution: () => distribution, observed }, task.question, points, 0),
  );
}
