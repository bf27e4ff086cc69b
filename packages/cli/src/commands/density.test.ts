import { expectClose, scratch } from "@q/testing";
import { expect, test } from "vitest";

const { q } = scratch();
const BLOCKS = "model,rt,dens\na,0,9\na,2,9\nb,6,1\nb,7,1\nb,8,1\n";

test.concurrent("densities are inverted exactly, or on their grid", async () => {
  expectClose((await q("density - --probs 0.5", "x,density\n0,0\n1,2\n")).values, [Math.SQRT1_2]);
  expect((await q("density - --probs 0.3 --method grid", BLOCKS)).stdout).toBe("model,p,q\na,0.3,0\nb,0.3,7\n");
});

test.concurrent("--agg-over averages groups as distributions", async () => {
  expect((await q("density - --agg-over model --probs 0.5,0.75", BLOCKS)).stdout).toBe("p,q\n0.5,2\n0.75,7\n");
  expect((await q("density - --agg-over model --at 1", BLOCKS)).values).toEqual([0.25]);
  expect((await q("density - --agg-over model --probs 0.7 --method grid", BLOCKS)).values).toEqual([7]);
});

test.concurrent("a level that a scaled density or a cdf never reaches is empty, with a warning", async () => {
  for (const [flags, text] of [
    [" --scaled", "x,pdf\n0,0.25\n2,0.25\n"],
    ["", "x,cdf\n0,0\n2,0.5\n"],
  ]) {
    expect(await q(`density - --probs 0.25,0.9${flags}`, text)).toMatchObject({
      status: 0,
      values: [1, Number.NaN],
      stderr: expect.stringContaining("never reached"),
    });
  }
});

test.concurrent("columns are found, or named", async () => {
  expect((await q("density - --probs 0.5", "galaxy,z,pdf\n7,0,1\n7,4,1\n")).stdout).toBe("galaxy,p,q\n7,0.5,2\n");
  expect((await q("density - --x t --cdf F --probs 0.5 --method grid", "t,F\n0,0\n3,0.6\n9,1\n")).values).toEqual([3]);
  expect(await q("density -", "t,F\n0,0\n3,1\n")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--pdf or --cdf"),
  });
});

test.concurrent("a faulty group is named with its line, and the others are written", async () => {
  const { stderr, status, values } = await q(
    "density - --probs 0.5",
    `${BLOCKS}c,0,1\nc,1,-1\nd,0,1\nd,0,1\ne,0,1\ne,1,\n`,
  );
  expect([status, values]).toEqual([1, [1, 7]]);
  expect(stderr).toMatch(
    /line 8 \(model = "c"\): dens is -1.*\n.*line 10.*line 9 has the same.*\n.*line 12.*dens is missing/,
  );
});

test.concurrent("a survival curve that stops short has a mean only up to a bound", async () => {
  const text = "time,surv\n1,0.9\n4,0.6\n9,0.4\n";
  expect(await q("density - --step --stats mean", text)).toMatchObject({
    values: [Number.NaN],
    stderr: expect.stringMatching(/^warning: .*--max.*ends at 9\.\n$/),
  });
  expectClose((await q("density - --step --stats mean --max 9", text)).values, [1 + 3 * 0.9 + 5 * 0.6]);
});

test.concurrent("a complete life table names the bound that gives its mean", async () => {
  const text = "age,lx\n0,100000\n1,60000\n2+,20\n";
  expect((await q("density - --stats mean", text)).stderr).toMatch(/only 0.02% left, which --max 2 /);
  expectClose((await q("density - --stats mean --max 2", text)).values, [0.8 + 0.3001]);
});

test.concurrent("--out-of takes a number or max", async () => {
  const text = "score,pct\n1,10\n2,50\n3,100\n";
  expect((await q("density - --cdf pct --out-of 100 --probs 0.5", text)).values).toEqual([2]);
  expect(await q("density - --cdf pct --out-of all", text)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--out-of is "all"'),
  });
});

test.concurrent("guessed steps give way to --no-step, and do not hinder the grid", async () => {
  const text = "timeline,KM_estimate\n0,1\n3,0.75\n10,0.25\n20,0\n";
  const runs = ["", " --no-step", " --method grid"].map((flags) => q(`density - --probs 0.5${flags}`, text));
  expect((await Promise.all(runs)).map(({ values }) => values[0])).toEqual([10, 6.5, 10]);
});

test.concurrent("--explain ends with the flags that read the table with no guess", async () => {
  const text = "sex,age,qx,ex\nf,0,0.2,1.7\nf,1,0.5,1\nf,2+,1,0.5\n";
  const flags = (await q("density - --explain", text)).stdout.trim().split("\n").at(-1);
  expect(flags).toContain("--x age --hazard qx --no-step --by sex --no-guess");
  expect((await q(`density - --probs 0.5 ${flags}`, text)).stdout).toBe("sex,p,q\nf,0.5,1.75\n");
});

test.concurrent("a last hazard counts once a further row ends its interval, as the warning says", async () => {
  const text = "age,qx\n0,0.2\n1,0.5\n2,1\n";
  expect((await q("density - --probs 0.9", text)).stderr).toMatch(/ends at 2; .*add a row/);
  expectClose((await q("density - --stats mean", `${text}3,\n`)).values, [0.2 * 0.5 + 0.4 * 1.5 + 0.4 * 2.5]);
});

test.concurrent("--explain lists all columns of a table that it cannot explain", async () => {
  const names = Array.from({ length: 70 }, (_, i) => `v${i + 1}`);
  const text = `${names}\n${names.map((_, i) => i)}\n${names.map((_, i) => i / 2)}\n`;
  for (const command of ["density", "weighted"])
    expect(await q(`${command} - --explain`, text)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('column70  "v70"'),
    });
});
