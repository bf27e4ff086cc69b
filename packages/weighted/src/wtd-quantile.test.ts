import { seededRandom } from "@q/base";
import { expectClose, expectQError, expectWithin, referenceCases } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wtdQuantile } from "./index";

const at = (x, weights, probs, options) => [...wtdQuantile(x, weights, { probs, names: false, ...options })];
const SAMPLING_TYPES = [1, 2, 4, 5, 6, 7, 8, 9];
const PROBS = [0, 0.001, 0.1, 0.25, 1 / 3, 0.5, 0.6180339, 0.75, 0.9, 0.999, 1];

test.each(referenceCases("weighted"))("$name matches R", ({ x, weights, options, q }) => {
  expectWithin(wtdQuantile(x, weights, { ...options, names: false }), q, 1e-11 * Math.max(...x.map(Math.abs)));
});

test("the default is type 4 at the quartiles, by name", () => {
  expect(wtdQuantile([4, 1, 3, 2])).toEqual({ "0%": 1, "25%": 1, "50%": 2, "75%": 3, "100%": 4 });
  expect(at([true, false, true], undefined, [0.1, 0.5, Number.NaN])).toEqual([0, 0.5, Number.NaN]);
});

test("shares are compared allowing for rounding", () => {
  expect(at([10, 20, 30], [0.2, 0.2, 0.2], 0.5, { type: 7 })).toEqual([20]);
  expect(at([10, 20, 30, 40], [0.1, 0.7, 0.4, 0.4], 0.5, { type: 2 })).toEqual([25]);
  expect(
    at(
      Array.from({ length: 100 }, (_, i) => i + 1),
      undefined,
      0.07,
      { type: 1 },
    ),
  ).toEqual([7]);
});

describe("unlike R", () => {
  test("probs keep their order", () => expect(at([1, 2, 3, 4], undefined, [1, 0.5])).toEqual([4, 2]));
  test("naRm works with or without missing values", () => {
    expect(at([1, 2], [1, 1], 1, { naRm: true })).toEqual([2]);
    expect(at([1, null, 2, 9, Number.NaN], [1, 1, 1, undefined, 1], 1, { naRm: true })).toEqual([2]);
  });
  test("rows of weight 0 do not exist", () => {
    expect(at([1, 2, 100, 200], [1, 1, 0, 0], 1)).toEqual([2]);
    expect(at([5, 7, 9, null], [0, 2, 1, 0], 0)).toEqual([7]);
  });
  test("the order of ties does not matter", () => {
    for (const weights of [
      [1, 1, 5, 1],
      [1, 5, 1, 1],
    ])
      expectClose(at([1, 2, 2, 3], weights, 0.2), [1.2]);
  });
});

describe("the answer does not change", () => {
  const row = fc.tuple(fc.integer({ min: -6, max: 6 }), fc.integer({ min: 1, max: 9 }));
  const rows = fc.array(row, { minLength: 1, maxLength: 400, size: "max" });
  const types = fc.constantFrom(...SAMPLING_TYPES);
  const solve = (table, type) =>
    at(
      table.map(([x]) => x),
      table.map(([, w]) => w),
      PROBS,
      { type },
    );

  test("when weights are rescaled", () => {
    fc.assert(
      fc.property(rows, types, fc.constantFrom(0.1, 1 / 3, 7e-300, 1.9e307), (table, type, factor) => {
        expectWithin(
          solve(
            table.map(([x, w]) => [x, w * factor]),
            type,
          ),
          solve(table, type),
          1e-12,
        );
      }),
    );
  });

  test("when rows are shuffled", () => {
    const orders = rows.chain((table) =>
      fc.tuple(fc.constant(table), fc.shuffledSubarray(table, { minLength: table.length })),
    );
    fc.assert(
      fc.property(
        orders,
        types,
        ([table, shuffled], type) => void expect(solve(shuffled, type)).toEqual(solve(table, type)),
      ),
    );
  });

  test("when a row of weight 0 is added", () => {
    fc.assert(
      fc.property(rows, types, fc.integer({ min: -9, max: 9 }), (table, type, x) => {
        expect(solve([[x, 0], ...table], type)).toEqual(solve(table, type));
      }),
    );
  });
});

