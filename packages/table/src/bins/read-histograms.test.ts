import { fromJSON, mean, variance } from "@q/core";
import { expectClose } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { faultOf, read } from "./read.test-helper";
import { readHistograms } from "./read-histograms";

const SLOW = "le,count\n0.1,900\n1,979\n5,980\n+Inf,1000";

describe("edges that the table lacks", () => {
  test.each([
    ["year,b1,b2,b3 / 2020,20,50,30", { count: ["b1", "b2", "b3"] }],
    ["year,b1,b2,b3 / 2020,20,70,100", { count: ["b1", "b2", "b3"], cumulative: true }],
    ["year,b1,b2,b3 / 2020,20,50,15", { density: ["b1", "b2", "b3"] }],
    ["year,bucket,count / 2020,1,20 / 2020,2,50 / 2020,3,30", {}],
    ["year,n / 2020,20 / 2021,1 / 2020,50 / 2021,3 / 2020,30 / 2021,1", { count: ["n"] }],
  ])("give the bins of %s", async (text, flags) => {
    const { labels, counts, distribution } = await read(text, { ...flags, edges: [0, 1, 2, 4] });
    expect([labels, counts]).toEqual([["2020"], [20, 50, 30]]);
    expectClose(distribution.quantile(0.5), 1.6);
  });

  test.each([
    ["a,b / 1,2", { count: ["a", "b"], edges: [0, 1] }, "need 3"],
    ["a,b / 1,2", { count: ["a", "b"], edges: [0, 2, 1] }, "ascending"],
    ["a,b / 1,2", { count: ["a", "b"], edges: [0, Infinity, Infinity] }, "ascending"],
    ["n / 1 / 2 / 3", { edges: [0, 1, 2] }, "has 3 rows, but --edges gives 2 bins"],
    ["bucket,n / 2,1 / 1,2", { edges: [0, 1, 2] }, "has 1 row"],
    ["x,n / 0-9,1", { bin: "x", edges: [0, 1] }, "in one way"],
    ["year,b1,b2 / 2020,20,50", { count: ["b1", "b2"] }, "--edges"],
  ])("are checked against %s with %j", async (text, flags, message) => {
    expect(await faultOf(text, flags)).toContain(message);
  });

  test("may be a typed array, and open", async () => {
    const [{ edges }] = await readHistograms("a,b\n1,2", { count: ["a", "b"], edges: Float64Array.of(0, 1, Infinity) });
    expect(edges).toEqual([0, 1, Infinity]);
  });
});

describe("adding over a column", () => {
  const hosts = "host,le,count / a,1,10 / a,2,20 / a,+Inf,20 / b,1,0 / b,2,0 / b,+Inf,10 / idle,+Inf,0";

  test("adds like bins before it fits a tail, and passes over an empty part", async () => {
    const { labelNames, counts, distribution } = await read(hosts, { aggOver: ["host"] });
    expect([labelNames, counts]).toEqual([[], [10, 10, 10]]);
    expectClose(distribution.quantile(5 / 6), 4);
  });

  test("is named where a dropped column makes bins repeat", async () => {
    for (const flags of [{ by: [] }, { ignore: ["host"] }])
      expect(await faultOf(hosts, flags)).toMatch(/"host".*--agg-over/);
    expect(await faultOf(hosts, { ignore: ["host"], aggOver: ["host"] })).toContain("take it out of --ignore");
  });

  test("keeps the tail of each open bin", async () => {
    // Above 2, a has 1 · 2/x of its 4; above 20, b has 2 · 20/x of its 8.
    const text = "host,le,count\na,1,2\na,2,3\na,+Inf,4\nb,10,4\nb,20,6\nb,+Inf,8";
    const [{ distribution, edges, counts }] = await readHistograms(text, { aggOver: "host" });
    expectClose(distribution.cdf([5, 100]), [(4 - 0.4 + 2) / 12, 1 - 42 / 100 / 12]);
    expect(edges).toEqual([0, 1, 2, 10, 20, Infinity]);
    expectClose(counts, [2.4, 1.4, 0.8 + 3.2, 0.1 + 2, 0.1 + 2]);
    expect(fromJSON(JSON.stringify(distribution)).quantile(0.9)).toBe(distribution.quantile(0.9));
  });

  test("gives the mixture of any closed parts, weighted by their totals", async () => {
    const bin = fc.tuple(fc.nat(20), fc.nat(8), fc.integer({ min: 1, max: 9 }));
    const isMixture = async (bins): Promise<void> => {
      const rows = bins.map(([lo, width, n], host) => `h${host},${lo},${lo + width},${n}`);
      const options = { aggOver: "host", bands: "exact", perBin: true } as const;
      const [{ distribution }] = await readHistograms(`host,lo,hi,n\n${rows.join("\n")}`, options);
      const upTo = (x) =>
        bins.reduce((sum, [lo, width, n]) => sum + n * (x >= lo + width ? 1 : Math.max(x - lo, 0) / (width || 1)), 0);
      for (const x of [0, 3, 7.5, 12, 19.25]) expectClose(distribution.cdf(x), upTo(x) / upTo(99));
    };
    await fc.assert(fc.asyncProperty(fc.array(bin, { minLength: 1, maxLength: 6 }), isMixture), { seed: 18 });
  });

  test("adds columns of counts as series, and rows that have their bins in the header", async () => {
    expect((await read("x,m,f / 0-9,1,2 / 10-19,3,4", { count: ["m", "f"], aggOver: ["series"] })).counts).toEqual([
      3, 7,
    ]);
    const { all } = await read("state,county,0-9,10-19 / A,a,1,2 / B,b,5,5 / A,c,3,1", { aggOver: ["county"] });
    expect(all.map(({ labels, counts }) => [...labels, ...counts])).toEqual([
      ["A", 4, 3],
      ["B", 5, 5],
    ]);
  });

  test("warns of a total among the parts, and of shares", async () => {
    const { warnings } = await read("sex,x,pct / F,0-9,60 / F,10-19,40 / Total,0-9,70 / Total,10-19,30", {
      aggOver: ["sex"],
    });
    expect(warnings).toEqual([expect.stringContaining('"Total" in "sex"'), expect.stringContaining("weighs")]);
    const series = await read("x,m,f,total / 0-9,1,2,3 / 10-19,3,4,7", {
      count: ["m", "total"],
      aggOver: ["series"],
      by: [],
    });
    expect(series.warnings).toEqual([expect.stringMatching(/"total" in "series".*--count/)]);
  });
});

