import { invalid, QError } from "@q/base";
import { openData, partitionColumns, type TableData } from "@q/formats/internal";
import type { Files } from "../files";
import { outputFolder, partsOf } from "../input/paths";

/** One file of a hub or a folder. */
export interface HubSource {
  /** Such as "model-output/team-model/2026-01-10-team-model.csv". It tells the model and the round. */
  readonly path: string;
  /** Its content, as the readers take it. A `Blob` or `File` is read only if it is needed. */
  readonly data: TableData;
}

/** Sources as a file system. */
export interface SourceFiles extends Files {
  /** The path for an option that is the path of a source or of a folder, or else a table of its own. */
  pathFor(option: string, value: TableData): string;
}

/** The folder that all paths start from. */
const TOP = ".";

const join = (folder: string, name: string): string => (folder === TOP ? name : `${folder}/${name}`);

/** The names in a path, however it is spelled. */
const namesIn = (path: string): string[] => partsOf(path).filter((part) => !/^\.{0,2}$/.test(part));

/** Roughly the bytes of some data. It decides only how many files are read in one task. */
function sizeOfData(data: TableData): number {
  const { size, byteLength, length } = Object(data) as Record<string, unknown>;
  return Number(size ?? byteLength ?? length) || 0;
}

/** Checks `sources`, and makes a file system of them. */
export function filesOf(sources: readonly HubSource[]): SourceFiles {
  if (!Array.isArray(sources) || sources.length === 0)
    throw invalid("sources", sources, "it must be an array of at least one { path, data }");
  const tables = new Map<string, HubSource>();
  const folders = new Map<string, Set<string>>();
  for (const [i, source] of sources.entries()) {
    const names = typeof source?.path === "string" ? namesIn(source.path) : [];
    if (names.length === 0)
      throw invalid(`sources[${i}].path`, source?.path, 'it must be a path, such as "team-model.csv"');
    if (source.data === undefined) throw invalid(`sources[${i}].data`, undefined, "it must be the content of the file");
    let path = TOP;
    for (const name of names) {
      folders.set(path, (folders.get(path) ?? new Set<string>()).add(name));
      path = join(path, name);
      if (tables.has(path)) break;
    }
    if (tables.has(path) || folders.has(path))
      throw invalid(`sources[${i}].path`, source.path, "an earlier source has that path, and each needs its own");
    tables.set(path, { path: partsOf(source.path).join("/"), data: source.data });
  }
  return {
    join,
    resolve: (path) => `/${path}`,
    real: (path) => path,
    list: (folder) => [...(folders.get(folder) ?? [])],
    sizeOf(path) {
      const table = tables.get(path);
      return table ? sizeOfData(table.data) : folders.has(path) ? "folder" : Number.NaN;
    },
    async open(path, options) {
      const { path: name, data } = tables.get(path) as HubSource;
      try {
        const table = await openData(data, name, { ...options, constants: partitionColumns(partsOf(path)) });
        return Object.assign(table, { close: async () => {} });
      } catch (error) {
        // The error for data of the wrong type does not say whose it is.
        const isUnnamed = error instanceof QError && error.code === "INVALID_ARGUMENT";
        throw isUnnamed ? new QError(error.code, `${name}: ${error.message}`) : error;
      }
    },
    pathFor(option, data) {
      const path = typeof data === "string" && data !== "" ? namesIn(data).join("/") || TOP : "";
      if (tables.has(path) || folders.has(path)) return path;
      // The text of a table has several lines, unless it is JSON.
      if (typeof data === "string" && !/[\r\n]|^\s*[[{]/.test(data))
        throw invalid(option, data, "no source has that path, and it is not the text of a table");
      // It lies in no folder, and no source has such a path.
      tables.set(`/${option}`, { path: `The ${option} table`, data });
      return `/${option}`;
    },
  };
}

/**
 * The paths that the command would be given for these files: their hub, or the one folder that holds them, or else each
 * file and folder at the top. `others` are the paths of observations and weights.
 */
export function pathsOfForecasts(files: Files, others: readonly (string | undefined)[]): string[] {
  for (let folder = TOP; ; ) {
    if (outputFolder(folder, files)) return [folder];
    const all = files.list(folder).map((name) => join(folder, name));
    const entries = all.length === 1 ? all : all.filter((path) => !others.includes(path));
    if (entries.length !== 1 || files.sizeOf(entries[0]) !== "folder") return folder === TOP ? entries : [folder];
    [folder] = entries;
  }
}
