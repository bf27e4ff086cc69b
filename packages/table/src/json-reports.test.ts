import { describe, expect, test } from "vitest";
import { readForecasts, readHistograms, readSamples, readTable } from "./index";

const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));

/** The quantile at p of each forecast, after its labels. */
async function at(p, value, options = {}) {
  const found = await readForecasts(text(value), options);
  return found.map(({ labels, distribution }) => [...Object.values(labels), distribution.quantile(p)]);
}

const TREND = { avg: 5, min: 1, med: 4, max: 20, "p(90)": 9, "p(99.9)": 19 };
const K6 = {
  options: { summaryTrendStats: ["avg", "min"] },
  metrics: {
    vus: { values: { value: 1, min: 1, max: 10 } },
    reqs: { values: { count: 10, rate: 2.5 } },
    dur: { type: "trend", values: TREND, thresholds: { "p(90)<500": { ok: true }, "p(95)<900": { ok: true } } },
  },
};
const FORTIO = {
  SocketCount: 4,
  DurationHistogram: {
    Count: 40,
    Data: [
      { Start: 0.5, End: 1, Percent: 25, Count: 10 },
      { Start: 1, End: 4, Percent: 100, Count: 30 },
    ],
    Percentiles: [
      { Percentile: 50, Value: 2 },
      { Percentile: 99.9, Value: 3.9 },
    ],
  },
};
const GHZ = {
  count: 2,
  latencyDistribution: [10, 50, 99].map((percentage, i) => ({ percentage, latency: i + 5 })),
  histogram: [1, 7, 2].map((count, i) => ({ mark: i + 1, count, frequency: count / 10 })),
  details: [{ latency: 5 }, { latency: 9 }],
};

