import { type Distribution, lawOf, seededRandom } from "@q/base";
import { recorded } from "@q/base/internal";
import * as q from "@q/core";

/** A random distribution, with the code that makes it. */
export interface Nested {
  readonly code: string;
  readonly d: Distribution;
  /** How far from x the rounding inside the operators can move a value. */
  readonly blur: (x: number) => number;
  /** How many searches lie inside one another for one quantile. */
  readonly searches: number;
}

const MAKERS = q as unknown as Record<string, (...args: unknown[]) => Distribution>;

/** Twelve digits, as promised. */
const RELATIVE = 1e-12;

/** The rounding of a few operations, over the size of their terms. */
const ROUNDING = 2e-15;

const show = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  return "code" in value ? String(value.code) : JSON.stringify(value);
};

const unwrap = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(unwrap) : ((value as Partial<Nested>).d ?? value);

/** Makes random nests of operators over every kind of distribution, and counts the calls that reach their leaves. */
export class RandomLaws {
  calls = 0;
  /** The error of a truncated count, which is as large as the rounding of the logarithm of its tail. */
  noise = 0;
  private readonly random: () => number;
  /** Whether parameters may be far from 1. */
  private readonly extreme: boolean;

  constructor(seed: number) {
    this.random = seededRandom(seed);
    this.extreme = this.random() < 0.5;
  }

