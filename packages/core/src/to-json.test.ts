import { inspect } from "node:util";
import { expectQError, roundTripFault } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as q from "./index";

const { affine, clamp, fromJSON, fromQuantiles, fromSample, mixdist, normal, toJSON, uniform } = q;

const make = (kind) => Reflect.get(q, kind);

function expectRoundTrip(d) {
  expect(roundTripFault(d)).toBeUndefined();
}

describe("what is written", () => {
  test("is the call, with the support as JSON writes it", () => {
    expect(JSON.stringify({ d: clamp(normal(-0, 1), 0, Infinity) })).toBe(
      '{"d":{"q":1,"kind":"clamp","args":[{"q":1,"kind":"normal","args":["-0",1],"support":[null,null]},0,"Infinity"],"support":[0,null]}}',
    );
  });

  test.each([
    ["chiSquared", [3]],
    ["normal", [2, 0]],
    ["studentT", [1]],
    ["beta", [0, 0]],
    ["fisherF", [3, "Infinity"]],
  ])("names %s(%j), although another family does the work", (kind, args) => {
    expect(toJSON(make(kind)(...args.map(Number)))).toMatchObject({ kind, args });
  });

  test("names an operator that changes nothing, and leaves its argument as it was", () => {
    const d = q.expOf(normal(0, 1));
    const before = toJSON(d);
    const made = {
      mixdist: mixdist([d]),
      medianQuantiles: q.medianQuantiles([d]),
      clamp: clamp(d, -1, Infinity),
      affine: affine(d, 0, 1),
      powerOf: q.powerOf(d, 0),
      logOf: q.logOf(d),
    };
    for (const [kind, result] of Object.entries(made)) {
      expect(toJSON(result).kind).toBe(kind);
      expect(toJSON(result).args.flat()[0]).toEqual(before);
    }
    expect(toJSON(d)).toEqual(before);
  });

  test.each([
    [{ q90: 3, "10%": 1 }],
    [{ probs: [0.9, 0.1], values: [3, 1] }],
    [{ probs: [0.1, 0.9], values: [3, 1] }, { crossing: "sort" }],
    [[0.9, 0.1].map((p) => ({ p, q: 10 * p }))],
  ])("keeps the form and the order of the quantiles %j", (...args) => {
    expect(JSON.stringify(toJSON(fromQuantiles(...args)).args)).toBe(JSON.stringify(args));
  });

  test("leaves out callbacks for warnings, options that are not set and fields that are not read", () => {
    const rows = [0.1, 0.9].map((p) => ({ p, q: p, site: "a" }));
    expect(toJSON(fromQuantiles(rows, { method: undefined, onWarning() {} })).args).toStrictEqual([
      rows.map(({ p }) => ({ p, q: p })),
    ]);
    const curve = { x: [0, 1], y: [1, 1], format: String };
    curve.self = curve;
    expect(toJSON(q.fromDensity(curve)).args).toStrictEqual([{ x: [0, 1], y: [1, 1] }]);
  });

  test("holds an object that comes again only once", () => {
    let d = mixdist([normal(0, 1), uniform(3, 4)]);
    for (let i = 0; i < 60; i++) d = mixdist([d, d]);
    expect(JSON.stringify(d).length).toBeLessThan(10_000);
    expectRoundTrip(d);
  });

  test("is the original for a proxy and an heir, but not for a copy", () => {
    const d = normal(0, 1);
    // As Vue's reactive, which wraps the support too.
    const deep = new Proxy(d, { get: (_, key) => (key === "support" ? new Proxy(d.support, {}) : d[key]) });
    for (const same of [new Proxy(d, {}), deep, Object.create(d)]) {
      expect(toJSON(same)).toStrictEqual(toJSON(d));
      expect(toJSON(clamp(same, 0, 1))).toStrictEqual(toJSON(clamp(d, 0, 1)));
    }
    expect([JSON.stringify(deep), String(deep)]).toEqual([JSON.stringify(d), "normal(0, 1)"]);
    expect(toJSON({ ...d }).kind).toBe("function");
  });

  test("is refused for what is no distribution", () => {
    for (const value of [undefined, null, 3, {}]) expectQError(() => toJSON(value), "INVALID_ARGUMENT", "distribution");
  });
});

