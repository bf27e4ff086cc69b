import { describe, expect, test, vi } from "vitest";
import { faultOf, read } from "./read.test-helper";
import { readHistograms } from "./read-histograms";

const countsOf = async (text, flags?) =>
  (await read(text, flags)).all.map(({ labels, counts }) => [...labels, ...counts]);

describe("a column that never varies within a histogram", () => {
  test.each([
    ["number,bracket,share / 500,0-10,80 / 500,10-20,15 / 500,20-30,5", [[80, 15, 5]]],
    ["number,x,share / 500,0-10,70 / 500,10-20,30 / 500,20-30,15", [[70, 30, 15]]],
    ["total,bracket,count / 1,0-10,30 / 1,10-20,50", [[30, 50]]],
    ["n,bracket,people / 87,0-10,30 / 87,10-20,50 / 87,20-30,7", [[30, 50, 7]]],
    ["x,bracket,people / 1,0-10,30 / 1,10-20,50 / 1,20-30,7", [["1", 30, 50, 7]]],
    ["n,lo,hi,density / 9,0,1,0.5 / 9,1,11,0.03 / 9,11,12,0.2", [[0.5, 0.3, 0.2]]],
    [
      "r,number,x,share / a,500,0-10,80 / b,700,0-10,30 / a,500,10-20,20 / b,700,10-20,70",
      [
        ["a", 80, 20],
        ["b", 30, 70],
      ],
    ],
    [
      "number,x,share / 500,0-10,80 / 500,10-20,20 / 700,0-10,30 / 700,10-20,70",
      [
        ["500", 80, 20],
        ["700", 30, 70],
      ],
    ],
    [
      "site,number,x,share / 1,500,0-10,80 / 1,500,10-20,20 / 2,700,0-5,30 / 2,700,5-20,70",
      [
        ["1", 80, 20],
        ["2", 30, 70],
      ],
    ],
  ])("gives way in %s", async (text, counts) => expect(await countsOf(text)).toEqual(counts));

  test.each([
    "x,count / 0-10,5 / 10-20,5 / 20-40,5",
    "x,count,share / 0-10,5,33.3 / 10-20,5,33.3 / 20-40,5,33.3",
    "x,count,cum_pct / 0-10,5,33.3 / 10-20,5,66.7 / 20-40,5,100",
    "x,count,density / 0-10,5,0.0333 / 10-20,5,0.0333 / 20-40,5,0.0167",
    "x,count,density / 0-9,5,0.0333 / 10-29,5,0.0167 / 30+,5,0.01",
    "x,count,pct_female / 0-10,5,40 / 10-20,5,61 / 20-30,5,52",
    "x,total,pct_female / 0-10,5,40 / 10-20,5,61 / 20-30,5,52",
  ])("is the counts if the others agree, in %s", async (text) => expect(await countsOf(text)).toEqual([[5, 5, 5]]));

  test.each([
    "x,count,mean_income / 0-10,5,4 / 10-20,5,16 / 20-30,5,22",
    "n,x,pct / 500,0-10,80 / 500,10-20,95 / 500,20-30,97",
    "x,count,pct_female / 0-10,5,10 / 10-20,5,21 / 20-30,5,12",
    "x,total,pct_female / 0-10,5,10 / 10-20,5,21 / 20-30,5,12",
    "x,count,pct_female / 0-10,5,48 / 10-20,5,52",
    "x,count,number / 0-10,5,1 / 10-20,5,2 / 20-30,5,3",
    "x,n,people / 0-10,1,30 / 10-20,1,50 / 20-30,1,7",
  ])("stops q where either may count, in %s", async (text) => {
    expect(await faultOf(text)).toMatch(/is the same for every bin.*--count/);
  });

  test("is the counts beside a numeric label of histograms with different bins", async () => {
    expect(await countsOf("site,x,n / 1,0-10,5 / 1,10-20,5 / 2,5-15,3 / 2,15-25,3")).toEqual([
      ["1", 5, 5],
      ["2", 3, 3],
    ]);
  });

  test("gives way with a warning if nothing confirms that", async () => {
    expect(await read("number,x,homes / 500,0-10,8 / 500,10-20,1 / 500,20-30,3")).toMatchObject({
      counts: [8, 1, 3],
      warnings: [expect.stringMatching(/taken from "homes"; --count/)],
    });
  });

  test("is not one whose first hundred counts are 0", async () => {
    const rows = Array.from({ length: 120 }, (_, i) => `${i},${i + 1},${i < 110 ? 0 : i},${i + 1}`);
    expect((await read(`lo,hi,count,cum_width / ${rows.join(" / ")}`, { perBin: true })).counts[119]).toBe(119);
  });
});

