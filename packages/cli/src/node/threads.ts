import { availableParallelism } from "node:os";
import type { Task, TaskResult, TaskRunner } from "@q/hub/internal";
import type Tinypool from "tinypool";
import { LIMITS } from "../limits";
import { parseWhole } from "../question";
import perform from "../worker";

/** Below this many bytes of CSV, workers cost more to start and to warm up than they save. */
const WORTH_WORKERS = 40e6;

/** Below this, not even `--threads` starts any. */
const SMALL = 1e6;

/** Beyond this many workers, the main thread cannot keep them busy, and each costs memory. */
const USUAL_MOST = 8;

/** Runs tasks in worker threads, or in this one if they are small. Either way their results are the same. */
export class Threads implements TaskRunner {
  readonly threads: number;
  private pool: Promise<Tinypool> | undefined;

  /** `asked` is the value of `--threads`; `work` is the size of the input in bytes of CSV. */
  constructor(asked: string | undefined, work: number) {
    const count =
      asked === undefined
        ? Math.min(availableParallelism(), USUAL_MOST)
        : parseWhole("--threads", asked, 1, LIMITS.threads);
    this.threads = work >= (asked === undefined ? WORTH_WORKERS : SMALL) ? count : 1;
  }

  private async start(): Promise<Tinypool> {
    const { default: Pool } = await import("tinypool");
    return new Pool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      // With its next task at hand, a worker need not wait while this thread is busy.
      concurrentTasksPerWorker: 3,
    });
  }

  run<T extends Task>(task: T): Promise<TaskResult<T>> {
    if (this.threads > 1) this.pool ??= this.start();
    const result = this.pool ? this.pool.then((pool) => pool.run(task)) : Promise.resolve(task).then(perform);
    // It is awaited in its turn, which never comes if an earlier task fails.
    result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }
}
