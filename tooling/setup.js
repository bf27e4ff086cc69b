// Installs and builds the workspace with nothing but Node and npm. Plain JavaScript, because it runs before any install.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

// As the `prepare` script it serves npm, which cannot install a pnpm workspace; pnpm's own install needs no second one.
if (process.argv[2] === "prepare" && /pnpm[^\\/]*$/.test(process.env.npm_execpath ?? "")) process.exit(0);

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

// These settings of an outer `npm install --global` would send the inner install there too.
const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix)$/i.test(name));
const env = { ...Object.fromEntries(inherited), TURBO_TELEMETRY_DISABLED: "1" };

for (const command of [
  `npx --yes ${packageManager} install --frozen-lockfile --prod=false --config.confirm-modules-purge=false --config.update-notifier=false`,
  "npm run --silent build",
]) {
  // Their progress goes to standard error, so that the output of `npm start` is only the result.
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
