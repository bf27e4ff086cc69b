import { checkBoolean, checkNumbers, checkOptions, invalid } from "./checks";
import type { Distribution, PdfOptions, SampleOptions, TailOptions } from "./contract";
import { copyArgument } from "./copy-argument";
import { describe } from "./describe";
import { cdfAt, intoSupport, isInterior, type Law, massAt, pdfAt, quantileAt } from "./law";
import { checkProbabilities, checkProbability } from "./probability";
import { QuantileTable, TABLE_FROM } from "./quantile-table";
import { type Recipe, TAG, type Tagged, tagOf } from "./recipe";
import { sample as sampleOf } from "./sample";
import { LOWER, type Tail, tailOf } from "./tail";
import { type DistributionJSON, storedForm } from "./to-json";

type Numbers = number | ArrayLike<number>;

function checkTail(owner: string, options: TailOptions | undefined): Tail {
  if (options === undefined) return LOWER;
  const { lowerTail = true, logP = false } = checkOptions(owner, options, ["lowerTail", "logP"]);
  return tailOf(!checkBoolean("lowerTail", lowerTail), checkBoolean("logP", logP));
}

function checkMany(name: string, values: unknown): Float64Array {
  if (typeof values !== "object") throw invalid(name, values, "it must be a number or an array of numbers");
  return checkNumbers(name, values);
}

function evaluate<T>(at: (law: Law, x: number, form: T) => number, law: Law, x: Numbers, form: T): Numbers {
  if (typeof x === "number") return at(law, x, form);
  const points = checkMany("x", x);
  const results = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) results[i] = at(law, points[i], form);
  return results;
}

/** A batch with NaN or the level of an end in it, which a law's own batch does not take. */
function withEnds(law: Law, p: Float64Array, tail: Tail): Float64Array {
  const interior = new Float64Array(p.length);
  let count = 0;
  for (let i = 0; i < p.length; i++) if (isInterior(p[i], tail)) interior[count++] = p[i];
  const inner = quantiles(law, interior.subarray(0, count), tail);
  const x = new Float64Array(p.length);
  for (let i = 0, next = 0; i < p.length; i++)
    x[i] = isInterior(p[i], tail) ? inner[next++] : quantileAt(law, p[i], tail);
  return x;
}

function quantiles(law: Law, p: Float64Array, tail: Tail): Float64Array {
  if (law.solved && p.length >= TABLE_FROM) return new QuantileTable(law, tail).batch(p);
  if (!law.quantiles) return evaluate(quantileAt, law, p, tail) as Float64Array;
  let first = 0;
  while (first < p.length && isInterior(p[first], tail)) first++;
  if (first < p.length) return withEnds(law, p, tail);
  const x = law.quantiles(p, tail);
  for (let i = 0; i < x.length; i++) x[i] = intoSupport(law, x[i]);
  return x;
}

/** The members of the contract are an object's own, so that they can be listed, spread and taken off it. */
class LawDistribution implements Distribution {
  declare readonly support: Distribution["support"];
  declare readonly quantile: Distribution["quantile"];
  declare readonly cdf: Distribution["cdf"];
  declare readonly pdf: Distribution["pdf"];
  declare readonly mass: Distribution["mass"];
  declare readonly sample: Distribution["sample"];

  constructor(law: Law, recipe: Recipe) {
    function quantile(p: Numbers, options?: TailOptions): Numbers {
      const tail = checkTail("quantile", options);
      if (typeof p === "number") return quantileAt(law, checkProbability("p", p, tail.log), tail);
      return quantiles(law, checkProbabilities("p", checkMany("p", p), tail.log), tail);
    }
    const cdf = (x: Numbers, options?: TailOptions): Numbers => evaluate(cdfAt, law, x, checkTail("cdf", options));
    function pdf(x: Numbers, options?: PdfOptions): Numbers {
      const { log = false } = checkOptions("pdf", options, ["log"]);
      return evaluate(pdfAt, law, x, checkBoolean("log", log));
    }
    const mass = (x: Numbers): Numbers => evaluate(massAt, law, x, false);
    const sample = (n: number, options?: SampleOptions): Float64Array => sampleOf(law, n, options);
    (cdf as Tagged)[TAG] = { law, recipe, owner: this };
    // A copy, so that writing to it cannot change the law.
    this.support = [law.support[0], law.support[1]];
    this.quantile = quantile as Distribution["quantile"];
    this.cdf = cdf as Distribution["cdf"];
    this.pdf = pdf as Distribution["pdf"];
    this.mass = mass as Distribution["mass"];
    this.sample = sample;
  }

