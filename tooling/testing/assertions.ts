import { QError } from "@q/base";
import { expect } from "vitest";

type Numbers = number | ArrayLike<number>;

const list = (numbers: Numbers): number[] => (typeof numbers === "number" ? [numbers] : Array.from(numbers));

function compare(got: Numbers, want: Numbers, tolerance: (want: number) => number, label: string): void {
  const actual = list(got);
  expect(actual.length, `${label}: length`).toBe(list(want).length);
  list(want).forEach((expected, i) => {
    const message = `${label}[${i}] is ${actual[i]}, expected ${expected}`;
    if (!Number.isFinite(expected)) expect(actual[i], message).toBe(expected);
    else expect(Math.abs(actual[i] - expected), message).toBeLessThanOrEqual(tolerance(expected));
  });
}

/** Asserts a relative error of at most `tolerance`. Infinities and NaN must match. */
export function expectClose(got: Numbers, want: Numbers, tolerance = 1e-12, label = "value"): void {
  compare(got, want, (expected) => tolerance * Math.abs(expected), label);
}

/** Asserts an absolute error of at most `tolerance`. Infinities and NaN must match. */
export function expectWithin(got: Numbers, want: Numbers, tolerance: number, label = "value"): void {
  compare(got, want, () => tolerance, label);
}

/** Asserts that `action` throws a QError with this code and, if given, a matching message. */
export function expectQError(action: () => unknown, code: string, message: RegExp | string = ""): void {
  expect(action).toThrow(QError);
  expect(action).toThrow(expect.objectContaining({ code }));
  if (message) expect(action).toThrow(message);
}
