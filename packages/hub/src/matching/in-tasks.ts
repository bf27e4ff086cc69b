import type { Target } from "./gather";

/** Tasks that are started before the first is waited for. It is the same for any number of threads, as messages must be. */
const TASKS_AHEAD = 24;

/**
 * Works through targets in tasks of about `size` forecasts. `start` begins one, and returns the function that waits for
 * it; those are called in order. `progress` takes the share that has been begun.
 */
export async function inTasks(
  targets: readonly Target[],
  size: number,
  start: (some: readonly Target[]) => () => Promise<void>,
  progress: (share: number) => void,
): Promise<void> {
  const pending: (() => Promise<void>)[] = [];
  for (let from = 0, to = 0; from < targets.length; from = to) {
    for (let count = 0; to < targets.length && count < size; to++) count += targets[to].members.length;
    pending.push(start(targets.slice(from, to)));
    if (pending.length > TASKS_AHEAD) await pending.shift()?.();
    progress(to / targets.length);
  }
  for (const finish of pending) await finish();
}
