import { DataError, option, UsageError } from "@q/base/internal";
import type { Model } from "../matching/targets";

/** A file system, as far as it is needed to find a hub's files. */
export interface Folders {
  join(folder: string, name: string): string;
  /** The absolute path, and the same without links. */
  resolve(path: string): string;
  real(path: string): string;
  list(folder: string): string[];
  /** A file's bytes; NaN for a pipe, and for what is not there. */
  sizeOf(path: string): number | "folder";
}

/** A file of forecasts. */
export interface ForecastSource {
  readonly path: string;
  /** Its place among the files. */
  readonly rank: number;
  /** Its model, unless a column names one. */
  readonly model: Model;
  /** Whether it was found in a folder, and not named. */
  readonly found: boolean;
  /** Whether it is meant to hold forecasts: it was named, or is named like one. */
  readonly expected: boolean;
  /** The date in its path, which hubs give to each round. */
  readonly date: string | undefined;
  /** About how many bytes it would be as CSV; NaN for a pipe, which can be read only once. */
  readonly size: number;
}

/** The files that some paths stand for. */
export interface Sources {
  readonly files: readonly ForecastSource[];
  /** Those of the paths that are hubs. */
  readonly hubs: readonly string[];
}

/** Where hubs keep their forecasts, now and formerly. */
const OUTPUT_FOLDERS = ["model-output", "data-processed"];
const EXTENSIONS = /(\.(csv|tsv|txt|dat|json|jsonl|ndjson|parquet|pq|xlsx|gz))+$/i;
const DATE = /^\d{4}-\d\d-\d\d/;

/** Compressed formats hold about this many times their size in CSV. */
const COMPRESSION = 8;

const partsOf = (path: string): string[] => path.split(/[\\/]/);
const basename = (path: string): string => partsOf(path).pop() as string;

/** Whether a file is named as a hub's forecasts are. It is then tried whatever its format, so that it cannot drop out unseen. */
const isDated = (name: string): boolean =>
  DATE.test(name) && !/\.(md|txt|ya?ml|pdf|png|svg|html|log|r|py)$/i.test(name);

/** The tables in and below a folder, by name. Hidden files, and those that writers mark with "_" or "~$", are none. */
function tablesIn(folder: string, folders: Folders, visited: Set<string> = new Set()): string[] {
  if (visited.size === visited.add(folders.real(folder)).size) return [];
  return folders
    .list(folder)
    .filter((name) => !/^([._]|~\$)/.test(name) || name.includes("="))
    .sort()
    .flatMap((name) => {
      const path = folders.join(folder, name);
      if (folders.sizeOf(path) === "folder") return tablesIn(path, folders, visited);
      return isDated(name) || EXTENSIONS.test(name) ? [path] : [];
    });
}

const stemOf = (path: string): string => basename(path).replace(EXTENSIONS, "");

/** The model's folder, if the file at an absolute path lies in one of a hub. */
function hubModel(path: string, found: boolean): string | undefined {
  const parts = partsOf(path);
  const at = parts.findLastIndex((part) => OUTPUT_FOLDERS.includes(part));
  const name = at >= 0 && at + 2 < parts.length ? parts[at + 1] : undefined;
  if (name === undefined || name.includes("=") || DATE.test(name)) return undefined;
  return found || stemOf(path).includes(name) ? name : undefined;
}

/** A file's name without its extensions, and the same with that of its folder. */
const namesOf = (path: string, { resolve }: Folders): string[] => [
  stemOf(path),
  `${partsOf(resolve(path)).at(-2)}/${stemOf(path)}`,
];

/**
 * The model that a file is: its name without the date and extensions; or else its folder, or its path, if that is what
 * tells it from the other files. `counts` says how many have each of its `namesOf`.
 */
function modelOf(path: string, found: boolean, counts: ReadonlyMap<string, number>, folders: Folders): Model {
  const [file, [stem, inFolder]] = [basename(path), namesOf(path, folders)];
  const undated = stem.replace(DATE, "").replace(/^[-_]/, "");
  const inHub = hubModel(folders.resolve(path), found);
  if (inHub !== undefined) return { key: `named ${inHub}`, name: inHub, ids: [inHub, undated, stem, file, path] };
  const isGeneric = /^(|(forecast|prediction|quantile|result|output|data|part)s?([-_]\d.*)?)$/i.test(undated);
  const isShared = (key: string): boolean => counts.get(key) !== 1;
  const own = isShared(inFolder) ? path : isShared(stem) || undated === "" ? inFolder.split("/")[0] : undated;
  const name = path === "-" ? "stdin" : own;
  const family = isGeneric ? "" : undated.toLowerCase().replace(/( ?\(\d+\)|[ _-]+copy( \d+)?)+$/, "");
  return { key: `file ${path}`, name, ids: [name, undated, stem, file, path], family };
}

/** The files in some files, folders and hubs. `besides` are a run's other files, which a folder may hold too. */
export function findSources(paths: readonly string[], besides: readonly string[], folders: Folders): Sources {
  const { join, resolve, sizeOf } = folders;
  const others = new Set(besides.map((path) => resolve(path)));
  const hubs: string[] = [];
  const listed = paths.flatMap((path) => {
    if (sizeOf(path) !== "folder") return [{ path, found: false }];
    const output = OUTPUT_FOLDERS.map((name) => join(path, name)).find((folder) => sizeOf(folder) === "folder");
    if (output) hubs.push(path);
    const tables = tablesIn(output ?? path, folders).filter((table) => !others.has(resolve(table)));
    if (tables.length === 0) throw new DataError(`${output ?? path} holds no tables.`);
    return tables.map((table) => ({ path: table, found: true }));
  });
  const seen = new Set<string>();
  const counts = new Map<string, number>();
  for (const { path } of listed) {
    if (seen.size === seen.add(resolve(path)).size)
      throw new UsageError(`${path} is given twice; use ${option("weights")} to give a model more weight.`);
    for (const key of namesOf(path, folders)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const files = listed.map(
    ({ path, found }, rank): ForecastSource => ({
      path,
      rank,
      found,
      expected: !found || isDated(basename(path)),
      date: path.match(/\d{4}-\d\d-\d\d/g)?.pop(),
      size: Number(sizeOf(path)) * (/\.(gz|parquet|pq|xlsx)$/i.test(path) ? COMPRESSION : 1),
      model: modelOf(path, found, counts, folders),
    }),
  );
  return { files, hubs };
}

/** The files of a hub's observations. Only a time series keeps its earlier versions. */
export function truthOfHub(hub: string, versioned: boolean, folders: Folders): string[] {
  const folder = folders.join(hub, "target-data");
  const tables = folders.sizeOf(folder) === "folder" ? tablesIn(folder, folders) : [];
  const names = versioned ? ["time-series", "oracle-output"] : ["oracle-output", "time-series"];
  const named = names.map((name) => tables.filter((path) => path.slice(folder.length + 1).split(/[\\/.]/)[0] === name));
  return named.find((files) => files.length > 0) ?? (tables.length === 1 ? tables : []);
}

/** The files of observations that a path stands for: itself, a hub's, or those in a folder. */
export function truthFiles(path: string, versioned: boolean, folders: Folders): string[] {
  if (folders.sizeOf(path) !== "folder") return [path];
  const isHub = folders.sizeOf(folders.join(path, "target-data")) === "folder";
  const files = isHub ? truthOfHub(path, versioned, folders) : tablesIn(path, folders);
  if (files.length === 0) throw new DataError(`${path} holds no table of observations.`);
  return files;
}
