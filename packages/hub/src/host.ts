import type { Files } from "./files";
import type { Messages } from "./messages";
import type { TaskRunner } from "./tasks";

/** All that this package needs of its surroundings. The command gives its disk and threads; the library, its `sources`. */
export interface Host {
  readonly files: Files;
  readonly messages: Messages;
  /** A way to run tasks, given the size of the job in bytes of CSV. */
  taskRunner(bytes: number): TaskRunner;
}
