import { ok, strictEqual } from "node:assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../programs";
import type { Machine } from "./machine";
import { TOGETHER, type Use } from "./uses";

/** Rows of a forecast file, of 150 bytes each. Two such files are past the 1 MB below which no worker starts. */
const MANY_ROWS = 4000;

/** An empty project outside the repository, as a user's would be. */
export class Project {
  readonly folder: string;
  private readonly machine: Machine;

  constructor(folder: string, machine: Machine, npmrc: string) {
    this.folder = folder;
    this.machine = machine;
    mkdirSync(folder);
    this.write("package.json", '{ "private": true }');
    this.write(".npmrc", npmrc);
  }

  write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text);
    return name;
  }

  run(program: string, ...args: string[]): Promise<string> {
    return this.machine(this.folder, program, ...args);
  }

  /** Makes a call into each entry from both kinds of TypeScript module, which run as ESM and as CommonJS. */
  async use(uses: readonly (readonly [specifier: string, Use])[]): Promise<void> {
    const imports = uses.map(([specifier], i) => `import * as lib${i} from "${specifier}";`);
    const calls = uses.map(
      ([, [call]], i) => `{
        const lib = lib${i};
        const result = ${call};
        // @ts-expect-error: the types are real
        const wrong: string = result;
        console.log(result satisfies number);
      }`,
    );
    const typed = [...imports, "(async () => {", ...calls, "})();"].join("\n");
    const sources = [this.write("typed.mts", typed), this.write("typed.cts", typed)];
    const flags = ["--strict", "--module", "node16", "--skipDefaultLibCheck"];
    await this.run(join(ROOT, "node_modules/.bin/tsc"), ...flags, ...sources);
    const expected = uses.map(([, [, result]]) => `${result}\n`).join("");
    for (const program of ["typed.mjs", "typed.cjs"]) strictEqual(await this.run("node", program), expected);
  }

  /** Uses the libraries with each other, after `useCommand`. `prefix` comes before the names of all but @q/core. */
  async useTogether(prefix: "@q/" | "@q/core/"): Promise<void> {
    const program = (load: string): string => {
      const others = ["table", "hub", "expression", "plot"].map(
        (name) => `const ${name} = ${load}("${prefix}${name}");`,
      );
      return `(async () => {\nconst core = ${load}("@q/core");\n${others.join("\n")}${TOGETHER}\n})();`;
    };
    await this.run("node", this.write("together.mjs", program("await import")));
    await this.run("node", this.write("together.cjs", program("require")));
  }

  /** Runs an installed command, in ways that load each of its lazy imports and its workers. */
  async useCommand(bin: string = join(this.folder, "node_modules/.bin/q")): Promise<void> {
    const q = (line: string): Promise<string> => this.run(bin, ...line.split(" "));
    this.write("forecast.csv", 'site,q10,q50,q90\n"A",12,20,35\n');
    strictEqual(await q("forecast forecast.csv --probs 0.5 --plot forecast.svg"), "site,p,q\nA,0.5,20\n");
    strictEqual(await q("dist 3*binomial(2,0.5) --probs 0.5"), "p,q\n0.5,3\n");
    // Status 2 is for a UsageError, which the command knows only if it shares the class with the libraries.
    strictEqual(await this.run("sh", "-c", '"$0" dist "normal(" || echo $?', bin), "2\n");
    let file = "forecast.csv";
    for (const next of ["wide.parquet", "wide.xlsx", "wide.json", "wide.csv.gz"]) {
      await q(`forecast ${file} --wide -o ${next}`);
      file = next;
    }
    strictEqual(await q(`forecast ${file} --at 35 --format table`), "site   x  cdf\nA     35  0.9\n");

    const rows = Array.from({ length: MANY_ROWS }, (_, i) => `${`site${i}`.padEnd(140, "x")},12,20,35\n`);
    const models = ["a.csv", "b.csv"].map((name) => this.write(name, `site,q10,q50,q90\n${rows.join("")}`));
    const watcher = this.write("watcher.cjs", 'process.once("worker", () => console.log("a worker started"));');
    const flags = ["--threads", "2", "--probs", "0.5", "--digits", "9"];
    const pooled = await this.run("env", `NODE_OPTIONS=--require=./${watcher}`, bin, "pool", ...models, ...flags);
    ok(pooled.includes("a worker started"), "--threads 2 started no worker.");
    strictEqual(pooled.match(/,0\.5,20$/gm)?.length, MANY_ROWS);
  }
}
