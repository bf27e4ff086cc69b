import { expectQError } from "@q/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { affine, fromHistogram, fromJSON, fromQuantiles, mixdist, normal, QError, toJSON, uniform } from "./index";
import { KINDS } from "./kinds";

const stored = (kind, ...args) => ({ q: 1, kind, args });
const unit = stored("uniform", 0, 1);

test("the object and its text open alike, without a support and with further fields", () => {
  const data = { note: "mine", args: [[unit, stored("uniform", 3, 4)]], kind: "mixdist", q: 1, support: [7, 7] };
  const before = structuredClone(data);
  for (const value of [data, JSON.stringify(data)]) expect(fromJSON(value).support).toEqual([0, 4]);
  expect(data).toEqual(before);
});

test("an object may hold infinities and typed arrays themselves", () => {
  expect(fromJSON(stored("truncate", unit, 0.5, Infinity)).quantile(0.5)).toBe(0.75);
  expect(fromJSON(stored("fromSample", Float64Array.of(3, 1))).support).toEqual([1, 3]);
});

test("warnings are given when a distribution is first made, and not again", () => {
  const onWarning = vi.fn();
  const tails = { method: "dyn_exponential", nTailPoints: 2 };
  const made = [
    fromQuantiles({ q1: 1, q2: 2, q3: 3 }, { onWarning }),
    fromHistogram({ edges: [0.2, 0.5, Infinity], counts: [3, 1] }, { tails, onWarning }),
  ];
  expect(onWarning.mock.calls.map(([{ code }]) => code)).toEqual(["AMBIGUOUS_LEVELS", "FEW_TAIL_POINTS"]);
  const warn = vi.spyOn(console, "warn");
  for (const d of made) expect(toJSON(fromJSON(toJSON(d)))).toEqual(toJSON(d));
  expect(warn).not.toHaveBeenCalled();
  expect(onWarning).toHaveBeenCalledTimes(2);
  warn.mockRestore();
});

test.each([
  ["normal(0, 1)", "INVALID_JSON", 'value is "normal(0, 1)"; that is not JSON'],
  ["", "INVALID_JSON", "that is not JSON"],
  ["null", "INVALID_JSON", "value is null; it must be { q: 1, kind, args }"],
  [undefined, "INVALID_JSON", "value is undefined"],
  [[unit], "INVALID_JSON", "value is an array"],
  ['{"support":[null,null]}', "INVALID_JSON", "a copy { ...d } or in an earlier release"],
  [stored("expOf", { support: [0, 1] }), "INVALID_JSON", "value.args[0] is an object; it has only the support"],
  [normal(0, 1), "INVALID_JSON", "that is a distribution already"],
  [stored("expOf", normal(0, 1)), "INVALID_JSON", "value.args[0] is an object; that is a distribution already"],
  [stored("fromQuantiles", { q10: 1, q90: 3 }, { tails: { kind: "normal" } }), "UNKNOWN_OPTION", '"kind"'],
  [{ q: 2, law: "other" }, "NEWER_FORMAT", "value.q is 2; this release reads the format 1"],
  [stored("expOf", { ...unit, q: 3 }), "NEWER_FORMAT", "value.args[0].q is 3"],
  [stored("expOf", { q: 2, kind: "normal", params: {} }), "NEWER_FORMAT", "value.args[0].q is 2"],
  [{ ...unit, q: "1" }, "INVALID_JSON", 'value.q is "1"'],
  [{ q: 1, args: [] }, "INVALID_JSON", "value.kind is undefined"],
  [{ q: 1, kind: "normal", args: { mean: 0 } }, "INVALID_JSON", "value.args is an object; it must be an array"],
  [stored("norml", 0, 1), "UNKNOWN_KIND", 'Did you mean "normal"?'],
  ...["constructor", "toString", "__proto__", "fromCdf", "transform", "createDistribution", "mean"].map((kind) => [
    stored(kind),
    "UNKNOWN_KIND",
    `value.kind is "${kind}"`,
  ]),
  [stored("normal", 0), "INVALID_ARGUMENT", "normal at value: sd is undefined"],
  [stored("normal", "0", 1), "INVALID_ARGUMENT", 'mean is "0"'],
  [stored("normal", 0, 1, 2), "INVALID_JSON", "normal takes 2 arguments at most"],
  [stored("mixdist", [unit, stored("normal", 0, -1)]), "INVALID_ARGUMENT", "normal at value.args[0][1]: sd is -1"],
  [stored("mixdist", [unit, 3]), "INVALID_ARGUMENT", "components[1] is 3"],
  [stored("mixdist", [stored("same", 1), { ...unit, id: 1 }]), "INVALID_JSON", "value.args[0][0].args[0] is 1"],
  [stored("same"), "INVALID_JSON", "the id of a distribution before it"],
  [stored("fromSample", { length: 1e15 }), "INVALID_JSON", "value.args[0].length"],
  [stored("fromQuantiles", { q10: 1, q90: 3 }, 5), "INVALID_ARGUMENT", "The options argument of fromQuantiles is 5"],
  [stored("fromQuantiles", { q10: 3, q90: 1 }), "CROSSING_QUANTILES", "fromQuantiles at value"],
  [stored("tabulatedCdf", [1, 2], [1]), "LENGTH_MISMATCH", "y.length is 1"],
  [stored("tabulatedCdf", [1], [1], { steps: true }), "UNKNOWN_OPTION", 'Did you mean "step"?'],
  [stored("tabulatedCdf", [], []), "EMPTY_INPUT", "x.length is 0"],
])("%j is refused with %s", (value, code, message) => {
  expectQError(() => fromJSON(value), code, message);
});