test.each([
  ["le,code,status,port,quantile,n_shards,count / 1,200,1,80,0.5,4,3 / +Inf,200,1,80,0.5,4,3", 4],
  ["le,code,n_shards,weight,value / 1,200,4,2,3 / 2,200,4,2,5 / +Inf,200,4,2,5", 1],
  ["le,running,n,value / 1,1,4,3 / +Inf,1,4,3", 0],
  ["le,count,value / 1,7,3 / 2,7,5 / +Inf,7,5", 0],
  ["le,p,count / +Inf,1,5 / 1,1,3 / 2,1,5 / +Inf,2,6 / 0.5,2,1 / 2,2,6", 1],
  ["vmrange,n_shards,value / 1.000e+00...2.000e+00,4,3 / 3.000e+00...4.000e+00,4,6", 0],
])("a label that is named like a measure is no count, and groups only if needed, in %s", async (text, labels) => {
  const { labelNames, counts } = await read(text);
  expect([labelNames, counts[0]]).toEqual([text.split(",").slice(1, 1 + labels), 3]);
});

test("a report's labels may have any name, and its histograms need not share a bin", async () => {
  const onWarning = vi.fn();
  const labelsIn = async (text) => (await readHistograms(text, { onWarning })).map(({ labels }) => labels);
  expect(await labelsIn('t_bucket{n_shards="4",le="1"} 3\nt_bucket{n_shards="4",le="+Inf"} 3\n')).toEqual([
    { metric: "t", n_shards: "4" },
  ]);
  const part = (Start) => ({ Count: 2, Data: [{ Start, End: Start + 1, Percent: 100, Count: 2 }] });
  expect(await labelsIn(JSON.stringify({ qps: 8, ok: part(1), errors: part(5), dial: part(9) }))).toHaveLength(3);
  expect(onWarning).not.toHaveBeenCalled();
});

describe("a column that describes single bins", () => {
  test.each([
    ["x,n,men,women / 0-9,3,1,2 / 10-19,5,4,1 / 20-29,2,2,0", {}],
    ["x,2020,2025 / 0-9,7,3 / 10-19,8,5 / 20-29,9,2", { count: ["2025"] }],
    ["sieve,lower,grams / fine,0,3 / middle,10,5 / coarse,20,2", {}],
  ])("is left out with a warning in %s", async (text, flags) => {
    expect(await read(text, flags)).toMatchObject({
      counts: [3, 5, 2],
      labelNames: [],
      warnings: [expect.stringContaining("left out")],
    });
  });

  test("may be the counts, unless another column is clearly named so", async () => {
    expect(await faultOf("x,total,homes / 0-9,15,3 / 10-19,75,5 / 20-29,50,2")).toMatch(/"total", "homes".*--count/);
    expect(await faultOf("0-9,15,3 / 10-19,75,5 / 20-29,50,2")).toMatch(/--count.*--header/);
  });

  test("may be a bar beside counts in brackets", async () => {
    const text = "ms\tn\tbar / 1\t[3]\t| / 2\t[50]\t|■■■■ / 3\t[2]\t|";
    expect(await read(text, { upper: "ms" })).toMatchObject({ counts: [3, 50, 2], labelNames: [], warnings: [] });
  });
});

test("plain numbers stop q, which says what each flag makes of them", async () => {
  expect(await faultOf("id,gc,count / 1,30,7 / 2,20,9 / 3,10,8")).toMatch(
    /"gc".* 20 to 30 with --lower, from 10 to 20 with --upper, from 15 to 25 with --mid, and of exactly 20 with --bin/,
  );
  expect(await faultOf("size,count / 1,7 / 2,9 / 4,8")).toMatch(/1 to 2 with --upper, and of/);
});

test("a label that is named like a count groups where the bins start again, though none repeats", async () => {
  expect(await countsOf("n_shards,mid,count / 1,5,3 / 1,15,8 / 1,25,2 / 2,10,4 / 2,20,1 / 2,30,6")).toEqual([
    ["1", 3, 8, 2],
    ["2", 4, 1, 6],
  ]);
});

