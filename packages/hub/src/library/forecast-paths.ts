// Which of a program's sources are forecasts. A user of the command says that by naming files, folders and hubs.
import { DataError, Occurrences, type Report } from "@q/base/internal";
import type { Files } from "../files";
import { isDocument, isHidden, outputFolder, tablesIn } from "../input/paths";
import { type SourceFiles, TOP } from "./sources";

/** The standard folders of a hub that hold no forecasts. */
const OTHER_HUB_FOLDERS = /(^|\/)(target-data|hub-config|model-metadata|model-abstracts|auxiliary-data)\//;

/**
 * The paths that the command would be given for these files: each hub, each folder with tables and no hub, and each
 * file that is in neither. `others` are the paths of the observations and the weights.
 */
export function forecastPaths(files: Files, others: readonly (string | undefined)[]): string[] {
  const isFolder = (path: string): boolean => files.sizeOf(path) === "folder";
  const entriesIn = (folder: string): string[] => files.list(folder).map((name) => files.join(folder, name));
  const hasHub = (path: string): boolean =>
    isFolder(path) && (outputFolder(path, files) !== undefined || entriesIn(path).some(hasHub));
  const isOther = (path: string): boolean =>
    !hasHub(path) && (others.includes(path) || (isFolder(path) && entriesIn(path).every(isOther)));

  function pathsIn(folder: string): string[] {
    if (outputFolder(folder, files)) return [folder];
    const entries = entriesIn(folder).filter((path) => !isOther(path));
    // The folders that lead to all the files may have any name, such as ".cache".
    if (entries.length === 1 && isFolder(entries[0])) return pathsIn(entries[0]);
    if (folder !== TOP && !hasHub(folder)) return tablesIn(folder, files).every(isOther) ? [] : [folder];
    return entries
      .filter((path) => !isHidden(path.slice(path.lastIndexOf("/") + 1)))
      .flatMap((path) => (isFolder(path) ? pathsIn(path) : isDocument(path) ? [] : [path]));
  }

  const paths = pathsIn(TOP);
  if (paths.length > 0) return paths;
  throw new DataError(
    "The sources hold no table of forecasts. In a folder, a table's name must end in .csv or the like.",
  );
}

/** Warns of the sources that were not read, unless they are hidden, are documents, or are the other parts of a hub. */
export function reportUnread({ unopened }: SourceFiles, read: readonly string[], report: Report): void {
  const unread = new Occurrences();
  for (const path of unopened) {
    const folder = read.find((other) => path.startsWith(`${other}/`));
    const below = folder === undefined ? path : path.slice(folder.length + 1);
    if (!isDocument(path) && !OTHER_HUB_FOLDERS.test(path) && !below.split("/").some(isHidden)) unread.add(() => path);
  }
  unread.report(
    report,
    "source",
    "went unread, for lying outside a hub's model-output or for not being named like a table",
  );
}
