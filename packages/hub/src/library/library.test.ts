import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { QError } from "@q/core";
import { expectClose, ROOT, scratch } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { poolForecasts, scoreForecasts } from "../index";

/** Sources whose lines are set off by " / ". */
const sourcesOf = (texts, prefix = "") =>
  Object.entries(texts).map(([path, text]) => ({ path: prefix + path, data: text.replaceAll(" / ", "\n") }));

const HEADER = "reference_date,location,target_end_date,q25,q50,q75";
const HUB = {
  "README.md": "# A hub",
  "hub-config/tasks.json": "{}",
  "model-output/a/2026-01-10-a.csv": `${HEADER} / 2026-01-10,01,2026-01-17,10,12,16`,
  "model-output/a/2026-01-17-a.csv": `${HEADER} / 2026-01-17,01,2026-01-24,20,22,26`,
  "model-output/b/2026-01-10-b.csv": `${HEADER} / 2026-01-10,1,1/17/2026,14,20,22`,
  "model-output/b/2026-01-17-b.csv": `${HEADER} / 2026-01-17,01,2026-01-24,23,24,25`,
  "target-data/time-series.csv":
    "as_of,date,location,observation / 2026-01-21,2026-01-17,01,13 / 2026-01-28,2026-01-17,01,15 / 2026-01-28,2026-01-24,01,24",
};
const TWO = { "a.csv": "site,q0,q100 / N,0,2", "b.csv": "site,q0,q100 / N,6,8" };

const medians = (pools) => pools.map(({ distribution }) => distribution.quantile(0.5));
const quiet = { onWarning() {} };

test("`header` holds for the forecasts, and `missing` for the observations too", async () => {
  const sources = sourcesOf({ "a.csv": "run,7,of,9 / site,q25,q50,q75 / N,1,2,* / S,1,2,3" });
  const options = { header: 2, missing: ["*", -999], truth: "site,observed\nN,7\nS,-999", each: true, ...quiet };
  expect(await scoreForecasts(sources, options)).toMatchObject([{ site: "N", ae_median: 5 }]);
});

test("`ignore` finds a column of several files by its position, and a name that was split at its comma", async () => {
  const sources = sourcesOf({ "a.csv": '"x, y",z,q0,q100 / k,l,0,2', "b.csv": '"x, y",z,q0,q100 / m,n,6,8' });
  expect(medians(await poolForecasts(sources, { ensemble: "mean", ignore: ["x", "y", "column2"] }))).toEqual([4]);
});