// From promtool 2.42: histogram_quantile at 0.05, 0.5, 0.75, 0.95, 0.99 and 1.
test.each([
  ["0.1,50 0.5,90 1,100 +Inf,100", [0.010000000000000002, 0.1, 0.35, 0.75, 0.95, 1]],
  [
    "0.1,900 1,979 5,980 +Inf,1000",
    [0.005555555555555556, 0.05555555555555556, 0.08333333333333334, 0.669620253164557, 5, 5],
  ],
  ["0,60 5,100 +Inf,100", [0, 0, 1.875, 4.375, 4.875, 5]],
  ["-2,10 -1,30 3,90 +Inf,100", [-2, 0.33333333333333326, 2, 3, 3, 3]],
  ["1,20 2,48 4,47 8,60 +Inf,60", [0.15, 1.3571428571428572, 1.8928571428571428, 7, 7.799999999999999, 8]],
  [
    "1,20 2,48 +Inf,40",
    [0.12000000000000002, 1.1428571428571428, 1.5714285714285714, 1.9142857142857141, 1.9828571428571427, 2],
  ],
  ["1,0 2,50 4,50 8,100 16,100 +Inf,100", [1.1, 2, 6, 7.6, 7.92, 8]],
  ["1,0 2,0 +Inf,7", [2, 2, 2, 2, 2, 2]],
  ["1,6 +Inf,10", [0.08333333333333333, 0.8333333333333334, 1, 1, 1, 1]],
])("edge tails and monotone agree with Prometheus on %s", async (buckets, expected) => {
  const [{ distribution }] = await readHistograms(`le,count\n${buckets.replaceAll(" ", "\n")}`, {
    tails: "edge",
    monotone: true,
  });
  expectClose(distribution.quantile([0.05, 0.5, 0.75, 0.95, 0.99, 1]), expected);
});

test("a fall of the size of rounding needs no option, and monotone needs cumulative counts", async () => {
  expect((await read("le,value / 1,0.30000000000000004 / 2,0.3 / +Inf,0.3")).counts).toEqual([
    0.30000000000000004, 0, 0,
  ]);
  expect(await faultOf("x,n / 0-9,5 / 10-19,3", { monotone: true })).toContain("add --cumulative");
});

test("edge tails have exact summaries", async () => {
  const [{ distribution }] = await readHistograms("lo,hi,n\n0,6,1\n6,Inf,1", { tails: { method: "edge" } });
  expectClose([mean(distribution), variance(distribution)], [4.5, (12 + 36) / 2 - 4.5 ** 2]);
});

test("a default tail is trusted to 100 times its edge, and a chosen one all the way", async () => {
  const onWarning = vi.fn();
  const first = async (text, options = {}) => (await readHistograms(text, { ...options, onWarning }))[0];
  expect(await first("lo,hi,n\n0,10,6\n10,20,2\n20,,2")).toEqual(expect.not.objectContaining({ knownTo: 2000 }));
  expect((await first("lo,hi,n\n,-10,1\n-10,-5,4\n-5,0,4\n0,,1")).trusted).toEqual([-1000, 990]);
  expect(onWarning).not.toHaveBeenCalled();
  expect(await first(SLOW)).toMatchObject({ trusted: [-Infinity, 500], knownTo: 500 });
  expect(onWarning.mock.lastCall?.[0].message).toMatch(/`tails` or `bounds`.*above 500/);
  expect((await first(SLOW, { tails: { left: { method: "edge" } } })).trusted).toEqual([-Infinity, 500]);
  expect((await first(SLOW, { tails: "pareto" })).trusted).toEqual([-Infinity, Infinity]);
});

test("each row of counts is a histogram, also without a label", async () => {
  const options = { header: "none", count: ["column1", "column2", "column3"], edges: [0, 1, 2, 4] } as const;
  const histograms = await readHistograms("20,50,30\n50,25,25", options);
  expect(histograms.map(({ distribution }) => distribution.quantile(0.5))).toEqual([1.6, 1]);
});
