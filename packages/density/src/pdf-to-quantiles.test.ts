import { expectClose, expectQError, expectWithin, referenceCases } from "@q/testing";
import { expect, test, vi } from "vitest";
import { pdfToQuantiles } from "./index";

const quiet = { onWarning() {} };
const quantiles = (table, options) => pdfToQuantiles(table, { ...quiet, ...options }).map((row) => row.q);
const block = (id, x, pdf = 1) => x.map((value) => ({ id, x: value, pdf }));

function warnings(table, options) {
  const onWarning = vi.fn();
  pdfToQuantiles(table, { ...options, onWarning });
  return onWarning.mock.calls.map(([warning]) => warning.code);
}

test.each(referenceCases("pdf-to-quantiles"))("$name matches R", ({ table, options, rows }) => {
  const got = pdfToQuantiles(table, { ...options, ...quiet });
  expect(got).toHaveLength(rows.length);
  expect(got).toEqual(expect.arrayContaining(rows.map((row) => ({ ...row, q: row.q ?? Number.NaN }))));
});

test("the example of the R manual", () => {
  const table = [];
  for (let group = 0; group < 12; group++) {
    for (let i = 0; i < 1200; i++) {
      const rt = (15 * i) / 1199;
      table.push({
        model: group % 2,
        condition: group % 3,
        rating: Math.floor(group / 6),
        rt,
        dens: Math.sqrt(rt) * Math.exp(-rt / 2),
      });
    }
  }
  const p = [0.3, 0.5, 0.7];
  expect(pdfToQuantiles(table, { p })).toHaveLength(36);
  const averaged = pdfToQuantiles(table, { p, aggOver: ["model"] });
  expect(averaged).toHaveLength(18);
  expect(Object.keys(averaged[0])).toEqual(["condition", "rating", "p", "q"]);
  expectWithin(
    averaged.slice(0, 3).map((row) => row.q),
    [1.42, 2.37, 3.66],
    0.015,
  );
});

test("unlike R, groups on different grids are averaged as distributions", () => {
  const table = [...block("a", [0, 1, 2], 9), ...block("b", [1.5, 3.5, 5.5])];
  expectClose(quantiles(table, { p: [0.25, 0.46875, 0.75], aggOver: "id", method: "exact" }), [1, 1.75, 3.5]);
  expect(quantiles(table, { p: [0.125, 0.5, 0.51, 0.7], aggOver: "id" })).toEqual([0, 1.5, 2, 3.5]);
});

test("unlike R, level 1 is always reached unless the densities are taken at face value", () => {
  const table = block("a", [0, 0.1, 0.3, 0.7], 0.7);
  for (const method of ["grid", "exact"]) expect(quantiles(table, { p: 1, method })).toEqual([0.7]);
  expectClose(quantiles(table, { p: [0.35, 0.5], scaled: true, method: "exact" }), [0.5, Number.NaN]);
});

test("groups keep their order and their values, whatever the order of the rows", () => {
  const table = [2, 0, 1].flatMap((x) => ["1", 1, new Date(5), null].map((id) => ({ id, x, pdf: 1, densscaled: x })));
  expect(pdfToQuantiles(table, { p: 0.5, ...quiet })).toEqual(
    ["1", 1, new Date(5), null].map((id) => ({ id, p: 0.5, q: 1 })),
  );
});

test("every warning of the manual", () => {
  const both = { rt: [0, 1], x: [5, 6], dens: [0.1, 0.1], pdf: [1, 9] };
  expect(warnings(both, { scaled: true })).toEqual(["AMBIGUOUS_COLUMN", "AMBIGUOUS_COLUMN", "FEW_ROWS", "NOT_REACHED"]);
  expect(pdfToQuantiles(both, { p: 0.5, ...quiet })).toEqual([{ p: 0.5, q: 0 }]);
  expect(warnings(block("a", [...new Array(100).keys()]))).toEqual([]);
});

test("faults name their group and row", () => {
  const good = block("a", [0, 1]);
  expectQError(
    () => quantiles([...good, ...block("b", [0, 1], -1)]),
    "NEGATIVE_DENSITY",
    'pdf[2] is -1 in the group id = "b"',
  );
  expectQError(() => quantiles([...good, ...block("b", [0, 1], null)]), "MISSING_VALUE", "pdf[2]");
  expectQError(() => quantiles([...good, ...block("b", [0, 1], 0)]), "ZERO_TOTAL", 'id = "b"');
  expectQError(() => quantiles([...good, ...good]), "REPEATED_X", "x[2] is 0");
  expectQError(() => quantiles(good, { aggOver: ["ID"] }), "MISSING_COLUMN", '"id"');
  expectQError(() => quantiles({ t: [1], pdf: [1] }), "MISSING_COLUMN", '"rt" or "x"');
  expectQError(() => quantiles({ x: [1, 2], pdf: [1, 1], q: [1, 1] }), "INVALID_ARGUMENT", "rename");
  expectQError(() => quantiles([]), "EMPTY_INPUT");
});
