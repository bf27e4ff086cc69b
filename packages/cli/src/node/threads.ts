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
  /** Rejects each task that is under way. The pool itself would wait for ever for a worker that has exited. */
  private readonly pending = new Set<(error: Error) => void>();
  private failure: Error | undefined;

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
    const pool = new Pool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      // With its next task at hand, a worker need not wait while this thread is busy.
      concurrentTasksPerWorker: 3,
    });
    // Without a listener, the error of an idle worker would end the process with a stack trace.
    pool.on("error", (error: Error) => this.abandon(`failed (${error.message})`));
    for (const worker of pool.threads) {
      worker.on("error", (error: Error) => this.abandon(`failed (${error.message})`));
      worker.on("exit", (code: number) => this.abandon(`stopped with status ${code}`));
    }
    return pool;
  }

  private abandon(what: string): void {
    this.failure ??= new Error(`a worker thread ${what}. With --threads 1, q needs no workers and less memory.`);
    for (const reject of this.pending) reject(this.failure);
  }

  private inWorker<T extends Task>(task: T): Promise<TaskResult<T>> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.pending.add(reject);
      this.pool ??= this.start();
      this.pool
        .then((pool) => pool.run(task))
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  run<T extends Task>(task: T): Promise<TaskResult<T>> {
    const result = this.threads > 1 ? this.inWorker(task) : Promise.resolve(task).then(perform);
    // It is awaited in its turn, which never comes if an earlier task fails.
    result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    const pool = await this.pool;
    if (!pool || !this.failure) return pool?.destroy();
    // `destroy` would wait for ever for a worker that has exited, and crashes if another one fails meanwhile.
    pool.cancelPendingTasks();
    await Promise.all(pool.threads.map((worker) => worker.terminate()));
  }
}
