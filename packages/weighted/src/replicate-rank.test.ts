import { expect, test } from "vitest";
import { replicateRank } from "./replicate-rank";

const rankOf = (count, rows, cell) =>
  replicateRank(count, rows, (r) => Float64Array.from({ length: rows }, (_, i) => cell(i, r)));

/** A jackknife of strata with two clusters. The replicates of each stratum add up to twice the weights. */
const jackknife = (cluster, r) => (cluster === r ? 0 : cluster >> 1 === r >> 1 ? 2 : 1);

test.each([40, 5000])("a jackknife of 20 strata has rank 21 in %i rows, at any scale", (rows) => {
  for (const unit of [1e-200, 1, 1e200])
    expect(rankOf(40, rows, (i, r) => unit * (1 + (i % 7)) * jackknife(i % 40, r))).toBe(21);
});

test("a sketch keeps the rows that alone add to the rank", () => {
  expect(rankOf(80, 5000, (i, r) => Number(i === 61 * r))).toBe(80);
});

test("the rank is at most the number of rows, and an empty replicate adds none", () => {
  expect(rankOf(6, 3, (i, r) => (i + 1) ** r)).toBe(3);
  expect(rankOf(3, 3, (i, r) => r * (i + 1) ** r)).toBe(2);
});

test.each([2000, 50_000])("a replicate counts from 1e-5 of its length on, in %i rows", (rows) => {
  const rankAt = (left) => rankOf(2, rows, (i, r) => 1 + r * left * (-1) ** i);
  expect([rankAt(0.97e-5), rankAt(1.03e-5)]).toEqual([1, 2]);
});
