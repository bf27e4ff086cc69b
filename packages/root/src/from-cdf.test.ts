import { normalCdf, normalPdf } from "@q/special";
import { conformance, expectClose, expectQError } from "@q/testing";
import { expect, test } from "vitest";
import { fromCdf } from "./index";

const normal = (x) => normalCdf(x);
const survival = (x) => normalCdf(-x);
const censored = (x) => (x < 2 ? 0.2 + x / 5 : x < 3 ? 0.75 : x / 4);
const plain = { farTails: false, isData: false };

conformance("a plain normal cdf", fromCdf, [normal], plain);
conformance("a normal with survival and density", fromCdf, [normal, { survival, pdf: (x) => normalPdf(x) }], plain);
conformance("a cdf with jumps and a flat stretch", fromCdf, [censored, { support: [0, 4] }], plain);
conformance("a die", fromCdf, [(x) => Math.min(Math.max(Math.floor(x), 0), 6) / 6, { support: [0, 6] }], {
  isData: false,
});

test("a survival function gives the far upper tail", () => {
  const d = fromCdf(normal, { survival });
  expectClose(d.quantile(1e-200, { lowerTail: false }), 30.20559417957964);
  expectClose(d.quantile(1 - 2 ** -40), 7.047700256664409);
});

test("a tail that the functions cannot resolve is refused, unless the distribution ends there", () => {
  expectQError(() => fromCdf(normal).quantile(1e-20, { lowerTail: false }), "BEYOND_PRECISION", "survival");
  expectQError(() => fromCdf(normal).quantile(-5000, { logP: true }), "BEYOND_PRECISION");
  expect(fromCdf((x) => x, { support: [0, 1] }).quantile(1e-20, { lowerTail: false })).toBe(1);
});

test("the numerical density has 8 digits at any scale", () => {
  for (const sd of [1e-12, 1, 1e12]) {
    const z = [-20, -1, 0, 0.3, 3];
    const got = fromCdf((x) => normal(x / sd)).pdf(z.map((value) => value * sd));
    expectClose(
      got,
      z.map((value) => normalPdf(value) / sd),
      1e-8,
    );
  }
  expectClose(fromCdf(censored, { support: [0, 4] }).pdf([0, 1.999, 2.5, 4]), [0.2, 0.2, 0, 0.25], 1e-8);
});

test("jumps are point masses, steep slopes and rounding steps are not", () => {
  expectClose(fromCdf(censored, { support: [0, 4] }).mass([0, 1, 2, 3]), [0.2, 0, 0.15, 0]);
  expect(fromCdf((x) => normal(x - 1e9)).mass(1e9)).toBe(0);
  const naive = fromCdf((x) => 1 - Math.exp(-x), { support: [0, Infinity] });
  expect(naive.mass(naive.quantile(1e-13))).toBe(0);
});

test("a cdf that stops short of 1 on its support is an error", () => {
  expectQError(() => fromCdf((x) => x / 2, { support: [0, 1] }).quantile(0.9), "NOT_REACHED", "0.5 at x = 1");
});

test("the numerical density holds up to a kink, a jump or the end, and is that to the right on one", () => {
  const before = (x) => [3, 6, 8, 9, 10, 12, 14].map((digits) => x - 10 ** -digits);
  const kinked = fromCdf((x) => -Math.expm1(x < 1 ? -x : 2 - 3 * x), { support: [0, Infinity] });
  expectClose(kinked.pdf([...before(1), 1]), [...before(1).map((x) => Math.exp(-x)), 3 / Math.E], 1e-8);
  expectClose(fromCdf(censored, { support: [0, 4] }).pdf(before(2)), Array(7).fill(0.2), 1e-8);
  expectClose(fromCdf((x) => Math.min(Math.max(x / 5, 0), 1)).pdf(before(5)), Array(7).fill(0.2), 1e-8);
});