test("middles need be evenly spaced only to their last digit", async () => {
  const thirds = "size,count / 0.17,1 / 0.5,4 / 0.83,2 / 1.17,1 / 1.5,1";
  const { edges } = await read(thirds, { mid: "size" });
  for (const [i, edge] of edges.entries()) expect(edge).toBeCloseTo(i / 3, 2);
  expect(await faultOf("size,count / 1.11111,7 / 1.44444,9 / 1.77778,8")).toContain("1.277775 to 1.61111 with --mid");
  for (const rows of ["1,1 / 2,4 / 4,2 / 5,1", "0.17,1 / 0.5,4 / 1.17,1 / 1.5,1"])
    expect(await faultOf(`mid,count / ${rows}`)).toContain("not evenly spaced");
});

describe("single numbers in the header", () => {
  const ages = "town,id,All ages - total,0,1,2 / a,7,9,2,3,4 / b,8,6,1,0,5 / c,9,3,1,1,1";

  test("are bins once --bands says how to read them", async () => {
    const fault = await faultOf(ages);
    expect(fault).toMatch(/columns "0" to "2" are the bins.*--bands whole.*--bands exact/);
    expect(fault).not.toContain('If it is "All');
    const whole = { labels: ["a", "7"], edges: [0, 1, 2, 3], counts: [2, 3, 4] };
    expect(await read(ages, { bands: "whole" })).toMatchObject(whole);
    expect((await read(ages, { bands: "exact" })).distribution.quantile(0.5)).toBe(1);
    expect((await read("town,0,1,2,3+ / a,9,5,3,1", { bands: "whole" })).edges).toEqual([0, 1, 2, 3, Infinity]);
  });

  test("are not if they are years, or if another column may hold the bins", async () => {
    expect(await faultOf("town,2020,2021,2022 / a,2,3,4", { bands: "whole" })).toMatch(
      /^(?!.*--bands).*holds the bins/,
    );
    const waves = "size,1,2,3 / 10,2,3,4 / 20,1,0,5";
    expect(await faultOf(waves, { bands: "whole" })).toContain('name "size" with --by or --ignore');
    expect(await faultOf(waves, { bands: "whole", count: ["1", "2", "3"] })).toContain('name "size" with --by');
    expect(await faultOf("age,2020,2021 / 0,5,6 / 1,3,4", { bands: "whole", count: ["2020", "2021"] })).toContain(
      "--bin",
    );
    expect((await read("g,0,5,10 / a,2,3,4", { bands: "exact", count: ["0", "5", "10"] })).edges).toContain(5);
    expect((await read(waves, { bands: "whole", by: ["size"] })).edges).toEqual([1, 2, 3, 4]);
  });
});

test.each(["20歳未満,20歳代,30歳代,40歳以上", "10代以下,20代,30代,40代以上"])("%s are decades", async (header) => {
  expect((await read(`区分,${header} / a,1,5,3,1`)).edges).toEqual([-Infinity, 20, 30, 40, Infinity]);
});

test("columns that share a name are offered by their position", async () => {
  expect(await faultOf("x,n,n / 0-9,1,2 / 10-19,5,3")).toContain('"column2" (n), "column3" (n) with --count');
});

describe("a count that lacks its only edge", () => {
  const sieves = "lower,grams / 2,3 / 1,5 / ,4";

  test("lies beyond the others, if the bounds leave room", async () => {
    expect(await read(sieves, { bounds: [0, 4] })).toMatchObject({ edges: [0, 1, 2, 4], counts: [4, 5, 3] });
    expect(await countsOf("upper,n / 1,5 / 2,3 / ,4", { bounds: [0, 4] })).toEqual([[5, 3, 4]]);
    const series = await countsOf("lower,a,b / 1,5,5 / ,0,9", { count: ["a", "b"], bounds: [0, 4] });
    expect(series).toEqual([
      ["a", 0, 5],
      ["b", 9, 5],
    ]);
    expect(await countsOf(`${sieves} / ,12`, { bounds: [0, 4] })).toEqual([[4, 5, 3]]);
  });

  test.each([
    [sieves, undefined],
    [sieves, [1, 4]],
    ["lower,grams / 2,3 / 1,5 / ,8", [0, 4]],
  ])("is left out of %s within %j, with a warning that says how to count it", async (text, bounds) => {
    expect(await read(text, { bounds })).toMatchObject({
      counts: [5, 3],
      warnings: [expect.stringMatching(/did not count.*below.*--bounds.*-Inf.*line 4/)],
    });
  });
});

