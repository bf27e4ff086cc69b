import { expectClose } from "@q/testing";
import { describe, expect, test } from "vitest";
import { faultOf, read } from "./read.test-helper";

describe("3, 5 and 2 in the bins between 0, 10, 20 and 30 are read from", () => {
  test.each([
    ["edges", "lo,hi,n / 0,10,3 / 10,20,5 / 20,30,2"],
    ["edges in any order", "Count,binEnd,binStart / 2,30,20 / 3,10,0 / 5,20,10"],
    ["edges with a total", "from,to,people / 0,10,3 / 10,20,5 / 20,30,2 / Total,,10"],
    ["edges with their labels", "class,lower,upper,freq / 0-9,0,10,3 / 10-19,10,20,5 / 20-29,20,30,2 / Total,0,30,10"],
    ["edges as money", "income_min,income_max,n / $0,$10,3 / $10,$20,5 / $20,$30,2"],
    [
      "edges with what is derived from them",
      "xmin,xmax,count,density,mid,cum_pct / 0,10,3,.03,5,30 / 10,20,5,.05,15,80 / 20,30,2,.02,25,100",
    ],
    ["NumPy's edges", "bin_edges,hist / 0,3 / 10,5 / 20,2 / 30,"],
    ["R's middles", "mids,counts / 5,3 / 15,5 / 25,2"],
    ["R's table of cut", '"","Var1","Freq" / "1","(0,10]",3 / "2","(10,20]",5 / "3","(20,30]",2'],
    ["pandas' counts, largest first", 'x,count / "[10, 20)",5 / "[0, 10)",3 / "[20, 30)",2'],
    ["bands of whole numbers", "age,n / All ages,10 / 0-9,3 / 10-19,5 / 20-29,2"],
    ["bands of tenths", "bmi,n / 0-9.9,3 / 10-19.9,5 / 20-29.9,2"],
    ["ranges that share their edges", "range,share / 0-10,3% / 10-20,5% / 20-30,2%"],
    ["a table without a header", "0-9,3 / 10-19,5 / 20-29,2"],
    ["a table with decimal commas", "size;households / 0-9;3,0 / 10-19;5,0 / 20-29;2,0"],
    ["buckets", "le,count / +Inf,10 / 10,3 / 20,8 / 30,10"],
    ["buckets beside their own counts", "le,count,cum_count / 10,3,3 / 20,5,8 / 30,2,10 / +Inf,0,10"],
    ["cumulative bands", "band,cumulative / 0-9,3 / 10-19,8 / 20-29,10"],
    ["cumulative ranges from 0", "band,cum_n / 0-10,3 / 0-20,8 / 0-30,10"],
    ["the header", "0-9,10-19,20-29,Total / 3,5,2,10"],
    ["buckets in the header", "le_10,le_20,le_30,le_inf / 3,8,10,10"],
    ["labels that are cumulative", "x,n / <10,3 / <20,8 / <30,10", { cumulative: true }],
    ["labels of upper edges", "x,n / <10,3 / <20,5 / <30,2", { perBin: true, bounds: [0, Infinity] }],
    ["Excel's upper edges", "Bin,Frequency / 10,3 / 20,5 / 30,2 / More,0", { bounds: [0, Infinity] }],
    ["lower edges", "key,doc_count / 0,3 / 10,5 / 20,2", { lower: "key", bounds: [-Infinity, 30] }],
    ["named columns", "a,b,c / 0,10,3 / 10,20,5 / 20,30,2", { lower: "a", upper: "b" }],
  ])("%s", async (_, text, flags = {}) => {
    const { distribution, labelNames, warnings, all } = await read(text, flags);
    expectClose(distribution.quantile([0, 0.15, 0.5, 0.9, 1]), [0, 5, 14, 25, 30]);
    expect([labelNames, warnings, all.length]).toEqual([[], [], 1]);
  });
});

