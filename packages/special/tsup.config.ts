import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Options } from "tsup";
import library from "../../tooling/tsup.config";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Writes the licence and notice files of every bundled package, each distinct text once. */
const notices: Plugin = {
  name: "notices",
  setup(build) {
    const folders = new Map<string, string>();
    build.onLoad({ filter: /node_modules/ }, ({ path }) => {
      const [folder, name] = /^.*node_modules[\\/](@stdlib[\\/][^\\/]+)/.exec(path) ?? [];
      if (folder && name) folders.set(name.replace("\\", "/"), folder);
      return undefined;
    });
    build.onEnd(() => {
      const users = new Map<string, string[]>();
      for (const [name, folder] of [...folders].sort()) {
        for (const file of readdirSync(folder).filter((entry) => /^(LICENSE|NOTICE)/.test(entry))) {
          const text = readFileSync(join(folder, file), "utf8");
          users.set(text, [...(users.get(text) ?? []), name]);
        }
      }
      const sections = [...users].map(([text, names]) => `${names.join("\n")}\n\n${text}`);
      mkdirSync("dist", { recursive: true });
      writeFileSync("dist/THIRD-PARTY-NOTICES.txt", sections.join(`\n${"=".repeat(80)}\n\n`));
    });
  },
};

// stdlib is bundled because its many small CommonJS packages are slow to load and do not run in a browser as they are.
// Separate entries keep each stdlib function in a file of its own, which bundlers drop when it is unused.
export default {
  ...library,
  entry: ["src/index.ts", "src/normal.ts", "src/elementary.ts"],
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildPlugins: [notices],
  esbuildOptions(options) {
    options.mainFields = ["browser", "main"];
  },
} satisfies Options;