test("a bin that is not understood is not to be left out, but a note is", async () => {
  expect(await faultOf("x,n / 0-4,1 / 5-9,1 / 10 und mehr,3")).toMatch(/^(?!.*--where).*rewrite/);
  expect(await faultOf("lower,n / 0,1 / 5,1 / ab 10,3")).toMatch(/^(?!.*--where).*write its edge/);
  expect(await faultOf("x,n / 0-4,1 / 5-9,1 / Total 2020,2")).toContain("--where");
});

test.each([
  "x,n / 0-10,30 / 10-20,80 / 20-30,100",
  "x,weight / 0-10,0.25 / 10-20,0.75 / 20-30,1",
  "id,0-10,10-20,20-30 / a,30,80,100",
])("%s may end at a round number by chance, and is read with a warning", async (text) => {
  const { settings, warnings } = await read(text);
  expect([settings.perBin, warnings]).toEqual([true, [expect.stringMatching(/never fall.*--cumulative.*--per-bin/)]]);
});

test.each([
  ["x,percent / 0-10,30 / 10-20,80 / 20-30,100", [30, 50, 20]],
  ["x,share / 0-10,0.25 / 10-20,0.75 / 20-30,1", [0.25, 0.5, 0.25]],
  ["x,n / 0-10,30 / 10-20,80 / 20-30,120 / Total,120", [30, 50, 40]],
  ["x,count,total / 0-10,30,120 / 10-20,80,120 / 20-30,120,120", [30, 50, 40]],
  ["id,0-10,10-20,20-30 / a,30,80,100 / b,5,9,100", [30, 50, 20]],
])("%s looks cumulative, and stops q until it is told", async (text, counts) => {
  expect(await faultOf(text)).toMatch(/never fall.*--cumulative/);
  expect((await read(text, { cumulative: true })).counts).toEqual(counts);
});

test.each([
  "x,n / 0-10,30 / 10-20,80 / 20-30,100 / Total,210",
  "x,percent / 0-10,10 / 10-20,30 / 20-30,60",
  "x,percent / 0-10,0 / 10-20,0 / 20-30,100",
  "x,n / 0-10,0 / 10-20,1 / 20-30,1",
])("%s rises, but is not cumulative", async (text) => expect((await read(text)).settings.perBin).toBe(true));

test("the advice on a cumulative count that falls follows the numbers", async () => {
  expect(await faultOf("le,count / 1,20 / 2,48 / 4,47 / +Inf,60")).toMatch(/^(?!.*--per-bin).*--monotone/);
  expect(await faultOf("x,cum / 0-10,30 / 10-20,50 / 20-30,20")).toMatch(/--per-bin.*--monotone/);
  expect(await faultOf("x,cum / 0-10,100 / 10-20,50 / 20-30,20")).toMatch(/^(?!.*--monotone).*includes those above/);
  expect(await faultOf("x,n,cum / 0-10,1,1 / 10-20,2,3", { count: ["n", "cum"] })).toContain('only "cum"');
});

test("an area that speaks against a name stops q, and the option settles it either way", async () => {
  const [shares, densities] = ["lo,hi,density / 0,1,0.5 / 1,11,0.5", "lo,hi,value / 0,1,0.5 / 1,11,0.05"];
  for (const text of [shares, densities]) expect(await faultOf(text)).toMatch(/--density "\w+" if.*--density "" if/);
  expect(await countsOf(shares, { density: [] })).toEqual([[0.5, 0.5]]);
  expect(await countsOf(densities, { density: ["value"] })).toEqual([[0.5, 0.5]]);
  // A frequency density has the total for its area.
  expect(await countsOf("lo,hi,density / 0,1,6 / 1,11,2")).toEqual([[6, 20]]);
  expect(await countsOf("lo,hi,n,density / 0,1,6,6 / 1,11,20,2", { count: ["n", "density"] })).toEqual([
    ["n", 6, 20],
    ["density", 6, 20],
  ]);
});

