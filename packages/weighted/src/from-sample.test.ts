import { conformance } from "@q/testing";
import { expect, test } from "vitest";
import { fromSample, wtdQuantile } from "./index";

const x = Float64Array.of(3, -1, 3, 8, 0.5, 100, 2);
const weights = Float64Array.of(0.1, 0.7, 0.4, 0.4, 2, 0, 0.4);

conformance("a weighted sample", fromSample, [x, { weights }]);
conformance("a sample with missing and infinite values", fromSample, [[1, null, Infinity, 2, 2], { naRm: true }]);

test("its quantile is type 1, and rows of weight 0 are outside its support", () => {
  const probs = Array.from({ length: 41 }, (_, i) => i / 40);
  expect(fromSample(x, { weights }).quantile(probs)).toEqual(wtdQuantile(x, weights, { probs, type: 1, names: false }));
  expect(fromSample(x, { weights }).support).toEqual([-1, 8]);
});
