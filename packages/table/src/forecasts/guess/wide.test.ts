import { describe, expect, test } from "vitest";
import { readForecasts } from "../../index";
import { read } from "../read.test-helper";

/** A header above one row that counts 1, 2, 3 … */
const counting = (header) => `id,${header} / a,${header.split(",").map((_, i) => i + 1)}`;

describe("levels in names", () => {
  test.each([
    ["q10,q50,q90", [0.1, 0.5, 0.9]],
    ["Q2.5,Q97.5", [0.025, 0.975]],
    ["quantile_0.1,quantile 0.5,Quantile-0.9", [0.1, 0.5, 0.9]],
    ["q_0.05,q_0.95", [0.05, 0.95]],
    ["p_5,p_95", [0.05, 0.95]],
    ["q1e-3,q0.5", [0.001, 0.5]],
    ["q0,q1", [0, 1]],
    ["q1,q5", [0.01, 0.05]],
    ["p1,p2,p5", [0.01, 0.02, 0.05]],
    ["p95,p96,p97", [0.95, 0.96, 0.97]],
    ["10,50,90", [0.1, 0.5, 0.9]],
    ["[0.025,0.975]", [0.025, 0.975]],
    ["2.5 %,97.5 %", [0.025, 0.975]],
    ["0.025quant,0.5quant,0.975quant", [0.025, 0.5, 0.975]],
    ["X0.025quant,X0.5quant,X0.975quant", [0.025, 0.5, 0.975]],
    ["x0_025quant,x0_5quant,x0_975quant", [0.025, 0.5, 0.975]],
    ["x2_5_percent,x50_percent,x97_5_percent", [0.025, 0.5, 0.975]],
    ["X2.5..,X97.5..", [0.025, 0.975]],
    ["X0.1,X0.5,X0.9", [0.1, 0.5, 0.9]],
    ["X0.,X25.,X50.,X100.", [0, 0.25, 0.5, 1]],
    ["len.2.5.,len.50.,len.97.5.", [0.025, 0.5, 0.975]],
    ["q.025,q.5,q.975", [0.025, 0.5, 0.975]],
    ["q.2.5,q.50,q.97.5", [0.025, 0.5, 0.975]],
    ["q.5,q.50,q.95", [0.05, 0.5, 0.95]],
    ["val2.5pc,val50pc,val97.5pc", [0.025, 0.5, 0.975]],
    ["1st,50th,99th", [0.01, 0.5, 0.99]],
    ["5th,50th,95th", [0.05, 0.5, 0.95]],
    ["1st percentile,50th Percentile,99.9th pct", [0.01, 0.5, 0.999]],
    ["25th Pctl,75th Pctl", [0.25, 0.75]],
    ["p(90),p(95),p(99.9)", [0.9, 0.95, 0.999]],
    ["tp50,tp99", [0.5, 0.99]],
    ["10p,50p,90p", [0.1, 0.5, 0.9]],
    ["P_2_5,P_50,P_97_5", [0.025, 0.5, 0.975]],
    ["q0_1,q0_5,q0_9", [0.1, 0.5, 0.9]],
    ["q2p5,q50,q97p5", [0.025, 0.5, 0.975]],
    ["p99,p99_5,p99_9,p99_99", [0.99, 0.995, 0.999, 0.9999]],
    ["q2_3,q15_9,q50,q84_1,q97_7", [0.023, 0.159, 0.5, 0.841, 0.977]],
    ["q025,q500,q975", [0.025, 0.5, 0.975]],
    ["q025,q100,q500,q900", [0.025, 0.1, 0.5, 0.9]],
    ["q025,q05,q50,q95,q975", [0.025, 0.05, 0.5, 0.95, 0.975]],
    ["q05,q50,q95", [0.05, 0.5, 0.95]],
    ["p50,p99,p999,p9999,p100", [0.5, 0.99, 0.999, 0.9999, 1]],
    ["q010,q050,q100", [0.1, 0.5, 1]],
    ["y_q0.050,y_q0.500,y_q0.950", [0.05, 0.5, 0.95]],
    ["timesfm-q-0.1,timesfm-q-0.9", [0.1, 0.9]],
    ["TimeGPT-q-10,TimeGPT-q-90", [0.1, 0.9]],
    ["NHITS_ql0.1,NHITS_ql0.9", [0.1, 0.9]],
    ["yhat1 5.0%,yhat1 95.0%", [0.05, 0.95]],
    ["numeric.p0,numeric.p25,numeric.p100", [0, 0.25, 1]],
    ["P10 (MW),P50 (MW),P90 (MW)", [0.1, 0.5, 0.9]],
    ["p50_ms,p99_9_ms", [0.5, 0.999]],
    ["latencyP50,latencyP99", [0.5, 0.99]],
    ["q10_24h,q90_24h", [0.1, 0.9]],
    ["q10_2020,q90_2020", [0.1, 0.9]],
    ["t2m_q10,t2m_q90", [0.1, 0.9]],
    ["PM2.5_p10,PM2.5_p90", [0.1, 0.9]],
    ["q1_sales_q10,q1_sales_median,q1_sales_q90", [0.1, 0.5, 0.9]],
    ["max_temp_q10,max_temp_q90", [0.1, 0.9]],
    ["größe_q10,größe_q90", [0.1, 0.9]],
    ["low_p10,mid_p50,high_p90", [0.1, 0.5, 0.9]],
    ["Low (P10),Best (P50),High (P90)", [0.1, 0.5, 0.9]],
    ["target_0.025,target_0.975", [0.025, 0.975]],
    ["h_1_0.05,h_1_0.95", [0.05, 0.95]],
    ["pred_10,pred_50,pred_90", [0.1, 0.5, 0.9]],
    ["ci_2.5,ci_97.5", [0.025, 0.975]],
    ["Min.,1st Qu.,Median,3rd Qu.,Max.", [0, 0.25, 0.5, 0.75, 1]],
    ["Min.,X1st.Qu.,Median,X3rd.Qu.,Max.", [0, 0.25, 0.5, 0.75, 1]],
    ["Min,1Q,Median,3Q,Max", [0, 0.25, 0.5, 0.75, 1]],
    ["Minimum,Lower Quartile,Median,Upper Quartile,Maximum", [0, 0.25, 0.5, 0.75, 1]],
    ["min,lq,median,uq,max", [0, 0.25, 0.5, 0.75, 1]],
    ["P1,P5,Q1,Median,Q3,P95,P99", [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99]],
    ["x_Min,x_Q1,x_Median,x_Q3,x_Max", [0, 0.25, 0.5, 0.75, 1]],
    ["quartile_1,quartile_2,quartile_3", [0.25, 0.5, 0.75]],
    ["lo_95_4,lo_68_3,hi_68_3,hi_95_4", [0.023, 0.1585, 0.8415, 0.977]],
    ["q1,median,q99", [0.01, 0.5, 0.99]],
    ["min,median,max", [0, 0.5, 1]],
    ["min,med,p(90),p(95),max", [0, 0.5, 0.9, 0.95, 1]],
    ["Min,Median,90% Line,95% Line,99% Line,Max", [0, 0.5, 0.9, 0.95, 0.99, 1]],
    ["p50,p99,max", [0.5, 0.99, 1]],
    ["y_q10,median,y_q90", [0.1, 0.5, 0.9]],
    ["Lo 95,Lo 80,Hi 80,Hi 95", [0.025, 0.1, 0.9, 0.975]],
    ["Lo.95,Lo.80,Hi.80,Hi.95", [0.025, 0.1, 0.9, 0.975]],
    ["NHITS-lo-80.0,NHITS-median,NHITS-hi-80.0", [0.1, 0.5, 0.9]],
    ["LoRA-lo-99.5,LoRA-hi-99.5", [0.0025, 0.9975]],
    ["P2-lo-80,P2-hi-80", [0.1, 0.9]],
    ["lower_90,lower_20,median,upper_20,upper_90", [0.05, 0.4, 0.5, 0.6, 0.95]],
    ["80%_lower,80%_upper", [0.1, 0.9]],
    ["X80._lower,X80._upper", [0.1, 0.9]],
    ["l-95% CI,u-95% CI", [0.025, 0.975]],
    ["l.95..CI,u.95..CI", [0.025, 0.975]],
    ["L95,U95", [0.025, 0.975]],
    ["Lower95,Median,Upper95", [0.025, 0.5, 0.975]],
    ["Lower 95 PI,Lower 80 PI,Median,Upper 80 PI,Upper 95 PI", [0.025, 0.1, 0.5, 0.9, 0.975]],
    ["95% CI lower,median,95% CI upper", [0.025, 0.5, 0.975]],
    ["ci95_low,ci95_high", [0.025, 0.975]],
    ["lowerBound90,upperBound90", [0.05, 0.95]],
    ["pi_80_lower,q50,pi_80_upper", [0.1, 0.5, 0.9]],
    ["eti89_lb,eti89_ub", [0.055, 0.945]],
    ["eti_3%,median,eti_97%", [0.03, 0.5, 0.97]],
    ["lower_0.8,upper_0.8", [0.1, 0.9]],
    ["lo-95,lo-80,hi-80", [0.025, 0.1, 0.9]],
    ["lower_5,upper_95", [0.05, 0.95]],
    ["lower_2.5%,median,upper_97.5%", [0.025, 0.5, 0.975]],
    ["lo_025,hi_975", [0.025, 0.975]],
    ["lower_95,q25,q50,q75,upper_95", [0.025, 0.25, 0.5, 0.75, 0.975]],
  ])("%s", async (header, levels) => {
    const { at, labels, warnings } = await read(counting(header));
    expect([at, labels, warnings]).toEqual([levels.map((p, i) => `${p}:${i + 1}`).join(" "), ["id"], []]);
  });

  test("the percentiles 1 to 99 are levels, though they count up", async () => {
    const [{ probs }] = await readForecasts(
      counting(Array.from({ length: 99 }, (_, i) => i + 1).join()).replace(" / ", "\n"),
    );
    expect([probs.length, probs[0], probs[98]]).toEqual([99, 0.01, 0.99]);
  });
});