describe("totals among the bins", () => {
  test.each([
    ["Everyone,14", /"Everyone" is no bin.*--where/],
    ["999,14", /count of all the others.*--where/],
    ["0-29,14", /complete without "0-29".*--where/],
    ["Under 18,9 / 18 and over,5", /complete without "Under 18", "18 and over".*'age!=Under 18'/],
  ])("stop q at %s, until they are left out", async (rows, message) => {
    const text = `age,n / 0-9,5 / 10-19,6 / 20-29,3 / ${rows}`.replace(
      "20-29",
      rows.includes("over") ? "20+" : "20-29",
    );
    expect(await faultOf(text)).toMatch(message);
    const where = rows.split(" / ").map((row) => `age!=${row.split(",")[0]}`);
    expect(await countsOf(text, { where })).toEqual([[5, 6, 3]]);
  });

  test("are skipped if a column of labels names them, unless they are a whole histogram", async () => {
    const text = "g,lo,hi,n / a,0,10,3 / a,10,20,5";
    expect(await countsOf(`${text} / Total,10,30,8`)).toEqual([["a", 3, 5]]);
    expect(await countsOf(`${text} / Total,0,10,3 / Total,10,20,5`)).toHaveLength(2);
  });

  test("are not named where leaving them out would open a gap", async () => {
    expect(await faultOf("age,n / 0-9,5 / 10-22,6 / 20-29,3")).toMatch(/overlaps.*correct the edges/);
  });
});

test.each([
  ["age,n / 15 to 19 years,40 / 20 years,20 / 21 years,20 / 22 to 24 years,30", [15, 20, 21, 22, 25]],
  ["vmrange,count / 0...1.000e-09,1 / 1.000e-09...2.500e-02,5 / 1.000e+18...+Inf,0", [0, 1e-9, 0.025, 1e18, Infinity]],
  ["vmrange,count / 1.000e+00...2.000e+00,5 / 3.000e+00...4.000e+00,6", [1, 2, 3, 4]],
  [
    'ns,count / "[1]",2 / "[2, 512)",3 / "[512, 1K)",3 / "[1K, 1M)",1 / "[1M, 1G)",1',
    [1, 2, 512, 1024, 2 ** 20, 2 ** 30],
  ],
  ['ns,count / "[2K, 4K)",3 / "[4K, 8K)",1', [2000, 4000, 8000], { kilo: 1000 }],
  ['pay,count / "[10K, 20K)",3 / "[20K, 40K)",1', [1e4, 2e4, 4e4]],
  ["usecs,count / 0 -> 1,1 / 2 -> 3,2 / 4 -> 7,3", [0, 2, 4, 8]],
  ["age,OBS_VALUE / TOTAL,9 / Y_LT5,4 / Y5-84,2 / Y_GE85,3 / UNK,0", [-Infinity, 5, 85, Infinity]],
  ["count,x,xmin,xmax,ymin,ymax / 3,5,0,10,0,3 / 5,15,10,20,0,5 / 2,25,20,30,0,2", [0, 10, 20, 30]],
  ["age,n / 0-4,6 / 5-9,2 / 10-15,1 / 15+,1", [0, 5, 10, 15, Infinity]],
  ["age,n / 0-4,6 / 5-9,2 / 10-15,1 / over 15,1", [0, 5, 10, 16, Infinity]],
  ["le,count / 0,60 / 5,100", [0, 0, 5]],
  ["le,count / 0,60 / 5,80 / 9,100", [-Infinity, 0, 5, 9], { bounds: [-Infinity, Infinity] }],
  ["le,count / -1,60 / 5,80 / 9,100", [-Infinity, -1, 5, 9], { leftTail: "normal" }],
  ["upper,cum / -10,5 / 0,20 / 10,30", [-Infinity, -10, 0, 10]],
  ["upper,cum / 0,20 / 10,30 / 20,35", [-Infinity, 0, 10, 20]],
  ["score,n / 30以上,1 / 29,2 / 20→28,4 / 19以下,3", [-Infinity, 20, 29, 30, Infinity]],
  ["age,n / 15歳未満,1 / 15〜64歳,2 / 65歳以上,4", [-Infinity, 15, 65, Infinity]],
  ["x,n / 5未满,1 / 5以上10未满,2 / 10及以上,4", [-Infinity, 5, 10, Infinity]],
  ["g,x,n / b,0-10,1 / b,10-20,1 / a,0-9,1 / a,10-19,1", [0, 10, 20]],
  ['x,A,"B, other" / 0-10,1,8 / 10-20,3,2', [0, 10, 20], { count: ["B", "other"], ignore: ["A"] }],
])("%s has the edges %j", async (text, edges, flags = {}) => {
  expect((await read(text, flags)).edges).toEqual(edges);
});