test.each([
  ['income,n / "Less than $10,000",1 / "$10,000 to $24,999",2 / "$25,000 or more",1', [-Infinity, 1e4, 25e3, Infinity]],
  ["x,n / up to 10,1 / 11-20,2 / over 20,1", [-Infinity, 11, 21, Infinity]],
  ["x,n / up to 10,1 / 10-19,2 / 20-29,2 / over 30,1", [-Infinity, 10, 20, 30, Infinity]],
  ["x,n / $0-$9k,1 / $10k-$19k,2 / $20k+,1", [0, 1e4, 2e4, Infinity]],
  ["x,n / 0-9,1 / 10-19,2 / 40-49,1", [0, 10, 20, 40, 50]],
  ["x,n / 0,1 / 1,2 / 2-4,1 / 5+,1", [0, 1, 2, 5, Infinity]],
  ["x,n / 0,1 / 1,2 / 2-4,1 / 5+,1", [0, 0, 1, 1, 2, 4, 5, Infinity], { bands: "exact" }],
  ["x,n / 0,1 / 1,2 / 2+,1", [0, 0, 1, 1, 2, Infinity]],
  ["x,n / 0,1 / 1,2 / 2+,1", [0, 1, 2, Infinity], { bands: "whole" }],
  ["x,n / 0-9,1 / 10-19,2", [0, 9, 10, 19], { bands: "exact" }],
  ['x,n / "[0,9)",1 / "[10,19)",2', [0, 9, 10, 19]],
  ["lo,hi,n / 0,1,1 / 2,3,1", [0, 1, 2, 3]],
  ["lo,hi,n / 0,10,1 / 10,20,1 / 21,30,1", [0, 10, 20, 21, 30]],
  ["lo,hi,n / ,10,1 / 10,20,1 / 20,NA,1", [-Infinity, 10, 20, Infinity]],
  ["lo,hi,n / 0.2,0.30000000000000004,1 / 0.3,0.4,1", [0.2, 0.30000000000000004, 0.4]],
  ["le,count / -1,1 / 2,3 / +Inf,4", [-1, -1, 2, Infinity]],
  ["x;n / 0,5-1,5;1 / 1,5-2;1", [0.5, 1.5, 2]],
  ["x;n / 1.000-1.999;1 / 2.000-2.999;1", [1000, 2000, 3000], { decimal: "," }],
])("%s has the edges %j", async (text, edges, flags = {}) => {
  expect((await read(text, flags)).edges).toEqual(edges);
});

test("edges that leave a step out are bands, and densities are not counts", async () => {
  expect(await read("lo,hi,n / 0,9,1 / 10,19,1")).toMatchObject({
    edges: [0, 10, 20],
    warnings: [expect.stringContaining("--bands exact")],
  });
  expectClose((await read("lo,hi,density / 0,1,0.5 / 1,11,0.05")).distribution.cdf(1), 0.5);
});

test("an open bin takes a tail, or a bound", async () => {
  const text = "lo,hi,n / 0,10,60 / 10,20,20 / 20,Inf,20";
  const top = async (flags) => (await read(text, flags)).distribution.quantile(0.95);
  expect((await read(text)).closed).toEqual([-Infinity, 20]);
  expectClose([await top(), await top({ leftTail: "cauchy" }), await top({ bounds: [0, 60] })], [80, 80, 50]);
  // SciPy: 10 + 10 * (norm.ppf(0.95) - norm.ppf(0.6)) / (norm.ppf(0.8) - norm.ppf(0.6))
  expectClose(await top({ tails: "normal" }), 33.65404922330546);
});

test("other columns group, or those that are named", async () => {
  const text = "year,age,n,percent / 2025,0-9,1,25 / 2025,10-19,3,75 / 2026,10-19,5,100";
  const { all, roles } = await read(text);
  expect(all.map(({ labels, edges }) => [...labels, ...edges])).toEqual([
    ["2025", 0, 10, 20],
    ["2026", 10, 20],
  ]);
  expect(roles).toEqual(["label", "value", "weight", "unused"]);
  const both = await read("age,male,female,note / 0-9,1,2,a / 10-19,3,4,b", { count: ["male", "female"], by: [] });
  expect([both.labelNames, ...both.all.map(({ labels, counts }) => [...labels, ...counts])]).toEqual([
    ["series"],
    ["male", 1, 3],
    ["female", 2, 4],
  ]);
  const across = await read("county,<5,5-9,10+,Unknown / 01,1,2,1,9 / 02,3,1,0,9");
  expect(across.all.map(({ labels, counts }) => [...labels, ...counts])).toEqual([
    ["01", 1, 2, 1],
    ["02", 3, 1, 0],
  ]);
  expect(across.warnings).toEqual([expect.stringContaining('"Unknown" is no bin')]);
});

