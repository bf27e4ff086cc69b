import { expect, test } from "vitest";
import { readForecasts } from "../read-forecasts";

test.each([
  ["# quantile_10 quantile_50 quantile_90\n0.25 0.5 0.75\n0.3 0.6 0.8", [0.5, 0.6]],
  ["# q10 q50 q90\n1.5 2.5 3.5\n2 3 4", [2.5, 3]],
  ["# 10%,50%,90%\n25,50,75\n12,48,95", [50, 48]],
  ["#id,q10,q50,q90\na,0.25,0.5,0.75\nb,0.2,0.4,0.8", [0.5, 0.4]],
  // These comments only describe the header below them.
  ["# p10,p50,p90\n0.1,0.5,0.9\n1,2,3", [2]],
  ["# site,low-80,median,high-80\nsite,0.1,0.5,0.9\na,1,2,3", [2]],
  ["# levels: 10%, 50%, 90%\n0.1,0.5,0.9\n1,2,3", [2]],
])("no row is lost or gained below the comment of %j", async (text, medians) => {
  const forecasts = await readForecasts(text);
  expect(forecasts.map(({ distribution }) => distribution.quantile(0.5))).toEqual(medians);
});

test.each(["# q10 median q90\n0.1 0.5 0.9\n1 2 3", "# low-80,median,high-80\n0.1,0.5,0.9\n1,2,3"])(
  "the levels that the comment of %j describes stay the header",
  async (text) => {
    expect(await readForecasts(text)).toMatchObject([{ probs: [0.1, 0.5, 0.9], values: [1, 2, 3] }]);
  },
);
