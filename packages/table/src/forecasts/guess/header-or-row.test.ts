import { expect, test } from "vitest";
import { read } from "../read.test-helper";

test.each([
  "2020,1.5,2.5,4.5 / 2021,1.7,3.1,5.2",
  "2020,10,50,90 / 2021,12,48,95",
  "a,1.5,2.5,4.5 / b,1.7,3.1,5.2",
  "a,1.5,2.5,4.5 / b,170,310,520",
  "north,20,35,50 / south,22,31,57",
  "Jan 2020,10,50,90 / Feb 2020,12,48,95",
  "s1,10,50,90 / s2,12,48,95",
  "2026-01-05,10,20,30 / 2026-01-06,11,22,33",
  "1.5,2.5,4.5 / 1.7,3.1,5.2",
  "1,10,20,30 / 2,11,22,33",
  "0.12,0.34,0.71 / 0.2,0.4,0.8",
  "a;1,5;2,5;4,5 / b;1,7;3,1;5,2",
  "a,0.1,5 / a,0.5,7 / a,0.9,9",
  "north,10,50,90 / south,12,48,95",
  "north,5,25,50,75,95 / south,8,31,64,99,140",
  `north,10,50,90${" / south,12,48,95".repeat(20)}`,
  "1,10,50,90 / 2,12,48,95",
  "north,20,35 / north,200,350",
  "US,10,50,90 / Alabama,12,48,95",
  "all,10,50,90 / North,12,48,95",
  "Kansas City,10,50,90 / Boston,12,48,95",
  "DE11,10,50,90 / FR12,12,48,95",
  "north,0.2,0.35,0.5 / south,0.22,0.31,0.57",
])("the first row of %s may be data", async (text) => {
  await expect(read(text)).rejects.toThrow(/If it is data, say `header: "none"`.*the levels, say `header` 1/);
});

test("naming columns by their position does not drop a first row in silence", async () => {
  const quantiles = { column2: 0.1, column3: 0.9 };
  await expect(read("2020,1.5,2.5 / 2021,1.7,3.1", { quantiles })).rejects.toThrow("`header");
});

const HUB = [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];

test.each([
  ["id,0.1,0.5,0.9 / a,0.1,0.4,0.8", 0.1],
  ["0.1,0.5,0.9 / 0.2,0.4,0.8", 0.1],
  [",5,50,95 / a,4,48,97", 0.05],
  ["site,10,50,90 / A,12,48,95", 0.1],
  ["Ort,10,50,90 / A,12,48,95", 0.1],
  ["date,2.5,50,97.5 / 2026-01-05,3,48,95", 0.025],
  ["Tag,1.5,2.5,4.5 / 2026-01-05,1.7,3.1,5.2", 0.015],
  ["site,10,20,30 / A,11,22,33", 0.1],
  ["route,50,90,99 / api,48,120,200", 0.5],
  ["fund,0.01,0.05 / x,-9,-4", 0.01],
  ["id,10,50,90 / south,12,48,95", 0.1],
  ["crop,10,50,90 / rye,1200,4800,9500", 0.1],
  ["crop,10,50,90 / rye,12,20,35", 0.1],
  ["crop,10,50,90 / Rye,12,48,95", 0.1],
  ["crop,0.1,0.5,0.9 / rye,0.12,0.48,0.93", 0.1],
  ["crop,0.3,0.5,0.7 / rye,0.32,0.48,0.73", 0.3],
  ["crop,0.95,0.99 / rye,0.8,0.9", 0.95],
  ["nuts2,0.1,0.5,0.9 / DE11,0.2,0.4,0.8", 0.1],
  ["crop,33,67 / rye,1200,4800", 0.33],
  ["page,50,66,98,99.999 / home,700,800,900,2000", 0.5],
  ["x,0.1,0.5,0.9 / x,1,2,3", 0.1],
  ["0,25,50,75,100 / 1,20,45,70,90", 0],
  ["16,50,84 / 15,52,80", 0.16],
  [`${HUB} / ${HUB}`, 0.01],
])("the first row of %s is a header", async (text, lowest) => {
  const { forecasts } = await read(text);
  expect([forecasts.length, Number.parseFloat(forecasts[0].at)]).toEqual([1, lowest]);
});

test("an option that names a cell of the first row makes it the header", async () => {
  expect((await read("1.5,2.5 / 7,8", { quantiles: { 1.5: 0.015 } })).at).toBe("0.015:7 0.025:8");
});

test("round numbers above many rows of decimals are a header", async () => {
  const { forecasts } = await read(`crop,10,50,90${" / rye,12.5,48.1,95.3".repeat(10)}`);
  expect(forecasts.map(({ at }) => at)).toEqual(Array(10).fill("0.1:12.5 0.5:48.1 0.9:95.3"));
});