describe("selection agrees with a full sort", () => {
  const n = 30_000;
  const shapes = {
    uniform: (u) => u - 0.3,
    sorted: (_, i) => i,
    constant: () => 7,
    "ten-valued": (u) => Math.floor(10 * u),
    "mostly zero": (u) => (u < 0.3 ? -0 : u < 0.95 ? 0 : u),
    Cauchy: (u) => Math.tan(Math.PI * u),
    "600 orders of magnitude": (u) => 10 ** (600 * u - 300),
    "far from 0": (u) => 1e9 + u * 1e-5,
    subnormal: (u) => Math.round(u * 999) * 5e-324,
    "partly infinite": (u) => (u < 0.05 ? -Infinity : u > 0.8 ? Infinity : u),
  };

  test.each(Object.keys(shapes))("on %s data", (name) => {
    const random = seededRandom(1);
    const x = Float64Array.from({ length: n }, (_, i) => shapes[name](random(), i));
    const counts = x.map(() => Math.floor(4 * random()));
    const expanded = Float64Array.from([...x].flatMap((value, i) => new Array(counts[i]).fill(value + 0))).sort();
    const type1 = PROBS.map((p) => expanded[Math.max(Math.ceil(p * expanded.length - 1e-9), 1) - 1]);
    expect(at(x, counts, PROBS, { type: 1, weightKind: "frequency" })).toEqual(type1);
    expect(
      at(
        x,
        counts.map((count) => count / 7),
        PROBS,
        { type: 1 },
      ),
    ).toEqual(type1);
    // So many levels that everything is sorted.
    const crowd = [...PROBS, ...new Array(n / 4).fill(0.5)];
    for (const type of [2, 4, 7, 8]) {
      for (const weights of [counts, undefined]) {
        expectClose(at(x, weights, PROBS, { type }), at(x, weights, crowd, { type }).slice(0, PROBS.length), 1e-10);
      }
    }
  });
});

test("frequency weights are never expanded", () => {
  expect(at([1, 2, 3], [1e12, 1e12, 2e12], [0.25, 0.5], { type: 2, weightKind: "frequency" })).toEqual([1.5, 2.5]);
});

test("extreme values and weights keep their answers", () => {
  expect(at([-Infinity, 1, 2, Infinity], undefined, [0.1, 1 / 3, 2 / 3, 0.9], { type: 7 })).toEqual([
    -Infinity,
    1,
    2,
    Infinity,
  ]);
  expect(at([-1.5e308, 1.5e308], undefined, 0.5, { type: 7 })).toEqual([0]);
  expect(at([0, 1, 2], [1e-30, 1, 1e-30], [0, 0.25, 0.75, 1], { type: 7 })).toEqual([0, 0.5, 1.5, 2]);
});

test("bad input is named", () => {
  expectQError(() => wtdQuantile([1, 2], [1, -1]), "INVALID_WEIGHTS", "weights[1] is -1");
  expectQError(() => wtdQuantile([1, 2], [Infinity, 1]), "INVALID_WEIGHTS", "weights[0]");
  expectQError(() => wtdQuantile([1, 2], [0, 0]), "INVALID_WEIGHTS", "all 0");
  expectQError(
    () => wtdQuantile([1, 2], [1, 0.5], { weightKind: "frequency" }),
    "INVALID_WEIGHTS",
    "weights[1] is 0.5",
  );
  expectQError(() => wtdQuantile([1, 2], [1]), "LENGTH_MISMATCH");
  expectQError(() => wtdQuantile([]), "EMPTY_INPUT");
  expectQError(() => wtdQuantile([null], undefined, { naRm: true }), "EMPTY_INPUT");
  expectQError(() => wtdQuantile([1, undefined]), "MISSING_VALUE", "x[1]");
  expectQError(() => wtdQuantile([1, "2"]), "INVALID_ARGUMENT", 'x[1] is "2"');
  expectQError(() => wtdQuantile([1, 2], [1, 2], { type: 3 }), "INVALID_ARGUMENT", "frequency");
  expectQError(() => wtdQuantile([1, 2], { probs: [0.5] }), "INVALID_ARGUMENT", "weights is an object");
});
