import { invalid } from "@q/base";
import { checkData, openData, partitionColumns, type TableData } from "@q/formats/internal";
import type { Files } from "../files";
import { partsOf } from "../input/paths";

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
  pathFor(option: string, value: unknown): string;
  /** The paths of the sources that have not been opened. */
  readonly unopened: ReadonlySet<string>;
}

/** The folder that all paths start from. */
export const TOP = ".";

const join = (folder: string, name: string): string => (folder === TOP ? name : `${folder}/${name}`);

/** The names in a path or a URL, however it is spelled. */
function namesIn(path: string): string[] {
  const withoutQuery = /^\w+:\/\//.test(path) ? path.replace(/[?#].*/s, "") : path;
  return partsOf(withoutQuery).filter((part) => !/^\.{0,2}$/.test(part));
}

/** Roughly the bytes of some data. It decides only how many files are read in one task. */
function sizeOfData(data: TableData): number {
  const { size, byteLength, length } = Object(data) as Record<string, unknown>;
  return Number(size ?? byteLength ?? length) || 0;
}

/** Checks `sources`, and makes a file system of them. */
export function filesOf(sources: readonly HubSource[]): SourceFiles {
  if (!Array.isArray(sources) || sources.length === 0)
    throw invalid("sources", sources, "it must be an array of at least one { path, data }");
  const tables = new Map<string, { name: string; data: TableData }>();
  const folders = new Map<string, Set<string>>();
  for (const [i, source] of sources.entries()) {
    const names = typeof source?.path === "string" ? namesIn(source.path) : [];
    if (names.length === 0)
      throw invalid(`sources[${i}].path`, source?.path, 'it must be a path, such as "team-model.csv"');
    let path = TOP;
    for (const name of names) {
      folders.set(path, (folders.get(path) ?? new Set<string>()).add(name));
      path = join(path, name);
      if (tables.has(path)) break;
    }
    if (tables.has(path) || folders.has(path))
      throw invalid(`sources[${i}].path`, source.path, "an earlier source has that path, and each needs its own");
    tables.set(path, { name: partsOf(source.path).join("/"), data: checkData(`sources[${i}].data`, source.data) });
  }
  const unopened = new Set(tables.keys());
  return {
    unopened,
    join,
    resolve: (path) => `/${path}`,
    real: (path) => path,
    list: (folder) => [...(folders.get(folder) ?? [])],
    sizeOf(path) {
      const table = tables.get(path);
      return table ? sizeOfData(table.data) : folders.has(path) ? "folder" : Number.NaN;
    },
    async open(path, options) {
      const { name, data } = tables.get(path) as { name: string; data: TableData };
      unopened.delete(path);
      const table = await openData(data, name, { ...options, constants: partitionColumns(partsOf(path)) });
      return Object.assign(table, { close: async () => {} });
    },
    pathFor(option, value) {
      const path = typeof value === "string" && value !== "" ? namesIn(value).join("/") || TOP : "";
      if (tables.has(path) || folders.has(path)) return path;
      // The text of a table has several lines, unless it is JSON.
      if (typeof value === "string" && !/[\r\n]|^\s*[[{]/.test(value))
        throw invalid(option, value, "no source has that path, and it is not the text of a table");
      // It lies in no folder, and no source has such a path.
      tables.set(`/${option}`, { name: `The ${option} table`, data: checkData(option, value) });
      return `/${option}`;
    },
  };
}
