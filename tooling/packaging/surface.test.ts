import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createProgram } from "@q/cli/commands/program";
import { Messages } from "@q/cli/node/messages";
import { expect, test } from "vitest";
import { ROOT } from "../programs";
import surface from "./surface.json";
import { entriesOf, exportedNames, LIBRARIES, manifestIn } from "./workspace";

// surface.json lists what users may rely on. Names are added to it by hand, and never taken out.

test("every library exports exactly its listed names", () => {
  const entries = LIBRARIES.flatMap(entriesOf);
  expect(Object.fromEntries(entries.map((entry) => [entry, exportedNames(entry)]))).toEqual(surface.exports);
});

test("every command takes exactly its listed flags", () => {
  const { commands } = createProgram(new Messages());
  const flags = commands.map((command) => [command.name(), command.options.map(({ long }) => long).sort()]);
  expect(Object.fromEntries(flags)).toEqual(surface.flags);
});

test("the repository, installed from git, brings the dependencies of the command", () => {
  const { dependencies = {} } = manifestIn(join(ROOT, "packages/cli"));
  const foreign = Object.entries(dependencies).filter(([name]) => !name.startsWith("@q/"));
  expect(manifestIn(ROOT).dependencies).toEqual(Object.fromEntries(foreign));
});

test("the lockfile names no registry and no folder of one machine", () => {
  expect(readFileSync(join(ROOT, "pnpm-lock.yaml"), "utf8")).not.toMatch(/tarball:|file:\/|link:\//);
});
