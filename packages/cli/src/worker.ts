import { runTask, type Task, type TaskResult } from "@q/hub/internal";
import { answer } from "./answer";
import { FILES } from "./node/files";
import type { Question } from "./question";

/** Does one task of `@q/hub`, in a worker thread or in the main one. */
export default function perform<T extends Task>(task: T): Promise<TaskResult<T>> {
  return runTask(task, FILES, (distribution, { observed, points }, question) =>
    answer({ distribution: () => distribution, observed }, question as Question, points, 0),
  );
}