describe("sources", () => {
  test.each(["", "./", "hub/", "/home/me/hub/", "../data/hub/", "C:\\data\\hub\\", "https://example.com/hub/"])(
    "are a hub below %j",
    async (prefix) => {
      const sources = sourcesOf(HUB, prefix);
      expect(medians(await poolForecasts(sources, { ensemble: "mean" }))).toEqual([16, 23]);
      const rows = await scoreForecasts(sources, { baseline: "b" });
      // The sums of 2·(1{y ≤ q} − τ)·(q − y) are 6 and 5 for a, and 9 and 1 for b.
      expectClose(
        rows.flatMap((row) => [row.wis, row.wis_scaled_relative_skill]),
        [11 / 6, 1.1, 10 / 6, 1],
        1e-14,
      );
      expect(rows[0]).toMatchObject({ model_id: "a", ae_median: 2.5, interval_coverage_95: null, n: 2 });
    },
  );

  test("of a hub give the same in any order", () =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(sourcesOf(HUB), { minLength: Object.keys(HUB).length }), async (sources) => {
        expect(await scoreForecasts(sources, { each: true })).toEqual(
          await scoreForecasts(sourcesOf(HUB), { each: true }),
        );
      }),
      { numRuns: 10 },
    ));

  test("may be bytes, blobs and rows, and at the top need no extension", async () => {
    const sources = [
      { path: "a", data: gzipSync("site,q50\nN,1") },
      { path: "b", data: new Blob(["site;q50\nN;2,5"]) },
      { path: "c", data: [{ site: "N", q50: 10 }] },
      { path: "2026-01-10.csv", data: "site,q50\nN,0" },
    ];
    const rows = await scoreForecasts(sources, { truth: [{ site: "N", observed: 0 }] });
    expect(rows.map(({ model_id, wis }) => `${model_id} ${wis}`)).toEqual(["a 1", "b 2.5", "c 10", "2026-01-10.csv 0"]);
  });

  /** A forecast of the first round whose median is `x`. */
  const forecast = (x) => `${HEADER} / 2026-01-10,01,2026-01-17,${x - 1},${x},${x + 1}`;
  async function firstMean(sources, options = {}) {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    const pools = await poolForecasts(sources, { ensemble: "mean", onWarning, ...options });
    return [medians(pools)[0], warnings];
  }

  test.each(["", "/home/.me/"])(
    "beside a hub below %j are further models, and its observations serve all",
    async (prefix) => {
      const beside = { "mine.csv": forecast(58), "README.md": "#", ".DS_Store": "x", "__MACOSX/hub/a.csv": "x" };
      const sources = [...sourcesOf(HUB, `${prefix}hub/`), ...sourcesOf(beside, prefix)];
      expect((await firstMean(sources))[0]).toBeCloseTo(30, 12);
      const onWarning = ({ message }) => expect.fail(message);
      expect((await scoreForecasts(sources, { onWarning })).map(({ model_id }) => model_id)).toEqual([
        "a",
        "b",
        "mine",
      ]);
    },
  );

  test.each([
    [{ ...HUB, "mine.csv": forecast(58) }, "mine.csv"],
    [{ "f/a.csv": forecast(12), "f/b.csv": forecast(20), "f/c": forecast(58) }, "f/c"],
    [{ "f/a.csv": forecast(12), "f/b.csv": forecast(20), "f/.old/c.csv": forecast(58) }, "f/.old/c.csv"],
    [
      { "a.csv": forecast(12), "b.csv": forecast(20), ".ipynb_checkpoints/a.csv": forecast(12) },
      ".ipynb_checkpoints/a.csv",
    ],
  ])("that the command would skip are named in a warning", async (texts, path) => {
    expect(await firstMean(sourcesOf(texts))).toEqual([
      16,
      [expect.stringMatching(`^1 source had a path that q skips.*it is ${path}.$`)],
    ]);
  });

  test.each([
    [{ "a.csv": forecast(12), "b.csv": forecast(20), "_c.csv": forecast(58) }],
    [{ "_f/a.csv": forecast(2), "_f/b.csv": forecast(58), ".DS_Store": "x", ".gitignore": "*.csv" }],
    [{ "me/.cache/hub/model-output/a/a.csv": forecast(2), "me/_mine/b.csv": forecast(58), "me/README.md": "#" }],
  ])("are read under hidden names that lead to them, as in %j", async (texts) => {
    const [mean, warnings] = await firstMean(sourcesOf(texts));
    expect([Math.round(1e9 * mean), warnings]).toEqual([30e9, []]);
  });

  test("may be addresses with a query", async () => {
    const texts = { "a.csv?raw=true": forecast(12), "b.csv#x/y": forecast(20) };
    expect(await firstMean(sourcesOf(texts, "https://example.com/f/"))).toEqual([16, []]);
  });

  test("of observations and weights may have folders of their own", async () => {
    const others = { "obs/t.csv": "location,value / 01,3", "cfg/x/w.csv": "model_id,weight / a,3 / b,1" };
    const sources = sourcesOf({ "f/a.csv": forecast(12), "f/b.csv": forecast(20), ...others });
    expect(await firstMean(sources, { truth: "obs/t.csv", weights: "cfg/x/w.csv" })).toEqual([14, []]);
  });

  test.each(["", "f/"])("that are faulty below %j go to onError", async (prefix) => {
    const sources = sourcesOf({ "a.csv": forecast(12), "b.csv": forecast(20), "c.csv": "" }, prefix);
    await expect(firstMean(sources)).rejects.toThrow(/c\.csv is empty/);
    const errors = [];
    expect(await firstMean(sources, { onError: (error) => errors.push(error) })).toEqual([16, []]);
    expect(errors).toHaveLength(1);
  });

  test("of a round that is not yet observed are pooled, with a warning", async () => {
    const texts = { ...HUB, "target-data/time-series.csv": "date,location,observation / 2026-01-10,01,9" };
    expect(await firstMean(sourcesOf(texts), { truth: "." })).toEqual([
      16,
      [expect.stringMatching(/^No forecast matches/)],
    ]);
  });

  test("in folders named key=value get those columns", async () => {
    const parts = { "f/loc=x/model=A/part-0.csv": "q25,q75 / 0,2", "f/loc=x/model=B/part-0.csv": "q25,q75 / 4,6" };
    const pools = await poolForecasts(sourcesOf(parts), { ensemble: "mean" });
    expect([pools.map(({ labels }) => labels), medians(pools)]).toEqual([[{ loc: "x" }], [3]]);
  });

  test.each([
    ["hub", /sources is "hub"; it must be an array/],
    [[], /at least one/],
    [[null], /sources\[0\]\.path is undefined/],
    [[new File(["q50\n1"], "a.csv")], /sources\[0\]\.path is undefined/],
    [[{ path: "a.csv" }], /sources\[0\]\.data is undefined/],
    [sourcesOf({ "a.csv": "q50 / 1", "./a.csv": "q50 / 2" }), /sources\[1\]\.path is "\.\/a\.csv"; an earlier source/],
    [sourcesOf({ a: "q50 / 1", "a/b.csv": "q50 / 2" }), /sources\[1\]\.path/],
    [sourcesOf({ "a/b.csv": "q50 / 2", a: "q50 / 1" }), /sources\[1\]\.path/],
    [[{ path: "a.csv", data: "b.csv" }], /content of a file, not its name/],
    [[{ path: "a.csv", data: 7 }], /sources\[0\]\.data is 7/],
    [sourcesOf({ "docs/README.md": "# Hello" }), /hold no table of forecasts/],
  ])("such as %j are refused", async (sources, message) => {
    const error = await poolForecasts(sources).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(QError);
    expect(error.message).toMatch(message);
  });
});

