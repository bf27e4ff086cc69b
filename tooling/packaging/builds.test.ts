import { expect, test } from "vitest";
import { ROOT, run } from "../programs";

const PROGRAM = `
import { createRequire } from "node:module";
import * as esm from "@q/core";
const cjs = createRequire(process.cwd() + "/")("@q/core");
const texts = [[esm, cjs], [cjs, esm]].map(([one, other]) => {
  const part = other.normal(0, 1);
  return String(one.fromJSON(other.toJSON(one.mixdist([part, other.expOf(part)]))));
});
console.log(JSON.stringify([esm.normal === cjs.normal, ...texts]));`;

test("the ESM and CommonJS builds store each other's distributions", () => {
  const printed = run(process.execPath, ["--input-type=module", "-e", PROGRAM], { cwd: `${ROOT}tooling` });
  const text = "mixdist([normal(0, 1), expOf(normal(0, 1))])";
  expect(JSON.parse(printed)).toEqual([false, text, text]);
});