test("a census table has thousands in its counts too, and margins that do not group", async () => {
  const text =
    'Label,Estimate,Margin of Error / Total:,"3,600",±9 / "$0 to $9,999","1,200",±5 / "$10,000 to $19,999","2,400",±7';
  expect(await read(text)).toMatchObject({ edges: [0, 1e4, 2e4], counts: [1200, 2400], labelNames: [], warnings: [] });
});

test("what is left out or assumed is said", async () => {
  expect((await read("stage,age,n / child,0-9,1 / child,10-19,1 / adult,20-64,1")).warnings).toEqual([
    expect.stringContaining('parts of one histogram; if so, leave out "stage"'),
  ]);
  expect(await read("age,n / 0-9,1 / 10-19,1 / Not stated,7 / Total,9")).toMatchObject({
    counts: [1, 1],
    warnings: [expect.stringMatching(/1 row had no bin.*line 4, "Not stated"/)],
  });
  expect((await read("le,count / 1,1 / 2,2")).warnings).toEqual([expect.stringContaining("+Inf")]);
});

test.each([
  ["lo,hi,n / 0,10,1 / 5,20,1", /line 3: the bin from 5 to 20 overlaps the bin from 0 to 10 on line 2/],
  ["g,x,n / a,0-9,1 / a,10-19,1 / a,0-9,1", /line 4 \(g = "a"\): .* repeats .* line 2/],
  ["x,n / 0-17,1 / 18-64,1 / 65+,1 / 18+,2", /line 5.*overlaps/],
  ["le,count / 1,5 / 2,4 / +Inf,6", /line 3.* 4, which falls from 5 .* line 2/],
  ["le,count / 1,5 / 1,6 / +Inf,6", /line 3.*repeats/],
  ["x,n / 0-9,1 / 10-19,-1", /line 3.*count -1/],
  ["x,n / 0-9,<5 / 10-19,20", /line 2, column "n": "<5" is not a number/],
  ["x,n / 0-9,1 / 10-19,", /line 3.*no count/],
  ["id,0-9,10-19 / a,1,-1", /line 2, column "10-19" \(id = "a"\).*count -1/],
  ["x,n / 0-9,0 / 10-19,0", /line 2.*all 0/],
  ["lo,hi,n / 10,0,1", /line 2.*ends before it starts/],
  ["x,n / 0-4,1 / 5-9,1 / Oct-19,1", /line 4, column "x": "Oct-19".*spreadsheet/],
  ["x,n / unter 5,1 / 5-9,1 / 10-14,1", /"unter 5" is no bin/],
  ["x,n / None,1 / 1-2,1 / 3-4,1", /"None" is no bin/],
  ["x,n / 0-11 months,1 / 12-17 years,1", /line 3.*not in the unit of "0-11 months"/],
  ["mid,n / 5,1 / 15,1 / 35,1", /not evenly spaced/],
  ["x,n / 0-9,1 / 10+,1", /line 2.*within --bounds/, { bounds: [5, 20] }],
])("%s is refused with its place", async (text, message, flags = {}) => {
  expect(await faultOf(text, flags)).toMatch(message);
});

test.each([
  ["bin,count / 0,3 / 10,5", "--lower"],
  ["upper,n / 10,3 / 20,8", "--cumulative or --per-bin"],
  ["x,n / <10,3 / <20,8", "--cumulative or --per-bin"],
  ["age,male,female / 0-9,1,2 / 10-19,3,4", "--count"],
  ["n_rooms,age,people / 1,0-9,5 / 1,10-19,6 / 2,0-9,5 / 2,10-19,6", "--count"],
  ["age,income,n / 0-9,0-99,1 / 0-9,100-199,1", "--bin"],
  ["age,n,lower,upper / 0-9,50,40,60 / 10-19,70,61,80", "--bin"],
  ["age,0-99,100-199 / 0-9,1,2 / 10-19,1,2", "--by"],
  ["id,0-9,10-19,20 und mehr / a,1,2,3", "--by"],
  ["name,lo,hi,n / low,0,1,1 / mid,1,2,1 / high,2,3,1", '"name"; leave out what is no label with --ignore'],
  ["x;n / 1.000-1.999;1 / 2.000-2.999;1", "--decimal"],
])("%s reads in two ways, until %s settles it", async (text, flag) => {
  expect(await faultOf(text)).toContain(flag);
});
