// Installs and uses every package as a user would. It needs the npm registry, so it is no part of the tests.
import { ok } from "node:assert";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "../programs";
import { Consumer, type Use } from "./consumer";
import { checkSizes } from "./sizes";
import { checkVersioning } from "./versions";
import { entriesOf, LIBRARIES, RELEASED, type Released } from "./workspace";

const USES: Readonly<Record<string, Use>> = {
  "@q/base": ["lib.compensatedSum([1e16, 1, -1e16])", 1],
  "@q/special": ["lib.betaCdf(0.5, 2, 3)", 11 / 16],
  "@q/special/normal": ["lib.normalCdf(0)", 0.5],
  "@q/special/elementary": ["lib.cauchyQuantile(0.75)", 1],
  "@q/root": ["lib.cdf2quantile(0.5, (x) => (x < 7 ? 0 : 1))", 7],
  "@q/tails": ['lib.fitTails({ q10: 2, q90: 8 }, { method: "extrapolate_dtail2", L: -1, U: 3 }).right.values[0]', 11],
  "@q/interp": ["lib.fromQuantiles({ q10: 12, q50: 20, q90: 35 }).cdf(35)", 0.9],
  "@q/density": ["lib.fromCdfTable({ x: [0, 8], cdf: [0, 1] }).quantile(0.25)", 2],
  "@q/weighted": ['lib.wtdQuantile([10, 20, 30], [1, 1, 2])["75%"]', 25],
  "@q/mixdist": ["lib.mixdist([lib.uniform(0, 2), lib.uniform(6, 8)]).quantile(0.5)", 2],
  "@q/core": ["lib.clamp(lib.mixdist([lib.normal(0, 1), lib.fromSample([5])]), 0, 9).mass(0)", 0.25],
};

const scratch = mkdtempSync(join(tmpdir(), "q-packages-"));
const tarballOf = ({ short, version }: Released): string => join(scratch, `q-${short}-${version}.tgz`);
const tool = (name: string, ...args: string[]): string => run(join(ROOT, "tooling/node_modules/.bin", name), args);

function step(title: string, check: () => unknown): void {
  const detail = check();
  console.log(`ok  ${title}${detail ? ` (${detail})` : ""}`);
}

function install(released: Released): Consumer {
  const others = RELEASED.filter((other) => other !== released);
  const overrides = Object.fromEntries(others.map((other) => [other.name, `file:${tarballOf(other)}`]));
  const consumer = new Consumer(join(scratch, released.short), tarballOf(released), overrides);
  for (const file of ["LICENSE", "README.md"])
    ok(existsSync(join(consumer.folder, "node_modules", released.name, file)), `${released.name} lacks ${file}.`);
  return consumer;
}

try {
  for (const released of RELEASED) {
    step(`${released.name} packs, and passes publint`, () => {
      run("pnpm", ["pack", "--pack-destination", scratch], { cwd: released.folder });
      tool("publint", "run", "--strict", tarballOf(released));
    });
  }
  for (const library of LIBRARIES) {
    step(`${library.name} passes attw, and works alone from ESM, CommonJS and TypeScript`, () => {
      tool("attw", "--no-definitely-typed", tarballOf(library));
      const consumer = install(library);
      for (const entry of entriesOf(library)) consumer.use(entry, USES[entry]);
    });
  }
  step("single imports keep to their size budgets", () => checkSizes(join(scratch, "core")));
  step("the packed command runs", () =>
    install(RELEASED.find(({ short }) => short === "cli") as Released).useCommand(),
  );
  step("changeset version releases the packages and nothing else", () => checkVersioning(join(scratch, "versions")));
  step("the last commit installs from git, as the library and the command", () => {
    const commit = run("git", ["rev-parse", "HEAD"], { cwd: ROOT }).trim();
    const consumer = new Consumer(join(scratch, "git"), `git+${pathToFileURL(ROOT.slice(0, -1))}#${commit}`);
    consumer.use("@q/core", USES["@q/core"]);
    consumer.useCommand();
    return checkSizes(consumer.folder);
  });
} finally {
  rmSync(scratch, { recursive: true });
}
