import { expectClose, scratch } from "@q/testing";
import { describe, expect, test } from "vitest";

const { q, file } = scratch();

/** The deciles of the standard normal are at ∓Z. */
const Z = 1.2815515655446004;
const WIDE = `site,q10,q50,q90\n01,${-Z},0,${Z}\n`;

describe.concurrent("q forecast", () => {
  test.each([
    ["q2.5,q50,p90", [0.025, 0.5, 0.9]],
    ["q0.025,q0.5,q1", [0.025, 0.5, 1]],
    ["q0.5,q1,q50", [0.005, 0.01, 0.5]],
    ["0.01,0.15000000000000002,0.99", [0.01, 0.15, 0.99]],
    ["0.5%,7%,97.5%", [0.005, 0.07, 0.975]],
  ])("reads the levels of %s, and returns the file's values exactly", async (header, levels) => {
    const { rows } = await q("forecast -", `${header}\n0.1,0.30000000000000004,7\n`);
    expect(rows).toEqual([
      ["p", "q"],
      ...["0.1", "0.30000000000000004", "7"].map((value, i) => [String(levels[i]), value]),
    ]);
  });

  test.each([
    ["", "type,quantile,value,id\npoint,NA,5,a\nquantile,0.9,8,a\nquantile,0.1,2,a\n"],
    ["", "id,p,q\na,10%,2\na,90%,8\n"],
    [" --level tau --value mw", "id,tau,mw\na,10,2\na,90,8\n"],
  ])("reads a long table%s", async (flags, text) => {
    expect((await q(`forecast -${flags}`, text)).stdout).toBe("id,p,q\na,0.1,2\na,0.9,8\n");
  });

  test("counts the rows of other output types", async () => {
    const { stderr, status } = await q(
      "forecast -",
      "output_type,output_type_id,value\npmf,up,1\nsample,s1,3\nquantile,0.1,2\nquantile,0.9,8\n",
    );
    expect([status, stderr]).toEqual([
      0,
      "warning: Skipped 2 rows of another output type than quantile (1 pmf, 1 sample).\n",
    ]);
  });

  test("answers in both tails, as logarithms, and at values", async () => {
    expectClose((await q("forecast - --upper-tail --probs 1e-200", WIDE)).values, [30.20559417957964]);
    expectClose((await q(`forecast - --log-p --probs ${Math.log(0.025)}`, WIDE)).values, [-1.959963984540054]);
    expect((await q("forecast - --at 0,Inf", WIDE)).stdout).toBe("site,x,cdf\n01,0,0.5\n01,Infinity,1\n");
  });

  test("moves the mass beyond --min and --max onto them", async () => {
    expect((await q("forecast - --min 0 --max 1 --probs 0,0.3,0.99", WIDE)).values).toEqual([0, 0, 1]);
  });

  test("draws repeatably, and differently for each forecast", async () => {
    const twins = "id,q10,q90\na,1,2\nb,1,2\n";
    const { values, rows } = await q("forecast - --sample 3 --seed 1", twins);
    expect([rows[0], new Set(values).size]).toEqual([["id", "x"], 6]);
    expect((await q("forecast - --sample 3 --seed 1", twins)).values).toEqual(values);
  });

  test("gives the PIT value of an observation, in wide and long tables", async () => {
    const wide = await q("forecast - --observed y --method linear", "y,q10,q90\n2,0,8\nNA,0,8\n");
    expect(wide.rows[0]).toEqual(["y", "pit"]);
    expectClose(wide.values, [0.3, Number.NaN]);
    expectClose((await q("forecast - --observed y --method linear", "y,p,q\n,0.1,0\n2,0.9,8\n")).values, [0.3]);
  });

  test("takes tail parameters as numbers or from columns, and a model per side", async () => {
    const text = "cap,q10,q90\n12,2,8\n20,2,8\n";
    expectClose(
      (await q("forecast - --tails extrapolate:L=0,U=cap --method linear --probs 0.05,0.95", text)).values,
      [1, 10, 1, 14],
    );
    expectClose(
      (await q("forecast - --left-tail lognormal --right-tail gpd:scaleR=cap,shapeR=1 --probs 0,0.95", text)).values,
      [0, 20, 0, 28],
    );
    for (const tails of ["gdp", "gpd:scale_l=1", "gpd:scaleL=1", "extrapolate:U=nothing"])
      expect((await q(`forecast - --tails ${tails}`, text)).status).toBe(2);
  });

  test("sorts crossing quantiles with one warning, or refuses them", async () => {
    const text = "id,q10,q90\na,1,2\nb,5,3\nc,9,4\n";
    expect(await q("forecast -", text)).toMatchObject({
      status: 0,
      values: [1, 2, 3, 5, 4, 9],
      stderr: expect.stringMatching(/^warning: 2 forecasts had crossing.*line 3 \(id = "b"\).*\n$/),
    });
    expect(await q("forecast - --crossing error", text)).toMatchObject({ status: 1, values: [1, 2] });
  });

  test("leaves an empty forecast empty, names each invalid one, and writes the others", async () => {
    const { stdout, stderr, status } = await q(
      "forecast - --probs 0.9",
      "id,q10,q90\na,,NA\nb,1,oops\nc,1,Inf\nd,1\ne,1,2\nf,3,4\n",
    );
    expect([stdout, status]).toEqual(["id,p,q\na,0.9,\ne,0.9,2\nf,0.9,4\n", 1]);
    for (const part of ['line 3, column "q90": "oops"', "line 4", "line 5", "1 forecast had no values"])
      expect(stderr).toContain(part);
  });

  test("names both places of a repeated level", async () => {
    const long = await q("forecast -", "id,p,q\na,0.1,1\nb,0.1,1\nb,0.9,2\na,10%,2\n");
    expect(long).toMatchObject({
      status: 1,
      values: [1, 2],
      stderr: expect.stringMatching(/line 5.*0\.1 is already given on line 2/),
    });
    expect((await q("forecast -", "q10,10%,q90\n1,2,3\n")).stderr).toContain('"q10" and "10%" are the same level');
  });

  test("does not take one stray 95 for a file of percents, nor data for a header", async () => {
    expect((await q("forecast -", "p,q\n0.1,1\n0.5,2\n95,3\n")).stderr).toContain("the level 95 is above 1");
    expect(await q("forecast -", "id,low,high\na,0.1,0.9\nb,0.2,0.8\n")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"id", "low", "high"'),
    });
  });

  test("reads back its own wide and hub output", async () => {
    const { stdout } = await q("forecast -", WIDE);
    for (const flag of ["--wide", "--hub"])
      expect((await q("forecast -", (await q(`forecast - ${flag}`, WIDE)).stdout)).stdout).toBe(stdout);
    expect((await q("forecast - --hub --probs 0.5", WIDE)).stdout).toBe(
      "site,output_type,output_type_id,value\n01,quantile,0.5,0\n",
    );
  });
});

