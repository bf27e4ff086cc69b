// Which of a program's sources are forecasts. A user of the command says that by naming files, folders and hubs.
import { DataError, Occurrences, type Report } from "@q/base/internal";
import type { Files } from "../files";
import { fileName, isDocument, isHidden, isTableName, outputFolder, tablesIn } from "../input/paths";
import { type SourceFiles, TOP } from "./sources";

/** The standard folders of a hub that hold no forecasts. */
const OTHER_HUB_FOLDERS = ["target-data", "hub-config", "model-metadata", "model-abstracts", "auxiliary-data"];

/** What git, macOS and Excel leave beside a user's files. */
const LEFTOVER = /(^|\/)(\.git\/|__MACOSX\/|\._|~\$)/;

/** Whether a file can be skipped without a word: it is a document, a leftover, or hidden and not named like a table. */
const isClutter = (path: string): boolean =>
  isDocument(path) || LEFTOVER.test(path) || (isHidden(fileName(path)) && !isTableName(fileName(path)));

/**
 * The paths that the command would be given for these files: each hub, each folder with tables and no hub, and each
 * file that is in neither. `others` are the paths of the observations and the weights.
 */
export function forecastPaths(files: Files, others: readonly (string | undefined)[]): string[] {
  const isFolder = (path: string): boolean => files.sizeOf(path) === "folder";
  const entriesIn = (folder: string): string[] => files.list(folder).map((name) => files.join(folder, name));
  const hasHub = (path: string): boolean =>
    isFolder(path) && (outputFolder(path, files) !== undefined || entriesIn(path).some(hasHub));
  /** Whether a file or folder has nothing that could be forecasts. A hub is never skipped, even if it is the `truth`. */
  function isSkipped(path: string): boolean {
    if (others.includes(path) && !hasHub(path)) return true;
    return isFolder(path) ? entriesIn(path).every(isSkipped) : isClutter(path);
  }

  function pathsIn(folder: string): string[] {
    if (outputFolder(folder, files)) return [folder];
    const entries = entriesIn(folder).filter((path) => !isSkipped(path));
    if (entries.length === 1 && isFolder(entries[0])) return pathsIn(entries[0]);
    if (folder !== TOP && !entries.some(hasHub)) return tablesIn(folder, files).every(isSkipped) ? [] : [folder];
    // A folder such as .ipynb_checkpoints holds copies, which would count twice. Names with "_" are the user's own.
    return entries
      .filter((path) => !isFolder(path) || !fileName(path).startsWith(".") || hasHub(path))
      .flatMap((path) => (isFolder(path) ? pathsIn(path) : [path]));
  }

  const paths = pathsIn(TOP);
  if (paths.length > 0) return paths;
  throw new DataError(
    "The sources hold no table of forecasts. In a folder, a table's name must end in .csv or the like, and hidden files and folders are skipped.",
  );
}

/** Warns of the sources that were not read, except clutter and the other parts of the hubs among the paths `read`. */
export function reportUnread({ unopened, join }: SourceFiles, read: readonly string[], report: Report): void {
  const hubParts = read.flatMap((hub) => OTHER_HUB_FOLDERS.map((name) => `${join(hub, name)}/`));
  const unread = new Occurrences();
  for (const path of unopened)
    if (!isClutter(path) && !hubParts.some((part) => path.startsWith(part))) unread.add(() => path);
  unread.report(
    report,
    "source",
    "had a path that q skips: beside a folder model-output, hidden, or not named like a table",
  );
}
