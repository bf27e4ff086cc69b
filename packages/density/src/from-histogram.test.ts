import { conformance, expectClose, expectQError } from "@q/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHistogram } from "./index";

const open = { edges: [-Infinity, -4, -1, 0, 2, 3, 8, Infinity], counts: [2, 5, 9, 0, 14, 6, 3] };
const gpd = { method: "gpd", scaleL: 1, shapeL: -0.3, scaleR: 2, shapeR: 0.4 };
const upper = { lowerTail: false };

conformance("closed bins, some empty", fromHistogram, [{ edges: [-1, 0, 1, 5, 6, 9], counts: [0, 4, 0, 4, 0] }]);
conformance("a bin of no width", fromHistogram, [{ edges: [0, 0, 10, 20, Infinity], counts: [3, 4, 2, 1] }]);
conformance("empty bins beside open ones", fromHistogram, [{ ...open, counts: [2, 0, 9, 1, 14, 0, 3] }]);
conformance("open bins alone", fromHistogram, [{ edges: [-Infinity, 1, Infinity], counts: [1, 3] }, { tails: gpd }]);
for (const tails of [
  undefined,
  { method: "pareto" },
  { method: "cauchy" },
  { method: "edge" },
  { right: { method: "lognormal" } },
  { method: "extrapolate", L: -10, U: 8 },
  { method: "extrapolate_dtail1", L: -10, U: 10 },
  { method: "exponential", L: -9, U: 20, thicknessPL: 0.001, thicknessPR: 0.002 },
  gpd,
]) {
  conformance(`open bins with ${JSON.stringify(tails)}`, fromHistogram, [open, { tails }]);
}

test("any histogram gives each bin its share, spread evenly", () => {
  const bins = fc.array(fc.tuple(fc.integer({ min: 1, max: 50 }), fc.nat(5)), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(bins, (rows) => {
      const counts = rows.map(([, count]) => count);
      const total = counts.reduce((a, b) => a + b);
      fc.pre(total > 0);
      const edges = [-40];
      for (const [width] of rows) edges.push(edges.at(-1) + width);
      const d = fromHistogram({ edges, counts });
      let running = 0;
      rows.forEach(([width, count], i) => {
        expectClose(d.cdf(edges[i] + width / 4), (running + count / 4) / total, 1e-14);
        expectClose(d.pdf(edges[i] + width / 4), count / total / width, 1e-14);
        running += count;
        if (count > 0) expect(d.quantile(running / total)).toBe(edges[i + 1]);
      });
    }),
    { seed: 12 },
  );
});

test("an open top bin is a power law where the edges are positive, and any other is normal", () => {
  expectClose(fromHistogram({ edges: [0, 10, 20, Infinity], counts: [60, 20, 20] }).quantile(0.95), 80);
  expectClose(fromHistogram({ edges: [10, 20, Infinity], counts: [3, 1] }).quantile(1 / 16, upper), 40);
  const [tail, middle] = [0.15865525393145707, 0.3413447460685429];
  const d = fromHistogram({ edges: [-Infinity, -1, 0, 1, Infinity], counts: [tail, middle, middle, tail] });
  expectClose(d.quantile([0.025, 0.975]), [-1.959963984540054, 1.959963984540054]);
});

test("a tail is fitted past empty bins, and through the middle of a lone closed bin", () => {
  expectClose(fromHistogram({ edges: [0, 10, 15, 20, Infinity], counts: [60, 20, 0, 20] }).quantile(0.95), 80);
  // The quartile is at the middle of the closed bin, 1 from the median.
  expectClose(fromHistogram({ edges: [0, 2, Infinity], counts: [1, 1] }).quantile(0.75), 3);
  expectClose(fromHistogram({ edges: [-Infinity, 0, 2], counts: [1, 1] }).quantile(0.25), -1);
});

test("an open bin with a tiny share keeps its digits", () => {
  const histogram = { edges: [0, 1, 2, Infinity], counts: [1e20 - 4, 3, 1] };
  expectClose(fromHistogram(histogram).quantile(1e-22, upper), 20);
  const d = fromHistogram(histogram, { tails: { method: "normal" } });
  expectClose(d.cdf([2, 2 + 1e-15], upper), [1e-20, 1e-20]);
});

test("empty open bins have no tail, and the unit of the counts does not matter", () => {
  expect(fromHistogram({ edges: [-Infinity, 0, 1, 2, Infinity], counts: [0, 0, 5, 0] }).support).toEqual([1, 2]);
  for (const unit of [5e-324, 1e308])
    expect(fromHistogram({ edges: [0, 1, 3], counts: [unit, unit] }).quantile(0.75)).toBe(2);
});

test.each([
  [[0, 5, 3, 9], [1, 1, 1], "OVERLAPPING_BINS", "edges[2] is 3", 2],
  [[0, 1, 2], [1, -2], "NEGATIVE_COUNT", "counts[1] is -2", 1],
  [[0, 1, 2], [null, 1], "MISSING_VALUE", "counts[0] is null", 0],
  [[0, 1, Number.NaN], [1, 1], "MISSING_VALUE", "edges[2] is NaN", 1],
  [[0, 1, 2], [1, "2"], "INVALID_ARGUMENT", 'counts[1] is "2"', 1],
  [[0, Infinity, Infinity], [1, 1], "INVALID_ARGUMENT", "edges[1] is Infinity", 1],
  [[-Infinity, Infinity], [1], "INVALID_ARGUMENT", "open at both ends", 0],
  [[0, 1], [0], "ZERO_TOTAL", "all 0", 0],
  [[0, 1], [1, 1], "LENGTH_MISMATCH", "one more edge", undefined],
  [[0], [], "EMPTY_INPUT", "counts", undefined],
  [[0, 1, Infinity], [0, 1], "INVALID_TAILS", "open bin above 1", undefined],
])("the edges %j with the counts %j are refused as %s", (edges, counts, code, message, row) => {
  expectQError(() => fromHistogram({ edges, counts }), code, message);
  expect(() => fromHistogram({ edges, counts })).toThrow(expect.objectContaining({ row }));
});

test("an open bin that holds nearly everything is reported as steep", () => {
  const codes = [];
  fromHistogram({ edges: [0, 25, 50, Infinity], counts: [10, 10, 80] }, { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["STEEP_TAIL"]);
});

test("a misspelt tail model is refused even if no bin is open", () => {
  const tails = { method: "paretto" };
  expectQError(() => fromHistogram({ edges: [0, 1], counts: [1] }, { tails }), "INVALID_ARGUMENT", '"pareto"?');
});

test("edge tails put the count of each open bin on its edge", () => {
  const tails = { method: "edge" };
  const d = fromHistogram({ edges: [-Infinity, 0, 10, Infinity], counts: [1, 2, 1] }, { tails });
  expect([...d.quantile([0, 0.25, 0.5, 0.75, 0.9, 1])]).toEqual([0, 0, 5, 10, 10, 10]);
  expect([...d.mass([0, 5, 10])]).toEqual([0.25, 0, 0.25]);
  expect(fromHistogram({ edges: [-Infinity, 3, Infinity], counts: [1, 2] }, { tails }).support).toEqual([3, 3]);
});