describe.concurrent("q pool", () => {
  // With levels 0 and 1 and straight lines, each forecast is uniform.
  const a = file("2026-01-10-team-a.csv", "place,week,q0,q100\nx,1,0,2\ny,NA,10,20\n");
  const b = file("2026-01-10-team-b.csv", "p,q,Week,place\n0,6,1.0,x\n0.5,7,1.0,x\n1,8,1.0,x\n");

  test("matches forecasts by column name, over the models present", async () => {
    const { stdout, stderr } = await q(`pool ${a} ${b} --method linear --probs 0.5,0.75`);
    expect(stdout).toBe("place,week,p,q\nx,1,0.5,2\nx,1,0.75,7\ny,NA,0.5,15\ny,NA,0.75,17.5\n");
    expect(stderr).toContain("1 forecast came from just one model");
  });

  test("rescales weights, and wants one for every model", async () => {
    const command = `pool ${a} ${b} --probs 0.625 --weights -`;
    expectClose((await q(command, "model_id,weight\nteam-a,1\nteam-b,3\n")).values, [7, 16.25]);
    expect(await q(command, "model_id,weight\nteam-a,1\n")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no weight for the model "team-b"'),
    });
    expect((await q(command, "model_id,weight\nteam-a,-1\n")).stderr).toContain('line 2, column "weight"');
  });

  test("takes models from a column, with bounds, observations and hub output", async () => {
    const text = "model,y,q0,q100\nA,1,-2,2\nB,1,6,8\n";
    expect((await q("pool - --min 0 --probs 0.2 --hub", text)).stdout).toBe(
      "y,output_type,output_type_id,value\n1,quantile,0.2,0\n",
    );
    expect((await q("pool - --observed y", text)).stdout).toBe("y,pit\n1,0.375\n");
  });

  test("refuses a forecast given twice, and files that cannot be matched", async () => {
    expect(await q("pool -", "model,q0,q100\nA,0,1\nA,0,2\n")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/line 3.*line 2/),
    });
    expect((await q(`pool ${a} -`, "place,q0,q100\nx,0,1\n")).stderr).toContain("the same columns");
    expect((await q(`pool ${a} ${a}`)).status).toBe(2);
  });
});