describe("the headers of tools", () => {
  test.each([
    [
      "fable",
      '.model,y,.mean,80%,95% / ets,"N(5, 4)",5,"[ 3.5, 8]80","[-1e+02, 10]95"',
      "0.025:-100 0.1:3.5 0.9:8 0.975:10",
      ".model,y,.mean",
    ],
    [
      "Chronos",
      "id,timestamp,target_name,predictions,0.1,0.9 / a,2027-01-01,y,5,3,9",
      "0.1:3 0.9:9",
      "id,timestamp,target_name,predictions",
    ],
    ["Amazon Forecast", "item_id,date,p10,p50,p90 / a,2027-01-01T00:00:00Z,3,5,9", "0.1:3 0.5:5 0.9:9", "item_id,date"],
    [
      "rstan",
      '"","mean","se_mean","sd","2.5%","97.5%","n_eff","Rhat" / "mu",4,0.1,3,-1,9,900,1',
      "0.025:-1 0.975:9",
      "column1,mean,se_mean,sd,n_eff,Rhat",
    ],
    [
      "JMeter",
      "Label,# Samples,Average,Median,90% Line,Min,Max,Error % / x,9,6,5,8,1,9,0.00%",
      "0:1 0.5:5 0.9:8 1:9",
      "Label,# Samples,Average,Error %",
    ],
    [
      "AutoGluon",
      "item_id,timestamp,mean,0.1,0.5,0.9 / a,2027-01-01,6,3,5,9",
      "0.1:3 0.5:5 0.9:9",
      "item_id,timestamp,mean",
    ],
    ["brms", '"","Estimate","Est.Error","Q2.5","Q97.5" / "1",5,1,3,7', "0.025:3 0.975:7", "Estimate,Est.Error"],
    [
      "posterior",
      "variable,mean,median,sd,mad,q5,q95,rhat / mu,4,4.2,3,3,-1,9,1",
      "0.05:-1 0.5:4.2 0.95:9",
      "variable,mean,sd,mad,rhat",
    ],
    [
      "CmdStan",
      "name,Mean,MCSE,StdDev,5%,50%,95%,N_Eff,R_hat / mu,4,0.1,3,-1,4,9,900,1",
      "0.05:-1 0.5:4 0.95:9",
      "name,Mean,MCSE,StdDev,N_Eff,R_hat",
    ],
    [
      "EpiNow2",
      "date,type,median,mean,sd,lower_90,lower_50,upper_50,upper_90 / 2020-03-01,gp,5,6,2,1,3,7,9",
      "0.05:1 0.25:3 0.5:5 0.75:7 0.95:9",
      "date,type,mean,sd",
    ],
    ["scoringutils, wide", "id,lower_50,lower_0,upper_0,upper_50 / a,3,5,5,7", "0.25:3 0.5:5 0.75:7", "id,upper_0"],
    [
      "Locust",
      "Name,Median Response Time,Min Response Time,Max Response Time,50%,99.9%,100% / x,5,1,9,5,8,9",
      "0.5:5 0.999:8 1:9",
      "Name,Median Response Time,Min Response Time,Max Response Time",
    ],
    [
      "DuckDB",
      "column_name,min,max,q25,q50,q75 / s,ant,zebra,NULL,NULL,NULL / x,1,9,3,5,7",
      "0:1 0.25:3 0.5:5 0.75:7 1:9",
      "column_name",
    ],
  ])("%s", async (_, text, at, labels) => {
    expect(await read(text)).toMatchObject({ at, labels: labels.split(",") });
  });
});

