import { describe, expect, test } from "vitest";
import { read } from "../read.test-helper";

describe("intervals in rows", () => {
  test.each([
    [
      "tidybayes",
      "g,mu,.lower,.upper,.width,.point,.interval / a,10,8,12,0.8,median,qi / a,10,7,14,0.95,median,qi",
      "0.025:7 0.1:8 0.5:10 0.9:12 0.975:14",
      "g,.point,.interval",
    ],
    [
      "tidybayes, with means",
      "g,mu,.lower,.upper,.width,.point,.interval / a,10,8,12,0.8,mean,qi",
      "0.1:8 0.9:12",
      "g,mu,.point,.interval",
    ],
    [
      "tidybayes, two variables",
      "a,a.lower,a.upper,b,b.lower,b.upper,.width,.point,.interval / 2,1,3,5,4,6,0.5,median,qi",
      "0.25:1 0.5:2 0.75:3 | 0.25:4 0.5:5 0.75:6",
      ".point,.interval,model",
    ],
    [
      "bayestestR",
      "Parameter,Median,CI,CI_low,CI_high,ROPE_low,ROPE_high / b,2,0.9,1,4,-0.1,0.1",
      "0.05:1 0.5:2 0.95:4",
      "Parameter,ROPE_low,ROPE_high",
    ],
    [
      "BigQuery ML",
      "t,forecast_value,standard_error,confidence_level,confidence_interval_lower_bound,confidence_interval_upper_bound,prediction_interval_lower_bound,prediction_interval_upper_bound / 1,5,1,0.9,4,6,3,7",
      "0.05:3 0.95:7",
      "t,forecast_value,standard_error",
    ],
    [
      "scoringutils, by boundary",
      "id,range,boundary,prediction / a,50,lower,1 / a,0,lower,2 / a,0,upper,2 / a,50,upper,4",
      "0.25:1 0.5:2 0.75:4",
      "id",
    ],
    [
      "percents, in any order",
      "id,level,lo,hi / a,95,1,9 / b,80,0,1 / a,80%,2,8",
      "0.025:1 0.1:2 0.9:8 0.975:9 | 0.1:0 0.9:1",
      "id",
    ],
    ["alpha", "id,alpha,y_lower,y_upper / a,0.05,1,9 / a,0.2,2,8", "0.025:1 0.1:2 0.9:8 0.975:9", "id"],
    ["decimal commas", "id;lower;upper;width / a;1,5;9,5;0,9", "0.05:1.5 0.95:9.5", "id"],
  ])("%s", async (_, text, at, labels) => {
    expect(await read(text)).toMatchObject({ at, labels: labels.split(",") });
  });

  test("the column of widths can be named, and an observation need be in one row only", async () => {
    const { at } = await read("w,lower,upper,y / 0.5,2,3, / 0.9,1,4,7", { level: "w", observed: "y" });
    expect(at).toBe("0.05:1 0.25:2 0.75:3 0.95:4");
  });

  test.each([
    ["x,.lower,.upper,.width,.point,.interval / 2,1,3,0.9,mode,hdi", "highest-density"],
    ["lower,upper,width / 10,60,50 / 10,90,80", "does not say how wide"],
    ["band,lower,upper / 80%,8,12 / 95%,7,14", "`level`"],
    ["level,lower,upper / 1,1,3 / 2,4,6", "`quantiles`"],
    ["level,coverage,lower,upper / 80,0.77,1,3", "`level`"],
    ["median,lower,upper,level / 9,1,3,80", '"median" lies outside'],
    ["lower,upper,level / 1,3,80 / 2,4,80", "already given on line 2"],
    ["lower,upper,level / 1,3,80 / 0,4,", 'line 3, column "level"'],
  ])("%s is refused", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test("central intervals can be chosen among others", async () => {
    const text = "x,.lower,.upper,.width,.point,.interval / 2,0,3,0.9,median,hdi / 2,1,4,0.9,median,qi";
    expect((await read(text, { where: { ".interval": "qi" } })).at).toBe("0.05:1 0.5:2 0.95:4");
  });
});

describe("levels down the rows", () => {
  const TWO = "0:0 0.25:1 0.5:2 0.75:3 1:5 | 0:0 0.25:10 0.5:20 0.75:30 1:50";

  test.each([
    ["pandas", ",a,b / count,9,9 / mean,2,20 / std,1,10 / min,0,0 / 25%,1,10 / 50%,2,20 / 75%,3,30 / max,5,50"],
    ["pandas, numbered columns", ",0,1 / count,9,9 / min,0,0 / 25%,1,10 / 50%,2,20 / 75%,3,30 / max,5,50"],
    ["pandas, with text", ",s,a,b / count,9,9,9 / top,x,, / min,,0,0 / 25%,,1,10 / 50%,,2,20 / 75%,,3,30 / max,,5,50"],
    [
      "polars",
      "statistic,a,s,value / count,9,9,9 / null_count,0,0,0 / min,0,ant,0 / 25%,1,,10 / 50%,2,,20 / 75%,3,,30 / max,5,zebra,50",
    ],
    [
      "other statistics, at the right",
      "a,b,stat / 9,9,count / 1,1,Gini / 0,0,min / 1,10,25% / 2,20,50% / 3,30,75% / 5,50,max",
    ],
    ["Spark", "summary,a,b / count,9,9 / stddev,1,1 / min,0,0 / 25%,1,10 / 50%,2,20 / 75%,3,30 / max,5,50"],
    ["R", '"","a","b" / "Min.",0,0 / "1st Qu.",1,10 / "Median",2,20 / "Mean",2,20 / "3rd Qu.",3,30 / "Max.",5,50'],
    ["Stata", "stats,a,b / N,9,9 / min,0,0 / p25,1,10 / p50,2,20 / p75,3,30 / max,5,50"],
    ["quantiles by a plain index", ",a,b / 0.0,0,0 / 0.25,1,10 / 0.5,2,20 / 0.75,3,30 / 1.0,5,50"],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({ at: TWO, labels: ["model"] });
  });

  test("the rows of other statistics are counted", async () => {
    expect((await read(",a / count,9 / mean,2 / 25%,1 / 75%,3")).warnings).toEqual([
      expect.stringContaining("(1 count, 1 mean)"),
    ]);
  });

  test("groups keep their labels, and one column can be chosen", async () => {
    const { forecasts } = await read("g,,x,y / a,0.1,1,10 / a,0.9,2,20 / b,0.1,3,30 / b,0.9,4,40");
    expect(forecasts[3]).toEqual({ labels: { g: "b", model: "y" }, at: "0.1:30 0.9:40" });
    expect(await read(",a,b / count,9,9 / 25%,1,10 / 75%,3,30", { value: "b" })).toMatchObject({
      at: "0.25:10 0.75:30",
      labels: [],
    });
  });

  test("a column that may be a label is not taken for a forecast", async () => {
    await expect(read("tau,horizon,mw / 0.1,1,5 / 0.9,1,7 / 0.1,2,4 / 0.9,2,8")).rejects.toThrow(
      /`value`, one of "horizon", "mw"/,
    );
  });
});

describe("long tables", () => {
  test.each([
    ["scoringutils, old", "id,quantile,prediction,true_value / a,0.1,1,5 / a,0.9,3,5", "id,true_value"],
    [
      "scoringutils, with intervals too",
      "id,quantile,prediction,boundary,range / a,0.1,1,lower,80 / a,0.9,3,upper,80",
      "id",
    ],
    [
      "Zoltar",
      "unit,class,value,cat,quantile,family / a,point,2,,, / a,quantile,1,,0.1, / a,quantile,3,,0.9,",
      "unit,class,cat,family",
    ],
    ["one column of values", "id,percentile,mw / a,10,1 / a,90,3", "id"],
    ["melted names", "id,variable,value / a,q10,1 / a,mean,2 / a,q90,3", "id"],
    ["melted intervals", "id,variable,value / a,lo-80,1 / a,hi-80,3", "id"],
    ["decimal commas", "id;quantile;value / a;0,1;1 / a;0,9;3", "id"],
  ])("%s", async (_, text, labels) => {
    expect(await read(text)).toMatchObject({ at: "0.1:1 0.9:3", labels: labels.split(",") });
  });

  test("words are levels, and the option quantiles names others", async () => {
    expect((await read("p,q / min,0 / q1,1 / median,2 / q3,3 / max,4")).at).toBe("0:0 0.25:1 0.5:2 0.75:3 1:4");
    expect((await read("p,q / 0.1,0 / median,7 / 0.5,2")).at).toBe("0.1:0 0.5:2");
    const text = "kind,value / lower,1 / median,2 / upper,3";
    expect((await read(text, { quantiles: { lower: 0.1, upper: 0.9 } })).at).toBe("0.1:1 0.5:2 0.9:3");
    await expect(read(text, { level: "kind" })).rejects.toThrow('"lower" is not a level');
  });

  test("levels that count up are refused", async () => {
    await expect(read("quantile,value / 1,5 / 2,6 / 3,7")).rejects.toThrow(/column "quantile": "1", "2", "3" count up/);
  });
});

describe("headers of several rows", () => {
  const INTERVALS = "0.05:7 0.1:8 0.9:12 0.95:14";

  test.each([
    ["intervals", ",y,y,y,y / ,0.8,0.8,0.9,0.9 / ,lower,upper,lower,upper / 2027-01,8,12,7,14", INTERVALS, "column1"],
    [
      "named rows and index",
      "variable,y,y,y,y / coverage,0.8,0.8,0.9,0.9 / side,lower,upper,lower,upper / ds,,,, / 2027-01,8,12,7,14",
      INTERVALS,
      "ds",
    ],
    ["no index", "ds,y,y,y,y / ,0.8,0.8,0.9,0.9 / ,lower,upper,lower,upper / 2027-01,8,12,7,14", INTERVALS, "ds"],
    [
      "gaps for merged cells",
      ",y,,, / ,0.8,,0.9, / ,lower,upper,lower,upper / ,,,, / 2027-01,8,12,7,14",
      INTERVALS,
      "column1",
    ],
    ["a label merged downwards", "day,80%,80%,90%,90% / day,lower,upper,lower,upper / mon,8,12,7,14", INTERVALS, "day"],
    ["a title above", "Sales,,,, / ,,,, / day,80%,,90%, / ,lower,upper,lower,upper / mon,8,12,7,14", INTERVALS, "day"],
    ["a variable named 0", ",0,0 / ,0.9,0.9 / ,lower,upper / a,7,14", "0.05:7 0.95:14", "column1"],
    ["quantiles", ",y,y / ,0.05,0.95 / 0,1,3", "0.05:1 0.95:3", ""],
    ["quantiles without an index", "y,y / 0.05,0.95 / 1,3", "0.05:1 0.95:3", ""],
    [
      "summaries by two groups",
      ",,x,x,x,y,y,y / ,,mean,25%,75%,mean,25%,75% / g,h,,,,,, / a,1,2,1,3,5,4,6",
      "0.25:1 0.75:3 | 0.25:4 0.75:6",
      "g,h,x mean,y mean,model",
    ],
    ["models above levels", "id,A,,B, / ,q10,q90,q10,q90 / a,1,2,3,4", "0.1:1 0.9:2 | 0.1:3 0.9:4", "id,model"],
    ["a title above a header with gaps", "Title,,,, / t,q10,q90,,note / a,1,2,,x", "0.1:1 0.9:2", "t,note"],
    ["a title is no prefix", "Forecast,Forecast,Forecast / id,q10,q90 / a,1,2", "0.1:1 0.9:2", "id"],
    ["nor is a heading above a whole header", ",Forecast,,Actual / id,q10,q90,y / a,1,2,3", "0.1:1 0.9:2", "id,y"],
  ])("%s", async (_, text, at, labels) => {
    expect(await read(text)).toMatchObject({ at, labels: labels.split(",").filter(Boolean) });
  });

  test("data below repeated names is no header", async () => {
    await expect(read("id,v,v / a,0.1,0.9 / b,0.2,0.8")).rejects.toThrow(
      'no columns of quantiles among "id", "v", "v"',
    );
  });
});
