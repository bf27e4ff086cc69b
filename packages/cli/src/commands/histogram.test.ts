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
