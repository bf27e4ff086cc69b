import { deepStrictEqual } from "node:assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../programs";

/** A call into a package, written with `lib` for its exports, and the number that it must give. */
export type Use = readonly [call: string, expected: number];

/** An empty project outside the repository that installs packages with npm, as a user's would. */
export class Consumer {
  readonly folder: string;

  /** `overrides` says where packages are that no registry has. They are installed only if something depends on them. */
  constructor(folder: string, spec: string, overrides: Readonly<Record<string, string>> = {}) {
    this.folder = folder;
    mkdirSync(folder);
    this.write("package.json", JSON.stringify({ private: true, overrides }));
    // Nested, so that a package cannot reach a dependency that it did not declare.
    this.run("npm", "install", "--install-strategy=nested", "--no-audit", "--no-fund", "--prefer-offline", spec);
  }

  private write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text);
    return name;
  }

  private run(program: string, ...args: string[]): string {
    return run(program, args, { cwd: this.folder });
  }

  /** Makes a call from ESM, from CommonJS, and from both kinds of TypeScript module. */
  use(specifier: string, [call, expected]: Use): void {
    const typed = `import * as lib from "${specifier}";\nconst result: number = ${call};\n// @ts-expect-error: the types are real\nconst wrong: string = ${call};\nconsole.log(result);`;
    const sources = [this.write("typed.mts", typed), this.write("typed.cts", typed)];
    this.run(
      join(ROOT, "node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "node16",
      "--skipDefaultLibCheck",
      ...sources,
    );
    const programs = [
      this.write("plain.mjs", `import * as lib from "${specifier}";\nconsole.log(${call});`),
      this.write("plain.cjs", `const lib = require("${specifier}");\nconsole.log(${call});`),
      "typed.mjs",
      "typed.cjs",
    ];
    for (const program of programs) deepStrictEqual(Number(this.run(process.execPath, program)), expected);
  }

  /** Runs the installed command on a forecast, with a plot and a table so that its lazy imports load too. */
  useCommand(): void {
    const file = this.write("forecast.csv", 'site,q10,q50,q90\n"A",12,20,35\n');
    const q = (...args: string[]): string => this.run(join(this.folder, "node_modules/.bin/q"), ...args);
    deepStrictEqual(q("forecast", file, "--probs", "0.5", "--plot", "forecast.svg"), "site,p,q\nA,0.5,20\n");
    deepStrictEqual(q("forecast", file, "--at", "35", "--format", "table"), "site   x  cdf\nA     35  0.9\n");
    deepStrictEqual(q("dist", "3*binomial(2, 0.5)", "--probs", "0.5"), "p,q\n0.5,3\n");
  }
}
