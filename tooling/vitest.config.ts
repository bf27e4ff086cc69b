import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

export default defineConfig({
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
    include: ["packages/**/*.test.ts", "tooling/**/*.test.ts"],
    setupFiles: ["tooling/testing/setup.ts"],
    // A guard against hangs on a busy machine, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
