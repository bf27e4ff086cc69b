// The pieces of work that can go to another thread. What they take and give is plain data.
import type { Files } from "./files";
import { type ReadTask, readTask } from "./input/read-task";
import { type AnswerPool, type SolveTask, solveTask } from "./pool/solve-task";
import { type CrpsTask, crpsTask } from "./score/crps-task";

export type Task = ReadTask | SolveTask | CrpsTask;

/** What a task gives. */
export type TaskResult<T extends Task> = Awaited<
  ReturnType<{ read: typeof readTask; solve: typeof solveTask; crps: typeof crpsTask }[T["kind"]]>
>;

/** A way to run tasks, in this thread or in others. */
export interface TaskRunner {
  readonly threads: number;
  run<T extends Task>(task: T): Promise<TaskResult<T>>;
  close(): Promise<void>;
}

/** Does a task here and now. `answer` is needed by a host that puts a question to `poolFiles`. */
export async function runTask<T extends Task>(task: T, files: Files, answer?: AnswerPool): Promise<TaskResult<T>> {
  if (task.kind === "read") return (await readTask(task, files)) as TaskResult<T>;
  return (task.kind === "crps" ? crpsTask(task) : solveTask(task, answer as AnswerPool)) as TaskResult<T>;
}