describe("answers and draws stay the same", () => {
  test("for repeats of one object, which a mixture merges, and for equal objects, which it does not", () => {
    const [a, b] = [normal(0, 1), uniform(3, 4)];
    const [merged, apart] = [mixdist([a, b, a]), mixdist([a, b, normal(0, 1)])];
    expect(merged.sample(12, { seed: 3 })).not.toEqual(apart.sample(12, { seed: 3 }));
    for (const d of [merged, apart, mixdist([merged, b, clamp(a, -Infinity, Infinity)])]) expectRoundTrip(d);
  });

  test("for every sort of array, with missing values and booleans", () => {
    const sparse = [1, 2, 3];
    delete sparse[0];
    const lists = [Float32Array.of(0.1, 7), Buffer.from([3, 1]), { length: 2, 0: 4, 1: -0 }, sparse];
    for (const x of [...lists, [undefined, null, Number.NaN, true, -Infinity, 2]])
      expectRoundTrip(fromSample(x, { naRm: true, weights: null }));
    expectRoundTrip(mixdist({ length: 2, 0: normal(0, 1), 1: uniform(0, 1) }, undefined, { tol: 1e-3 }));
  });

  test.each([Array, Float64Array])("for a subclass with a constructor and methods of its own (%#)", (Base) => {
    class Named extends Base {
      constructor(items, name) {
        super(items.length);
        Object.assign(this, items, { name: name.toUpperCase() });
      }
      cdf() {}
    }
    const calls = (list) => [
      fromSample(list([3, 1, 2]), { weights: list([1, 2, 1]) }),
      fromQuantiles({ probs: list([0.9, 0.1]), values: list([3, 1]) }),
      fromQuantiles({ q10: 1, q90: 3 }, { tails: { right: { ...tails().right, tailQs: list([1, 2]) } } }),
      q.fromHistogram({ edges: list([0, 1, 2]), counts: list([1, 3]) }),
      ...(Base === Array ? [mixdist(list(parts())), fromQuantiles(list([0.1, 0.9].map((p) => ({ p, q: p }))))] : []),
    ];
    expect(calls((items) => new Named(items, "a")).map(toJSON)).toStrictEqual(calls((items) => items).map(toJSON));
  });

  test("for arguments that are inherited or computed", () => {
    class Bounds {
      get method() {
        return "extrapolate";
      }
      get U() {
        return 9;
      }
    }
    const options = Object.create({ method: "linear", tails: new Bounds() });
    const d = fromQuantiles(Object.create({ probs: [0.2, 0.7], values: [1, 3] }), options);
    expect(toJSON(d).args[1]).toStrictEqual({ method: "linear", tails: { method: "extrapolate", U: 9 } });
    expectRoundTrip(d);
  });

  test('for a setting that is not read, even if it is the text "Infinity"', () => {
    expectRoundTrip(fromQuantiles({ q10: 1, q100: 3 }, { tails: { method: "extrapolate", L: 0, U: "Infinity" } }));
  });

  test("for any double, to the sign of zero", () => {
    const survives = (x) => {
      const d = fromSample([1, ...x], { naRm: true });
      expect(toJSON(d).args[0].map(Number)).toEqual([1, ...x]);
      expectRoundTrip(d);
    };
    fc.assert(fc.property(fc.array(fc.oneof(fc.double(), fc.constantFrom(-0, Number.NaN, Infinity))), survives));
  });

  test("for any forecast, in any order and with any method and tails", () => {
    const model = fc.constantFrom(
      undefined,
      ...["normal", "lognormal", "cauchy", "dyn_exponential", "interpolate"].map((method) => ({ method })),
      { method: "extrapolate_dtail1", L: -1, U: 2 },
      { method: "exponential", thicknessPL: 1e-3, thicknessPR: 1e-4, nTailPoints: 7, L: -1, U: 2 },
      { method: "gpd", scaleL: 1, shapeL: -0.1, scaleR: 2, shapeR: 0.2, tailQs: Float32Array.of(0.1, 3) },
    );
    const options = fc.record({
      method: fc.constantFrom(undefined, "spline", "probit", "hyman", "linear"),
      tails: fc.oneof(model, fc.record({ left: model, right: fc.oneof(model, fc.constant({ method: "pareto" })) })),
    });
    const share = fc.integer({ min: 1, max: 99 }).map((n) => n / 100);
    const rows = fc.uniqueArray(fc.record({ p: share, q: share }), { selector: ({ p }) => p, minLength: 2 });
    const survives = (given, settings) =>
      expectRoundTrip(
        fromQuantiles([...given, { p: 0.005, q: 0.001 }, { p: 0.995, q: 0.999 }], {
          ...settings,
          crossing: "sort",
          onWarning() {},
        }),
      );
    fc.assert(fc.property(rows, options, survives));
  });
});

/** Overwrites every number and string in some data, and empties its arrays. */
function spoil(value) {
  for (const key of Object.keys(value)) {
    if (typeof value[key] !== "object") value[key] = 77;
    else if (value[key] && !value[key].quantile) spoil(value[key]);
  }
  if (Array.isArray(value)) value.length = 0;
}

const tails = () => ({ right: { method: "gpd", scaleR: 1, shapeR: 0, tailQs: [1, 2] } });
const parts = () => [normal(0, 1), uniform(0, 5)];

