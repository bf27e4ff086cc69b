import { expectQError, referenceCases } from "@q/testing";
import { expect, test, vi } from "vitest";
import { cdfToQuantiles } from "./index";

test.each(referenceCases("cdf-to-quantiles"))(
  "$name matches R, and warns of a level it never reaches",
  ({ cdf, x, p, q }) => {
    const onWarning = vi.fn();
    expect(cdfToQuantiles(cdf, x, p, { onWarning }).map((row) => row.q)).toEqual(q.map((value) => value ?? Number.NaN));
    expect(onWarning).toHaveBeenCalledTimes(q.includes(null) ? 1 : 0);
  },
);

test("a table has a column cdf, and x or just one other", () => {
  const answer = [{ p: 0.6, q: 2 }];
  expect(cdfToQuantiles({ time: [3, 2, 1], cdf: [1, 0.6, 0.2] }, 0.6)).toEqual(answer);
  expect(
    cdfToQuantiles(
      [
        { x: 1, cdf: 0.5, note: "" },
        { x: 2, cdf: 1, note: "" },
      ],
      [0.6],
    ),
  ).toEqual(answer);
  expectQError(() => cdfToQuantiles({ a: [1], b: [1], cdf: [1] }, 0.5), "MISSING_COLUMN", '"a", "b", "cdf"');
});