test("margins of error in the header stop q, until the counts are named", async () => {
  const text = "NAME,Estimate!!0 to 9,MOE!!0 to 9,Estimate!!10 to 19,MOE!!10 to 19 / a,5,1,6,2";
  expect(await faultOf(text)).toMatch(/repeats.*--count/);
  expect(await countsOf(text, { count: ["Estimate!!0 to 9", "Estimate!!10 to 19"] })).toEqual([["a", 5, 6]]);
});

test("histograms of VictoriaMetrics may have one bin each", async () => {
  const rows = ["a", "b", "c"].map((op, i) => `${op},1.000e+0${i}...1.136e+0${i},4`);
  expect(await read(`op,vmrange,count / ${rows.join(" / ")}`)).toMatchObject({ all: { length: 3 }, warnings: [] });
});

test("without guessing, nothing is known by its name", async () => {
  const text = "le,density / 0-9,2 / 10-29,1";
  expect(await faultOf(text, { guess: false })).toContain("--count");
  expect(await faultOf(text, { guess: false, count: ["density"] })).toContain("--bin");
  expect(await read(text, { guess: false, count: ["density"], bin: "le" })).toMatchObject({
    edges: [0, 9, 10, 29],
    counts: [2, 0, 1],
  });
});

test.each([
  ["bin_start,bin_end,n / 51,52,2 / 52,53,2 / 1,2,2 / 2,3,2 / 3,4,2", /wrap.*line 4/],
  ["lo,hi,n / 22,23,5 / 23,24,3 / 0,1,2", /wrap/],
  ["lo,hi,n / 180,270,5 / 270,360,3 / 0,90,7 / 90,180,2", /wrap/],
  ["id,48-49,50-51,2-3,4-5 / a,1,3,4,2", /wrap/],
  ["age,n / 0-4,60 / 5-9,20 / 10-15,10 / 15-19,10", /pattern.*--bands whole.*line 4/],
  ["age,n / 0-4,60 / 5-9,20 / 10-15,10 / 15+,10", /pattern.*--bands whole.*line 4/],
  ["age,n / 0-10,60 / 10-20,20 / 21-30,10 / 30-40,10", /pattern.*--bands whole/],
  ["age,n / 0-9,60 / 10-18,20 / 20-29,10 / 30-39,10", /pattern.*line 3/],
  ["g,x,n / Nord,0-9,1 / Nord,10-19,2 / NORD,0-9,1 / NORD,10-19,3", /differ only in case/],
  ["upper,cum_pct / 1,30 / 2,90", /end at 90/],
  ["upper,cum_pct / 1,30 / 2,99", /end at 99/],
  ["upper,verbal / 1,30 / 2,99", /end at 99/, { cumulative: true }],
])("%s warns", async (text, warning, flags = {}) =>
  expect((await read(text, flags)).warnings).toEqual([expect.stringMatching(warning)]),
);

test.each([
  "x,n / 20-30,1 / 10-20,2 / 0-10,3",
  "x,n / 10-14,1 / 15-19,2 / 0-4,3 / 5-9,1",
  "x,n / 100-110,1 / 110-120,2 / 20-30,3 / 30-40,1",
  "x,n / 80-90,9 / 90-100,7 / 10-20,3 / 20-30,1",
  "x,n / 0-1,1 / 1-2,2 / 3-4,3",
  "x,n / 0,4 / 1-5,1 / 5-10,2",
  "upper,cum_count / 1,30 / 2,99",
])("%s does not warn", async (text) => expect((await read(text)).warnings).toEqual([]));

test("whole bands mend one that overlaps the next", async () => {
  const { edges, warnings } = await read("age,n / 0-4,60 / 5-9,20 / 10-15,10 / 15-19,10", { bands: "whole" });
  expect([edges, warnings]).toEqual([[0, 5, 10, 15, 20], []]);
});
