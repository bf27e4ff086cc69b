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

test.concurrent("--ci adds intervals, and says where the sample cannot bound one", async () => {
  const text = [12, 15, 18, 21, 22, 25, 27, 30, 34, 41, 48, 70].join("\n");
  // R: svyquantile(~x, svydesign(~1, data = d), c(0.5, 0.1))
  const { rows, stderr } = await q("weighted - --ci 95% --probs 0.5,0.1 --digits 4", text);
  expect(rows.map(String)).toEqual(["p,q,lower,upper,se", "0.5,25,18,41,5.225", "0.1,15,,22,"]);
  expect(stderr).toContain("too little data");
  for (const flags of ["--ci 0.95 --type 7", "--strata column1", "--ci 1"])
    expect((await q(`weighted - ${flags}`, text)).status).toBe(2);
});

test.concurrent("kde warns when its default bandwidth is far from the weighted one", async () => {
  const text = `x,w\n${Array.from({ length: 201 }, (_, i) => `${i - 100},${Math.exp(-((i - 100) ** 2) / 50)}\n`).join("")}`;
  expect((await q("kde - --weight w", text)).stderr).toContain("--bw weighted");
  const { values, stderr } = await q("kde - --weight w --bw weighted --stats sd", text);
  // The weights are those of a normal with sd 5, and the default bandwidth alone is 18.
  expect([values[0] > 5 && values[0] < 6, stderr]).toEqual([true, ""]);
});

test.concurrent("counts that are read as sampling weights warn where that changes the answer", async () => {
  const run = (flags) => q(`${flags} --weight n`, "rooms,n\n1,5\n2,5\n6,90\n");
  expect((await run("weighted - --probs 0.5")).stderr).toContain("--frequency");
  expect(await run("weighted - --probs 0.5 --frequency")).toMatchObject({ values: [6], stderr: "" });
  for (const flags of ["weighted - --type 4", "weighted - --at 2", "kde - --bw 1"])
    expect((await run(flags)).stderr).toBe("");
  expect((await q("weighted -", COUNTS)).stderr).toContain('--weight "n" --frequency');
  expect((await q("kde -", COUNTS)).stderr).toContain('--weight "n".');
});

// Strata 0 and 1 have one cluster. r0 to r9 are the factors of a jackknife of five pairs.
const SURVEY = `x,w,s,c,${Array.from({ length: 10 }, (_, r) => `r${r}`)}\n${Array.from({ length: 120 }, (_, i) => {
  const factors = Array.from({ length: 10 }, (_, r) => (i % 10 === r ? 0 : (i % 10) >> 1 === r >> 1 ? 2 : 1));
  return [((i * 37) % 101) + (i % 4) * 9, 1 + (i % 7), i % 6, i % 6 < 2 ? 0 : Math.floor(i / 6) % 4, ...factors];
}).join("\n")}\n`;
const INTERVAL = "weighted - --ci 0.95 --probs 0.4 --digits 4";
const REPLICATES = "--value x --weight w --replicates r* --replicate-scale 1/2";

// From svyquantile of R's survey package.
test.concurrent.each([
  ["--value x --weight w --strata s --cluster c --lonely average --df Inf", "0.4,51,47,59,3.061"],
  [`${REPLICATES} --replicate-factors`, "0.4,51,46,62,3.112"],
])("%s gives R's interval, and so do the flags of --explain", async (flags, row) => {
  const { stdout } = await q(`${INTERVAL} ${flags} --explain`, SURVEY);
  const explained = stdout.trim().split("\n").at(-1).replaceAll("'", "");
  for (const given of [flags, explained, `${flags} ${explained}`])
    expect(await q(`${INTERVAL} ${given}`, SURVEY)).toMatchObject({
      stdout: `p,q,lower,upper,se\n${row}\n`,
      stderr: "",
    });
});

test.concurrent("factors that are read as weights warn, and a design's flags are checked", async () => {
  expect((await q(`${INTERVAL} ${REPLICATES}`, SURVEY)).stderr).toContain("give --replicate-factors");
  for (const flags of ["--ci 0.9 --df 0", "--df 5", "--lonely adjust", "--ci 0.9 --lonely remove"])
    expect((await q(`weighted - --value x ${flags}`, SURVEY)).status).toBe(2);
});