describe("quantiles in a JSON report", () => {
  test.each([
    ["k6", K6, 0.999, ["metrics.dur.values", 19]],
    ["k6, at its maximum", K6, 1, ["metrics.dur.values", 20]],
    ["vegeta", { latencies: { total: 9, "50th": 2, "99th": 8, max: 9 }, errors: [] }, 0.99, ["latencies", 8]],
    ["autocannon", { "2xx": 5, latency: { min: 1, p0_001: 0, p2_5: 1, p97_5: 7 } }, 0.00001, ["latency", 0]],
    [
      "Artillery",
      { a: { s: { "http.time": { max: 8, p50: 2, median: 2, p999: 8.1 } } } },
      0.999,
      ["a.s.http.time", 8.1],
    ],
    [
      "oha",
      { summary: { total: 1, slowest: 4 }, latencyPercentiles: { p10: 1, "p99.9": 3 } },
      0.999,
      ["latencyPercentiles", 3],
    ],
    [
      "fio",
      { v: "3", jobs: [{ jobname: "r", clat: { percentile: { "1.000000": 2, "5.000000": 3 } }, us: { 2: 0, 50: 1 } }] },
      0.01,
      ["jobs[0].clat.percentile", "r", 2],
    ],
    ["Elasticsearch", { took: 1, a: { values: { "1.0": 2, "1.0_as_string": "2", "5.0": 3 } } }, 0.05, ["a.values", 3]],
    ["Elasticsearch, as a list", { a: { values: [1, 5].map((key) => ({ key, value: key })) } }, 0.05, ["a.values", 5]],
    [
      "JMH",
      [{ benchmark: "b", m: { scorePercentiles: { "0.0": 1, "50.0": 1.5, "100.0": 2 } } }],
      1,
      ["[0].m.scorePercentiles", "b", 2],
    ],
    ["JMX", { v: 1, t: { "50thPercentile": 1, "999thPercentile": 4 } }, 0.999, ["t", 4]],
    ["Fortio", FORTIO, 0.999, ["DurationHistogram.Percentiles", 3.9]],
    ["ghz", GHZ, 0.5, ["latencyDistribution", 6]],
    ["a program with bare levels", { v: 1, a: { b: { 0.1: 1, 0.5: 2, 0.9: 3 } } }, 0.9, ["a.b", 3]],
  ])("are read as %s writes them", async (_, report, p, expected) => {
    expect(await at(p, report)).toEqual([expected]);
    expect(await at(p, report, { level: "quantile", value: "value" })).toEqual([expected]);
  });

  test.each([
    ["have different keys", { a: { med: 5, "p(90)": 8 }, b: { p50: 3, p99: 9 } }, ["a", "b"]],
    [
      "lie beside a gauge",
      { a: { med: 5, "p(90)": 8 }, vus: { min: 1, max: 9 }, b: { med: 3, "p(90)": 9 } },
      ["a", "b"],
    ],
    ["lie at different depths", { a: { p50: 5, p90: 8 }, b: { c: { p50: 3, p90: 9 } } }, ["a", "b.c"]],
    [
      "have paths that are spelled alike",
      { v: 1, "a.b": { p50: 5, p90: 8 }, a: { b: { p50: 3, p99: 9 } } },
      ["a.b", "a.b (2)"],
    ],
  ])("stay apart if their objects %s", async (_, report, paths) => {
    expect(await at(0.5, report)).toEqual([
      [paths[0], 5],
      [paths[1], 3],
    ]);
  });

  test.each([
    ["a gauge", { min: 1, max: 9 }],
    ["counts by priority", { p1: 3, p2: 7, p4: 9 }],
    ["counts by hour", { 6: 1, 12: 5, 18: 7 }],
    ["counts by days overdue", { 30: 1, 50: 5, 90: 7 }],
    ["buckets", { buckets: { 0.1: 1, 0.5: 5, 0.9: 7 } }],
    ["verdicts", { p90: true, p95: false }],
    ["levels in different objects", { a: { med: 1 }, b: { "p(90)": 2 } }],
    ["thresholds", { thresholds: { p95: 200, p99: 300 } }],
  ])("are not made of %s", async (_, part) => {
    const options = { onWarning: () => {} };
    expect(await at(0.5, { v: 1, x: { y: part }, z: TREND }, options)).toEqual([["z", 4]]);
    await expect(at(0.5, { v: 1, x: { y: part } }, options)).rejects.toThrow(/no columns of quantiles/);
  });

  test("that look like thresholds are read when asked for", async () => {
    const [report, warnings] = [{ v: 1, slo: { p50: 1, p99: 3 }, z: TREND }, []];
    await at(0.5, report, { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining('"path=slo"')]);
    expect(await at(0.5, report, { where: "path=slo" })).toEqual([["slo", 1]]);
  });

  test("may have keys that an option names", async () => {
    const report = { v: 1, a: { b: { bad: 1, good: 3 } } };
    expect(await at(0.9, report, { quantiles: { bad: 0.1, good: 0.9 } })).toEqual([["a.b", 3]]);
  });

  test("take the level that an option gives a key, beside those that are known", async () => {
    expect(await at(0.8, K6, { quantiles: { "p(90)": 0.8 } })).toEqual([["metrics.dur.values", 9]]);
    expect(await at(0.999, K6, { quantiles: { "p(90)": 0.8 } })).toEqual([["metrics.dur.values", 19]]);
    expect(await at(0.6, K6, { quantiles: { avg: 0.6 } })).toEqual([["metrics.dur.values", 5]]);
    await expect(at(0.5, K6, { quantiles: { typo: 0.6 } })).rejects.toThrow(/"typo"/);
  });

  test("get no minimum from the padding of fio", async () => {
    const report = '{"v":1,"clat":{"percentile":{"50.000000":7,"90.000000":9,"0.00":0,"0.00":0}}}';
    expect(await at(0, report)).toEqual([["clat.percentile", -Infinity]]);
  });

  test("are not made of Elasticsearch's ranks", async () => {
    const aggregations = { a: { values: { "20.0": 61, "40.0": 100 } }, b: { values: { "50.0": 3, "95.0": 8 } } };
    expect(await at(0.5, { took: 1, aggregations }, { onWarning: () => {} })).toEqual([["aggregations.b.values", 3]]);
  });

  test.each([
    ["alone", { took: 3, a: TREND }],
    ["beside tags", { took: 3, tags: ["x", "y"], a: TREND }],
    ["beside an empty list", { took: 3, errors: [], a: TREND }],
    ["in and beside a list of steps", { all: TREND, steps: [{ period: 60, a: TREND }] }],
    ["among lists that make no table", GHZ],
  ])("are no sample %s", async (_, report) => {
    await expect(readSamples(text(report))).rejects.toThrow(/is a report of quantiles.*q forecast/);
  });

  test("are named to a reader that seeks something else", async () => {
    await expect(readHistograms(text(K6))).rejects.toThrow(/"metrics.dur.values", which q forecast/);
  });
});

