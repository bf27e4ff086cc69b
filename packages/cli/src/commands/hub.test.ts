import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expectClose, scratch } from "@q/testing";
import { describe, expect, test } from "vitest";

const { q, shell, folder } = scratch();

/** Writes files whose lines are set off by " / ". */
function files(contents) {
  for (const [path, text] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `${text.replaceAll(" / ", "\n")}\n`);
  }
}

/** The rows of a result as objects. */
const records = ({ rows: [names, ...rows] }) =>
  rows.map((cells) => Object.fromEntries(names.map((name, k) => [name, cells[k]])));
const column = (outcome, name) => records(outcome).map((row) => Number(row[name] || Number.NaN));

const HEADER = "reference_date,location,target_end_date,q25,q50,q75";
files({
  "hub/model-output/a/2026-01-10-a.csv": `${HEADER} / 2026-01-10,01,2026-01-17,10,12,16 / 2026-01-10,02,2026-01-17,1,2,3`,
  "hub/model-output/a/2026-01-17-a.csv": `${HEADER} / 2026-01-17,01,2026-01-24,20,22,26`,
  "hub/model-output/a/notes.csv": "who,what / me,nothing",
  "hub/model-output/a/metadata-a.txt": "team_name: A",
  "hub/model-output/b/2026-01-10-b.csv": `${HEADER} / 2026-01-10,1,1/17/2026,14,20,22`,
  "hub/model-output/b/2026-01-17-b.csv": `${HEADER} / 2026-01-17,01,2026-01-24,23,24,25 / 2026-01-17,01,2026-01-31,1,2,3`,
  "hub/target-data/time-series.csv":
    "as_of,date,location,observation / 2026-01-21,2026-01-17,01,13 / 2026-01-28,2026-01-17,01,15 / 2026-01-28,2026-01-24,01,24 / 2026-01-28,2026-01-17,02,NA",
});

