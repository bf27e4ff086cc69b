import { expectClose, scratch } from "@q/testing";
import { expect, test } from "vitest";

const { q } = scratch();
const BINS = "g,lo,hi,n\na,0,10,60\na,10,20,20\na,20,Inf,20\n";

test.concurrent("only an answer that rests on an open bin warns", async () => {
  expect(await q("histogram - --probs 0.3,0.8", BINS)).toMatchObject({ values: [5, 20], stderr: "" });
  const { values, stderr } = await q("histogram - --probs 0.95", BINS);
  expectClose(values, [80]);
  expect(stderr).toMatch(/open bin.*\(g = "a"\), above 20/);
  // Half of those above 20 are above 40, and so on: such a tail has no mean.
  expect(await q("histogram - --stats mean", BINS)).toMatchObject({
    values: [Infinity],
    stderr: expect.stringContaining("open bin"),
  });
  expect(await q("histogram - --stats mean --bounds 0,30", BINS)).toMatchObject({ values: [11], stderr: "" });
});

test.concurrent("a faulty histogram is named, and the others are written", async () => {
  expect(await q("histogram - --at 10", `${BINS}b,0,10,1\nb,5,20,1\n`)).toMatchObject({
    status: 1,
    stdout: "g,x,cdf\na,10,0.6\n",
    stderr: expect.stringMatching(/line 6 \(g = "b"\).*overlaps/),
  });
});

test.concurrent("a histogram without counts is empty among others, and an error alone", async () => {
  expect(await q("histogram - --at 10", `${BINS}b,0,10,0\n`)).toMatchObject({ status: 0, values: [0.6, Number.NaN] });
  expect((await q("histogram -", "lo,hi,n\n0,10,0\n")).status).toBe(1);
});

test.concurrent("--explain shows the roles, and stops", async () => {
  expect((await q("histogram - --explain", BINS)).stdout).toMatch(
    /\ng +label\nlo +value +the lower edges\n.*\nn +weight +the counts\n/,
  );
});

test.concurrent("a quantile far out in a default tail is empty, but for the end of the support", async () => {
  const slow = "le,count\n0.1,900\n1,979\n5,980\n+Inf,1000\n";
  expect(await q("histogram - --probs 0.9,0.99,1", slow)).toMatchObject({
    status: 0,
    values: [0.1, Number.NaN, Infinity],
    stderr: expect.stringMatching(/100 times.*--bounds.*--tails/),
  });
  expect((await q("histogram - --probs 0.01,0 --upper-tail", slow)).values).toEqual([Number.NaN, Infinity]);
  expect((await q("histogram - --probs 0.99 --max 60", slow)).values).toEqual([60]);
  expect((await q("histogram - --hdi 0.99", slow)).stdout).toMatch(/\n0.99,,\n$/);
  // The share above x is 0.02 · (x / 5)^−α, where 5^α = 21 / 20.
  const { values } = await q("histogram - --probs 0.99 --tails pareto", slow);
  expectClose(values, [5 * 2 ** (Math.log(5) / Math.log(1.05))], 1e-10);
});

test.concurrent("the flags that --explain prints give the same output, also beside those that were given", async () => {
  const [text, own] = ["g,h,a,b,c\nx,1,2,5,3\nx,2,1,1,4\n", "--count a,b,c --edges=-Inf,0:2:2,Inf --agg-over h"];
  const flags = (await q(`histogram - --explain ${own}`, text)).stdout.trim().split("\n").at(-1);
  expect(flags).toContain("--edges -Infinity,0,2,Infinity --count a,b,c --by g --agg-over h --per-bin");
  for (const given of [own, flags, `${own} ${flags}`])
    expect((await q(`histogram - --probs 0.375 ${given}`, text)).stdout).toBe("g,p,q\nx,0.375,1\n");
});
