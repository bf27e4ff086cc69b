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

/** Whether a file is a document, a picture or a script, by its name. */
export const isDocument = (path: string): boolean =>
  /\.(md|ya?ml|pdf|png|svg|html|log|r|py)$|(^|\/)LICENSE$/i.test(path);

/** Whether a file or folder is hidden, or marked with "_" or "~$" by the program that wrote it. */
export const isHidden = (name: string): boolean => /^([._]|~\$)/.test(name) && !name.includes("=");

/** Whether a file is named as a hub's forecasts are. It is then tried whatever its format, so that it cannot drop out unseen. */
export const isDated = (name: string): boolean => LEADING_DATE.test(name) && !isDocument(name) && !/\.txt$/i.test(name);

/** Whether a file in a folder is taken for a table. */
export const isTableName = (name: string): boolean => isDated(name) || EXTENSIONS.test(name);

/** The folder of a hub's forecasts; undefined if `folder` is no hub. */
export function outputFolder(folder: string, files: Files): string | undefined {
  return OUTPUT_FOLDERS.map((name) => files.join(folder, name)).find((path) => files.sizeOf(path) === "folder");
}

/** The tables in and below a folder, by name. Hidden ones are left out. */
export function tablesIn(folder: string, files: Files, visited: Set<string> = new Set()): string[] {
  if (visited.size === visited.add(files.real(folder)).size) return [];
  return files
    .list(folder)
    .filter((name) => !isHidden(name))
    .sort()
    .flatMap((name) => {
      const path = files.join(folder, name);
      if (files.sizeOf(path) === "folder") return tablesIn(path, files, visited);
      return isTableName(name) ? [path] : [];
    });
}
