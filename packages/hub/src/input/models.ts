import type { Files } from "../files";
import { bareName, fileName, LEADING_DATE, OUTPUT_FOLDERS, partsOf } from "./paths";

/** Who made a forecast. */
export interface Model {
  /** Tells it from every other model. */
  readonly key: string;
  /** What results call it. */
  readonly name: string;
  /** What a table of weights may call it, the most specific last. */
  readonly aliases: readonly string[];
  /** For a model that is a file: what its name has in common with that of a copy or of another round. */
  readonly baseName?: string;
}

/** The model that a column or a hub's folder names. All forecasts under that name are one model's. */
export function namedModel(name: string, ...aliases: string[]): Model {
  return { key: `named ${name}`, name, aliases: [name, ...aliases] };
}

/** File names that say nothing about the model. */
const GENERIC = /^(|(forecast|prediction|quantile|result|output|data|part)s?([-_]\d.*)?)$/i;

/** What file managers add to the name of a copy. */
const COPY_SUFFIX = /( ?\(\d+\)|[ _-]+copy( \d+)?)+$/;

/** The model's folder, if the file at an absolute path lies in one of a hub. */
function hubFolderOf(path: string, inFolder: boolean): string | undefined {
  const parts = partsOf(path);
  const at = parts.findLastIndex((part) => OUTPUT_FOLDERS.includes(part));
  const name = at >= 0 && at + 2 < parts.length ? parts[at + 1] : undefined;
  if (name === undefined || name.includes("=") || LEADING_DATE.test(name)) return undefined;
  return inFolder || bareName(path).includes(name) ? name : undefined;
}

/**
 * The model of each file: its folder in a hub, or its name without the date and extensions. If that does not tell it
 * from the other files, it is the name of its folder, or else its path.
 */
export function modelsOfFiles(listed: readonly { path: string; inFolder: boolean }[], files: Files): Model[] {
  const folderOf = (path: string): string => partsOf(files.resolve(path)).at(-2) as string;
  const withFolder = (path: string): string => `${folderOf(path)}/${bareName(path)}`;
  const counts = new Map<string, number>();
  for (const { path } of listed)
    for (const name of [bareName(path), withFolder(path)]) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isUnique = (name: string): boolean => counts.get(name) === 1;

  function nameOf(path: string, undated: string): string {
    if (path === "-") return "stdin";
    if (!isUnique(withFolder(path))) return path;
    return (isUnique(bareName(path)) && undated) || folderOf(path) || path;
  }

  return listed.map(({ path, inFolder }) => {
    const undated = bareName(path).replace(LEADING_DATE, "").replace(/^[-_]/, "");
    const aliases = [undated, bareName(path), fileName(path), path];
    const hubFolder = hubFolderOf(files.resolve(path), inFolder);
    if (hubFolder !== undefined) return namedModel(hubFolder, ...aliases);
    const name = nameOf(path, undated);
    const baseName = GENERIC.test(undated) ? "" : undated.toLowerCase().replace(COPY_SUFFIX, "");
    return { key: `file ${path}`, name, aliases: [name, ...aliases], baseName };
  });
}
