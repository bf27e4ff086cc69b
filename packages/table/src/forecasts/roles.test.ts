import { checkReadSettings, openData, reportTo } from "@q/formats/internal";
import { expect, test } from "vitest";
import { isForecastHeader } from "./guess/header";
import { layoutOf } from "./layout-of";
import { loadForecasts } from "./load";
import { forecastRoles } from "./roles";
import { SkippedRows } from "./rows/skipped-rows";

const open = (text, options = {}) =>
  openData(text.replaceAll(" / ", "\n"), undefined, {
    ...checkReadSettings(options),
    isHeader: isForecastHeader({}),
    report: reportTo(options),
  });
const quiet = { warn() {}, fail() {} };

test.each([
  ["model,item,mean,sd,predictions,0.1,0.9 / A,a,2,1,2,1,3", "model key annotation annotation annotation"],
  ['.model,t,y,.mean,80%_lower,80%_upper / A,1,"N(2, 1)",2,1,3', "model key annotation annotation"],
  ["model_id,model_name,t,q10,q90 / A,Alpha,1,1,3", "model annotation key"],
  ["model_name,point,forecast,mean_temp,q10,q90 / A,17,2,2,1,3", "model key annotation key"],
  ["prediction,q10,q90 / flu,1,3", "key"],
  ["id,A,A_sd,A-lo-80,A-hi-80,B-lo-80,B-hi-80 / x,2,1,1,3,1,3", "key annotation annotation model"],
  ["model,a_q10,a_q90,b_q10,b_q90 / A,1,3,1,3", "model key"],
  ["age_lower,age_upper,yhat_lower,yhat_upper,q10,q90 / 0,4,0,4,1,3", "key key annotation annotation"],
  ["g,mu,.lower,.upper,.width,.point / a,2,1,3,0.8,mean", "key annotation key"],
  ["model,mean,p,q / A,2,0.1,1", "model annotation"],
])("the labels of %s are: %s", async (text, roles) => {
  const { labels } = await loadForecasts(await open(text), {}, [], new SkippedRows(), quiet);
  expect(labels.map(({ role }) => role).join(" ")).toBe(roles);
});

test.each([
  [",model,made,median,q5,q95 / 0,A,mon,2,1,3", "unused model unused level:0.5 level:0.05 level:0.95"],
  ["made,output_type,output_type_id,value / mon,quantile,0.1,1", "unused unused level value"],
  ["made,id,lower,upper,level / mon,a,1,3,80", "unused label value value level"],
  ["stat,a,s,made / count,9,9,x / 25%,1,,x / 75%,3,,x", "level value unused unused"],
])("every column of %s has a role", async (text, roles) => {
  const table = await open(text, { ignore: "made" });
  const found = forecastRoles(table, layoutOf(table, {}, []).layout);
  expect(found.map(({ role, level }) => (level === undefined ? role : `${role}:${level}`)).join(" ")).toBe(roles);
});
