import { QError, showValue } from "./error";
import { nearestName } from "./nearest-name";

/**
 * The error for an argument that breaks a rule: "`name` is `value`; `rule`."
 * @example
 * invalid("sd", -1, "it must be positive").message; // "sd is -1; it must be positive."
 */
export function invalid(name: string, value: unknown, rule: string, code = "INVALID_ARGUMENT"): QError {
  return new QError(code, `${name} is ${showValue(value)}; ${rule}${rule.endsWith("?") ? "" : "."}`);
}

/** As `includes`, which engines do not inline. Building a forecast asks this ten times. */
export function isAmong(value: unknown, names: readonly string[]): value is string {
  for (let i = 0; i < names.length; i++) if (names[i] === value) return true;
  return false;
}

function suggestion(name: unknown, known: readonly string[]): string {
  const nearest = typeof name === "string" ? nearestName(name, known) : undefined;
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}

/**
 * Returns an options object, `{}` for undefined.
 * @throws QError `UNKNOWN_OPTION` for a key outside `known`, naming the nearest one.
 * @example
 * checkOptions("findRoot", { tool: 1 }, ["tol"]); // throws: Did you mean "tol"?
 */
export function checkOptions<T extends object>(
  owner: string,
  options: T | undefined,
  known: readonly string[],
): Partial<T> {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null || Array.isArray(options) || ArrayBuffer.isView(options)) {
    throw invalid(
      `The options argument of ${owner}`,
      options,
      `it must be an object with keys of: ${known.join(", ")}`,
    );
  }
  for (const key in options) {
    if (isAmong(key, known)) continue;
    const mend = `it takes ${known.join(", ")}.${suggestion(key, known)}`;
    throw new QError("UNKNOWN_OPTION", `${owner} has no option ${showValue(key)}; ${mend}`);
  }
  return options;
}

/**
 * Returns `value` if it is one of `choices`, and throws QError otherwise, naming the nearest.
 * @example
 * checkChoice("crossing", "sort", ["error", "sort"]); // "sort"
 */
export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (isAmong(value, choices)) return value as T;
  const mend = `it must be one of ${choices.map(showValue).join(", ")}.${suggestion(value, choices)}`;
  throw new QError("INVALID_ARGUMENT", `${name} is ${showValue(value)}; ${mend}`);
}

/**
 * Returns `value` if it is true or false, and throws QError otherwise.
 * @example
 * checkBoolean("naRm", true); // true
 */
export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw invalid(name, value, "it must be true or false");
  return value;
}

/**
 * Throws QError unless `value` is a function.
 * @example
 * checkFunction("cdf", Math.exp);
 */
export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw invalid(name, value, "it must be a function");
}

/**
 * Returns `value` if it is a number other than NaN, and throws QError otherwise. Infinities pass.
 * @example
 * checkNumber("upper", Infinity); // Infinity
 */
export function checkNumber(name: string, value: unknown): number {
  if (typeof value !== "number" || Number.isNaN(value)) throw invalid(name, value, "it must be a number");
  return value;
}

/**
 * Returns `value` if it is a finite number, and throws QError otherwise.
 * @example
 * checkFinite("mean", 3); // 3
 */
export function checkFinite(name: string, value: unknown): number {
  if (!Number.isFinite(value)) throw invalid(name, value, "it must be a finite number");
  return value as number;
}

/**
 * Returns `value` if it is a finite number above 0, and throws QError otherwise.
 * @example
 * checkPositive("sd", 2); // 2
 */
export function checkPositive(name: string, value: unknown): number {
  if (!Number.isFinite(value) || (value as number) <= 0)
    throw invalid(name, value, "it must be a finite number above 0");
  return value as number;
}

/**
 * Returns `value` if it is a whole number from `min` to `max`, and throws QError otherwise.
 * @example
 * checkInteger("type", 7, 1, 9); // 7
 */
export function checkInteger(name: string, value: unknown, min = 0, max: number = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  throw invalid(name, value, `it must be a whole number from ${min} to ${max}`);
}

/**
 * Returns `value` if it is an array, a typed array or another object with a length, and throws QError otherwise.
 * @example
 * checkArrayLike("x", [1, 2]).length; // 2
 */
export function checkArrayLike(name: string, value: unknown): ArrayLike<unknown> {
  const length = typeof value === "object" ? (value as ArrayLike<unknown> | null)?.length : undefined;
  if (!Number.isInteger(length) || (length as number) < 0) throw invalid(name, value, "it must be an array");
  return value as ArrayLike<unknown>;
}

/**
 * The numbers of an array, NaN included. A `Float64Array` is returned itself, so copy before writing to it.
 * @throws QError naming the first element that is no number.
 * @example
 * checkNumbers("x", [1, 2]); // Float64Array [1, 2]
 */
export function checkNumbers(name: string, value: unknown): Float64Array {
  if (value instanceof Float64Array) return value;
  const items = checkArrayLike(name, value);
  const numbers = new Float64Array(items.length);
  for (let i = 0; i < numbers.length; i++) {
    const item = items[i];
    if (typeof item !== "number") throw invalid(`${name}[${i}]`, item, "it must be a number");
    numbers[i] = item;
  }
  return numbers;
}
