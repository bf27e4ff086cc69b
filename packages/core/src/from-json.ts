import { type Distribution, invalid, QError, showValue } from "@q/base";
import { counted, didYouMean, FUNCTION, MAX_STORED_DEPTH, printable, SAME } from "@q/base/internal";
import { KINDS } from "./kinds";

type Fields = Readonly<Record<string, unknown>>;

/** Where a value lies: its path, such as `value.args[0][1]`, and how many distributions are around it. */
interface Place {
  readonly path: string;
  readonly depth: number;
  /** The lists and objects between it and the nearest of those. */
  readonly level: number;
}

/** The distributions that had an `id`, as far as they have been read. */
type Known = Map<unknown, Distribution>;

/** The numbers that JSON lacks. No constructor reads these words as text. */
const SPELLED: readonly string[] = ["Infinity", "-Infinity", "NaN", "-0"];

/** No constructor reads an argument this deep, and none is written. */
const MAX_LEVELS = 12;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Whether an argument is meant as a distribution. A row `{ p, q }` is not, whatever other fields it has. */
const standsForDistribution = (value: object): boolean =>
  (("q" in value && "kind" in value) || "args" in value || "support" in value) && !("p" in value);

/** Whether an argument has a null, outside the distributions in it. */
const holdsNull = (value: unknown): boolean =>
  value === null || (isObject(value) && !standsForDistribution(value) && Object.values(value).some(holdsNull));

const malformed = (name: string, value: unknown, rule: string): QError => invalid(name, value, rule, "INVALID_JSON");

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw malformed("value", text, `that is not JSON: ${printable((error as Error).message)}`);
  }
}

/** An argument as its constructor takes it. */
function readArgument(value: unknown, { path, depth, level }: Place, known: Known): unknown {
  if (typeof value === "function") throw malformed(path, value, "a stored distribution holds only data");
  if (!isObject(value)) return SPELLED.includes(value as string) ? Number(value) : value;
  if (ArrayBuffer.isView(value)) return value;
  if (level > MAX_LEVELS) throw new QError("TOO_DEEP", `${path} is nested more deeply than any argument can be.`);
  if (standsForDistribution(value)) return readDistribution(value, path, depth + 1, known);
  const inner = (item: unknown, step: string): unknown =>
    readArgument(item, { path: path + step, depth, level: level + 1 }, known);
  if (Array.isArray(value)) return value.map((item, i) => (typeof item === "number" ? item : inner(item, `[${i}]`)));
  // A constructor would take it for an array, and a few bytes could ask for gigabytes.
  if ("length" in value) throw malformed(`${path}.length`, value.length, "a list must be stored as an array");
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, `.${printable(key)}`)]));
}

/** What is wrong with a value that lacks the version of the format. */
function whyNotStored(value: unknown): string {
  const { cdf, support, kind } = (value ?? {}) as Fields;
  if (typeof cdf === "function") return "that is a distribution already, so use it as it is, or pass toJSON of it";
  if (support && !kind)
    return "it has only the support of a distribution, which is all that JSON.stringify writes for a copy { ...d } or in an earlier release of q; store the original distribution again";
  return "it must be { q: 1, kind, args }, as toJSON gives it";
}

/** The kind and the arguments of a stored distribution of this version. */
function checkFields(stored: unknown, path: string): { kind: string; args: unknown[]; id: unknown } {
  if (!isObject(stored) || !("q" in stored)) throw malformed(path, stored, whyNotStored(stored));
  const { q, kind, args, id } = stored as Fields;
  if (Number.isInteger(q) && (q as number) > 1)
    throw invalid(`${path}.q`, q, "this release reads the format 1, so open it with a newer one", "NEWER_FORMAT");
  if (q !== 1) throw malformed(`${path}.q`, q, "it must be 1, the version of the format");
  if (typeof kind !== "string") throw malformed(`${path}.kind`, kind, 'it must name a constructor, such as "normal"');
  if (kind === FUNCTION) {
    const maker = Array.isArray(args) && typeof args[0] === "string" ? showValue(args[0]) : "a program of your own";
    const mend = "store a table of its values instead, from fromQuantiles or fromCdfTable";
    throw invalid(
      `${path}.kind`,
      kind,
      `that distribution, made by ${maker}, held code, which JSON does not; ${mend}`,
      "NOT_DATA",
    );
  }
  if (!Array.isArray(args)) throw malformed(`${path}.args`, args, "it must be an array");
  return { kind, args, id };
}

function readDistribution(stored: unknown, path: string, depth: number, known: Known): Distribution {
  if (depth > MAX_STORED_DEPTH)
    throw new QError("TOO_DEEP", `value has more than ${MAX_STORED_DEPTH} distributions inside one another.`);
  const { kind, args, id } = checkFields(stored, path);
  if (kind === SAME) {
    const earlier = known.get(args[0]);
    if (earlier) return earlier;
    throw malformed(`${path}.args[0]`, args[0], "it must be the id of a distribution before it");
  }
  if (!Object.hasOwn(KINDS, kind)) {
    const hint = didYouMean(kind, Object.keys(KINDS)) || " A newer one may.";
    throw new QError("UNKNOWN_KIND", `${path}.kind is ${showValue(kind)}, which this release does not know.${hint}`);
  }
  const make = KINDS[kind];
  if (args.length > make.length)
    throw malformed(`${path}.args.length`, args.length, `${kind} takes ${counted(make.length, "argument")} at most`);
  // An argument that was left out before another is stored as null.
  const given = args.map((arg, i) =>
    readArgument(arg ?? undefined, { path: `${path}.args[${i}]`, depth, level: 0 }, known),
  );
  try {
    const distribution = make(...(given as never[]));
    if (id !== undefined) known.set(id, distribution);
    return distribution;
  } catch (error) {
    if (!(error instanceof QError)) throw error;
    // Constructors see a null as null, as a missing argument, or in a list as NaN.
    const isNull = / is (null|undefined|NaN)\b/.test(error.message) && holdsNull(args);
    const hint = isNull ? ' If a null stands for an infinite number, write "Infinity" or "-Infinity".' : "";
    throw new QError(error.code, `${kind} at ${path}: ${error.message}${hint}`, error.row);
  }
}

/**
 * The distribution that `toJSON` or `JSON.stringify` wrote, from the object or its text, with the same answers and
 * seeded draws bit for bit. It runs no code from the data, and does not repeat the constructors' warnings.
 * @throws QError `INVALID_JSON`, `NEWER_FORMAT`, `UNKNOWN_KIND`, `TOO_DEEP`, `NOT_DATA` for the kind `"function"`, or
 * what the constructor throws for its arguments. The message names the place.
 * @example
 * fromJSON(JSON.stringify(uniform(0, 8))).quantile(0.25); // 2
 * fromJSON({ q: 1, kind: "exponential", args: [2] }).pdf(0); // 2
 */
export function fromJSON(value: unknown): Distribution {
  return readDistribution(typeof value === "string" ? parse(value) : value, "value", 1, new Map());
}
