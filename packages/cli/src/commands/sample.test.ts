import { expectClose, scratch } from "@q/testing";
import { expect, test } from "vitest";

const { q } = scratch();
const COUNTS = "x,n\n10,1\n20,1\n30,2\n";

test.concurrent("weighted follows --type and --frequency", async () => {
  // R: quantile(c(10, 20, 30, 30), 0.5, type = 7)
  expect((await q("weighted - --weight n --frequency --type 7 --probs 0.5", COUNTS)).values).toEqual([25]);
  expect((await q("weighted - --weight n", COUNTS)).values).toEqual([10, 10, 20, 25, 30]);
  expect((await q("weighted - --weight n --type 1 --upper-tail --probs 0.75 --min 12", COUNTS)).values).toEqual([12]);
  expect((await q("weighted - --weight n --at 20", COUNTS)).values).toEqual([0.5]);
});

test.concurrent("missing values are counted, and groups keep their order and spelling", async () => {
  const { stdout, stderr } = await q(
    "weighted - --value x --by a,b --probs 1",
    "a,b,x\n02,u,1\n2,u,NA\n01,u,3\n02,u,5\n01,u,\n",
  );
  expect(stdout).toBe("a,b,p,q\n02,u,1,5\n2,u,1,\n01,u,1,3\n");
  expect(stderr).toMatch(/Left out 2 rows.*\n.*1 group had no values/);
});

test.concurrent("bad weights and flags are refused", async () => {
  expect(await q("weighted - --weight n", `${COUNTS}40,-1\n`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('line 5, column "n": "-1"'),
  });
  expect((await q("weighted - --weight n --frequency", `${COUNTS}40,0.5\n`)).stderr).toContain("no whole number");
  expect(await q("weighted - --weight n", "x,n\n1,0\n")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("all 0"),
  });
  for (const flags of [
    "weighted -",
    "weighted - --weight n --type 3",
    "weighted - --type 10",
    "kde - --value x --bw wide",
  ])
    expect((await q(flags, COUNTS)).status).toBe(2);
});

test.concurrent("kde has true tails, and reflects at --bounds", async () => {
  expectClose((await q("kde - --bw 1 --probs 0.9", "0\n10\n")).values, [10.841621233572914]);
  expectClose((await q("kde - --bw 0.5 --adjust 2 --bounds 0,Inf --probs 0.95", "0\n")).values, [1.959963984540054]);
  expect((await q("kde -", "x\n1\nInf\n")).stderr).toContain("line 3");
});
