import type { ReadOptions, Table } from "@q/formats/internal";

/** Takes the share of an activity, such as "Reading a.csv", that is done. */
export type Progress = (activity: string, share: number) => void;

/** How to open a file. */
export interface OpenOptions extends ReadOptions {
  readonly progress?: Progress;
}

/** A table whose file can be closed without reading it to its end. */
export type OpenTable = Table & { close(): Promise<unknown> };

/** A file system, as far as it is needed to find and read a hub: the machine's own, or files in memory. */
export interface Files {
  join(folder: string, name: string): string;
  /** The absolute path, and the same without links. */
  resolve(path: string): string;
  real(path: string): string;
  list(folder: string): string[];
  /** A file's bytes; NaN for a pipe, and for what is not there. */
  sizeOf(path: string): number | "folder";
  open(path: string, options: OpenOptions): Promise<OpenTable>;
}
