import type { Options } from "tsup";

/** How every library is built: ESM, CommonJS and types, for any JavaScript runtime. */
const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  platform: "neutral",
  target: "es2022",
  dts: true,
  clean: true,
};

export default library;
