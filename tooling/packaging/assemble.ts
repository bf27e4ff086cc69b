// Makes the repository itself installable: copies every built package to dist/<name>, with relative imports between
// them. They are not bundled, so that users' bundlers can still drop the files that they do not use.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../programs";
import { RELEASED } from "./workspace";

const IMPORT = /(?<=(?:from|import|require)\s*\(?)(["'])@q\/(\w+)(?:\/(\w+))?\1/g;

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const { short, folder } of RELEASED) {
  mkdirSync(join(ROOT, "dist", short), { recursive: true });
  for (const file of readdirSync(join(folder, "dist"))) {
    const extension = /\.c[jt]s$/.test(file) ? "cjs" : "js";
    const text = readFileSync(join(folder, "dist", file), "utf8").replace(
      IMPORT,
      (_, _quote, name, entry = "index") => `"../${name}/${entry}.${extension}"`,
    );
    writeFileSync(join(ROOT, "dist", short, file), text);
  }
}
writeFileSync(join(ROOT, "dist/q.js"), '#!/usr/bin/env node\nimport "./cli/q.js";\n', { mode: 0o755 });
