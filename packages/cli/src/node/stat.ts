import { type BigIntStats, fstatSync, statSync } from "node:fs";

/**
 * What is known of a file descriptor or a path; undefined if there is no such file.
 *
 * The bigint form matters: after a plain stat of a pipe, Node's module loader stops following symbolic links, and
 * the next lazily imported package fails to find its own dependencies under pnpm.
 */
export function stat(file: number | string): BigIntStats | undefined {
  return typeof file === "number"
    ? fstatSync(file, { bigint: true })
    : statSync(file, { bigint: true, throwIfNoEntry: false });
}
