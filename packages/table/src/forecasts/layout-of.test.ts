import { describe, expect, test } from "vitest";
import { readForecasts } from "../index";
import { explained, read } from "./read.test-helper";

const told = async (text, options) => (await explained(text.replaceAll(" / ", "\n"), options)).told;

describe("the settings of --explain", () => {
  test.each([
    [
      "id,A,A-lo-80,A-hi-80,B_q5,B_q95 / x,2,1,3,1,3",
      { quantiles: ["A-lo-80=0.1@A", "A-hi-80=0.9@A", "B_q5=0.05@B", "B_q95=0.95@B"], model: "", keys: ["id"] },
    ],
    ["model,min,q50,max / A,0,1,2", { quantiles: ["min=min", "q50=0.5", "max=max"], model: "model", keys: [] }],
    ['t,80% / 1,"[3, 8]80"', { quantiles: ["80%=0.1:0.9"] }],
    [
      "output_type,output_type_id,value / quantile,0.1,1 / sample,77,2 / quantile,0.9,3",
      { level: "output_type_id", value: "value", typeColumn: "output_type", outOf: 1, quantiles: undefined },
    ],
    ["percentile,value / 10,1 / 90,3", { typeColumn: "", outOf: 100 }],
    ["stat,value / q025,1 / q50,2 / q975,3", { outOf: 100, quantiles: ["q025=0.025", "q975=0.975"] }],
    [
      "stat,a,s / count,9,9 / Gini,1,x / 25%,1, / 75%,3,",
      { level: "stat", series: ["a"], ignore: ["s"], quantiles: ["Gini=skip"] },
    ],
    [
      "alpha,lower,upper / 0.2,1,3",
      { level: "alpha", intervals: "alpha", outOf: 1, quantiles: ["lower=lower", "upper=upper"] },
    ],
    [
      "range,boundary,prediction / 50,lower,1 / 50,upper,4",
      { level: "range", intervals: "width", outOf: 100, value: "prediction", typeColumn: "boundary" },
    ],
  ])("of %s", async (text, settings) => {
    expect(await told(text)).toMatchObject(settings);
    await read(text);
  });

  test("give exceedances as the file has them", async () => {
    const options = { exceedance: true };
    expect(await told("P90,P30,max / 1,2,3", options)).toMatchObject({
      quantiles: ["P90=0.9", "P30=0.3", "max=max"],
      exceedance: true,
    });
    expect((await read("stat,value / q975,1 / q300,2", options)).at).toBe("0.025:1 0.7:2");
  });

  test("follow levels that come only after the first rows", async () => {
    const rows = (level) => Array.from({ length: 150 }, (_, id) => `${id},${level},${level}`).join(" / ");
    const text = `id,quantile,value / ${[0.5, 50, 99.5].map(rows).join(" / ")}`;
    expect((await read(text)).forecasts[0].at).toBe("0.005:0.5 0.5:50 0.995:99.5");
  });

  test.each([
    ["x,.lower,.upper,.width,.point / 2,1,3,0.5,median / 2.5,1,4,0.5,mean", {}, "0.25:1 0.5:2 0.75:3 | 0.25:1 0.75:4"],
    ["median,low_q10,low_q90,high_q10,high_q90 / 2,1,3,0,4", {}, "0.1:1 0.5:2 0.9:3 | 0.1:0 0.5:2 0.9:4"],
    ["lo-80,hi-80,A-lo-80,A-hi-80 / 1,3,0,4", {}, "0.1:1 0.9:3 | 0.1:0 0.9:4"],
    ["a=0.1 q10,a=0.1 q90,b@c q10,b@c q90 / 1,3,0,4", {}, "0.1:1 0.9:3 | 0.1:0 0.9:4"],
    ["A_q10,A_q90 / 1,3", { where: "model=A" }, "0.1:1 0.9:3"],
    ["p,q / count,9 / 25%,1 / 75%,3", {}, "0.25:1 0.75:3"],
    ["output_type,output_type_id,value / cdf,4,0.5 / cdf,6,1 / mean,,4", { outputType: "cdf" }, "0.5:4 1:6"],
  ])("read %s alike", async (text, options, at) => {
    expect((await read(text, options)).at).toBe(at);
  });

  test("read draws alike", async () => {
    const text = "output_type,output_type_id,value\nsample,s1,5\nsample,s2,1\nquantile,0.5,9";
    const settings = await told(text, { outputType: "sample" });
    const [{ values }] = await readForecasts(text, { ...settings, guess: false, onWarning() {} });
    expect(values).toEqual([5, 1]);
  });
});

describe("without guessing", () => {
  const guess = false;

  test("no column is a level, a model or an annotation by its name", async () => {
    const options = { guess, quantiles: { q10: 0.1, q90: 0.9 } };
    const { layout } = await explained("model,mean,q10,median,q90\nA,2,1,2,3", options);
    expect(layout).toMatchObject({ labels: [0, 1, 3], model: undefined, annotations: [] });
  });

  test.each([
    ["q10,q90 / 1,3", {}, "`quantiles`"],
    ["p,q / 0.1,1", { level: "p" }, "`value`"],
    ["p,q / 10,1 / 90,3", { level: "p", value: "q" }, "`outOf` 100"],
    ["w,a,b / 80,1,3", { level: "w", quantiles: ["a=lower", "b=upper"] }, "`outOf` 100"],
    ["w,a,b / 0.8,1,3", { quantiles: ["a=lower", "b=upper"] }, "`level`"],
  ])("%s with %j names what is missing", async (text, options, flag) => {
    await expect(read(text, { guess, ...options })).rejects.toThrow(flag);
  });
});