describe("labels that look like levels", () => {
  test.each([
    ["p_value", 0.03],
    ["q1_sales", 0],
    ["sales_Q3", 2],
    ["lag_1", 1],
    ["t2m", 2],
    ["q2m", 2],
    ["PM2.5", 2],
    ["2020", 2],
    ["u10", 2],
    ["step50", 2],
    ["top10", 0],
    ["median_age", 40],
    ["max_temp", 40],
    ["min_temp", 0],
    ["med", 40],
    ["mean", 2],
    ["point", 2],
    ["yhat", 2],
    ["high", 9],
    ["median", "tall"],
    ["max", 2],
    ["max", "Inf"],
    ["price_p50", "n/q"],
    ["lr_0.5", 2],
  ])("%s = %s stays a label", async (name, cell) => {
    expect(await read(`${name},q10,q90 / ${cell},1,3`)).toMatchObject({
      at: "0.1:1 0.9:3",
      labels: [name],
      warnings: [],
    });
  });

  test.each([
    ["quarters beside levels", "s_q1,s_q2,s_q3,s_q4,y_q10,y_q90 / 5,6,7,8,1,3"],
    ["numbers beside marked levels", "1,2,y_q10,y_q90 / 5,6,1,3"],
    ["an interval of the mean", "lower_95,upper_95,q10,q90 / 1.9,2.1,1,3"],
    ["an interval of unknown width", "lower,upper,q10,q90 / 0,4,1,3"],
    ["a highest-density interval", "hdi_3%,hdi_97%,q10,q90 / 0,4,1,3"],
    ["covariates beside bare levels", "x1,x2,1st,0.1,0.9 / 0,0,0,1,3"],
    ["L1 and U1 beside bare levels", "L1,U1,10,90 / 0,9,1,3"],
    ["minutes", "hour,min,q10,q90 / 6,0,1,3"],
    ["a minimum and a maximum that do not enclose", "min,max,q10,q90 / 0,2,1,3"],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({ at: "0.1:1 0.9:3", warnings: [] });
  });

  test("a median is a label beside the level 0.5, and so are bounds that an option uses", async () => {
    expect(await read("median,q10,q50,q90 / 7,1,2,3")).toMatchObject({ at: "0.1:1 0.5:2 0.9:3", labels: ["median"] });
    expect(await read("min,max,q10,q90 / 0,9,1,3", { tails: "extrapolate:L=min,U=max" })).toMatchObject({
      at: "0.1:1 0.9:3",
    });
  });

  test.each([
    ["q10,q90,base_q10,base_q90 / 1,3,0,4", '"base_q10", "base_q90" look like quantiles'],
    ["q10,q90,q10.1,q90.1 / 1,3,0,4", '"q10.1", "q90.1" look like quantiles'],
    ["A-lo-80,A-hi-80,B-lo-80 / 1,3,0", '"B-lo-80" looks like a quantile'],
    ["0.1,0.9,loss_q10,loss_q90 / 1,3,0,4", '"loss_q10", "loss_q90" look like quantiles'],
    ["q10,q90,cap_p99 / 1,3,4", '"cap_p99" looks like a quantile'],
    ["min,max,q10,q90 / 0,4,1,3 / 0,2,1,3", '"min", "max" are labels'],
  ])("%s leaves columns as labels, with a warning", async (text, warning) => {
    const { forecasts, warnings } = await read(text);
    expect([forecasts[0].at, warnings]).toEqual(["0.1:1 0.9:3", [expect.stringContaining(warning)]]);
  });

  test("a misspelt minimum is a fault of its cell", async () => {
    await expect(read("min,q10,q90,max / 0,1,3,4 / ca. 0,1,3,4")).rejects.toThrow('line 3, column "min"');
  });

  test("a maximum that stops enclosing far down is a fault of its row", async () => {
    await expect(read(`min,q10,q90,max${" / 0,1,3,4".repeat(300)} / 0,1,5,4`)).rejects.toThrow(
      /line 302, column "max": 4 does not enclose.*`ignore`/,
    );
  });
});

