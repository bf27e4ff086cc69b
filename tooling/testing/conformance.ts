import { type Distribution, lawOf, nextDown, nextUp, type TailOptions } from "@q/base";
import { fromJSON, toJSON } from "@q/core";
import { beforeAll, describe, expect, test } from "vitest";
import { expectClose, expectQError, expectWithin } from "./assertions";
import { integrate } from "./integrate";
import { roundTripFault } from "./round-trip";

/** What a distribution is excused from. */
export interface ConformanceOptions {
  /** False for one that only knows a plain cdf, and so nothing of tails that round to 0 or 1. Default true. */
  readonly farTails?: boolean;
  /** False for one that holds a function, whose JSON must then be refused. Default true. */
  readonly isData?: boolean;
}

const FORMS: TailOptions[] = [{}, { lowerTail: false }, { logP: true }, { lowerTail: false, logP: true }];
const BODY = [1e-4, 0.003, ...Array.from({ length: 39 }, (_, i) => (i + 1) / 40), 0.997, 0.9999];
const FAR = [1e-200, 1e-40, 1e-12];
const FAR_LOGS = [-5000, -800, -1e-15, -1e-60];

function levels(form: TailOptions, farTails: boolean): number[] {
  const plain = farTails ? [...FAR, ...BODY] : BODY;
  const all = form.logP ? [...plain.map(Math.log), ...(farTails ? FAR_LOGS : [])] : plain;
  return [...all].sort((a, b) => (form.lowerTail === false ? b - a : a - b));
}

function snapshot(value: unknown): unknown {
  if (ArrayBuffer.isView(value) || Array.isArray(value)) return Array.from(value as unknown[], snapshot);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, snapshot(item)]));
}

function expectAscending(values: ArrayLike<number>, label: string): void {
  for (let i = 1; i < values.length; i++) expect(values[i], `${label}[${i}]`).toBeGreaterThanOrEqual(values[i - 1]);
}

/** The point masses in (a, b], or undefined if there are too many to list. `area` is that under the density. */
function massesBetween(d: Distribution, a: number, b: number, area: number): number[] | undefined {
  const law = lawOf(d);
  if (!law.mass) return [];
  if (!law.nextMass) {
    const [from, to] = d.cdf([a, b]);
    // Probing is slow, and finds nothing where all the probability is accounted for.
    if (Math.abs(to - from - area - d.mass(b)) < 1e-9) return [b];
    const probes = d.quantile(Array.from({ length: 201 }, (_, i) => Math.min(to, from + ((to - from) * i) / 200)));
    return [...new Set(probes)].filter((x) => x > a && x <= b && d.mass(x) > 0);
  }
  const found: number[] = [];
  for (let x = law.nextMass(nextUp(a), 1); x <= b; x = law.nextMass(nextUp(x), 1)) {
    if (found.push(x) > 5000) return undefined;
  }
  return found;
}

function expectInverse(d: Distribution, p: number, form: TailOptions): void {
  const x = d.quantile(p, form);
  const label = `quantile(${p}, ${JSON.stringify(form)}) = ${x}`;
  const finite = Number.isFinite(x) ? x : Math.sign(x) * 1e290;
  const step = Math.max(1e-12 * Math.abs(finite), 1e-305);
  const sign = form.lowerTail === false ? -1 : 1;
  const slack = 1e-10 * Math.abs(p);
  if (x < Infinity) expect(sign * (d.cdf(finite + step, form) - p), label).toBeGreaterThanOrEqual(-slack);
  if (x > -Infinity) expect(sign * (d.cdf(finite - step, form) - p), label).toBeLessThanOrEqual(slack);
}

function expectExactMass(d: Distribution, x: number): void {
  const mass = d.mass(x);
  expectWithin(d.cdf(x) - (x === -Infinity ? 0 : d.cdf(nextDown(x))), mass, 1e-12, `jump at ${x}`);
  expect(d.quantile(d.cdf(x) - mass / 2)).toBe(x);
  for (const form of FORMS) {
    const p = d.cdf(x, form);
    const nudged = form.lowerTail === false ? nextDown(nextDown(p)) : nextUp(nextUp(p));
    expect(d.quantile(p, form), `top of the jump, ${JSON.stringify(form)}`).toBe(x);
    if (x < d.support[1]) expect(d.quantile(nudged, form), `just above it, ${JSON.stringify(form)}`).toBe(x);
  }
  expect(lawOf(d).nextMass?.(x, 1) ?? x).toBe(x);
  expect(lawOf(d).nextMass?.(x, -1) ?? x).toBe(x);
}

/**
 * Declares the tests that every `Distribution` must pass, for `create(...args)`.
 * @example
 * conformance("a normal", normal, [0, 1]);
 */
