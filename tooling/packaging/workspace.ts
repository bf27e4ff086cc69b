import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../programs";

/** What the checks need of a package.json. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports?: Readonly<Record<string, unknown>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** A package that is released. */
export interface Released extends Manifest {
  /** Its name without the scope, which is also its folder's. */
  readonly short: string;
  readonly folder: string;
}

export function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

export const RELEASED: readonly Released[] = readdirSync(join(ROOT, "packages"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name: short }) => ({ short, folder: join(ROOT, "packages", short) }))
  .map((place) => ({ ...manifestIn(place.folder), ...place }))
  .filter((manifest) => !manifest.private);

/** The released packages that can be imported. */
export const LIBRARIES: readonly Released[] = RELEASED.filter(({ exports }) => exports);

/** The specifiers that a library can be imported by, such as "@q/special/normal". */
export function entriesOf({ name, exports = {} }: Manifest): string[] {
  return Object.keys(exports).flatMap((path) => (path.endsWith(".json") ? [] : [name + path.slice(1)]));
}

/** The values and types that such a specifier exports, read from its source. */
export function exportedNames(specifier: string): string[] {
  const [, short, entry = "index"] = specifier.split("/");
  const source = readFileSync(join(ROOT, "packages", short, "src", `${entry}.ts`), "utf8");
  const exported = /^export (?:type )?\{([^}]*)\}|^export (?:function|const|class|interface|type) (\w+)/gm;
  return [...source.matchAll(exported)]
    .flatMap(([, list, name]) => name ?? list.split(",").flatMap((item) => /\w+$/.exec(item.trim()) ?? []))
    .sort();
}