describe("one option overrules one guess", () => {
  test.each([
    ["id,median,q10,q90 / a,2,1,3", { keys: ["id", "median"] }, "0.1:1 0.9:3", "id,median"],
    ["model,a_q10,a_q90,b_q10,b_q90 / m,1,2,3,4", { model: "" }, "0.1:1 0.9:2 | 0.1:3 0.9:4", "model,variable"],
    ["type,quantile,value / flu,0.1,1 / flu,0.9,3", { typeColumn: "" }, "0.1:1 0.9:3", "type"],
    ["kind,p,q / point,0.5,7 / quantile,0.1,1 / quantile,0.9,3", { typeColumn: "kind" }, "0.1:1 0.9:3", ""],
    ["percentile,value / 0.1,1 / 0.5,3", { outOf: 100 }, "0.001:1 0.005:3", ""],
    ["alpha,lower,upper / 0.8,1,3", { intervals: "width" }, "0.1:1 0.9:3", ""],
    ["width,a,m,b / 0.8,1,2,3", { quantiles: ["a=lower", "b=upper", "m=median"] }, "0.1:1 0.5:2 0.9:3", ""],
    ["min,q10,q90 / 2,1,3 / 0,1,3", { quantiles: { min: 0, q10: 0.1 } }, "0:1 0.1:2 0.9:3 | 0:0 0.1:1 0.9:3", ""],
  ])("%s with %j", async (text, options, at, labels) => {
    expect(await read(text, options)).toMatchObject({ at, labels: labels.split(",").filter(Boolean) });
  });

  test.each([
    [{ keys: "q10", quantiles: { q10: 0.1 } }, "holds levels or values"],
    [{ typeColumn: "id" }, "has no use"],
    [{ level: "id", value: "q10", series: ["q90"] }, "`value` has no use"],
    [{ level: "id", value: "a,b" }, "name several with `series`"],
    [{ intervals: "width" }, "needs the column of widths"],
    [{ quantiles: ["q10=0.1", "q10=0.2"] }, 'the name "q10" twice'],
    [{ quantiles: ["q10=skip"] }, "`ignore`"],
    [{ quantiles: ["q10=0.1", "q90=0.1"] }, "@A"],
    [{ outOf: 0 }, "above 0"],
  ])("%j is a mistake", async (options, message) => {
    await expect(read("id,q10,q90 / a,1,3", options)).rejects.toThrow(message);
  });
});

test.each([
  ["q1,q2,q3 / 1,2,3", /`outOf`: 4 for quartiles/, { outOf: 4 }, "0.25:1 0.5:2 0.75:3"],
  ["quantile,value / 1,5 / 2,6 / 3,7", /10 for deciles/, { outOf: 10 }, "0.1:5 0.2:6 0.3:7"],
  ["level,lower,upper / 0.05,1,9", /`intervals: "alpha"`/, { intervals: "alpha" }, "0.025:1 0.975:9"],
  ["level,lower,upper / 0.2,1,9", /`intervals: "width"`/, { intervals: "width" }, "0.4:1 0.6:9"],
  ["tau,h,mw / 0.1,1,5 / 0.9,1,7", /`series`/, { series: ["h", "mw"] }, "0.1:1 0.9:1 | 0.1:5 0.9:7"],
  ["p,q / low,1 / 0.5,2", /`quantiles: "low=0.1"`/, { quantiles: "low=0.1" }, "0.1:1 0.5:2"],
  ["p,q / Gini,1 / 0.5,2 / 0.9,3", /skip/, { quantiles: "Gini=skip" }, "0.5:2 0.9:3"],
  ["p,q / ,1 / 0.5,2 / 0.9,3", /`quantiles: "=skip"`/, { quantiles: "=skip" }, "0.5:2 0.9:3"],
  [
    "median,lower,upper,level / 9,1,3,80",
    /`quantiles: "lower=lower"`/,
    { quantiles: ["lower=lower", "upper=upper"] },
    "0.1:1 0.9:3",
  ],
  [
    "range,coverage,boundary,value / 50,0.4,lower,1 / 50,0.4,upper,4",
    /`level`, and say `intervals: "width"`/,
    { level: "range", intervals: "width" },
    "0.25:1 0.75:4",
  ],
  [
    "2020,150,250 / 2021,170,310",
    /`quantiles` column2=0.1/,
    { quantiles: { column2: 0.1, column3: 0.9 } },
    "0.1:150 0.9:250 | 0.1:170 0.9:310",
  ],
])("the advice for %s leads to an answer", async (text, advice, options, at) => {
  await expect(read(text)).rejects.toThrow(advice);
  expect((await read(text, options)).at).toBe(at);
});

test.each([
  "site,p,q / Nord,0.1,1 / Nord,0.5,2 / NORD,0.75,3 / NORD,0.9,4",
  "site,lower,upper,width / Nord,1,3,0.8 / NORD,0,4,0.9",
])("labels that split a forecast only by their case warn: %s", async (text) => {
  const similar = (await read(text)).warnings.filter((warning) => warning.includes("only in case"));
  expect(similar).toEqual([expect.stringContaining('column "site": "Nord" and "NORD"')]);
});
