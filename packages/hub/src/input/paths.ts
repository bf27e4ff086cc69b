import type { Files } from "../files";

const EXTENSIONS = /(\.(csv|tsv|txt|dat|json|jsonl|ndjson|parquet|pq|xlsx|gz))+$/i;

/** Where hubs keep their forecasts, now and formerly. */
export const OUTPUT_FOLDERS: readonly string[] = ["model-output", "data-processed"];

/** The date that a hub's file names start with. */
export const LEADING_DATE: RegExp = /^\d{4}-\d\d-\d\d/;

export const partsOf = (path: string): string[] => path.split(/[\\/]/);
export const fileName = (path: string): string => partsOf(path).pop() as string;

/** A file's name without its extensions. */
export const bareName = (path: string): string => fileName(path).replace(EXTENSIONS, "");

/** Whether a file is named as a hub's forecasts are. It is then tried whatever its format, so that it cannot drop out unseen. */
export const isDated = (name: string): boolean =>
  LEADING_DATE.test(name) && !/\.(md|txt|ya?ml|pdf|png|svg|html|log|r|py)$/i.test(name);

/** The folder of a hub's forecasts; undefined if `folder` is no hub. */
export function outputFolder(folder: string, files: Files): string | undefined {
  return OUTPUT_FOLDERS.map((name) => files.join(folder, name)).find((path) => files.sizeOf(path) === "folder");
}

/** The tables in and below a folder, by name. Hidden files, and those that writers mark with "_" or "~$", are none. */
export function tablesIn(folder: string, files: Files, visited: Set<string> = new Set()): string[] {
  if (visited.size === visited.add(files.real(folder)).size) return [];
  return files
    .list(folder)
    .filter((name) => !/^([._]|~\$)/.test(name) || name.includes("="))
    .sort()
    .flatMap((name) => {
      const path = files.join(folder, name);
      if (files.sizeOf(path) === "folder") return tablesIn(path, files, visited);
      return isDated(name) || EXTENSIONS.test(name) ? [path] : [];
    });
}