test.each([
  ["fromQuantiles", { probs: [0.1, 0.9], values: Float64Array.of(1, 3) }, { tails: tails() }],
  ["fromQuantiles", { probs: [0.9, 0.1], values: [3, 1] }],
  ["fromQuantiles", { q10: 1, q90: 3 }],
  ["fromQuantiles", [0.1, 0.9].map((p) => ({ p, q: p }))],
  ["fromHistogram", { edges: [0, 1, Infinity], counts: [2, 1] }, { tails: tails() }],
  ["fromDensity", { x: Float64Array.of(0, 1), y: [1, 2] }],
  ["fromCdfTable", { x: [0, 1], cdf: Float64Array.of(0, 1) }],
  ["fromSample", Buffer.from([3, 1]), { weights: Float64Array.of(1, 2) }],
  ["kde", Float64Array.of(1, 2, 5), { weights: [1, 2, 1], bounds: [0, 9] }],
  ["categorical", Float64Array.of(1, 2), Float64Array.of(1, 3)],
  ["mixdist", parts(), Float64Array.of(1, 3), { tol: 0 }],
  ["averageQuantiles", parts(), [1, 3]],
  ["medianQuantiles", parts(), [1, 3]],
  ["splice", parts(), [1, 3], Float64Array.of(1)],
])("changing the arguments of %s, or its JSON, changes nothing (%#)", (kind, ...args) => {
  const d = make(kind)(...args);
  const text = JSON.stringify(d);
  const data = toJSON(d);
  const reopened = fromJSON(data);
  for (const value of [args, data]) spoil(value);
  for (const one of [d, reopened]) {
    expect(JSON.stringify(one)).toBe(text);
    expectRoundTrip(one);
  }
});

describe("what holds a function", () => {
  const d = uniform(0, 1);
  const exponentialTails = { method: "exponential", thickParamFunc: () => 0.01 };
  const cases = [
    ["fromCdf", q.fromCdf((x) => x, { support: [0, 1] }), ["fromCdf"]],
    [
      "a function with a cdf of its own",
      q.fromCdf(
        Object.assign((x) => x, { cdf: d.cdf }),
        { support: [0, 1] },
      ),
      ["fromCdf"],
    ],
    ["transform", q.transform(d, { forward: (x) => x, inverse: (y) => y }), ["transform"]],
    [
      "createDistribution",
      q.createDistribution({ support: [0, 1], cdf: (x) => x, quantile: (p) => p }),
      ["createDistribution"],
    ],
    ["thickParamFunc", fromQuantiles({ q10: 0.2, q90: 0.8 }, { tails: exponentialTails }), ["fromQuantiles"]],
    ...["quantile", "cdf", "pdf", "mass", "sample"].map((key) => [
      `an heir with another ${key}`,
      Object.assign(Object.create(d), { [key]: (x) => d[key](x) }),
      [],
    ]),
    ["an heir with another support", Object.assign(Object.create(uniform(0, 2)), { support: [0, 1] }), []],
    ["a foreign object with its own toJSON", { ...d, cdf: (x) => x, toJSON: () => toJSON(d) }, []],
  ];

  test.each(cases)("has the kind function, and is refused by its place: %s", (_, made, args) => {
    const stored = { q: 1, kind: "function", args, support: [0, 1] };
    expect(toJSON(made)).toStrictEqual(stored);
    const nest = toJSON(clamp(mixdist([d, made]), 0, 0.5));
    expect(nest.args[0].args[0][1]).toStrictEqual(stored);
    expectQError(() => fromJSON(nest), "NOT_DATA", 'value.args[0].args[0][1].kind is "function"');
    expectQError(() => fromJSON(stored), "NOT_DATA", args[0] ?? "your own");
  });
});

describe("as text", () => {
  test.each([
    ["normal(0, 1)", normal(0, 1)],
    ["mixdist([normal(0, 1), uniform(2, 3)], [1, 3])", mixdist([normal(0, 1), uniform(2, 3)], [1, 3])],
    ["clamp(chiSquared(2), 1, Infinity)", clamp(q.chiSquared(2), 1, Infinity)],
    [
      'fromQuantiles({ q10: 1, "90%": 3 }, { method: "linear" })',
      fromQuantiles({ q10: 1, "90%": 3 }, { method: "linear" }),
    ],
    ["fromSample([0, 0, 0, 0, 0, 0, … 994 more])", fromSample(new Float64Array(1000))],
    ["fromCdf(function, { support: [0, 1] })", q.fromCdf((x) => x, { support: [0, 1] })],
    ["expOf(function)", q.expOf({ ...normal(0, 1), mass: () => 0 })],
  ])("a distribution is %s", (text, d) => {
    expect([String(d), `${d}`, inspect(d), inspect({ d }, { breakLength: Infinity })]).toEqual([
      text,
      text,
      text,
      `{ d: ${text} }`,
    ]);
  });

  test("a nest of any depth and width is short", () => {
    let [deep, wide] = [normal(0, 1), normal(0, 1)];
    for (let i = 0; i < 5000; i++) deep = affine(deep, 1, 1);
    for (let i = 0; i < 30; i++) wide = mixdist(Array(9).fill(wide));
    for (const d of [deep, wide]) expect(String(d).length).toBeLessThan(500);
  });
});

test("a distribution lists and spreads only the members of the contract", () => {
  const d = normal(0, 1);
  const members = ["support", "quantile", "cdf", "pdf", "mass", "sample"];
  const listed = [];
  for (const key in d) listed.push(key);
  expect([Object.keys(d), Reflect.ownKeys({ ...d }), listed]).toEqual([members, members, members]);
});