export function conformance<Args extends unknown[]>(
  name: string,
  create: (...args: Args) => Distribution,
  args: Args,
  { farTails = true, isData = true }: ConformanceOptions = {},
): void {
  describe(`${name} keeps the Distribution contract`, () => {
    const argsBefore = snapshot(args);
    let d: Distribution;
    let points: number[];
    beforeAll(() => {
      d = create(...args);
      points = [...new Set(d.quantile(BODY))];
    });

    test("levels 0 and 1 give the ends of the support", () => {
      const [lo, hi] = d.support;
      expect([...d.quantile([0, 1])]).toEqual([lo, hi]);
      expect([...d.quantile([0, -Infinity], { lowerTail: false, logP: true })]).toEqual([lo, hi]);
      expect(d.cdf(hi)).toBe(1);
      expectWithin(d.cdf(lo), d.mass(lo), 1e-13);
    });

    test("NaN gives NaN, and bad arguments throw", () => {
      for (const method of [d.quantile, d.cdf, d.pdf, d.mass]) expect(method.call(d, [Number.NaN])[0]).toBeNaN();
      expectQError(() => d.quantile(1.5), "INVALID_PROBABILITY");
      expectQError(() => d.cdf("1" as never), "INVALID_ARGUMENT");
    });

    test("quantile and cdf are monotone", () => {
      for (const form of FORMS) expectAscending(d.quantile(levels(form, farTails), form), JSON.stringify(form));
      const finite = points.filter(Number.isFinite);
      const grid = finite.flatMap((x, i) => (i ? [0.25, 0.5, 0.75].map((t) => x + t * (finite[i - 1] - x)) : []));
      expectAscending(d.cdf([...grid, ...points].sort((a, b) => a - b)), "cdf");
    });

    test("quantile and cdf invert each other", () => {
      for (const form of FORMS) for (const p of levels(form, farTails)) expectInverse(d, p, form);
    });

    test("point masses are exact", () => {
      for (const x of points) {
        if (d.mass(x) > 1e-12) expectExactMass(d, x);
        else expect(d.mass(x)).toBeGreaterThanOrEqual(0);
      }
    });

    test("tails and logarithms agree", () => {
      for (const x of points) {
        const [lower, upper, logLower, logUpper] = FORMS.map((form) => d.cdf(x, form));
        expectWithin(lower + upper, 1, 1e-13, `both tails at ${x}`);
        expectClose([Math.exp(logLower), Math.exp(logUpper)], [lower, upper], 1e-11, `log tails at ${x}`);
        if (d.pdf(x) > 1e-300) expectClose(Math.exp(d.pdf(x, { log: true })), d.pdf(x), 1e-11, `log pdf at ${x}`);
      }
    });

    test("a batch in any order equals single calls", () => {
      const spread = Math.abs(d.quantile(0.6) - d.quantile(0.4));
      for (const form of FORMS) {
        const p = levels(form, farTails).sort((a, b) => Math.sin(1e4 * a) - Math.sin(1e4 * b));
        p.push(p[3]);
        d.quantile(p, form).forEach((x, i) => {
          const single = d.quantile(p[i], form);
          const insideJump = d.mass(single) > 0 && Math.abs(d.cdf(nextDown(single), form) / p[i] - 1) > 1e-13;
          const tolerance = insideJump ? 0 : 1e-12 * Math.abs(single) + 1e-13 * spread;
          expectWithin(x, single, tolerance, `level ${p[i]}`);
        });
      }
      for (const method of [d.cdf, d.pdf, d.mass] as ((x: unknown) => Float64Array)[]) {
        expect([...method.call(d, points)]).toEqual(points.map((x) => method.call(d, x)));
      }
    });

    test("the density and the point masses add up to the cdf", () => {
      const density = (x: number): number => (d.pdf(x) === Infinity ? 0 : d.pdf(x));
      const finite = points.filter(Number.isFinite);
      for (const x of finite) expect(d.pdf(x)).toBeGreaterThanOrEqual(0);
      finite.slice(1).forEach((b, i) => {
        const area = integrate(density, finite[i], b, 1e-10);
        const masses = massesBetween(d, finite[i], b, area);
        if (!masses) return;
        const total = masses.reduce((sum, x) => sum + d.mass(x), area);
        expectWithin(total, d.cdf(b) - d.cdf(finite[i]), 1e-6, `probability up to ${b}`);
      });
    });

    test("samples repeat with their seed and follow the cdf", () => {
      const draws = d.sample(2000, { seed: 7 });
      expect(d.sample(20, { seed: 7 })).toEqual(draws.slice(0, 20));
      expect(draws.every((x) => x >= d.support[0] && x <= d.support[1])).toBe(true);
      // By the Dvoretzky–Kiefer–Wolfowitz bound, a true sample strays this far once in 10,000 seeds.
      for (const x of points) expectWithin(draws.filter((draw) => draw <= x).length / 2000, d.cdf(x), 0.05);
    });

    test(isData ? "its JSON gives the same answers bit for bit" : "its JSON is refused, as it holds a function", () => {
      expect(JSON.parse(JSON.stringify(d))).toStrictEqual(toJSON(d));
      if (isData) expect(roundTripFault(d)).toBeUndefined();
      else expectQError(() => fromJSON(toJSON(d)), "NOT_DATA", '"function"');
    });

    test("arguments are left unchanged", () => {
      const p = Float64Array.of(0.9, 0.1, 0.5);
      for (const method of [d.quantile, d.cdf, d.pdf, d.mass]) expect(method.call(d, p)).not.toBe(p);
      expect([...p]).toEqual([0.9, 0.1, 0.5]);
      expect(snapshot(args)).toEqual(argsBefore);
    });
  });
}
