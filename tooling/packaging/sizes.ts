import { ok } from "node:assert";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** What a browser bundle may weigh, in gzipped bytes, for a program that imports just these names. */
const BUDGETS: Readonly<Record<string, number>> = {
  wtdQuantile: 5000,
  cdf2quantile: 4000,
  "mixdist, normal": 20_000,
};

function bundle(folder: string, names: string, minify: boolean): string {
  const stdin = { contents: `export { ${names} } from "@q/core";`, resolveDir: folder };
  return buildSync({ stdin, bundle: true, minify, format: "esm", platform: "browser", write: false }).outputFiles[0]
    .text;
}

/** Checks the bundles of the `@q/core` that is installed in a folder, and returns their sizes as text. */
export function checkSizes(folder: string): string {
  const hasBeta = (names: string): boolean => bundle(folder, names, false).includes("function betaCdf");
  ok(hasBeta("beta") && !hasBeta("mixdist, normal"), "Only those who use the beta integral may bundle it.");
  const sizes = Object.entries(BUDGETS).map(([names, budget]) => {
    const size = gzipSync(bundle(folder, names, true), { level: 9 }).length;
    ok(size <= budget, `${names} takes ${size} bytes, over its budget of ${budget}.`);
    return `${names}: ${size} bytes`;
  });
  return sizes.join("; ");
}