describe("rows in a JSON report", () => {
  const median = async (value, options) =>
    (await readHistograms(text(value), options)).map(({ labels, distribution }) => [
      labels.path,
      distribution.quantile(0.5),
    ]);

  test.each([[{}], [{ lower: "Start", upper: "End", count: "Count" }]])(
    "are Fortio's bins, with %j",
    async (options) => {
      expect(await median(FORTIO, options)).toEqual([["DurationHistogram.Data", 2]]);
    },
  );

  test("are ghz's bins, whose marks are upper edges", async () => {
    expect(await median(GHZ)).toEqual([["histogram", expect.closeTo(1 + 4 / 7, 12)]]);
  });

  test("are ghz's requests, and not its quantiles", async () => {
    const [{ values }] = await readSamples(text(GHZ), { value: "latency" });
    expect([...values]).toEqual([5, 9]);
  });

  test("must be chosen if lists of different kinds fit", async () => {
    const report = { ...FORTIO, other: { rows: [{ bin: "0-2", n: 1 }] } };
    await expect(median(report)).rejects.toThrow(
      /`where: "path=PATH"`, such as "DurationHistogram.Data", "other.rows"/,
    );
    expect(await median(report, { where: "path=other.rows" })).toEqual([["other.rows", 1]]);
  });
});

describe("JSON that is a table", () => {
  const inner = { p50: 7, p90: 8 };

  test.each([
    ["an object for each row", [{ p50: 1, p90: 2, more: inner }], [text(inner), 1]],
    ["rows under a key", { all: inner, rows: [{ g: "a", p50: 1, p90: 2 }] }, ["a", 1]],
    ["an object of rows", { a: { p50: 1, p90: 2 } }, ["a", 1]],
    ["a column of percentiles", { all: inner, rows: [50, 90].map((Percentile, i) => ({ Percentile, y: i + 1 })) }, [1]],
    ["columns of levels and values", { tau: [0.5, 0.9], y: [1, 2], all: inner }, [text(inner), 1]],
    ["levels down its index", { u: { count: 7 }, v: { med: 1, "p(90)": 2 } }, [1]],
  ])("is no report if it has %s", async (_, value, expected) => {
    expect(await at(0.5, value, { onWarning: () => {} })).toEqual([expected]);
  });

  test("keeps its index beside levels that only the reader knows", async () => {
    const [{ labels }] = await readForecasts(text({ a: { min: 1, q025: 2, q975: 4, max: 6 } }));
    expect(labels).toEqual({ index: "a" });
  });

  test("keeps its index where its rows are unlike, also if the options name the columns", async () => {
    const value = text({ a: { p50: 1, p90: 2 }, gauge: { min: 1, max: 4 }, b: { median: 3, p90: 4 } });
    for (const options of [{}, { level: "quantile", value: "value" }])
      expect((await readForecasts(value, options)).map(({ labels }) => labels)).toEqual([
        { index: "a" },
        { index: "b" },
      ]);
  });

  test.each([
    [{ v: [1, 2], summary: inner }],
    [{ rows: [{ v: 1 }, { v: 2 }], summary: inner }],
    [{ rows: [1, 2].map((v) => ({ v, summary: inner })) }],
  ])("%j is a sample", async (value) => {
    const [{ values }] = await readSamples(text(value));
    expect([...values]).toEqual([1, 2]);
  });

  test("stays one beside a summary", async () => {
    const [{ distribution }] = await readHistograms(text({ bin: ["0-2", "2-4"], people: [1, 1], summary: inner }));
    expect(distribution.quantile(0.5)).toBe(2);
    expect((await readTable(text({ v: 1, a: inner }))).columns).toEqual(["v", "a"]);
  });
});
