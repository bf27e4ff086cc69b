import { DataError, option, UsageError } from "@q/base/internal";
import type { Files } from "../files";
import type { InputSettings } from "../settings";
import { type Model, modelsOfFiles } from "./models";
import { fileName, isDated, outputFolder, tablesIn } from "./paths";

/** A file that may hold forecasts. */
export interface FoundFile {
  readonly path: string;
  /** Its place among the files. */
  readonly rank: number;
  /** Its model, unless a column names one. */
  readonly model: Model;
  /** Whether it was found in a folder, and not named. */
  readonly inFolder: boolean;
  /** Whether it is meant to hold forecasts: it was named, or is named like one. */
  readonly expected: boolean;
  /** The date in its path, which hubs give to each round. */
  readonly date: string | undefined;
  /** About how many bytes it would be as CSV; NaN for a pipe, which can be read only once. */
  readonly size: number;
}

/** The files that some paths stand for. */
export interface Found {
  readonly files: readonly FoundFile[];
  /** Those of the paths that are hubs. */
  readonly hubs: readonly string[];
}

/** Compressed formats hold about this many times their size in CSV. */
const COMPRESSION = 8;

/** The files in some files, folders and hubs. */
export function findFiles(paths: readonly string[], { truth, weights, output }: InputSettings, files: Files): Found {
  const { resolve, sizeOf } = files;
  const others = new Set([truth, weights, output].flatMap((path) => (path === undefined ? [] : [resolve(path)])));
  const hubs: string[] = [];
  const listed = paths.flatMap((path) => {
    if (sizeOf(path) !== "folder") return [{ path, inFolder: false }];
    const ofHub = outputFolder(path, files);
    if (ofHub) hubs.push(path);
    const tables = tablesIn(ofHub ?? path, files).filter((table) => !others.has(resolve(table)));
    if (tables.length === 0) throw new DataError(`${ofHub ?? path} holds no tables.`);
    return tables.map((table) => ({ path: table, inFolder: true }));
  });
  const seen = new Set<string>();
  const repeated = listed.find(({ path }) => seen.size === seen.add(resolve(path)).size);
  if (repeated)
    throw new UsageError(`${repeated.path} is given twice; use ${option("weights")} to give a model more weight.`);
  const models = modelsOfFiles(listed, files);
  const found = listed.map(
    ({ path, inFolder }, rank): FoundFile => ({
      path,
      rank,
      inFolder,
      expected: !inFolder || isDated(fileName(path)),
      date: path.match(/\d{4}-\d\d-\d\d/g)?.pop(),
      size: Number(sizeOf(path)) * (/\.(gz|parquet|pq|xlsx)$/i.test(path) ? COMPRESSION : 1),
      model: models[rank],
    }),
  );
  return { files: found, hubs };
}