describe("headers that read two ways", () => {
  test.each([
    "q1,q2,q3",
    "Q1,Q2,Q3,Q4",
    "q0,q1,q2,q3,q4",
    "p1,p2",
    "q1,q3",
    "q1,q5,q9",
    "q01,q05,q09",
    "q01,q02,q03",
    "0,1",
    "X1,X2,X3",
    "sales_q1,sales_q2,sales_q3",
    "q1,q2,q3,p10,p90",
    "q025,q5,q975",
    "q025,q05,q975",
    "q025,q05,q075",
    "q0025,q05,q0975",
    "q25,q50,q975",
    "q2020,q2021",
    "q10,q250%",
    "q10,p10,q90",
    "lag_1,lag_2,lag_7",
    "t_10,t_20,t_30",
    "2020,2021",
    "pv_estimate10,pv_estimate,pv_estimate90",
    "yhat_lower,yhat,yhat_upper",
    "lower,median,upper",
    "mean_ci_lower,mean_ci_upper",
    "pred,lower_bound,upper_bound",
    "quantile_values,quantile_predictions",
    "h1_lower,h1_upper",
    "pm25_lower,pm25_upper",
    "lower_0.05,upper_0.05",
    "lower_80,upper_95",
    "lower_2.5,lower_80,upper_80,upper_97.5",
    "q95_lower,q95_upper",
    "upper_80,upper_95",
    "a_q10,b_q90",
    "min,max",
    "hdi_3%,median,hdi_97%",
    "hdi94_lb,hdi94_ub",
    "hpd_2.5,hpd_97.5",
    "lower_hdi_95,upper_hdi_95",
    "TimeGPT-q-2,TimeGPT-q-50,TimeGPT-q-97",
  ])("%s", async (header) => {
    await expect(read(counting(header))).rejects.toMatchObject({
      code: "INVALID_DATA",
      message: expect.stringContaining("`quantiles`"),
    });
  });

  test.each([
    ["median,q5,q95 / 20,1,9 / 30,2,8", "median"],
    ["q25,q5,q75 / 1,2,3", "q5"],
    ["q1,q50,q3 / 1,2,3", "q3"],
    ["q1,q3,median,q99 / 1,2,3,4", "q3|median"],
    ["Q4,q10,q50,q90 / 70,1,2,3", "Q4"],
    ["pct_65,q10,q50,q90 / 20,1,2,3", "pct_65"],
    ["pct_0_4,pct_5_17,q10,q90 / 3,8,1,2", "pct_5_17"],
    ["q10,0.5,q90 / 1,2,3", "0.5"],
    ["q10,forecast_median,q90 / 1,2,3", "forecast_median"],
    ["q10,pred_q50,q90 / 1,2,3", "pred_q50"],
    ["6,12,18,24 / 3,9,7,2 / 4,8,9,1", "12"],
    ["lo_0.05,lo_0.5,hi_0.5,hi_0.05 / 1,2,3,4", "lo_0.5"],
  ])("the numbers contradict %s", async (text, column) => {
    await expect(read(text)).rejects.toThrow(RegExp(`"(${column})".*\`quantiles\``));
  });

  test("quantiles that merely cross are sorted", async () => {
    expect((await read("q5,q50,q95 / 3,2,9")).at).toBe("0.05:2 0.5:3 0.95:9");
    expect((await read("median,q5,q95 / 10,1,9 / 5,1,9")).at).toBe("0.05:1 0.5:9 0.95:10 | 0.05:1 0.5:5 0.95:9");
    expect((await read("median,q5,q95 / 10,1,9", { crossing: "sort" })).at).toBe("0.05:1 0.5:9 0.95:10");
  });
});