describe("poolForecasts", () => {
  test("mixes the distributions by default, and holds them within bounds", async () => {
    const [{ labels, distribution }] = await poolForecasts(sourcesOf(TWO), { method: "linear", min: 1 });
    expect([labels, distribution.mass(1), distribution.quantile(0.75)]).toEqual([{ site: "N" }, 0.25, 7]);
  });

  test.each([
    ["by name", {}, { a: 3, b: 1 }],
    ["as a table", {}, "model_id,weight\na,3\nb,1"],
    [
      "as rows",
      {},
      [
        { model_id: "a", weight: 3 },
        { model_id: "b", weight: 1 },
      ],
    ],
    ["as a source", { "w.csv": "model_id,weight / a,3 / b,1" }, "w.csv"],
  ])("takes weights %s", async (_, more, weights) => {
    const [{ distribution }] = await poolForecasts(sourcesOf({ ...TWO, ...more }), { weights });
    expect(distribution.cdf(4)).toBe(0.75);
  });

  test("leaves out a model without a weight only if told to", async () => {
    const weights = { b: 1 };
    await expect(poolForecasts(sourcesOf(TWO), { weights })).rejects.toThrow(
      /no weight for the model "a".*`onlyWeighted`/,
    );
    expect(medians(await poolForecasts(sourcesOf(TWO), { weights, onlyWeighted: true, ...quiet }))).toEqual([7]);
  });

  test("gives each pool its observation, from a file or a column", async () => {
    const pools = await poolForecasts(sourcesOf(HUB, "hub/"), { truth: "hub", asOf: "2026-01-21" });
    expect(pools.map(({ observed }) => observed)).toEqual([13, undefined]);
    const [own] = await poolForecasts(sourcesOf({ "all.csv": "model,y,q25,q75 / A,4,1,2 / B,4,2,3" }), {
      observed: "y",
    });
    expect([own.labels, own.observed]).toEqual([{}, 4]);
  });

  test("throws the first fault, or hands each to onError and pools the rest", async () => {
    const sources = sourcesOf({ "a.csv": "x,q25,q50 / 1,0,Inf / 2,0,2", "b.csv": "x,q25,q50 / 1,0,4 / 2,0,4" });
    const fault = /^a\.csv, line 2 \(x = "1"\): the value at level 0\.5 is Infinity; quantiles must be finite\.$/;
    await expect(poolForecasts(sources)).rejects.toThrow(fault);
    const errors = [];
    const pools = await poolForecasts(sources, { ensemble: "mean", onError: (error) => errors.push(error) });
    expect(medians(pools)).toEqual([4, 3]);
    expect(errors).toMatchObject([{ code: "INVALID_DATA", message: expect.stringMatching(fault) }]);
  });

  test("counts the faults beyond a thousand", async () => {
    const rows = Array.from({ length: 1005 }, (_, i) => `${i},0,oops`);
    const messages = [];
    const onError = ({ message }) => messages.push(message);
    await poolForecasts(sourcesOf({ "a.csv": `x,q25,q50 / 0,0,1 / ${rows.join(" / ")}` }), { onError, ...quiet });
    expect([messages.length, messages.at(-1)]).toEqual([1001, "5 more faults not shown."]);
  });

  test("warns with the readers' codes", async () => {
    const long = "output_type,output_type_id,value / quantile,0.1,2 / quantile,0.5,1 / quantile,0.9,5 / mean,,2";
    const codes = [];
    await poolForecasts(sourcesOf({ "a.csv": long }), { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["SKIPPED_ROWS", "DOUBTFUL_FORECAST", "DOUBTFUL_DATA"]);
  });
});

describe("scoreForecasts", () => {
  const forecasts = { "f/a.csv": "ds,q25,q50 / 1,0,5", "f/b.csv": "ds,q25,q50 / 1,0,2" };

  test.each([
    [{}, "day,value\n1,4"],
    [{ "seen.csv": "day,value / 1,4" }, "seen.csv"],
    [{ "f/seen.csv": "day,value / 1,4" }, "./f/seen.csv"],
    [{ "seen/1.csv": "day,value / 1,4", "seen/2.csv": "day,value / 2,9" }, "seen"],
  ])("with the further sources %j takes the truth %j", async (more, truth) => {
    const onWarning = ({ message }) => expect.fail(message);
    const rows = await scoreForecasts(sourcesOf({ ...forecasts, ...more }), { truth, join: "ds=day", onWarning });
    expect(rows.map(({ ae_median }) => ae_median)).toEqual([1, 2]);
  });

  test("keeps a label that has the name of a score", async () => {
    const [row] = await scoreForecasts(sourcesOf({ "a.csv": "n,y,q50 / x,7,4" }), { observed: "y", by: "n", ...quiet });
    expect(row).toMatchObject({ n_: "x", n: 1, wis: 3 });
  });

  test.each([
    [{ basline: "a" }, "UNKNOWN_OPTION", /Did you mean "baseline"/],
    [{ baseline: "c" }, "INVALID_OPTION", /^`baseline`: there is no model "c"/],
    [{ each: true, by: "location" }, "INVALID_OPTION", /^`each` gives one row per forecast/],
    [{ logOffset: Infinity }, "INVALID_ARGUMENT", /logOffset is Infinity/],
    [{ min: 2, max: 1 }, "INVALID_ARGUMENT", /min is 2; it must be below max/],
    [{ truth: "missing.csv" }, "INVALID_ARGUMENT", /truth is "missing\.csv"; no source has that path/],
    [{ truth: "target-data", observed: "q50" }, "INVALID_OPTION", /`truth` or `observed`, not both/],
  ])("refuses %j", async (options, code, message) => {
    await expect(scoreForecasts(sourcesOf(HUB), options)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe("the library and the command", () => {
  const { q } = scratch();
  const hub = `${ROOT}packages/examples/data/hub`;
  const sources = readdirSync(hub, { recursive: true })
    .filter((path) => path.endsWith(".csv"))
    .map((path) => ({ path: `${hub}/${path}`, data: readFileSync(`${hub}/${path}`) }));

  async function compare(command, flags, call) {
    const { stdout, stderr } = await q([command, hub, "--format", "json", ...flags.split(" ")]);
    let warnings = "";
    const rows = await call(({ message }) => {
      warnings += `warning: ${message}\n`;
    });
    expect(rows.length).toBeGreaterThan(0);
    expect([rows.map(Object.entries), warnings]).toEqual([JSON.parse(stdout).map(Object.entries), stderr]);
  }

  test.each([
    ["--baseline hub-baseline --by horizon,location", { baseline: "hub-baseline", by: ["horizon", "location"] }],
    ["--each --crps --tails cauchy --max 400", { each: true, crps: true, tails: "cauchy", max: 400 }],
    ["--log-offset 1 --min 0 --where model_id=lab-seir", { logOffset: 1, min: 0, where: { model_id: "lab-seir" } }],
  ])("agree on q score %s", (flags, options) =>
    compare("score", flags, (onWarning) => scoreForecasts(sources, { ...options, onWarning })),
  );

  test.each([
    ["--method probit --min 200", { method: "probit", min: 200 }],
    ["--ensemble median --where horizon>1", { ensemble: "median", where: "horizon>1" }],
  ])("agree on q pool %s", (flags, options) =>
    compare("pool", `${flags} --probs 0.03`, async (onWarning) =>
      (await poolForecasts(sources, { ...options, onWarning })).map(({ labels, distribution }) => ({
        ...labels,
        p: 0.03,
        q: distribution.quantile([0.03])[0],
      })),
    ),
  );
});
