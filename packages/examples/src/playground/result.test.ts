import { gzipSync } from "node:zlib";
import * as core from "@q/core";
import * as hub from "@q/hub";
import * as table from "@q/table";
import { expectClose } from "@q/testing";
import { expect, test } from "vitest";
import { Fault, PRESETS } from "./form";
import { kindOfFile } from "./kind-of-file";
import { READER_OPTIONS } from "./reader-options";
import { resultOf } from "./result";
import { TAIL_PARAMETERS } from "./tails";

const START = {
  decimal: "",
  options: {},
  choices: {},
  along: "",
  by: "",
  method: "monoH.FC",
  tails: "normal",
  parameters: "",
  value: "",
  weight: "",
  estimate: "4",
  probs: "50%",
  min: "",
  max: "",
};

const run = (kind, changes = {}) => resultOf({ ...START, kind, text: PRESETS[kind].text, ...changes }, 800);
const median = async (kind, changes) => Number((await run(kind, changes)).outcome.rows[0][1]);

/** What the copied code prints, given only the names that it imports. */
function printedBy(code) {
  let printed: number[] = [];
  const body = code.replace(/import (.*) from "@q\/core"/, "const $1 = core");
  new Function("core", "console", body)(core, { log: (values) => (printed = [...values]) });
  return printed;
}

test.each([
  ["quantiles", "q10,q50,q90\n1,4,9", 4],
  ["quantiles", "0.1, 12\n0.5, 20\n0.9, 35\n", 20],
  ["quantiles", "10%\t12\n50%\t20\n90%\t35", 20],
  ["quantiles", "0,1;1,5\n0,5;2,5\n0,9;3,5", 2.5],
  ["quantiles", "0.25,0.5,0.75\n1,2,3", 2],
  ["quantiles", "p,q\n0.1,1\n0.5,3\n0.9,4", 3],
  ["quantiles", '{"q10": 1, "q50": 6, "q90": 7}', 6],
  ["density", "0 0\n4 1", 2.82843],
  ["density", "day,cdf\n0,0\n8,1", 4],
  ["histogram", "lo,hi,n\n0,10,1\n10,40,3", 20],
  ["histogram", "le,count\n1,25\n3,75\n+Inf,100", 2],
  ["sample", "3\n1\n2\n4", 2],
  ["sample", "weight,height\n1,10\n1,20\n2,30", 20],
  ["sample", "api,growth\n10,-1\n20,5", 10],
  ["sample", "place,rate,value\n01,0.5,10\n02,0.7,20", 10],
  ["sample", "10 3\n20 1", 10],
  ["mixture", "mixdist([uniform(0, 2), uniform(6, 8)])", 2],
])("%s pasted as %j have the median %d", async (kind, text, expected) => {
  expect(await median(kind, { text })).toBe(expected);
});

test("menus choose the forecast and the columns", async () => {
  expect(await median("quantiles", { text: "site,q10,q50,q90\nA,1,2,3\nB,4,5,6", choices: { site: "B" } })).toBe(5);
  const text = "a,b,wt\n1,10,1\n2,20,1\n3,30,8";
  expect(await median("sample", { text, estimate: "1" })).toBe(3);
  expect(await median("sample", { text, estimate: "1", value: "b", weight: " " })).toBe(20);
});

const HUB = [
  "model,place,horizon,date,mean,q10,q50,q90",
  ...["a", "b"].flatMap((model, m) =>
    ["north", "south", "west"].flatMap((place, k) =>
      [1, 2, 3, 4].map((h) => {
        const middle = 100 * m + 10 * k + h;
        return `${model},${place},${h},2026-01-0${h},${middle + 0.5},${middle - 1},${middle},${middle + 2}`;
      }),
    ),
  ),
].join("\n");

test("a forecast is chosen by the labels that tell it apart, and a fan runs through it", async () => {
  const { outcome, choices, menus } = await run("quantiles", {
    text: HUB,
    choices: { model: "b", horizon: "3", place: "gone" },
  });
  expect([...choices].map(([name, { chosen }]) => [name, chosen])).toEqual([
    ["model", "b"],
    ["place", "north"],
    ["horizon", "3"],
  ]);
  expect(outcome.rows).toEqual([["0.5", "103"]]);
  expect(menus.along.chosen).toBe("horizon");
  expect(outcome.fan).toContain("<title>model b, north</title>");
  expect((await run("quantiles", { text: HUB, along: " " })).outcome.fan).toBe("");
});

test("rows with the same labels are chosen by their number", async () => {
  expect(await median("quantiles", { text: "q10,q50,q90\n1,2,3\n4,5,6", choices: { "Row ": "2" } })).toBe(5);
});

