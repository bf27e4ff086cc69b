import { readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { cannot } from "@q/base/internal";
import type { Files } from "@q/hub/internal";
import { openFile } from "./open-table";
import { stat } from "./stat";

function reading<T>(action: (path: string) => T): (path: string) => T {
  return (path) => {
    try {
      return action(path);
    } catch (error) {
      throw cannot(`read ${path}`, error);
    }
  };
}

/** This machine's files and folders. */
export const FILES: Files = {
  join,
  resolve,
  real: reading((path) => realpathSync(path)),
  list: reading((path) => readdirSync(path)),
  sizeOf: reading((path) => {
    const stats = path === "-" ? undefined : stat(path);
    return stats?.isDirectory() ? "folder" : stats?.isFile() ? Number(stats.size) : Number.NaN;
  }),
  open: openFile,
};
