import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { scratch } from "@q/testing";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { ROOT } from "../programs";
import { closureOf, isOurs, manifestIn, PACKAGES, RELEASED, rootEntries, sourcesIn } from "./workspace";

/** The packages in the order of docs/architecture.md. Each may import only those before it. */
const ORDER =
  "base special root tails interp density weighted mixdist summary score core formats table hub expression plot cli examples".split(
    " ",
  );

const importsOf = (file) =>
  ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName }) => ({ file, specifier: fileName }));
const isRelative = ({ specifier }) => specifier.startsWith(".");
const targetOf = ({ file, specifier }) => resolve(dirname(file), specifier);
const packageOf = ({ specifier }) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const named = (name) => PACKAGES.find((other) => other.name === name);
const outsiders = (packages) =>
  packages.flatMap(({ dependencies = {} }) => Object.entries(dependencies)).filter(([name]) => !isOurs(name));

/** The first circle in a graph of files and what they import, as the path around it; none is empty. */
function circleIn(graph) {
  const cleared = new Set();
  function search(path) {
    const file = path.at(-1);
    if (path.indexOf(file) < path.length - 1) return path.slice(path.indexOf(file));
    for (const next of cleared.has(file) ? [] : (graph.get(file) ?? [])) {
      const circle = search([...path, next]);
      if (circle.length > 0) return circle;
    }
    cleared.add(file);
    return [];
  }
  return [...graph.keys()].map((file) => search([file])).find(({ length }) => length > 0) ?? [];
}

/** The files that a file imports by a relative path: for values or for types, at once or lazily. */
const filesImportedBy = (file) =>
  importsOf(file)
    .filter(isRelative)
    .map((one) => [".ts", "/index.ts", ""].map((ending) => targetOf(one) + ending).find(existsSync));

test("a circle of imports is found, also one through a type", () => {
  const { folder, file } = scratch();
  const texts = { a: 'import "./b";', b: 'import type { C } from "./c";', c: 'export const C = () => import("./b");' };
  const paths = Object.entries(texts).map(([name, text]) => join(folder, file(`${name}.ts`, text)));
  expect(circleIn(new Map(paths.map((path) => [path, filesImportedBy(path)])))).toEqual([paths[1], paths[2], paths[1]]);
});

describe.each(PACKAGES)("$name", ({ name, short, folder, dependencies = {}, devDependencies = {} }) => {
  const files = sourcesIn(join(folder, "src")).filter((file) => !/\.test(-helper)?\.ts$/.test(file));
  const imports = files.flatMap(importsOf);
  const outer = imports.filter((one) => !isRelative(one) && !isBuiltin(one.specifier));

  test("depends only on the packages before it", () => {
    expect(ORDER).toContain(short);
    const earlier = ORDER.slice(0, ORDER.indexOf(short)).map((other) => `@q/${other}`);
    expect(Object.keys(dependencies).filter((other) => isOurs(other) && !earlier.includes(other))).toEqual([]);
  });

  test("has no files that import each other in a circle", () => {
    const circle = circleIn(new Map(files.map((file) => [file, filesImportedBy(file)])));
    expect(circle.map((file) => relative(folder, file))).toEqual([]);
  });

  test("imports exactly the packages that it declares", () => {
    // What is only a development dependency gets bundled, which a package of ours must not be.
    const isBundled = (other) => other in devDependencies && !(other in dependencies) && !isOurs(other);
    const used = new Set(outer.map(packageOf).filter((other) => !isBundled(other)));
    expect([...used].sort()).toEqual(Object.keys(dependencies).sort());
  });

  test("reaches other packages only by their exports", () => {
    expect(imports.filter((one) => isRelative(one) && !targetOf(one).startsWith(folder + sep))).toEqual([]);
    for (const one of outer.filter(({ specifier }) => isOurs(specifier))) {
      const entry = one.specifier.replace(packageOf(one), ".");
      expect(Object.keys(named(packageOf(one)).exports), one.file).toContain(entry);
      if (name === "@q/examples") expect(entry, one.file).not.toBe("./internal");
    }
  });
});

test("no file outside the command imports its source", () => {
  const cli = named("@q/cli").folder + sep;
  const files = ["packages", "tooling"].flatMap((top) => sourcesIn(join(ROOT, top)));
  const intruders = files
    .filter((file) => !file.startsWith(cli))
    .flatMap(importsOf)
    .filter((one) => (isRelative(one) ? targetOf(one).startsWith(cli) : packageOf(one) === "@q/cli"));
  expect(intruders.map(({ file }) => relative(ROOT, file))).toEqual([]);
});

test("@q/formats knows no statistics", () => {
  expect(closureOf(named("@q/formats")).map(({ short }) => short)).toEqual(["formats", "base"]);
});

test("the packed @q/core brings no outside dependency", () => {
  expect(outsiders(closureOf(named("@q/core")))).toEqual([]);
});

describe("the repository, installed from git,", () => {
  const root = manifestIn(ROOT);

  test("depends on what the packages run with, and on no tool", () => {
    const ranges = (entries) => new Set(entries.map((entry) => entry.join("@")));
    expect(ranges(outsiders([root]))).toEqual(ranges(outsiders(RELEASED)));
    expect(root.devDependencies).toBeUndefined();
  });

  test("has an entry for each library that @q/core does not hold", () => {
    const held = [...closureOf(named("@q/core")), ...rootEntries()].map(({ short }) => short);
    expect(RELEASED.filter(({ short, exports }) => exports && !held.includes(short))).toEqual([]);
  });
});

test("the lockfile names no registry and no folder of one machine", () => {
  expect(readFileSync(join(ROOT, "pnpm-lock.yaml"), "utf8")).not.toMatch(/tarball:|file:\/|link:\//);
});
