import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The tests that need a browser run apart from all others, with `--mode browser`. */
const IN_BROWSER = "packages/**/*.browser.test.ts";

export default defineConfig(({ mode }) => ({
  root,
  resolve: {
    // Tests import sources, so only those that spawn a program need a build.
    alias: [
      { find: "@q/testing", replacement: `${root}tooling/testing/index.ts` },
      { find: /^@q\/(\w+)\/(.+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^@q\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: mode === "browser" ? [IN_BROWSER] : ["packages/**/*.test.ts", "tooling/**/*.test.ts", `!${IN_BROWSER}`],
    setupFiles: ["tooling/testing/setup.ts"],
    // A guard against hangs on a busy machine, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