describe("several forecasts in a row", () => {
  const TWO = "id,A,A-lo-80,A-hi-80,ARIMA(1),ARIMA(1)-lo-90,ARIMA(1)-hi-90 / x,5,3,8,6,1,9";

  test("are labelled as models, each with its own levels", async () => {
    const { forecasts } = await read(TWO);
    expect(forecasts.map(({ labels, at }) => [labels.model, at])).toEqual([
      ["A", "0.1:3 0.9:8"],
      ["ARIMA(1)", "0.05:1 0.95:9"],
    ]);
  });

  test.each([
    ["q10_1,q90_1,q10_2,q90_2", ["1", "2"]],
    ["h_1_10%,h_1_90%,h_2_10%,h_2_90%", ["h_1", "h_2"]],
    ["lo_80_1,hi_80_1,lo_80_2,hi_80_2", ["1", "2"]],
    ["h_30_80_lo,h_30_80_hi,h_60_80_lo,h_60_80_hi", ["h_30", "h_60"]],
    ["low_q10,low_q90,high_q10,high_q90", ["low", "high"]],
  ])("%s", async (header, models) => {
    const { forecasts, at } = await read(counting(header));
    expect([forecasts.map(({ labels }) => labels.model), at]).toEqual([models, "0.1:1 0.9:2 | 0.1:3 0.9:4"]);
  });

  test("are variables if a column names the model", async () => {
    expect((await read("model,a_q10,a_q90,b_q10,b_q90 / m,1,2,3,4")).forecasts[1].labels).toEqual({
      model: "m",
      variable: "b",
    });
  });

  test("can be chosen with where", async () => {
    expect((await read(TWO, { where: { model: "A" } })).at).toBe("0.1:3 0.9:8");
    await expect(read(TWO, { where: "model=C" })).rejects.toThrow(/"model" holds "A", "ARIMA\(1\)"/);
  });
});

