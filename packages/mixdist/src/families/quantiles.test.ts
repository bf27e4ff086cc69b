import { createDistribution, LOG_LOWER, LOG_UPPER, LOWER, lawOf, nextDown, nextUp, UPPER } from "@q/base";
import { conformance, expectClose } from "@q/testing";
import { expect, test, vi } from "vitest";
import * as api from "../index";
import { GammaVariable } from "./gamma-variable";
import { quickQuantile } from "./positive";
import { RatioVariable } from "./ratio-variable";
import { SquaredT } from "./squared-t";

const q = { ...api };
const FORMS = [{}, { lowerTail: false }, { logP: true }, { lowerTail: false, logP: true }];
const evenLevels = (n) => q.uniform(0, 1).sample(n, { seed: 2 });

test.each([
  ["gamma(0.3)", new GammaVariable(0.3)],
  ["gamma(2.5)", new GammaVariable(2.5)],
  ["gamma(1e6)", new GammaVariable(1e6)],
  ["beta(0.5, 0.5)", new RatioVariable(0.5, 0.5)],
  ["beta(2, 5)", new RatioVariable(2, 5)],
  ["beta(3000, 0.7)", new RatioVariable(3000, 0.7)],
  ["t(1.5)", new SquaredT(1.5)],
  ["t(5)", new SquaredT(5)],
])("a quantile of %s takes about two values of the cdf", (_, variable) => {
  const probe = vi.spyOn(variable, "probe");
  const levels = [...evenLevels(200), 1e-5, 1e-12, 1e-40];
  for (const tail of [LOWER, UPPER])
    for (const p of levels) expect(quickQuantile(variable, p, tail)).toBeGreaterThan(0);
  expect(probe.mock.calls.length / (2 * levels.length)).toBeLessThan(2.2);
});

test.each([
  ["gamma", [0.1, 3]],
  ["beta", [2, 0.5]],
  ["studentT", [5]],
  ["fisherF", [5, 10]],
])("a large batch of %s(%s) agrees with single calls", (name, args) => {
  const d = q[name](...args);
  for (const form of FORMS) {
    const p = evenLevels(5000).map((level) => (form.logP ? Math.log(level) : level));
    expectClose(d.quantile(p, form).slice(0, 300), d.quantile(p.slice(0, 300), form), 2e-13);
  }
});

test.each([
  ["poisson", [0.01]],
  ["poisson", [30]],
  ["poisson", [1e5]],
  ["binomial", [4, 0.5]],
  ["binomial", [40, 0.999]],
  ["binomial", [5000, 0.3]],
  ["negativeBinomial", [0.3, 0.002]],
  ["geometric", [0.05]],
  ["hypergeometric", [3000, 5000, 700]],
])("%s(%s) gives the first count that reaches a level, with its table and without", (name, args) => {
  const used = q[name](...args);
  used.sample(2000, { seed: 1 });
  for (const form of FORMS) {
    const sign = form.lowerTail === false ? -1 : 1;
    for (const level of [...evenLevels(40), 1e-9, 1 - 1e-9]) {
      const p = form.logP ? Math.log(level) : level;
      const k = used.quantile(p, form);
      const [before, top] = used.cdf([k - 1, k], form);
      expect(sign * before).toBeLessThan(sign * p);
      expect(sign * top).toBeGreaterThanOrEqual(sign * p);
      expect(q[name](...args).quantile(p, form)).toBe(k);
      if (k === used.support[1] || used.mass(k) < 1e-12 || level > 0.999) continue;
      for (const near of [nextDown(top), top, nextUp(top)])
        expect([used.quantile(near, form), q[name](...args).quantile(near, form)]).toEqual([k, k]);
    }
  }
});

// The last two of 20,000 draws, as version 0.1 gave them by solving for each.
test.each([
  ["gamma", [2.5, 1], [3.502702707854161, 2.027888995281351]],
  ["beta", [2, 5], [0.408537488088715, 0.24685524415923188]],
  ["studentT", [5], [0.8375334330641885, -0.10935683459864473]],
  ["fisherF", [5, 10], [1.7081228455353148, 0.8564195373330756]],
  ["poisson", [10000], [10077, 9989]],
  ["binomial", [100000, 0.3], [30112, 29985]],
  ["negativeBinomial", [5, 0.01], [647, 440]],
])("%s(%s) keeps the draws of a seed", (name, args, last) => {
  expectClose(
    q[name](...args)
      .sample(20_000, { seed: 1 })
      .slice(-2),
    last,
    1e-13,
  );
});

const logOfFamily = (name, args) => createDistribution(lawOf(q[name](...args)).logLaw());

test.each([
  ["gamma", [0.7, 3]],
  ["beta", [2, 0.5]],
  ["fisherF", [3, 8]],
  ["exponential", [2]],
  ["weibull", [0.6, 2]],
  ["frechet", [0, 2, 3]],
  ["lognormal", [1, 2]],
  ["pareto", [2, 3]],
  ["burr", [2, 3]],
])("the logarithm of %s(%s) has the same tails", (name, args) => {
  const [d, log] = [q[name](...args), logOfFamily(name, args)];
  const p = [1e-3, 0.2, 0.7];
  const [x, y] = [d.quantile(p), log.quantile(p)];
  expectClose(y.map(Math.exp), x);
  expectClose(log.cdf(y), p);
  expectClose(
    log.pdf(y),
    x.map((value) => value * d.pdf(value)),
  );
});

test("the logarithm holds where the variable leaves the doubles", () => {
  // P(X ≤ x) is xᵃ for beta(a, 1), and P(X > x) is (1 + x·2/d)^(−d/2) for F(2, d).
  expectClose(lawOf(logOfFamily("beta", [1e-6, 1])).quantile(-3, LOG_LOWER), -3e6);
  expectClose(lawOf(logOfFamily("fisherF", [2, 0.002])).quantile(-3, LOG_UPPER), 3000 + Math.log(0.001));
  expectClose(logOfFamily("beta", [1, 0.01]).quantile(0.9), -1e-100);
});

conformance("the logarithm of a gamma of tiny shape", logOfFamily, ["gamma", [0.001, 2]], { isData: false });
conformance("the logarithm of a beta of tiny shape", logOfFamily, ["beta", [0.001, 2]], { isData: false });
