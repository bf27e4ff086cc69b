import { expect, test } from "vitest";
import { contentOf, labelsOf, lines, refusalOf } from "../cells.test-helper";

test.each([
  ["mean 5% 50% 95% / b 2.1 1 2 3", { column1: ["b"], mean: ["2.1"], "95%": ["3"] }],
  ["mean,5%,50% / b,2,1,3", { column1: ["b"], mean: ["2"], "50%": ["3"] }],
  ["mean,5%, / b,2.5,1,", { column1: ["b"], mean: ["2.5"], "5%": ["1"] }],
  ["a,b / r1,1.5,2 / r2,3,4", { column1: ["r1", "r2"], b: ["2", "4"] }],
  ["a;b / r1;1,5;2 / r2;3;4", { column1: ["r1", "r2"], a: ["1,5", "3"] }],
  ["     a b / 3  1.5 x / 17 2.5 y", { a: ["1.5", "2.5"], b: ["x", "y"] }],
  ["     a  b / 0  1.5  2 / 1  NaN  4", { a: ["1.5", "NaN"], b: ["2", "4"] }],
  ["a,b / 0,1.5,2 / 1,2.5,4", { a: ["1.5", "2.5"], b: ["2", "4"] }],
  ["    lo  hi / site / a    1   2 / b    3   4", { site: ["a", "b"], hi: ["2", "4"] }],
  ["      cdf / x / 0     0.0 / 4     1.0", { x: ["0", "4"], cdf: ["0.0", "1.0"] }],
  [
    "           v / site year / a    2020  1 / b    2021  3",
    { site: ["a", "b"], year: ["2020", "2021"], v: ["1", "3"] },
  ],
  [
    "               mpg cyl / Mazda RX4     21.0   6 / Mazda RX4 Wag 21.5   6 / Valiant       18.1   8",
    { column1: ["Mazda RX4", "Mazda RX4 Wag", "Valiant"], mpg: ["21.0", "21.5", "18.1"] },
  ],
])("the header of %j lacks the cell for row names", async (text, columns) => {
  expect(await labelsOf(lines(text))).toMatchObject(columns);
});

test("a stray line below row names is the fault", async () => {
  expect(await refusalOf(labelsOf(lines("mean,5% / b,2.5,1 / end")))).toContain("line 3: the row has 1 cell");
});

test("a sampler's summary is found between its prose", async () => {
  const text = `Inference for Stan model: m
4 chains: each with iter=(1000,1000,1000,1000); warmup=(0,0,0,0); thin=(1,1,1,1); 4000 iterations saved.

Warmup took (0.0050, 0.0060, 0.0050, 0.0040) seconds, 0.020 seconds total

                Mean     5%   50%   95%  R_hat

lp__            -7.3   -8.8  -7.0  -6.7    1.0
stepsize__      0.98   0.90  0.99   1.1    nan

theta           0.25  0.079  0.23  0.47    1.0

Samples were drawn using hmc with nuts.
For each parameter, N_Eff is a crude measure of effective sample size,
and R_hat is a factor (at
convergence, R_hat=1).
`;
  const { names, rows, warnings } = await contentOf(text);
  expect([names, rows.length, rows[2]]).toEqual([
    ["column1", "Mean", "5%", "50%", "95%", "R_hat"],
    3,
    [11, "theta", "0.25", "0.079", "0.23", "0.47", "1.0"],
  ]);
  expect(warnings).toEqual([expect.stringContaining("3 lines above"), expect.stringContaining("from line 13 on")]);
});

test.each([
  ["decimal commas", "kind,v / a,1,5 / b,2,5"],
  ["decimal commas in a grid", "x,pdf / 0,0,1 / 1,0,5"],
  ["thousands", "kind,v / a,1,234.5 / b,2,345.5"],
  ["thousands between spaces", "kind v / a 1 234 / b 2 345"],
  ["a comma in a name", "who,v / Smith, John,3.5 / Doe, Jane,4"],
  ["a comma in a later cell", "g,a,b,note,c / x,1.5,2,one,two,3 / y,1,2,one,two,3"],
  ["a unit", "g x y / a 1 2 ms / b 3 4 ms"],
  ["a last column without a name", "year,v / 2020,1.5,0.2 / 2021,2.5,0.3"],
  ["the same beside labels", "site,v / a,1.5,0.2 / b,2.5,0.3"],
])("row names are not made of %s", async (_, text) => {
  expect(await refusalOf(labelsOf(lines(text)))).toMatch(/line 2: the row has \d cells.*give the header a name/);
});

test.each(["a,b / 1,2,5 / 2,3,5", "g v / r1 a 3 / r2 b 4"])(
  "row names that may be something else warn: %j",
  async (text) => {
    expect((await contentOf(lines(text))).warnings).toEqual([expect.stringContaining("is read as a row name")]);
  },
);

test("two lines of titles name no index", async () => {
  expect((await contentOf(lines("Results / today / 0 1.5 / 4 2.5"))).names).toEqual(["column1", "column2"]);
});

test("the commas in the labels of R's printed table part no cells", async () => {
  const { names } = await contentOf(lines(" (-Inf,10] (10,1e+03] /          3          2"));
  expect(names).toEqual(["(-Inf,10]", "(10,1e+03]"]);
});
