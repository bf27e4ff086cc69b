import { seededRandom } from "@q/base";
import { expectClose, expectQError, expectWithin, referenceCases } from "@q/testing";
import { expect, test } from "vitest";
import { density } from "./index";

const KERNELS = ["gaussian", "epanechnikov", "rectangular", "triangular", "biweight", "cosine", "optcosine"];

test.each(referenceCases("density"))("$name matches R", ({ sample, options, bw, index, x, y }) => {
  const got = density(sample, options);
  const slack = options.bw === "SJ" ? 2e-3 : 1e-12;
  expectClose(got.bw, bw, slack);
  expectWithin(
    index.map((i) => got.x[i]),
    x,
    4 * slack,
  );
  expectWithin(
    index.map((i) => got.y[i]),
    y,
    (1e-3 + 2 * slack) * Math.max(...y),
  );
});

test.each(KERNELS)("the %s kernel has area 1 and the bandwidth as its standard deviation", (kernel) => {
  const { x, y } = density([0], { bw: 2, kernel, n: 40_001, cut: 8 });
  const moment = (k) => y.reduce((sum, height, i) => sum + height * x[i] ** k, 0) * (x[1] - x[0]);
  expectClose([moment(0), moment(2)], [1, 4], 5e-4);
});

test.each(KERNELS)("binning a large sample agrees with the plain %s sum", (kernel) => {
  const random = seededRandom(2);
  const sample = Array.from({ length: 40_000 }, () => 10 * random() ** 2);
  const options = { bw: 0.3, kernel, from: -1, to: 7, weights: sample.map(() => random()) };
  // Five grid points are few enough to be summed without bins.
  const plain = density(sample, { ...options, n: 5 }).y;
  const binned = density(sample, { ...options, n: 401 }).y.filter((_, i) => i % 100 === 0);
  expectWithin(binned, plain, 2e-4);
});

test("a constant sample or a single value gets a bandwidth", () => {
  expectClose(
    [density([5]).bw, density([0, 0]).bw, density([-3, -3], { bw: "SJ" }).bw],
    [4.5, 0.9 * 2 ** -0.2, 2.7 * 2 ** -0.2],
  );
  expectClose(density([1, 1, 1, 1, 6], { bw: "nrd" }).bw, 1.06 * Math.sqrt(5) * 5 ** -0.2);
});

test("the Sheather–Jones bandwidth is that of R with fine bins, outliers or not", () => {
  const { sample } = referenceCases("density").find(({ options }) => options.bw === "SJ");
  // bw.SJ(x, nb = 1e7, tol = 1e-12)
  expectClose(
    [density(sample, { bw: "SJ" }).bw, density([...sample, 500], { bw: "SJ" }).bw],
    [0.47797661, 0.4963871],
    2e-5,
  );
});

test("bandwidths scale with the data", () => {
  const sample = [0.3, 1.1, 1.7, 2.9, 3.3, 8, 9.4];
  for (const bw of ["nrd0", "nrd", "SJ"]) {
    for (const unit of [2 ** -600, 2 ** 600])
      expectClose(
        density(
          sample.map((x) => x * unit),
          { bw },
        ).bw,
        density(sample, { bw }).bw * unit,
      );
  }
});

test("missing values throw unless dropped, and n counts the rest", () => {
  expectQError(() => density([1, null, 3]), "MISSING_VALUE", "sample[1]");
  expect(density([1, null, 3], { naRm: true, adjust: 2, bw: 1 })).toMatchObject({ n: 2, bw: 2 });
  expectQError(() => density([1, 2], { from: 3, to: 2 }), "INVALID_ARGUMENT", "from is 3");
});
