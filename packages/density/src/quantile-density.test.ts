import { expectClose, expectQError, expectWithin, referenceCases } from "@q/testing";
import { expect, test } from "vitest";
import { density, quantileDensity } from "./index";

const flat = { x: [0, 4], y: [1, 1] };

test.each(referenceCases("quantile-density"))("$name matches R", ({ x, y, probs, normalize, q, tol }) => {
  expectWithin(quantileDensity({ x, y }, { probs, normalize, names: false }), q.map(Number), tol);
});

test("unlike R, the sums start at 0, and the grid may be uneven", () => {
  const x = Array.from({ length: 11 }, (_, i) => i / 10);
  expectClose(quantileDensity({ x, y: x.map(() => 1) })["50%"], 0.5);
  expectClose(quantileDensity({ x: [0, 0.1, 0.2, 1], y: [1, 1, 1, 1] })["75%"], 0.75);
});

test("a list gives a row each, and a list of one that row alone", () => {
  const row = { "25%": 1, "50%": 2, "75%": 3 };
  expect(quantileDensity([flat])).toEqual(row);
  expect(quantileDensity([flat, flat])).toEqual([row, row]);
  expectQError(() => quantileDensity([flat, { x: [0, 1], y: [1, -1] }]), "NEGATIVE_DENSITY", "densities[1].y[1]");
});

test("it takes the result of density", () => {
  expectWithin(quantileDensity(density([1, 2, 3]))["50%"], 2, 1e-12);
});
