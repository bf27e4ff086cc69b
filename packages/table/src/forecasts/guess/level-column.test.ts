import { expect, test } from "vitest";
import { readForecasts } from "../../index";
import { read } from "../read.test-helper";

/** A table whose column `name` counts from `first` to `last`, beside values that are 10 times as large. */
const counting = (name, first, last) =>
  [`${name},income`, ...Array.from({ length: last - first + 1 }, (_, i) => `${first + i},${10 * (first + i)}`)].join(
    " / ",
  );

test.each([
  ["percentile", 1, 95, 100],
  ["percentile", 0, 7, 100],
  ["Percentile point", 1, 97, 100],
  ["centile", 1, 3, 100],
  ["pct", 1, 95, 100],
  ["%", 1, 20, 100],
  ["decile", 1, 9, 10],
  ["decile", 0, 10, 10],
  ["quintile", 1, 4, 5],
  ["quartile", 1, 3, 4],
])("%s from %d to %d is out of %d", async (name, first, last, outOf) => {
  const expected = Array.from({ length: last - first + 1 }, (_, i) => `${(first + i) / outOf}:${10 * (first + i)}`);
  expect((await read(counting(name, first, last))).at).toBe(expected.join(" "));
});

test.each([
  ["quantile", 1, 95, /: 100 for percents/],
  ["percentile", 0, 1, /count up/],
  ["decile", 1, 10, /may number groups.*10 for deciles/],
  ["decile", 0, 9, /may number groups/],
  ["quartile", 1, 4, /may number groups.*4 for quartiles/],
  ["rank", 1, 9, /`level`/],
])("%s from %d to %d is refused", async (name, first, last, message) => {
  await expect(read(counting(name, first, last))).rejects.toThrow(message);
});

test.each([
  ["quartile,value / 1st,1 / 2nd,2 / 3rd,4", "0.25:1 0.5:2 0.75:4"],
  ["quartile,value / Q1,1 / Q2,2 / Q3,4", "0.25:1 0.5:2 0.75:4"],
  ["decile,value / 10th,1 / 50th,2 / 90th,4", "0.1:1 0.5:2 0.9:4"],
  ["decile,value / p1,1 / p5,2", "0.01:1 0.05:2"],
  ["decile,value / 10,1 / 50,2 / 90,4", "0.1:1 0.5:2 0.9:4"],
])("%s follows the name only as far as the numbers allow", async (text, at) => {
  expect((await read(text)).at).toBe(at);
});

test("fractions under the name percentile stay fractions", async () => {
  expect((await read("percentile,ms / 0,1 / 0.5,2 / 1,3")).at).toBe("0:1 0.5:2 1:3");
});

test("a column of values may be called pct", async () => {
  expect((await read("percentile,pct / 10,3 / 90,8")).at).toBe("0.1:3 0.9:8");
});

test.each(["region,pct,value / a,12,5 / b,40,7", "pct,value / 12,5 / 40,2 / 45,9 / 61,4"])(
  "the shares in %s are no levels",
  async (text) => {
    await expect(read(text)).rejects.toThrow("no columns of quantiles");
  },
);

test("a table may be sorted by decile", async () => {
  const rows = [1, 5, 9].flatMap((decile) => Array.from({ length: 120 }, (_, id) => `${id},${decile},${id + decile}`));
  const [{ probs, values }] = await readForecasts(["id,decile,value", ...rows].join("\n"));
  expect([probs, values]).toEqual([
    [0.1, 0.5, 0.9],
    [1, 5, 9],
  ]);
});