describe("the options quantiles and exceedance", () => {
  test.each([
    ["q1,q2,q3 / 1,2,3", { q1: 0.25, q2: 0.5, q3: 0.75 }, "0.25:1 0.5:2 0.75:3"],
    ["q1,q2,q3,q4,q5 / 1,2,3,4,5", { q1: 0.1, q5: 0.9 }, "0.1:1 0.9:5"],
    ["lower,median,upper / 1,2,3", { lower: 0.1, upper: 0.9 }, "0.1:1 0.5:2 0.9:3"],
    ["lower,median,upper / 1,7,3", { lower: 0.1, upper: 0.9 }, "0.1:1 0.9:3"],
    ["lo,q50,hi / 1,2,3", { lo: 0.1, hi: 0.9 }, "0.1:1 0.5:2 0.9:3"],
    ["q025,q5,q975 / 1,2,3", { q5: 0.5 }, "0.025:1 0.5:2 0.975:3"],
    ["q10,pred_q50,q90 / 1,2,3", { pred_q50: 0.5 }, "0.1:1 0.5:2 0.9:3"],
    ["yhat_lower,yhat,yhat_upper / 1,2,3", { yhat_lower: 0.1, yhat_upper: 0.9 }, "0.1:1 0.9:3"],
    ["p,q,a=b / 1,2,3", { p: 0.1, q: 0.5, "a=b": 0.9 }, "0.1:1 0.5:2 0.9:3"],
  ])("%s", async (text, quantiles, at) => {
    expect((await read(text, { quantiles })).at).toBe(at);
  });

  test("names and levels are checked", async () => {
    await expect(read("low,high / 1,2", { quantiles: { low: 0.1, hihg: 0.9 } })).rejects.toThrow(
      /`quantiles`.*Did you mean "high"/,
    );
    await expect(read("low,high / 1,2", { quantiles: { low: 0.1, high: 0.1 } })).rejects.toThrow("the level 0.1 twice");
    await expect(read("low,high / 1,2", { quantiles: { low: 0.1, high: 90 } })).rejects.toThrow(
      'quantiles["high"] is 90',
    );
  });

  test("exceedance turns numbered levels around, and no others", async () => {
    const exceedance = true;
    expect((await read("min,P99,P90,median,P10,max / 0,1,2,3,4,5", { exceedance })).at).toBe(
      "0:0 0.01:1 0.1:2 0.5:3 0.9:4 1:5",
    );
    expect((await read("1P,2P,3P / 1,2,3", { exceedance, quantiles: { "1P": 0.9, "2P": 0.5, "3P": 0.1 } })).at).toBe(
      "0.1:1 0.5:2 0.9:3",
    );
    expect((await read("p,q / 0.9,1 / 0.3,2", { exceedance })).at).toBe("0.1:1 0.7:2");
  });

  test.each(["min,P90,P75,P50,max / 0,1,2,3,4", "P90,P75,median / 1,2,3", "P90,median,P10 / 1,2,3"])(
    "%s is refused without it",
    async (text) => {
      await expect(read(text)).rejects.toThrow("`exceedance`");
    },
  );
});
