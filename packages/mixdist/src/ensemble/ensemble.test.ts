import { fromCdf } from "@q/root";
import { conformance, expectClose, expectQError } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as q from "../index";

const { averageQuantiles, medianQuantiles, categorical, cauchy, clamp, gamma, mixdist } = q;
const { normal, pointMass, poisson, uniform } = q;

const gapped = mixdist([uniform(0, 2), uniform(6, 8)]);
const censored = (mean, sd) => clamp(normal(mean, sd), 0, 6);
const die = fromCdf((x) => Math.floor(x) / 6, { support: [1, 6] });

describe.each([
  ["the average", averageQuantiles],
  ["the median", medianQuantiles],
])("%s", (name, ensemble) => {
  conformance(`${name} of smooth laws`, ensemble, [[normal(1, 2), gamma(2, 1), cauchy(0, 1)]]);
  conformance(`${name} of four with weights`, ensemble, [
    [normal(1, 2), gamma(2, 1), uniform(0, 3), normal(2, 0.1)],
    [1, 2, 3, 4],
  ]);
  conformance(`${name} of two counts`, ensemble, [[poisson(2), poisson(7.5)]]);
  conformance(`${name} of three counts`, ensemble, [[poisson(2), q.binomial(9, 0.3), q.geometric(0.3)]]);
  conformance(`${name} of a count and a density`, ensemble, [[poisson(2), normal(0, 1)]]);
  conformance(`${name} of censored laws`, ensemble, [[censored(1, 3), censored(2, 4), censored(0, 5), censored(4, 3)]]);
  conformance(`${name} across a gap`, ensemble, [[gapped, uniform(0, 1)]]);
  conformance(`${name} of a bare cdf and a foreign object`, ensemble, [[die, { ...q.binomial(4, 0.4) }]], {
    isData: false,
  });
  conformance(`${name} in a mixture`, mixdist, [[ensemble([censored(1, 3), censored(2, 4)]), normal(0, 1)]]);

  test("a value that all components share comes back bit for bit", () => {
    const d = ensemble([pointMass(0.1), pointMass(0.1), pointMass(0.1)], [1, 1, 1]);
    expect([d.quantile(0.3), d.mass(0.1), ...d.support]).toEqual([0.1, 1, 0.1, 0.1]);
    expect(ensemble([pointMass(1.5e308), pointMass(1.7e308)]).quantile(0.5)).toBe(1.6e308);
  });

  test("a long batch equals single calls", () => {
    const d = ensemble([normal(1, 2), gamma(3, 1), poisson(3), uniform(0, 1)]);
    const p = Array.from({ length: 2000 }, (_, i) => ((i * 37) % 2001) / 2001);
    expectClose(
      d.quantile(p, { lowerTail: false }),
      p.map((level) => d.quantile(level, { lowerTail: false })),
    );
  });

  test("bad components and weights are named, and a weight of 0 drops its component", () => {
    expectQError(() => ensemble([]), "EMPTY_INPUT");
    expectQError(() => ensemble([normal(0, 1), 3]), "INVALID_ARGUMENT", "components[1] is 3");
    expectQError(() => ensemble([normal(0, 1)], [-1]), "INVALID_WEIGHTS");
    expect(ensemble([normal(0, 1), uniform(0, 1)], [0, 1]).support).toEqual([0, 1]);
  });
});

test("averaged normals are the normal of the mean parameters, far into both tails", () => {
  const [d, want] = [averageQuantiles([normal(1, 2), normal(5, 6)], [3, 1]), normal(2, 3)];
  const x = [-1e6, -100, -3, 2, 2.5, 40, 1e9];
  for (const lowerTail of [true, false])
    for (const logP of [true, false]) expectClose(d.cdf(x, { lowerTail, logP }), want.cdf(x, { lowerTail, logP }));
  expectClose(d.pdf(x, { log: true }), want.pdf(x, { log: true }));
});

test("an average has a point mass where all components have one, and a gap where any has", () => {
  const d = averageQuantiles([categorical([0, 4], [1, 3]), categorical([2, 10], [1, 1])]);
  expectClose(d.mass([1, 2, 3, 7]), [0.25, 0, 0.25, 0.5]);
  const split = averageQuantiles([gapped, uniform(0, 4)]);
  expectClose(split.pdf([0, 1, 3, 5, 6]), [0.25, 0.25, 0, 0.25, 0.25]);
  expectClose(split.cdf([2, 3, 4]), [0.5, 0.5, 0.5]);
});

test("point masses whose means round to one value add up", () => {
  expectClose(averageQuantiles([pointMass(1), categorical([0, 1, 2])], [1, 1e-30]).mass(1), 1);
});

test("the median is the midpoint where the weights split in half, despite their rounding", () => {
  const points = [1, 2, 10].map(pointMass);
  expect(medianQuantiles(points, [0.1, 0.2, 0.3]).quantile(0.3)).toBe(6);
  expect(medianQuantiles(points, [1, 1e-20, 1]).quantile(0.3)).toBe(2);
});

test("the median has the density of the middle component, also where they cross", () => {
  const d = medianQuantiles([normal(0, 1), normal(0, 5), normal(0, 2)]);
  expectClose(d.pdf([-90, -1, 0, 3], { log: true }), normal(0, 2).pdf([-90, -1, 0, 3], { log: true }));
  expectClose(medianQuantiles([uniform(0, 1), uniform(0, 2), uniform(0, 4)]).pdf([0, 2]), [0.5, 0.5]);
});

test("a whole weight counts as that many copies in a median", () => {
  const entry = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 4 }));
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 150, size: "max" }), (entries) => {
      const copies = entries.flatMap(([x, count]) => Array(count).fill(x)).sort((a, b) => a - b);
      const d = medianQuantiles(
        entries.map(([x]) => uniform(x, x + 4)),
        entries.map(([, count]) => count),
      );
      const middle = (copies[(copies.length - 1) >> 1] + copies[copies.length >> 1]) / 2;
      expect(d.quantile(0.25)).toBe(middle + 1);
      expectClose(d.cdf(middle + 1), 0.25);
    }),
  );
});

test("a component whose quantile underflows adds nothing to the slope of an average", () => {
  expectClose(averageQuantiles([uniform(0, 2), q.lognormal(0, 1000)]).pdf(0.01), 1);
});
