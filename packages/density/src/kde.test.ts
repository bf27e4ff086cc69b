import { compensatedSum, seededRandom, UPPER } from "@q/base";
import { normalCdf, normalPdf, normalQuantile } from "@q/special";
import { conformance, expectClose, expectQError, expectWithin } from "@q/testing";
import { expect, test } from "vitest";
import { kde } from "./index";

const random = seededRandom(3);
const crowd = Array.from({ length: 3000 }, () => normalQuantile(random()));
const few = [0, 0.02, 0.3, 0.3, 0.9];

conformance("a kernel estimate", kde, [few]);
conformance("a weighted estimate of a large sample", kde, [crowd, { weights: crowd.map(Math.abs) }]);
conformance("an estimate of one value", kde, [[4]]);
conformance("an estimate with a lower bound", kde, [few, { bounds: [0, Infinity] }]);
conformance("an estimate with an upper bound", kde, [few.map((x) => -x - 2), { bounds: [-Infinity, 0] }]);
conformance("an estimate with two bounds", kde, [few, { bounds: [0, 1], bw: 0.4 }]);

test("it has true tails", () => {
  const d = kde([0, 10], { bw: 1 });
  expectClose(d.quantile(0.9), 10.841621233572914);
  expectClose(d.quantile(0.5e-200, { lowerTail: false }), 40.20559417957964);
});

test("the median between distant modes is their middle", () => {
  for (const far of [20, 1000]) expectClose(kde([0, far], { bw: 1 }).quantile(0.5), far / 2);
  expectClose(kde([0, 100], { bw: 1, bounds: [0, 100] }).quantile(0.5), 50);
});

test("boxed sums equal plain sums over every value", () => {
  const d = kde(crowd, { bw: 0.3 });
  const mean = (f) => compensatedSum(crowd.map(f)) / crowd.length;
  for (const x of [-9, -4, -0.7, 0, 1.3, 5, 12]) {
    expectClose(
      d.cdf(x),
      mean((value) => normalCdf((x - value) / 0.3)),
      3e-13,
    );
    expectClose(
      d.cdf(x, { lowerTail: false }),
      mean((value) => normalCdf((x - value) / 0.3, UPPER)),
      3e-13,
    );
    expectClose(d.pdf(x), mean((value) => normalPdf((x - value) / 0.3)) / 0.3, 3e-13);
  }
});

test("one bound folds the kernel, and two give the cosine series of the heat equation", () => {
  const half = kde([0], { bw: 1, bounds: [0, Infinity] });
  expectClose(half.quantile([0.95, 1e-100]), [1.959963984540054, 1e-100 * Math.sqrt(Math.PI / 2)]);
  for (const bw of [0.2, 0.8, 50]) {
    const terms = Array.from({ length: 30 }, (_, i) => Math.PI * (i + 1));
    const series = terms.map((k) => (2 / k) * Math.exp(-0.5 * (k * bw) ** 2) * Math.cos(0.3 * k) * Math.sin(0.6 * k));
    expectWithin(kde([0.3], { bw, bounds: [0, 1] }).cdf(0.6), 0.6 + compensatedSum(series), 1e-14);
  }
});

test("bad input is named", () => {
  expectQError(() => kde([1, -2], { bounds: [0, 5] }), "INVALID_ARGUMENT", "smallest value, -2");
  expectQError(() => kde([1, Infinity]), "INVALID_ARGUMENT", "sample[1] is Infinity");
  expectQError(() => kde([1, 2], { bw: 0 }), "INVALID_ARGUMENT", "bw is 0");
  expect(() => kde([1, 2], { bw: "sj" })).toThrow('Did you mean "SJ"?');
});