describe.concurrent("q score", () => {
  test("gives the means and skills worked out by hand, and counts what drops out", async () => {
    const outcome = await q("score hub --baseline b");
    // The sums of 2·(1{y ≤ q} − τ)·(q − y) are 6 and 5 for a, and 9 and 1 for b.
    expectClose(column(outcome, "wis"), [11 / 6, 10 / 6], 1e-14);
    expectClose(column(outcome, "wis_scaled_relative_skill"), [1.1, 1], 1e-14);
    expect(records(outcome)[0]).toMatchObject({
      model_id: "a",
      ae_median: "2.5",
      bias: "-0.5",
      interval_coverage_50: "1",
      interval_coverage_95: "",
      n: "2",
    });
    expect(outcome.stderr).toMatch(
      /2 files held no forecasts.*1 forecast had no observation.*1 forecast had an observation that is missing/s,
    );
    expect(outcome.status).toBe(0);
  });

  test("ranks models within groups on a terminal, and keeps their order in files", async () => {
    const order = ({ stdout }) => stdout.match(/^[ab]\W+2026-01-\d\d/gm).map((line) => line.replace(/\W+2026-01-/, ""));
    expect(order(await q("score hub --by reference_date"))).toEqual(["a10", "a17", "b10", "b17"]);
    expect(order(await q("score hub --by reference_date --format table"))).toEqual(["a10", "b10", "b17", "a17"]);
  });

  test("takes the observations as of a date, one row per forecast", async () => {
    expect(records(await q("score hub --as-of 2026-01-21 --each"))).toMatchObject([
      { model_id: "a", location: "01", observed: "13", ae_median: "1" },
      { model_id: "b", location: "01", observed: "13", ae_median: "7" },
    ]);
  });

  test("scores logarithms, and the CRPS of the distribution", async () => {
    const logs = await q("score - --observed y --log-offset 1", "y,q50\n7,1\n");
    expectClose(column(logs, "wis"), [Math.log(4)], 1e-14);
    // Of the uniform on [0, 1] at y: y² − y + 1/3.
    const uniform = await q("score - --observed y --crps --method linear --each", "y,q0,q100\n0.25,0,1\n1,0,1\n");
    expectClose(column(uniform, "crps"), [7 / 48, 1 / 3], 1e-12);
    // Of draws: E|X − y| − E|X − X′| / 2.
    const draws = "y,output_type,output_type_id,value\n1,sample,1,0\n1,sample,2,4\n1,mean,,2\n";
    expectClose(column(await q("score - --observed y --crps --output-type sample", draws), "crps"), [1], 1e-12);
  });

  files({
    "two.csv": "target,day,q50 / cases,1,5 / deaths,1,1",
    "ahead.csv": "target,ds,q50 / 1 wk ahead inc death,1,5 / 2 wk ahead inc death,1,1",
    "days.csv": "day,value / 1,4",
    "oracle.csv":
      "target,day,output_type,output_type_id,oracle_value / cases,1,quantile,NA,4 / cases,1,mean,NA,4 / cases,1,pmf,low,1 / deaths,1,quantile,NA,3",
  });

  test("joins on shared columns, and on those that --join pairs", async () => {
    expect(column(await q("score two.csv --truth oracle.csv --each"), "ae_median")).toEqual([1, 2]);
    expect(column(await q("score two.csv --truth days.csv --where target=cases"), "ae_median")).toEqual([1]);
    expect(column(await q("score ahead.csv --truth days.csv --join ds=day"), "ae_median")).toEqual([2]);
    expect(column(await q("score - --truth oracle.csv --where target=deaths", "day,q50\n1,1\n"), "ae_median")).toEqual([
      2,
    ]);
  });

  test.each([
    ["two.csv --truth days.csv", 1, /cannot tell "cases" from "deaths".*--where "target=cases"/],
    ["ahead.csv --truth days.csv", 1, /share no column.*--join/],
    ["two.csv", 2, /--truth FILE or --observed COL/],
    ["hub --baseline c", 2, /no model "c" among "a", "b"/],
    ["hub --by lokation", 2, /Did you mean "location"/],
    ["hub --as-of 2025-01-01", 1, /no observations as of/],
    ["hub --where location=99", 1, /no row of .* "location=99".*No other file/],
    ["hub --ignore nothing", 2, /no file has a column "nothing"/],
  ])("score %s is refused", async (args, status, message) => {
    expect(await q(`score ${args}`)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("draws the ranking", async () => {
    await q("score hub --plot scores.svg");
    expect(readFileSync(join(folder, "scores.svg"), "utf8")).toMatch(/Scores of 2 models.*dispersion/is);
  });
});

describe.concurrent("a hub", () => {
  test("is forecast with its models named, but for one model's own file", async () => {
    expect((await q("forecast hub --probs 0.5")).rows.map(([model]) => model).join()).toBe("model_id,a,a,a,b,b,b");
    const own = await q("forecast hub --hub --where model_id=b");
    expect([own.rows[0][0], own.values]).toEqual(["reference_date", [14, 20, 22, 23, 24, 25, 1, 2, 3]]);
  });

  test("is pooled in the order of its rows and in their first spelling", async () => {
    const { rows } = await q("pool hub --ensemble mean --probs 0.5");
    expect(rows.slice(1).map((cells) => cells.slice(1).join())).toEqual([
      "01,2026-01-17,0.5,16",
      "02,2026-01-17,0.5,2",
      "01,2026-01-24,0.5,23",
      "01,2026-01-31,0.5,2",
    ]);
  });

  test("takes weights by forecast", async () => {
    files({ "w.csv": "model_id,reference_date,weight / a,1/10/2026,3 / b,1/10/2026,1 / b,1/17/2026,1" });
    expect((await q("pool hub --ensemble mean --probs 0.5 --weights w.csv --only-weighted")).values).toEqual([
      14, 2, 24, 2,
    ]);
    expect((await q("pool hub --weights w.csv")).stderr).toMatch(
      /no weight for the model "a" at .*2026-01-17-a.csv, line 2/,
    );
  });

  test("has its observations drawn in a fan", async () => {
    await q("pool hub --truth hub --along target_end_date --plot fan.svg");
    expect(readFileSync(join(folder, "fan.svg"), "utf8")).toContain("observed");
  });

  test("names a broken forecast, and pools the rest", async () => {
    files({ "broken/2026-01-10-a.csv": "x,q25,q75 / 1,1,3", "broken/2026-01-10-b.csv": "x,q25,q75" });
    expect(await q("pool broken")).toMatchObject({
      status: 1,
      values: [1, 3],
      stderr: expect.stringMatching(/b.csv has no rows/),
    });
  });
});

describe.concurrent("rounds", () => {
  test("that share a target are pooled as one", async () => {
    files({ "late/2026-01-10-a.csv": "x,q25,q75 / 1,2,4", "late/2026-01-11-b.csv": "x,q25,q75 / 1,4,8 / 2,9,10" });
    expect((await q("pool late --ensemble mean")).values).toEqual([3, 6, 9, 10]);
  });

  test("all get a level that only a later one brings", async () => {
    files({ "more/2026-01-10-a.csv": "x,q25,q75 / 1,1,3", "more/2026-01-17-a.csv": "x,q25,q50,q75 / 2,4,5,6" });
    expectClose((await q("pool more")).values, [1, 2, 3, 4, 5, 6], 1e-14);
  });
});

describe.concurrent("several files", () => {
  test("give one warning for all", async () => {
    files(Object.fromEntries([1, 2, 3].map((k) => [`titled/m${k}.csv`, `A title / x,q25,q75 / 1,${k},9`])));
    expect((await q("pool titled")).stderr).toMatch(
      /^warning: .*m1.csv: skipped 1 line above the table. Likewise in 2 more files.\n$/,
    );
  });

  test("that look like one model are pooled with a warning", async () => {
    files({ "x.csv": "q25,q75 / 1,3", "x (1).csv": "q25,q75 / 1,4", "y.csv": "q25,q75 / 1,3" });
    expect((await q(["pool", "x.csv", "x (1).csv"])).stderr).toMatch(/same model, by their names/);
    expect((await q("pool x.csv y.csv")).stderr).toMatch(/same model, by their numbers/);
  });

  test("of one name are told apart by their folders", async () => {
    files({ "runs/A/forecast.csv": "y,q25,q75 / 1,2,2", "runs/B/forecast.csv": "y,q25,q75 / 1,4,4" });
    expect(records(await q("score runs --observed y"))).toMatchObject([
      { model_id: "A", wis: "1" },
      { model_id: "B", wis: "3" },
    ]);
  });
});

test("cdf rows are read in place of quantiles, and end where the table does", async () => {
  const rows = "output_type,output_type_id,value\ncdf,10,0.8\ncdf,0,0\nquantile,0.5,99\n";
  expect((await q("forecast - --output-type cdf --probs 0.4,0.9", rows)).values).toEqual([5, Number.NaN]);
  expect((await q("forecast - --output-type cdf", `${rows}cdf,20,0.7\n`)).stderr).toMatch(
    /line 5, column "value": the cdf falls from 0.8 to 0.7/,
  );
});

describe("worker threads", () => {
  const days = ["2026-01-10", "2026-01-17", "2026-01-24"];
  const padding = "x".repeat(1000);
  for (const day of days) {
    for (const model of [1, 2, 3, 4]) {
      // Some rows cross and some are broken, so that there are warnings and errors to keep in order.
      const row = (i) =>
        `${day},${i}${padding},${i},${i % 97 === model ? "oops" : i - model},${i % 89 === model ? i + 9 : i},${i + model}`;
      files({
        [`big/${day}-m${model}.csv`]: `day,site,y,q10,q50,q90 / ${Array.from({ length: 500 }, (_, i) => row(i)).join(" / ")}`,
      });
    }
  }

  test.each([
    "pool big",
    "pool big --sample 2 --seed 1",
    "score big --observed y --crps --baseline m1 --by day",
    "forecast big --at 5",
  ])("change nothing that q %s writes", async (args) => {
    const [one, three] = await Promise.all([1, 3].map((count) => q(`${args} --threads ${count}`)));
    expect(one.stderr).toMatch(/"oops" is not a number.* such errors, in 12 files/);
    expect(one.stderr).toMatch(/crossing/);
    expect(one.rows.length).toBeGreaterThan(12);
    expect(three).toEqual(one);
  });

  const inWorker = (code) => `NODE_OPTIONS="--require ./${code}.cjs"`;
  files({
    "fail.cjs":
      'if (!require("node:worker_threads").isMainThread) setTimeout(() => { throw new Error("a worker fails"); });',
    "interrupt.cjs": 'if (!require("node:worker_threads").isMainThread) process.kill(process.pid, "SIGINT");',
  });

  test.each(["fail", "interrupt"])("that %s leave an existing file whole", async (code) => {
    files({ [`${code}.csv`]: "kept" });
    const { status } = await shell(
      `export ${inWorker(code)}; q pool big --where 'y>5' --where 'y<80' --threads 2 -o ${code}.csv`,
    );
    expect([status === 0, readFileSync(join(folder, `${code}.csv`), "utf8")]).toEqual([false, "kept\n"]);
  });

  test("are not started for a small input", async () => {
    expect((await shell(`export ${inWorker("interrupt")}; q pool hub --threads 4`)).status).toBe(0);
  });
});

describe("--explain", () => {
  files({
    "commas.csv": `${HEADER.replaceAll(",", ";")} / 2026-01-10;01;2026-01-17;1,5;2,5;4,5`,
    "points.csv": "date,location,value / 2026-01-17,01,2.25",
  });
  const lastLine = ({ stdout }) => stdout.trimEnd().split("\n").at(-1);

  test.concurrent.each([
    "forecast hub",
    "pool hub",
    "score hub --where model_id=b",
    "score commas.csv --truth points.csv",
  ])("ends with flags that give q %s the same output", async (command) => {
    const [guessed, explained] = await Promise.all([q(command), q(`${command} --explain`)]);
    expect(lastLine(explained)).toMatch(/--keys reference_date,location,target_end_date .*--no-guess$/);
    const told = await shell(`q ${command} ${lastLine(explained)}`);
    expect([told.status, told.stdout]).toEqual([0, guessed.stdout]);
  });

  test.concurrent("shows files apart if their levels have another scale, but not for the order of their columns", async () => {
    files({
      "scales/a.csv": "x,y,quantile,value / 1,1,0.1,1 / 1,1,0.9,3",
      "scales/b.csv": "y,x,value,quantile / 1,1,1,0.25 / 1,1,3,0.75",
      "scales/c.csv": "x,y,quantile,value / 1,1,10,1 / 1,1,90,3",
    });
    const { stdout } = await q("pool scales --explain");
    expect(stdout.match(/--out-of \d+/g)).toEqual(["--out-of 1", "--out-of 100"]);
  });
});

test.concurrent("--keys says on which labels a pool matches", async () => {
  const input = "model,made,site,q10,q50,q90\nA,mon,x,1,2,3\nB,tue,x,3,4,5\n";
  expect(records(await q("pool - --keys site --ensemble mean --probs 0.5", input))).toEqual([
    { site: "x", p: "0.5", q: "3" },
  ]);
});

test.concurrent.each(["pool -", "score - --observed y"])(
  "q %s sorts in silence what crosses by rounding",
  async (command) => {
    const input = "model,y,q25,q50,q75\nA,2,2.000000000001,2,3\nB,2,1,2,3\n";
    expect(await q(`${command} --crossing error`, input)).toMatchObject({ status: 0, stderr: "" });
  },
);

describe.concurrent("--encoding", () => {
  const TRUTH = "place,value\nZürich,5\n";
  const write = (name, text, encoding) => writeFileSync(join(folder, name), text, encoding);
  write("legacy.csv", "place,q25,q50,q75\nZürich,1,2,3\n", "latin1");
  write("truth-utf8.csv", TRUTH, "utf8");
  write("truth-latin1.csv", TRUTH, "latin1");
  write("truth-utf16.csv", `\ufeff${TRUTH}`, "utf16le");

  test.each(["truth-utf8.csv", "truth-latin1.csv", "truth-utf16.csv", "- < truth-latin1.csv"])(
    "as --explain gives it for the forecasts does not garble --truth %s",
    async (truth) => {
      const flags = "$(q score legacy.csv --explain | tail -n 1)";
      const outcome = await shell(`eval "q score legacy.csv ${flags} --truth ${truth}"`);
      expect(column(outcome, "ae_median")).toEqual([3]);
      expect(outcome.stderr).not.toContain("truth-");
    },
  );
});

test.concurrent("--tails edge puts the outer probability on the outermost values", async () => {
  const input = "model,y,q25,q75\nA,9,0,4\nB,9,2,6\n";
  const run = (command) => q(`${command} --tails edge --method linear`, input);
  expect(column(await run("forecast - --probs 0,0.1,0.9,1"), "q")).toEqual([0, 0, 4, 4, 2, 2, 6, 6]);
  expect(column(await run("pool - --probs 0.1,0.9"), "q")).toEqual([0, 6]);
  // F runs from 1/4 to 3/4 over a width of 4, so F² has the integral 13/12 there, and is 1 from there up to 9.
  expectClose(column(await run("score - --observed y --crps"), "crps"), [13 / 12 + 5, 13 / 12 + 3], 1e-9);
});
