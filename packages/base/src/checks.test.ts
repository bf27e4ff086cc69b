import { expectQError } from "@q/testing";
import { expect, test, vi } from "vitest";
import {
  checkChoice,
  checkNumbers,
  checkOptions,
  checkProbabilities,
  nameByPercent,
  nearestName,
  showValue,
  warner,
} from "./index";

test("a percentage given as a probability is named with its mend", () => {
  const message = "probs[2] is 95; probabilities lie in [0, 1]. Did you mean 0.95?";
  expectQError(() => checkProbabilities("probs", [0.1, Number.NaN, 95]), "INVALID_PROBABILITY", message);
  expectQError(() => checkProbabilities("p", [0.5], true), "INVALID_PROBABILITY", "at most 0");
});

test("unknown options and choices name the nearest known one", () => {
  expectQError(
    () => checkOptions("f", { scale_r: 1 }, ["scaleL", "scaleR"]),
    "UNKNOWN_OPTION",
    'Did you mean "scaleR"?',
  );
  expectQError(() => checkChoice("method", "lienar", ["linear", "hyman"]), "INVALID_ARGUMENT", 'mean "linear"?');
  expectQError(() => checkOptions("f", [0.5], ["probs"]), "INVALID_ARGUMENT", "an array");
  expect(nearestName("zebra", ["linear", "hyman"])).toBeUndefined();
});

test("nothing is coerced to a number", () => {
  for (const bad of ["12", [1, "2"], [null], [1n], new Set([1]), null]) {
    expectQError(() => checkNumbers("x", bad), "INVALID_ARGUMENT");
  }
});

test("text in a message cannot drive a terminal", () => {
  expect(showValue("\u001b[2J\u009b")).toBe('"\\u001b[2J\\u009b"');
});

test("levels are named in percent without rounding noise or collisions", () => {
  expect(nameByPercent([0.07, 0.975], [1, 2])).toEqual({ "7%": 1, "97.5%": 2 });
  expect(Object.values(nameByPercent([0.5, 0.5 + 2 ** -52], [1, 2]))).toEqual([1, 2]);
});

test("warnings go to the console unless there is a handler", () => {
  const spy = vi.spyOn(console, "warn").mockImplementation(() => {});
  const onWarning = vi.fn();
  warner(undefined)("A", "first");
  warner(onWarning)("B", "second");
  expect(spy.mock.calls).toEqual([["first"]]);
  expect(onWarning.mock.calls).toEqual([[{ code: "B", message: "second" }]]);
  spy.mockRestore();
});