test("a row is no distribution, whatever other fields it has", () => {
  const rows = [0.1, 0.9].map((p, i) => ({ p, q: i + 1, kind: "a", args: [], support: 3 }));
  expect(fromJSON(stored("fromQuantiles", rows)).quantile(0.9)).toBe(2);
});

test.each([
  stored("clamp", unit, 0, null),
  stored("truncate", unit, null, 1),
  stored("studentT", null),
  stored("fromHistogram", { edges: [0, 1, null], counts: [2, 1] }),
  stored("kde", [1, 2], { bounds: [0, null] }),
])("a null for a number of $kind suggests Infinity", (value) => {
  expect(() => fromJSON(value)).toThrow('write "Infinity" or "-Infinity"');
});

test("other faults do not suggest Infinity", () => {
  for (const value of [stored("clamp", toJSON(normal(0, 1)), 0), stored("mixdist", [unit], null, { tol: -1 })])
    expect(() => fromJSON(value)).toThrow(/^(?!.*"Infinity")/);
});

test("a fault in a table keeps its row", () => {
  const table = stored("fromDensity", { x: [0, 1, 2], y: [1, 1, -1] });
  expect(() => fromJSON(table)).toThrow(expect.objectContaining({ code: "NEGATIVE_DENSITY", row: 2 }));
});

test("a function in the data is refused, and never called", () => {
  const thickParamFunc = vi.fn(() => 0.01);
  const data = stored("fromQuantiles", { q10: 0.2, q90: 0.8 }, { tails: { method: "exponential", thickParamFunc } });
  expectQError(() => fromJSON(data), "INVALID_JSON", "value.args[1].tails.thickParamFunc is a function");
  expect(thickParamFunc).not.toHaveBeenCalled();
});

test("a key __proto__ is a key like any other", () => {
  const text = '{"q":1,"kind":"fromQuantiles","args":[{"q10":1,"q90":3},{"__proto__":{"method":"linear"}}]}';
  expectQError(() => fromJSON(text), "UNKNOWN_OPTION", '"__proto__"');
});

test("500 distributions inside one another are stored, and more are refused on both sides", () => {
  let d = uniform(0, 1);
  for (let depth = 2; depth <= 500; depth++) d = depth % 2 ? affine(d, 1, 1) : mixdist([d]);
  expect(fromJSON(JSON.stringify(d)).quantile(0.5)).toBe(249.5);
  expectQError(() => JSON.stringify(mixdist([d])), "TOO_DEEP", "500");
  expectQError(() => fromJSON(stored("expOf", toJSON(d))), "TOO_DEEP", "500");
});

test("endless nests and cycles are refused", () => {
  const cycle = stored("expOf");
  cycle.args.push(cycle);
  expectQError(() => fromJSON(cycle), "TOO_DEEP");
  const brackets = `{"q":1,"kind":"fromSample","args":${"[".repeat(1e5)}${"]".repeat(1e5)}}`;
  expectQError(() => fromJSON(brackets), "TOO_DEEP", "value.args[0][0]");
});

test("any arguments of any kind give a distribution or a QError", () => {
  const number = fc.constantFrom(0, 1, 2, 0.5, -1, "Infinity", "-0", "NaN", null);
  const field = fc.constantFrom("x", "y", "cdf", "edges", "counts", "probs", "values", "tails", "weights", "q10");
  const list = fc.array(fc.oneof(number, fc.constant(unit)), { maxLength: 3 });
  const arg = fc.oneof(number, list, fc.constant(unit), fc.dictionary(field, fc.oneof(number, list)), fc.jsonValue());
  const opens = (kind, args) => {
    try {
      expect(fromJSON({ q: 1, kind, args }).support).toHaveLength(2);
    } catch (error) {
      expect(error).toBeInstanceOf(QError);
    }
  };
  fc.assert(fc.property(fc.constantFrom(...Object.keys(KINDS)), fc.array(arg, { maxLength: 4 }), opens), {
    numRuns: 5000,
  });
});
