import { expectClose, expectQError } from "@q/testing";
import { expect, test } from "vitest";
import { interpolate } from "./index";

test("fmm reproduces a cubic, and a parabola from three points", () => {
  const cube = interpolate([0, 1, 3, 4, 7], [0, 1, 27, 64, 343], { method: "fmm" });
  expectClose([cube.value(2), cube.derivative(5), cube.inverse(125)], [8, 75, 5]);
  expectClose(interpolate([-1, 0, 2], [1, 0, 4], { method: "fmm" }).value([1, -0.5]), [1, 0.25]);
});

test("a natural spline has no curvature at its ends", () => {
  const arch = interpolate([-1, 0, 1], [0, 1, 0], { method: "natural" });
  expectClose([arch.value(0.5), arch.inverse(0.6875), arch.inverse(2)], [0.6875, -0.5, Number.NaN]);
});

test.each(["monoH.FC", "hyman", "linear"])("%s mirrors for falling data, and holds its ends", (method) => {
  const x = [0, 1, 2, 3, 4];
  const y = [0, 0.1, 0.1, 5, 5.1];
  const rising = interpolate(x, y, { method });
  const falling = interpolate(
    x,
    y.map((value) => -value),
    { method },
  );
  expectClose(
    falling.value([0.5, 2.5, 3.5]),
    rising.value([0.5, 2.5, 3.5]).map((value) => -value),
  );
  expect([
    rising.value(1.5),
    rising.inverse(0.1),
    falling.inverse(-0.1),
    rising.value(9),
    rising.derivative(9),
  ]).toEqual([0.1, 1, 1, 5.1, 0]);
});

test("bad points are named", () => {
  expectQError(() => interpolate([0, 1, 1], [0, 1, 2]), "INVALID_ARGUMENT", "x[2] is 1");
  expectQError(() => interpolate([0, 1, 2], [0, 2, 1]), "NOT_MONOTONE", "y[2] is 1");
  expectQError(() => interpolate([0, 1], [0]), "LENGTH_MISMATCH");
});
