import { toJSON } from "@q/core";
import { parseCdf, parseDistribution } from "@q/expression";
import { readDensities, readForecasts, readHistograms, readSamples } from "@q/table";
import { roundTripFault } from "@q/testing";
import { expect, test } from "vitest";

const HUB = "model,output_type,output_type_id,value";

test.each([
  ["quantiles", readForecasts, "q10,q50,q90\n12,20,35", { method: "probit", tails: { method: "lognormal" } }],
  ["draws", readForecasts, `${HUB}\na,sample,1,5\na,sample,2,3`, { outputType: "sample" }],
  ["a forecast's cdf", readForecasts, `${HUB}\na,cdf,1,0.3\na,cdf,4,0.9`, { outputType: "cdf" }],
  ["densities in steps", readDensities, "x,pdf\n0,1\n1,2\n3,0", { step: true }],
  ["a mean of densities", readDensities, "id,x,pdf\na,0,0\na,1,2\nb,0,1\nb,4,1", { aggOver: "id" }],
  ["a cdf that stops short", readDensities, "x,cdf\n5,0.7\n1,0.1\n3,0.30000000000000004", {}],
  ["a survival curve in steps", readDensities, "x,s\n1,0.9\n3,0.3\n5,1e-30", { survival: "s", step: true }],
  ["bins", readHistograms, "lower,upper,count\n0,10,6\n10,20,2\n20,Inf,2", {}],
  ["a sample", readSamples, "value,weight\n3,1\n1,2.5", { value: "value", weight: "weight" }],
])("what a reader makes of %s is stored", async (_, read, text, options) => {
  const [item] = await read(text, { ...options, onWarning() {} });
  const before = JSON.stringify(item.distribution);
  item.values?.fill(77);
  item.probs?.fill(0);
  expect(JSON.stringify(item.distribution)).toBe(before);
  expect(roundTripFault(item.distribution)).toBeUndefined();
});

test("an expression is stored as its calls, unless it has a formula in x", () => {
  const d = parseDistribution("mixdist([2*chiSquared(k), exp(normal(0, 1))], [1, 3])", { variables: { k: 4 } });
  expect(String(d)).toBe("mixdist([affine(chiSquared(4), 2, 0), expOf(normal(0, 1))], [1, 3])");
  expect(roundTripFault(d)).toBeUndefined();
  for (const formula of [parseCdf("x^2"), parseDistribution("transform(normal(0, 1), 2*x, x/2)")])
    expect(toJSON(formula).kind).toBe("function");
});