test("a sample is split by a column", async () => {
  const text = "sex,height\nf,160\nm,180\nf,170\nm,190";
  expect(await median("sample", { text, estimate: "7", by: "sex", choices: { sex: "m" } })).toBe(185);
});

test("one faulty forecast is named, and does not spoil the others", async () => {
  const { outcome, warnings } = await run("quantiles", { text: "site,q10,q50,q90\nA,1,x,3\nB,4,5,6" });
  expect(outcome.rows[0][1]).toBe("5");
  expect(warnings).toEqual([expect.stringMatching(/line 2.*left out/)]);
});

test("a tail's parameter may be a column, and the reader's options settle a header", async () => {
  const bounded = { method: "linear", tails: "extrapolate", parameters: "L=0, U=cap", probs: "95%" };
  expect(await median("quantiles", { text: "cap,q10,q90\n40,10,20", ...bounded })).toBe(30);
  const options = { quantiles: "a=0.25, b=0.75" };
  expect(await median("quantiles", { text: "a,b\n10,20", options })).toBe(15);
});

test("a pareto tail goes on the side that runs away from 0", async () => {
  // Halving the tail doubles the value.
  expect(await median("quantiles", { text: "q50,q75\n1,2", tails: "pareto", probs: "0.875" })).toBe(4);
  expect(await median("quantiles", { text: "q25,q50\n-2,-1", tails: "pareto", probs: "0.125" })).toBe(-4);
});

test.each([
  [{ step: "on" }, 4],
  [{}, 3],
])("a survival table with %j has no quantile past its end, on the page or in the code", async (options, expected) => {
  const { outcome } = await run("density", { text: "time,survival\n1,0.9\n4,0.6\n9,0.4", probs: "0.3, 0.9", options });
  expect(outcome.rows).toEqual([
    ["0.3", String(expected)],
    ["0.9", ""],
  ]);
  expect(printedBy(outcome.code)).toEqual([expect.closeTo(expected, 12), Number.NaN]);
});

test.each(["ds,yhat,yhat_lower,yhat_upper\n2026-01-01,2,1,3", "P50,P75,P90\n100,93,87"])(
  "a file of %j, whose levels are in doubt, is not taken for another kind",
  async (text) => {
    expect(await kindOfFile({ ...START, kind: "quantiles", text: "", file: new File([text], "a.csv") })).toBe(
      "quantiles",
    );
  },
);

test("an answer in an open bin is warned of", async () => {
  expect((await run("histogram")).warnings).toEqual([]);
  expect((await run("histogram", { probs: "99%" })).warnings).toEqual([expect.stringContaining("open bin")]);
});

test("levels may be ranges", async () => {
  const { outcome } = await run("mixture", { text: "uniform(0, 10)", probs: "0.1:0.3:0.1, 90%:80%:-10%" });
  expect(outcome.rows.map(([p]) => p)).toEqual(["0.1", "0.2", "0.3", "0.9", "0.8"]);
});

test.each([
  ["q10,q50,q90\n1,2,3", "sample", "quantiles", 2],
  ["x,pdf\n0,1\n8,1", "quantiles", "density", 4],
  ["lo,hi,n\n0,10,1\n10,40,3", "quantiles", "histogram", 20],
  ["age,weight\n10,1\n30,1\n50,2", "quantiles", "sample", 30],
])("a gzipped file of %j, opened under %s, is read as %s", async (text, before, kind, expected) => {
  const file = new File([gzipSync(text)], "table.csv.gz");
  expect(await kindOfFile({ ...START, kind: before, text: "", file })).toBe(kind);
  expect(await median(kind, { file })).toBe(expected);
});

test.each([
  ...Object.entries(TAIL_PARAMETERS).map(([tails, parameters]) => [
    "quantiles",
    { tails, parameters, ...(tails === "dyn_exponential" && { text: "q10,q90\n0.2,0.7" }) },
  ]),
  ["quantiles", { method: "linear", min: "5", max: "50" }],
  ["quantiles", { method: "probit" }],
  ["density", {}],
  ["density", { text: "x,cdf\n0,0\n1,0.3\n5,1" }],
  [
    "quantiles",
    { text: "output_type,output_type_id,value\nsample,1,5\nsample,2,9", options: { outputType: "sample" } },
  ],
  [
    "quantiles",
    { text: "output_type,output_type_id,value\ncdf,1,0\ncdf,2,0.4\ncdf,5,1", options: { outputType: "cdf" } },
  ],
  ["histogram", {}],
  ["histogram", { options: { bounds: "0, 400" } }],
  ["histogram", { text: "bin,n\nunder 10,5\n10-19,7\n20-29,4\n30+,2" }],
  ["histogram", { text: "le,count\n1,25\n3,75\n4,100", min: "0.5" }],
  ["sample", { estimate: "7", max: "40" }],
  ["sample", { estimate: "kde" }],
  ["mixture", {}],
  ["mixture", { text: "transform(normal(0, 1), ifelse(x < 0, x, 2*x), ifelse(x < 0, x, x/2))" }],
])("the code for %s with %j prints the table", async (kind, changes) => {
  const { outcome } = await run(kind, { probs: "1%, 30%, 0.99", ...changes });
  expectClose(
    printedBy(outcome.code),
    outcome.rows.map(([, q]) => Number(q)),
    1e-5,
  );
});