  private pick<T>(...items: T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  private size(decades = 12): number {
    const span = this.extreme && this.random() < 0.4 ? decades : 1;
    return Number((10 ** (span * (2 * this.random() - 1))).toPrecision(2));
  }

  private place(): number {
    return this.pick(0, 1, this.size(), -this.size(), Math.round(200 * this.random()) - 100);
  }

  private several<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + Math.floor(this.random() * (most - least + 1)) }, make);
  }

  private forecast(): unknown[] {
    const probs = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];
    const step = this.size();
    let value = this.pick(0, step * this.pick(1, -3, 20));
    const values = probs.map((_, i) => {
      if (i > 0) value += step * this.pick(i === 3 ? 1 : 0, 1, 1, 2, 7);
      return value;
    });
    const tails = { method: this.pick("normal", "normal", "cauchy", "exponential") };
    return [
      { probs, values },
      { method: this.pick("monoH.FC", "linear", "probit"), tails },
    ];
  }

  private leaf(): Nested {
    const shape = (): number => this.size(4);
    const chance = (): number => this.pick(0.5, 0.3, 0.02, 0.97);
    const at = this.place();
    const points = (): number[] => this.several(1, 5, () => this.place());
    const [name, args] = this.pick<() => [string, unknown[]]>(
      () => ["normal", [at, this.size()]],
      () => ["normal", [at, 1]],
      () => [this.pick("cauchy", "logistic", "gumbel"), [at, this.size()]],
      () => [this.pick("gamma", "weibull"), [shape(), this.size()]],
      () => [this.pick("beta", "fisherF"), [shape(), shape()]],
      () => ["lognormal", [this.pick(0, 2, -5), this.size(3)]],
      () => ["studentT", [shape()]],
      () => ["pareto", [this.size(), shape()]],
      () => ["uniform", [at, at + this.size()]],
      () => ["poisson", [this.size(9)]],
      () => ["binomial", [Math.ceil(3 * this.size(6)), chance()]],
      () => ["negativeBinomial", [shape(), chance()]],
      () => ["categorical", [points()]],
      () => ["pointMass", [at]],
      () => ["kde", [points(), { bw: this.size(6) }]],
      () => ["kde", [[0.5, this.size(), 60], { bw: this.size(2), bounds: [0, 1e13] }]],
      () => ["fromQuantiles", this.forecast()],
      () => ["fromHistogram", [{ edges: [0, 1, 2.5, 4, 9], counts: [1, this.pick(0, 3), this.pick(0, 2), 1] }]],
    )();
    const quiet = name === "fromQuantiles" ? [args[0], { ...(args[1] as object), onWarning() {} }] : args;
    const law = lawOf(MAKERS[name](...quiet));
    const counted = Object.create(law);
    for (const method of ["cdf", "quantile", "pdf", "mass", "sides"] as const) {
      const own = law[method]?.bind(law) as ((...args: unknown[]) => unknown) | undefined;
      if (own) counted[method] = (...values: unknown[]) => ++this.calls && own(...values);
    }
    // Its JSON is that of the law inside.
    const d = recorded(name, [...args], counted);
    // A value is a sum of a location and a multiple of a scale, and has their rounding.
    const centred = d.support[0] < 0 && law.pdf;
    const size = centred ? Math.max(...d.quantile([0.2, 0.8]).map(Math.abs)) : 0;
    return {
      code: `${name}(${show(args).slice(1, -1)})`,
      d,
      blur: (x) => RELATIVE * Math.abs(x) + ROUNDING * size + 1e-305,
      searches: 0,
    };
  }

  private noteCuts(parts: Nested[], cuts: number[]): void {
    for (const { d } of parts.filter((part) => lawOf(part.d).mass)) {
      const tails = [true, false].flatMap((lowerTail) => [...d.cdf(cuts, { lowerTail, logP: true })]);
      this.noise = Math.max(this.noise, ...tails.filter(Number.isFinite).map((tail) => -ROUNDING * tail));
    }
  }

  private apply(name: string, args: unknown[], blur: Nested["blur"], searches: number): Nested {
    const d = MAKERS[name](...(unwrap(args) as unknown[]));
    if (name === "truncate") this.noteCuts([args[0] as Nested], args.slice(1) as number[]);
    if (name === "splice") this.noteCuts(args[0] as Nested[], args[2] as number[]);
    const code = `${name}(${show(args).slice(1, -1)})`;
    return { code, d, blur: (x) => Math.max(blur(x) || 0, RELATIVE * Math.abs(x), 1e-305), searches };
  }

  /** A bound: in the body, on a point mass, far out in a tail, or anywhere. */
  private bound({ d }: Nested): number {
    const far = (): number =>
      d.quantile(-(10 ** (20 * this.random() ** 3)), { logP: true, lowerTail: this.random() < 0.5 });
    const body = (): number => d.quantile(this.random());
    const x = this.pick(body, body, far, () => this.place())();
    return Number.isFinite(x) ? x : 0;
  }

  private range(inner: Nested): number[] {
    const [lo, hi] = [this.bound(inner), this.bound(inner)].sort((a, b) => a - b);
    return this.pick([lo, hi], [lo, hi], [-Infinity, hi], [lo, Infinity]);
  }

  private map(inner: Nested): Nested {
    const { blur, searches } = inner;
    const [scale, shift] = [this.pick(1, -1) * this.size(), this.place()];
    const k = this.pick(2, 3, -1, -2, 0.5, -0.3, this.size(2));
    const root = (y: number): number => Math.abs(y) ** (1 / k);
    const powerBlur = (y: number): number => {
      const [x, step] = [root(y), Math.max(blur(root(y)), blur(-root(y)))];
      return Math.max(...[x + step, Math.max(x - step, 0)].map((near) => Math.abs(near ** k - Math.abs(y))));
    };
    const affineBlur = (y: number): number => Math.abs(scale) * blur((y - shift) / scale) + ROUNDING * Math.abs(shift);
    const logBlur = (y: number): number => (Math.abs(y) < 700 ? blur(Math.exp(y)) / Math.exp(y) : RELATIVE);
    return this.pick(
      () => this.apply("affine", [inner, scale, shift], affineBlur, searches),
      () => this.apply("affine", [inner, scale, shift], affineBlur, searches),
      () => this.apply("expOf", [inner], (y) => y * Math.expm1(blur(Math.log(y))), searches),
      () => this.apply("logOf", [inner], logBlur, searches),
      () => this.apply("powerOf", [inner, k], powerBlur, searches + 1),
    )();
  }

  private combination(depth: number): Nested {
    const parts = this.several(2, 4, () => this.nested(this.random() < 0.5 ? depth - 1 : 0));
    const weights = parts.map(
      this.pick(
        () => 1,
        () => this.size(30),
        () => this.pick(1, 2, 3),
      ),
    );
    const blur = (x: number): number => Math.max(...parts.map((part) => part.blur(x)));
    const searches = Math.max(...parts.map((part) => part.searches)) + 1;
    const ensemble = (name: string): Nested => {
      // The terms of a mean may cancel.
      const termsBlur = (x: number): number => {
        const lowerTail = made.d.cdf(x) < 0.5;
        const level = made.d.cdf(x, { lowerTail, logP: true });
        const terms = parts.map((part) => part.blur(part.d.quantile(level, { lowerTail, logP: true })));
        return Math.max(blur(x), ...terms.filter(Number.isFinite));
      };
      const made = this.apply(name, [parts, weights], termsBlur, searches + 1);
      return made;
    };
    const cuts = (): number[] =>
      parts
        .slice(1)
        .map((part) => this.bound(part))
        .sort((a, b) => a - b);
    return this.pick(
      () => this.apply("mixdist", [parts, weights], blur, searches),
      () => this.apply("mixdist", [parts, weights], blur, searches),
      () => this.apply("splice", [parts, weights, cuts()], blur, searches + 1),
      () => ensemble(this.pick("averageQuantiles", "medianQuantiles")),
    )();
  }

  /** A distribution of up to `depth` operators, one inside another. Throws QError where an operator has no answer. */
  nested(depth: number): Nested {
    if (depth === 0) return this.leaf();
    const kind = this.random();
    if (kind < 0.35) return this.combination(depth);
    const inner = this.nested(depth - 1);
    if (kind < 0.7) return this.map(inner);
    const name = kind < 0.9 ? "truncate" : "clamp";
    return this.apply(name, [inner, ...this.range(inner)], inner.blur, inner.searches + (name === "clamp" ? 0 : 1));
  }
}
