import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { LIMITS } from "@q/cli/limits";
import * as core from "@q/core";
import { ROOT, scratch } from "@q/testing";
import { describe, expect, test } from "vitest";
import surface from "../packaging/surface.json";
import { LIBRARIES } from "../packaging/workspace";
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
    for (const [, file, anchor] of text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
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

test("the API reference has every function and every code", () => {
  const codes = sources.flatMap((path) => read(path).match(/(?<=")[A-Z]+(_[A-Z]+)+(?=")/g) ?? []);
  for (const name of [...Object.keys(core), ...codes]) expect(read("docs/api.md")).toMatch(RegExp(`\`${name}[(\`]`));
});

test("the page on the command has every flag and every limit", () => {
  const limits = Object.values(LIMITS).map((limit) => ` ${limit.toLocaleString("en")} `);
  for (const part of [...Object.values(surface.flags).flat(), ...limits]) expect(read("docs/cli.md")).toContain(part);
});

test("a result that differs from the one shown is noticed", async () => {
  await runShown("1 / 3; // 0.33…");
  for (const code of ["1 / 3; // 0.34…", "1 / 3; // 0.33", "[1, 2]; // [1]", "1; // throws: no"])
    await expect(runShown(code)).rejects.toThrow();
});