  toJSON(): DistributionJSON {
    return storedForm(this);
  }

  toString(): string {
    return describe(this);
  }
}

/** Has Node's `console.log` show `toString`. Written as a member, the symbol would keep bundlers from dropping the class. */
function withInspect(type: typeof LawDistribution): typeof LawDistribution {
  const member = { value: type.prototype.toString, writable: true, configurable: true };
  Object.defineProperty(type.prototype, Symbol.for("nodejs.util.inspect.custom"), member);
  return type;
}

const InspectableDistribution = /* @__PURE__ */ withInspect(LawDistribution);

/** As {@link recorded}, but keeps `args` as they are. The caller must have copied whatever a user could still change. */
export function recordedWithoutCopy(kind: string, args: readonly unknown[], law: Law): Distribution {
  return new InspectableDistribution(law, { q: 1, kind, args, support: law.support });
}

/**
 * Makes the distribution of `law`, and records for its JSON that the constructor `kind` was called with `args`.
 * Each argument is copied, and the copy replaces it in `args`, so pass a new list of arguments that have been checked.
 * For options, pass a new object with only the fields that were read: a user's own may have getters, further fields
 * or `onWarning`. Add `kind` to the table of `fromJSON`, unless one of the arguments is always a function.
 */
export function recorded(kind: string, args: unknown[], law: Law): Distribution {
  for (let i = 0; i < args.length; i++) if (typeof args[i] !== "number") args[i] = copyArgument(args[i]);
  return recordedWithoutCopy(kind, args, law);
}

/**
 * Makes a `Distribution` of a few scalar functions, adding the overloads, the checks and sampling.
 * @example
 * const unit = createDistribution({
 *   support: [0, 1],
 *   cdf: (x, tail) => convertTail(x, LOWER, tail),
 *   quantile: (p, tail) => convertTail(p, tail, LOWER),
 *   pdf: (_x, log) => (log ? 0 : 1),
 * });
 * unit.quantile([0.25, 0.5]); // Float64Array [0.25, 0.5]
 */
export function createDistribution(law: Law): Distribution {
  return recordedWithoutCopy("createDistribution", [law.cdf], law);
}

function isDistribution(value: unknown): value is Distribution {
  const d = value as Distribution | null | undefined;
  const methods = [d?.quantile, d?.cdf, d?.pdf, d?.mass];
  return methods.every((method) => typeof method === "function") && d?.support?.length === 2;
}

/**
 * The scalar functions of any object that keeps the `Distribution` contract, for building on it.
 * @throws QError, naming the argument as `name`, if it is no distribution.
 * @example
 * cdfAt(lawOf(normal(0, 1)), 0, LOWER); // 0.5
 */
export function lawOf(distribution: Distribution, name = "distribution"): Law {
  const tag = tagOf(distribution);
  if (tag) return tag.law;
  if (!isDistribution(distribution))
    throw invalid(name, distribution, "it must be a Distribution, such as normal(0, 1)");
  const options = (tail: Tail): TailOptions => ({ lowerTail: !tail.upper, logP: tail.log });
  return {
    support: [distribution.support[0], distribution.support[1]],
    cdf: (x, tail) => distribution.cdf(x, options(tail)),
    quantile: (p, tail) => distribution.quantile(p, options(tail)),
    pdf: (x, log) => distribution.pdf(x, { log }),
    mass: (x, log) => (log ? Math.log(distribution.mass(x)) : distribution.mass(x)),
  };
}

/**
 * A distribution as plain data, `{ q: 1, kind, args, support }`, which `fromJSON` opens. `JSON.stringify` writes the
 * same. What holds a function of your own has the kind `"function"`, and cannot be opened.
 * @throws QError `TOO_DEEP` for more than 500 distributions inside one another.
 * @example
 * toJSON(exponential(2)); // { q: 1, kind: "exponential", args: [2], support: [0, null] }
 */
export function toJSON(distribution: Distribution): DistributionJSON {
  lawOf(distribution);
  return storedForm(distribution);
}