test.each([
  ["quantiles", { text: "q10,q90\n1,abc" }, "text", 'line 2, column "q90": "abc" is not a number'],
  ["quantiles", { text: "a,b,c\n1,2,3" }, "text", "no columns of quantiles"],
  ["quantiles", { text: "P50,P75,P90\n100,93,87" }, "text", "use “Levels are P(X > x)”"],
  ["quantiles", { text: "" }, "text", "empty"],
  ["quantiles", { tails: "gpd", parameters: "scale_r=1" }, "parameters", '"scaleR"'],
  ["quantiles", { tails: "extrapolate", parameters: "L=0, U=30" }, "parameters", "at least the highest quantile, 46"],
  ["quantiles", { tails: "extrapolate", parameters: "U=cap" }, "parameters", "neither a number nor a column"],
  ["quantiles", { text: "q10,q90\n-1,2", tails: "lognormal" }, "tails", "lognormal"],
  ["density", { text: "x,pdf\n0,1\n1,-2" }, "text", "line 3"],
  ["density", { text: "a,b,c\n0,1,2\n1,2,3" }, "text", "“Density column” or “CDF column”"],
  ["sample", { text: 'x\n"1,234"' }, "text", "choose the decimal mark"],
  ["sample", { estimate: "3" }, "estimate", "rounds ranks"],
  ["mixture", { text: "normall(0, 1)" }, "text", '"normal"'],
  ["mixture", { probs: "95" }, "probs", "95%"],
  ["mixture", { min: "low" }, "min", "not a number"],
  ["mixture", { min: "2", max: "1" }, "max", "The minimum, 2, must be below the maximum, 1"],
])("%s with %j is a mistake in %s", async (kind, changes, control, message) => {
  const { outcome } = await run(kind, changes);
  expect(outcome).toBeInstanceOf(Fault);
  expect(outcome).toMatchObject({ control, message: expect.stringContaining(message) });
  expect(outcome.message).not.toMatch(/--|`/);
});

const dropped = (texts) => Object.entries(texts).map(([path, text]) => ({ path, data: new File([text], path) }));
const MODELS = { "a.csv": "site,q25,q50,q75\nN,1,2,3\nS,1,2,3", "b.csv": "site,q25,q50,q75\nN,5,6,7\nS,2,4,6" };
const runFiles = (texts, changes = {}) => run("quantiles", { sources: dropped(texts), ensemble: "mean", ...changes });

test("the code for several files prints the chosen ensemble and the scores", async () => {
  const texts = { ...MODELS, "seen.csv": "site,value\nN,2\nS,2" };
  const { outcome } = await runFiles(texts, { choices: { site: "S" }, baseline: "b" });
  expect(outcome.rows).toEqual([["0.5", "3"]]);
  const printed = [];
  const print = (value) => printed.push(value);
  const scope = { ...hub, readFileSync: (path) => texts[path], console: { log: print, table: print } };
  const body = `return (async () => {${outcome.code.replace(/^import .*/gm, "")}})()`;
  await new Function(...Object.keys(scope), body)(...Object.values(scope));
  expect(printed).toMatchObject([
    Float64Array.of(3),
    [{ ae_median: 0 }, { ae_median: 3, wis_scaled_relative_skill: 1 }],
  ]);
});

test("observations that fit no forecast leave the ensemble, and the leaderboard says why", async () => {
  const { outcome } = await runFiles({ ...MODELS, "seen.csv": "site,value\nW,2" });
  expect(outcome.rows).toEqual([["0.5", "4"]]);
  expect(outcome.leaderboard).toMatchObject({
    table: [],
    note: expect.stringMatching(/no leaderboard. No forecast matches/),
  });
});

test("a faulty forecast among several files is left out of both, with one warning", async () => {
  const texts = { "a.csv": "y,site,q25,q75\n1,N,2,2\n1,S,2,oops", "b.csv": "y,site,q25,q75\n1,N,4,4\n1,S,4,4" };
  const { outcome, warnings } = await runFiles(texts, { options: { observed: "y" } });
  expect(outcome.leaderboard.table.slice(1)).toEqual([
    ["a", "1", "0", "1"],
    ["b", "3", "0", "2"],
  ]);
  expect(outcome.leaderboard.note).toContain("Choose a baseline");
  expect(warnings.filter((text) => text.includes("oops"))).toEqual([
    expect.stringMatching(/is not a number.*“Marks of missing values”.* It is left out\.$/),
  ]);
});

test("a table that is not named like observations is not taken for them, unless it is chosen", async () => {
  const texts = { ...MODELS, "places.csv": "site,population\nN,5000\nS,900" };
  const { outcome, menus } = await runFiles(texts);
  expect([outcome.rows, outcome.leaderboard.table]).toEqual([[["0.5", "4"]], []]);
  expect((await runFiles({ ...texts, "2026-01-10/seen.csv": "site,observed\nN,2" })).menus.truth.chosen).toBe(
    "2026-01-10/seen.csv",
  );
  expect(menus.truth.options.map(([, label]) => label)).toEqual(["none", "places.csv"]);
  expect((await runFiles(texts, { truth: "places.csv" })).outcome.leaderboard.table).toHaveLength(3);
});

test.each([
  ["quantiles", table.readForecasts],
  ["density", table.readDensities],
  ["histogram", table.readHistograms],
  ["sample", table.readSamples],
])("the page offers every option of the reader of a %s, and no other", async (kind, reader) => {
  const { message } = await reader("", { "?": 1 }).catch((error) => error);
  const known = /it takes ([^.]*)/.exec(message)[1].split(", ");
  const offered = Object.entries(READER_OPTIONS).flatMap(([name, { kinds, turnsOff }]) =>
    kinds.includes(kind) ? (turnsOff ?? name) : [],
  );
  const ownControls = { quantiles: ["method", "tails"], sample: ["value", "weight", "by"] }[kind] ?? [];
  const ofThePage = ["name", "decimal", "onWarning", "onError", ...ownControls];
  expect(new Set([...offered, ...ofThePage])).toEqual(new Set(known));
});

test.each([
  ["quantiles", "x,1,2,3", { header: "none", quantiles: "column2=0.1, column3=50%, column4=0.9" }, 2],
  ["quantiles", "job,p10,p50,p90\na,10,20,#", { missing: "#, *" }, 20],
  ["density", "age,m\n0,20\n1,50\n2,100", { hazard: "m", outOf: "100" }, 1.75],
  ["density", "timeline,KM_estimate\n0,1\n3,0.75\n10,0.25\n20,0", {}, 10],
  ["density", "timeline,KM_estimate\n0,1\n3,0.75\n10,0.25\n20,0", { linear: "on" }, 6.5],
  ["density", "g,x,pdf\na,0,1\na,1,1\nb,0,1\nb,3,1", { aggOver: "g" }, 0.75],
  ["density", "x,pdf\n0,1\n1,3\n2,0", { step: "on" }, 1.33333],
  ["histogram", "b1,b2,b3\n20,50,30", { count: "b1,b2,b3", edges: "0, 1, 2, 4" }, 1.6],
  ["histogram", "le,count\n1,20\n2,19\n+Inf,60", { monotone: "on", tails: "edge" }, 2],
  ["histogram", "h,le,count\na,1,2\na,+Inf,2\nb,3,2\nb,+Inf,2", { aggOver: "h" }, 0.75],
  ["histogram", "g,a,b,c\nx,0,4,1", { lower: "a", upper: "b", count: "c", by: "''", noGuess: "on" }, 2],
])("%s %j with %j has the median %d, in the copied code too", async (kind, text, options, wanted) => {
  const { outcome } = await run(kind, { text, options });
  expect(outcome.message).toBeUndefined();
  expect(Number(outcome.rows[0][1])).toBe(wanted);
  expect(printedBy(outcome.code)[0]).toBeCloseTo(wanted, 5);
});

test("a quantile that the default tail puts far beyond the buckets is not shown", async () => {
  const { outcome, warnings } = await run("histogram", {
    text: "le,count\n0.1,900\n1,979\n5,980\n+Inf,1000",
    probs: "99%",
  });
  expect([outcome.rows[0][1], printedBy(outcome.code)]).toEqual(["", [Number.NaN]]);
  expect(warnings.join()).toMatch(/“Tails”.*unknown/);
});
