import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as core from "@q/core";
import { ROOT, scratch } from "@q/testing";
import { describe, expect, test } from "vitest";
import { linksIn } from "../packaging/readmes";
import surface from "../packaging/surface.json";
import { LIBRARIES, RELEASED } from "../packaging/workspace";
import { undocumentedLimits } from "./limits";
import { expectShown, runShown } from "./shown";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const list = (folder, options = {}) => readdirSync(join(ROOT, folder), options).map((name) => join(folder, name));
const blocks = (text, language) =>
  [...text.matchAll(RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map((match) => match[1]);

const PAGES = ["README.md", ...list("docs"), ...list("packages").map((folder) => join(folder, "README.md"))].filter(
  (path) => path.endsWith(".md"),
);

const { folder, shell } = scratch();
for (const place of [".", "packages/examples/data"])
  cpSync(join(ROOT, "packages/examples/data"), join(folder, place), { recursive: true });

describe.each(PAGES)("%s", (page) => {
  const text = read(page);
  const programs = blocks(text, "js");
  // A block without imports of its own goes on from the first.
  test.each(programs.map((code, i) => [i + 1, code]))("program %i gives what it shows", (_, code) =>
    runShown(code.startsWith("import") ? code : programs[0] + code),
  );

  const sessions = blocks(text, "console").flatMap((block) => block.split(/^\$ /m).slice(1));
  test.each(sessions.map((session) => session.split(/\n(.*)/s)))("%s prints what it shows", async (line, shown) => {
    const asOnTerminal = line.replace(/(?:npx )?\bq (\w+) /, "q $1 --format table ");
    expectShown((await shell(`${asOnTerminal} 2>&1`)).stdout, shown);
  });

  test("links lead to files and headings that exist", () => {
    for (const { file, anchor } of linksIn(text)) {
      const path = file ? join(dirname(page), file) : page;
      expect(existsSync(join(ROOT, path)), path).toBe(true);
      if (!anchor) continue;
      const anchors = read(path)
        .match(/(?<=^#+ ).*/gm)
        .map((title) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
      expect(anchors).toContain(anchor);
    }
  });
});

// A tarball has no docs/, so such a README names a page instead of linking to it.
test.each(RELEASED)("the README of $name links to nothing outside it, and names pages that exist", ({ short }) => {
  const text = read(`packages/${short}/README.md`);
  expect(linksIn(text).filter(({ file }) => file !== "" && !file.startsWith("dist/"))).toEqual([]);
  for (const page of text.match(/docs\/[\w-]+\.md/g) ?? []) expect(PAGES).toContain(page);
});

const sources = LIBRARIES.flatMap(({ short }) => list(`packages/${short}/src`, { recursive: true })).filter((path) =>
  /(?<!\.test)\.ts$/.test(path),
);

test.each(sources.filter((path) => read(path).includes("@example")))(
  "the examples in %s give what they show",
  async (path) => {
    const scope = { ...(await import("@q/base")), ...core, ...(await import(join(ROOT, path))) };
    for (const [, example] of read(path).matchAll(/@example\n(.*?)\n *\*\//gs))
      await runShown(example.replace(/^ *\* ?/gm, ""), scope);
  },
);

const absentFrom = (pages, parts, pattern) => {
  const text = pages.map(read).join("\n");
  return [...new Set(parts)].filter((part) => !RegExp(pattern(part)).test(text));
};

test("the docs have every function and every code", async () => {
  const libraries = await Promise.all(["@q/table", "@q/hub", "@q/expression", "@q/plot"].map((name) => import(name)));
  const functions = [core, ...libraries].flatMap(Object.keys);
  // Parquet spells its types as we do our codes.
  const codes = sources
    .flatMap((path) => read(path).match(/(?<=")[A-Z]+(_[A-Z]+)+(?=")/g) ?? [])
    .filter((word) => !word.endsWith("BYTE_ARRAY"));
  const pages = PAGES.filter((page) => page.startsWith("docs"));
  expect(absentFrom(pages, [...functions, ...codes], (name) => `\`${name}[(\`]`)).toEqual([]);
});

test("the pages on the command have every flag", () => {
  const flags = Object.values(surface.flags).flat();
  expect(
    absentFrom(
      ["cli", "hubs", "curves", "histograms", "samples"].map((page) => `docs/${page}.md`),
      flags,
      (flag) => `${flag}(?![\\w-])`,
    ),
  ).toEqual([]);
});

// The command's own limits are tested beside them.
test.each(["formats", "expression"])("the page on files has every limit of @q/%s", async (short) => {
  const { LIMITS } = await import(join(ROOT, "packages", short, "src/limits.ts"));
  expect(undocumentedLimits(LIMITS)).toEqual([]);
});

test("a result that differs from the one shown is noticed", async () => {
  await runShown("1 / 3; // 0.33…");
  for (const code of ["1 / 3; // 0.34…", "1 / 3; // 0.33", "[1, 2]; // [1]", "1; // throws: no"])
    await expect(runShown(code)).rejects.toThrow();
});
