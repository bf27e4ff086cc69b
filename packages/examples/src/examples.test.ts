import { execFileSync } from "node:child_process";
import { expectWithin, ROOT, scratch } from "@q/testing";
import { expect, test } from "vitest";

/** Runs an example on the built packages, and returns the numbers after the colon of each line. */
function numbersOf(name: string): number[][] {
  const cwd = `${ROOT}packages/examples`;
  const output = execFileSync(process.execPath, ["--import", "tsx", `src/${name}.ts`], { cwd, encoding: "utf8" });
  return output
    .trim()
    .split("\n")
    .map((line) => (line.split(":")[1].match(/[\d.]+/g) ?? []).map(Number));
}

test("wind scenarios are symmetric about 12 hours, and coverage is that of the true levels", () => {
  const [[median, low, high], calibrated, overconfident] = numbersOf("wind-power");
  expectWithin([median, (low + high) / 2], [12, 12], 0.25);
  // Independent hours would give a range of about 1.8, and fully dependent ones about 9.
  expect(high - low).toBeGreaterThan(5);
  expect(high - low).toBeLessThan(8);
  expectWithin([...calibrated, ...overconfident], [0.8, 0.4], 0.015);
});

test("the hub pool is that of SciPy", () => {
  expect(numbersOf("hub-pool")).toEqual([[0, 21.198, 117.706, 265.02], [0.020803]]);
});

const { q } = scratch();

test("a hub's ensemble and leaderboard are those of the command, to the last bit", async () => {
  const hub = `${ROOT}packages/examples/data/hub`;
  const pools = await q(["pool", hub, "--ensemble", "median", "--probs", "0.05,0.5,0.95"]);
  const scores = (await q(["score", hub])).rows.slice(1).map(([, wis]) => Number(wis));
  expect([pools.values.length, scores.length]).toEqual([54, 3]);
  expect(numbersOf("hub-ensemble").flat()).toEqual([...pools.values, ...scores]);
});

test("reaction times are those of SciPy's inverse Gaussian", () => {
  expect(numbersOf("reaction-times")).toEqual([
    [0.399, 0.528, 0.724],
    [0.471, 0.705, 1.247],
  ]);
});

test("the control limit is that of a reflected kernel sum in SciPy", () => {
  expect(numbersOf("control-limit")).toEqual([[11.8948], [14.2, 12.5]]);
});

test("value at risk follows the closed form of the Pareto tail", () => {
  const [high, extreme] = [0.01, 0.0001].map((p) => Math.round(50_000 + 75_000 * ((0.05 / p) ** 0.4 - 1)));
  const exhausted = Number((0.05 * 7 ** -2.5).toPrecision(4));
  expect(numbersOf("value-at-risk")).toEqual([[31_914, high, extreme], [0, high - 100_000, 400_000], [exhausted]]);
});

test("income deciles are NumPy's of the expanded sample", () => {
  expect(numbersOf("income-deciles")).toEqual([[12, 17, 17, 22, 25, 27, 31, 38, 58], [0.1942]]);
});
