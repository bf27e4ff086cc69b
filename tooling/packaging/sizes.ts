import { ok } from "node:assert";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** What a browser bundle may weigh, in gzipped bytes, for a program that imports just these names. */
const BUDGETS: Readonly<Record<string, number>> = {
  wtdQuantile: 5000,
  cdf2quantile: 4000,
  "mixdist, normal": 20_000,
};

function bundle(folder: string, names: string): { size: number; hasBeta: boolean; hasKinds: boolean } {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents: `export { ${names} } from "@q/core";`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  ok(warnings.length === 0, `Bundling ${names} gives warnings.`);
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    size: gzipSync(outputFiles[0].contents).length,
    hasBeta: inputs.some(([path, { bytesInOutput }]) => path.endsWith("/integrals.js") && bytesInOutput > 0),
    // Minifying leaves a name only where it is a key or a string, as this one is in fromJSON's table.
    hasKinds: outputFiles[0].text.includes("tabulatedCdf"),
  };
}

/** Checks the browser bundles of the `@q/core` that is installed in a folder, and returns their sizes as text. */
export function checkSizes(folder: string): string {
  ok(bundle(folder, "beta").hasBeta, "The beta integral is not where this check looks for it.");
  ok(bundle(folder, "fromJSON").hasKinds, "The table of constructors is not what this check looks for.");
  for (const name of [...Object.keys(BUDGETS), "toJSON", "fromQuantiles"])
    ok(!bundle(folder, name).hasKinds, `${name} brings fromJSON's table of constructors along.`);
  const sizes = Object.entries(BUDGETS).map(([names, budget]) => {
    const { size, hasBeta } = bundle(folder, names);
    ok(!hasBeta, `${names} brings the beta integral along.`);
    ok(size <= budget, `${names} takes ${size} bytes, over its budget of ${budget}.`);
    return `${names}: ${size} bytes`;
  });
  return sizes.join("; ");
}
