// The ways to install from the tarballs of `npm run pack-all`.
import { match, ok, rejects, strictEqual } from "node:assert";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../programs";
import { type Bench, type Check, checkNotAsked, type Manager } from "./checks";
import { tarballName } from "./pack";
import type { Project } from "./project";
import { checkNotices, checkReadme } from "./readmes";
import { checkSizes } from "./sizes";
import { USES } from "./uses";
import { closureOf, entriesOf, LIBRARIES, type Package, RELEASED } from "./workspace";

/** What a dashboard with the command beside it installs. */
const SEVERAL = ["@q/core", "@q/table", "@q/hub", "@q/expression", "@q/plot", "@q/cli"];

const named = (short: string): Package => RELEASED.find((released) => released.short === short) as Package;

/** The settings of a workspace that has an override of its own. */
const WORKSPACES: Readonly<Record<Manager, string>> = {
  npm: '{ "workspaces": ["app"], "overrides": { "jsep": "1.4.0" } }',
  pnpm: "packages:\n  - app\noverrides:\n  jsep: 1.4.0\n",
};

/** The package with few dependencies that stands for all, where a check is about the way of installing. */
const WEIGHTED = named("weighted");

const tool = (name: string): string => join(ROOT, "tooling/node_modules/.bin", name);

async function installed(bench: Bench, manager: Manager, names: readonly string[], npmrc = ""): Promise<Project> {
  const project = bench.project(manager, npmrc);
  await project.run("node", join(bench.packs, "install.mjs"), `--${manager}`, ...names);
  for (const name of names) checkReadme(join(project.folder, "node_modules", name));
  checkNotAsked(bench.registry);
  return project;
}

const useLibrary = (project: Project, library: Package): Promise<void> =>
  project.use(entriesOf(library).map((entry) => [entry, USES[entry]]));

const alone = (library: Package): Check => [
  `${library.name} passes publint and attw, and works alone with npm`,
  async (bench) => {
    // Nested, so that a package cannot reach an outside dependency that it did not declare.
    const project = await installed(bench, "npm", [library.name], "install-strategy=nested");
    const tarball = join(bench.packs, tarballName(library));
    await project.run(tool("publint"), "run", "--strict", tarball);
    // Only our own packages import an internal entry, and their resolution knows `exports`, which node10 does not.
    const entries = entriesOf(library).map((entry) => entry.replace(library.name, "."));
    await project.run(tool("attw"), tarball, "--no-definitely-typed", "--entrypoints", ...entries);
    await useLibrary(project, library);
    return library.short === "core" && checkSizes(project.folder);
  },
];

const keptInProject = (manager: Manager): Check => [
  `${manager} installs one package, and again from its lockfile, without asking a registry for @q`,
  async (bench) => {
    const project = await installed(bench, manager, [WEIGHTED.name]);
    strictEqual(readdirSync(join(project.folder, "vendor/q")).length, closureOf(WEIGHTED).length);
    rmSync(join(project.folder, "node_modules"), { recursive: true });
    await project.run(manager, ...(manager === "npm" ? ["ci"] : ["install", "--frozen-lockfile"]));
    await useLibrary(project, WEIGHTED);
    checkNotAsked(bench.registry);
  },
];

/** A copy of the packs in which @q/base has the same version, and one more file. */
async function newerPacks({ packs, scratch, machines }: Bench): Promise<string> {
  const newer = join(scratch, "newer");
  const tarball = tarballName(named("base"));
  cpSync(packs, newer, { recursive: true });
  await machines.npm(newer, "tar", "-xzf", tarball);
  writeFileSync(join(newer, "package/newer.txt"), "");
  await machines.npm(newer, "tar", "-czf", tarball, "package");
  return newer;
}

const inWorkspace = (manager: Manager): Check => [
  `${manager} installs and upgrades in a member of a workspace, whose own overrides stay`,
  async (bench) => {
    const project = bench.project(manager);
    const settings = manager === "npm" ? "package.json" : "pnpm-workspace.yaml";
    project.write(settings, WORKSPACES[manager]);
    const member = join(project.folder, "app");
    mkdirSync(member);
    project.write("app/package.json", '{ "name": "app" }');
    const run = (...args: string[]): Promise<string> => bench.machines[manager](member, "node", ...args);
    await run(join(bench.packs, "install.mjs"), "weighted");
    await run(join(await newerPacks(bench), "install.mjs"), "root");
    for (const name of ["@q/weighted", "@q/root"]) {
      const base = await run("-p", `require.resolve("@q/base/package.json", { paths: [require.resolve("${name}")] })`);
      ok(existsSync(join(dirname(base), "newer.txt")), `${name} still has the older @q/base.`);
    }
    match(readFileSync(join(project.folder, settings), "utf8"), /jsep/);
    checkNotAsked(bench.registry);
  },
];

const together = (manager: Manager): Check => [
  `${manager} installs the command and several libraries, which work together`,
  async (bench) => {
    const project = await installed(bench, manager, SEVERAL);
    checkNotices(join(project.folder, "node_modules/@q/cli/dist"));
    await project.useCommand();
    await project.useTogether("@q/");
  },
];

export const FROM_PACKS: readonly Check[] = [
  together("npm"),
  together("pnpm"),
  ...LIBRARIES.map(alone),
  keptInProject("npm"),
  keptInProject("pnpm"),
  inWorkspace("npm"),
  inWorkspace("pnpm"),
  [
    "the command passes publint",
    async (bench) => {
      const cli = named("cli");
      await bench.project("npm").run(tool("publint"), "run", "--strict", join(bench.packs, tarballName(cli)));
    },
  ],
  [
    "a bare tarball does ask the registry, so the other checks would notice",
    async (bench) => {
      await rejects(bench.project("npm").run("npm", "install", join(bench.packs, tarballName(WEIGHTED))), /404/);
      ok(bench.registry.requests.includes("GET /@q/base"));
    },
  ],
  [
    "the tarballs can be published to a registry, and installed from it by name",
    async (bench) => {
      const publisher = bench.project("npm");
      for (const released of RELEASED)
        await publisher.run(
          "npm",
          "publish",
          join(bench.packs, tarballName(released)),
          "--registry",
          bench.registry.url,
        );
      for (const manager of ["npm", "pnpm"] as const) {
        const project = bench.project(manager);
        await project.run(manager, "add", "@q/cli");
        await project.useCommand();
      }
    },
  ],
];
