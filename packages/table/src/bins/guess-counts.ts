import { counted, option, type Report, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { snakeCase } from "../columns";
import { sumOf } from "./bin";
import { anyOf, COUNT, CUMULATIVE, DENSITY, DERIVED, isNamed, KEY, ONLY_COUNT, SHARE } from "./names";
import type { Preview } from "./preview";

/** Words for the count of one bin, which a repeated total seldom has. */
const BIN_COUNT = anyOf("counts?|cnt|n|freq|frequency|frequencies");

/** What the counts of a metric's buckets are called. */
const BUCKET_COUNT = /^(count|value)$/;

/** Printed shares are rounded, so that they may miss their sum by this part of it. */
const ROUNDED = 0.02;

/** Counts fall short of their sum by up to this part where answers such as "don't know" are left out. */
const LEFT_OUT = 0.1;

/** Whether a rounded number is another. */
export const isAbout = (x: number, target: number): boolean => Math.abs(x - target) <= ROUNDED * target;

/** Whether rounded shares or percents add up to the whole. */
export const isWhole = (sum: number): boolean => isAbout(sum, 1) || isAbout(sum, 100);

/** Whether a column holds numbers, percents, or counts in brackets, as hey and oha write them. */
export function holdsCounts(table: Table, column: number): boolean {
  return table.isNumeric(column) || table.previewOf(column).some((text) => /^([\d.,]+ ?%|\[\d+\])$/.test(text));
}

/**
 * The columns whose names are most like that of counts. A name like a count comes first, then one like a share, a
 * cumulative count or a density, and then any that is no label. For buckets, a cumulative name comes first.
 */
function bestNamed(table: Table, numeric: readonly number[], areBuckets: boolean): number[] {
  const named = (kind: RegExp): number[] => numeric.filter((column) => isNamed(table, column, kind));
  const plain = numeric.filter((column) => !isNamed(table, column, CUMULATIVE, DENSITY, SHARE, DERIVED));
  const notKeys = plain.filter((column) => !isNamed(table, column, KEY));
  const counts = plain.filter((column) => isNamed(table, column, COUNT));
  // A name that only contains a word for a count, such as "n_rooms" or "bin_number", does not win over "people".
  const hasPlainCountName = counts.some((column) => snakeCase(table.names[column]).replace(COUNT, "") === "");
  const ranks = [
    ...(areBuckets ? [named(CUMULATIVE), named(BUCKET_COUNT)] : []),
    hasPlainCountName || counts.length === 0 ? counts : notKeys,
    named(SHARE).filter((column) => !isNamed(table, column, CUMULATIVE)),
    named(CUMULATIVE),
    named(DENSITY),
    notKeys,
    plain,
  ];
  return ranks.find(({ length }) => length > 0) ?? [];
}

/** Whether rounded numbers are all the same, but for those of open bins. */
const areEqual = (numbers: readonly number[]): boolean =>
  numbers.filter(Number.isFinite).every((x, _, [first]) => isAbout(x, first));

/** Whether a column of cumulative counts or of densities says that all bins have the same count. */
function showsEqualCounts(table: Table, column: number, preview: Preview): boolean {
  const isCumulative = isNamed(table, column, CUMULATIVE);
  if (!isCumulative && !isNamed(table, column, DENSITY)) return false;
  return preview.numbersOf(column).every(({ values, widths }) => {
    const sorted = [...values].sort((a, b) => a - b);
    if (isCumulative) return areEqual(sorted.map((x, i) => x / (i + 1)));
    // The band 10-19 is 10 wide.
    return [0, 1].some((step) => areEqual(values.map((x, i) => x * (widths[i] + step))));
  });
}

/** Whether a name may be that of a share within each bin, as "pct_female" is and "pct" is not. */
const isShareOfSome = (table: Table, column: number): boolean =>
  isNamed(table, column, SHARE) && snakeCase(table.names[column]).replace(SHARE, "") !== "";

/** Whether a column is named like shares, but adds up to more than all, as the share of women in each bin does. */
function isRate(table: Table, column: number, preview: Preview): boolean {
  if (!isNamed(table, column, SHARE) || isNamed(table, column, CUMULATIVE)) return false;
  return preview.numbersOf(column).every(({ values }) => {
    const [sum, most] = [sumOf(values), Math.max(...values)];
    const neverFalls = values.every((x, i) => !(x < values[i - 1]));
    return !neverFalls && !isWhole(most) && sum > (1 + LEFT_OUT) * (most <= 1 ? 1 : 100);
  });
}

/**
 * Whether a column that varies is the counts, and not some figure for each of bins whose counts are equal. Its name may
 * show that, or its sum, which is then 1, 100 or the number in one of the `constant` columns.
 */
function outweighs(table: Table, column: number, constant: readonly number[], preview: Preview): boolean {
  const [{ values }] = preview.numbersOf(column);
  const numbersTheBins = values.every((x, i) => x === values[0] + i);
  if (isNamed(table, column, CUMULATIVE, DENSITY) || (isNamed(table, column, ONLY_COUNT) && !numbersTheBins))
    return true;
  // Any two shares near a half add up to the whole.
  if (values.length === 2 && isShareOfSome(table, column)) return false;
  const sum = sumOf(values);
  const areShares = isNamed(table, column, SHARE);
  if (isWhole(sum) || (areShares && isWhole(Math.max(...values)))) return true;
  const totals = [...(areShares ? [1, 100] : []), ...constant.map((other) => preview.numbersOf(other)[0].values[0])];
  return totals.some((total) => sum <= total && sum >= (1 - LEFT_OUT) * total);
}

/** Whether a column's numbers are like counts: whole, and not rising from row to row as the means within bins do. */
function areLikeCounts(column: number, preview: Preview): boolean {
  const [{ values }] = preview.numbersOf(column);
  return values.every(Number.isInteger) && values.some((x, i) => x < values[i - 1]);
}

/** Finds the column of counts by its name. One that never varies within a histogram gives way to one that does. */
export function countColumn(
  table: Table,
  free: readonly number[],
  preview: Preview,
  areBuckets: boolean,
  report: Report,
): number {
  const numeric = free.length === 1 ? free : free.filter((column) => holdsCounts(table, column));
  // If all of a metric's count is in its first bucket, no column varies, and a label may be named "running".
  const bucketCounts = areBuckets ? numeric.filter((column) => isNamed(table, column, BUCKET_COUNT)) : [];
  const isFlat = bucketCounts.length > 0 && !numeric.some(preview.varies);
  const byName = isFlat ? bucketCounts : bestNamed(table, numeric, areBuckets);
  // Counts may well start with many zeros, but a total does not.
  const constant = numeric.filter(
    (column) => !preview.varies(column) && preview.numbersOf(column).some(({ values }) => values.some((x) => x !== 0)),
  );
  const varying = numeric
    .filter((column) => preview.varies(column) && !isNamed(table, column, KEY, DERIVED))
    .filter((column) => !showsEqualCounts(table, column, preview));
  const isInDoubt = varying.length > 0 && byName.some((column) => constant.includes(column));
  const found = isInDoubt ? bestNamed(table, varying, areBuckets) : byName;
  if (found.length === 1) {
    const [column] = found;
    const isSure = !isInDoubt || bucketCounts.includes(column);
    if (isSure || outweighs(table, column, constant, preview)) return column;
    const same = byName.filter((other) => constant.includes(other));
    const doubt = `${table.name}: ${table.choices(same)} is the same for every bin, so the counts`;
    const name = table.choices(found);
    const mayBeEqual = isShareOfSome(table, column) || same.some((other) => isNamed(table, other, BIN_COUNT, SHARE));
    const areEqualCounts = mayBeEqual && byName.length === 1 && isRate(table, column, preview);
    if (!areEqualCounts && (mayBeEqual || !areLikeCounts(column, preview)))
      throw new UsageError(`${doubt} may be in ${name}; name them with ${option("count")}.`);
    const taken = areEqualCounts ? `may be in ${name}, but are taken to be equal` : `are taken from ${name}`;
    report.warn(`${doubt} ${taken}; ${option("count")} says otherwise.`);
    return areEqualCounts ? same[0] : column;
  }
  throw whichCounts(table, found, free);
}

/** The question of which of the columns `found` hold the counts. If there is none, it lists those that are `free`. */
export function whichCounts(table: Table, found: readonly number[], free: readonly number[] = found): UsageError {
  const isUnnamed = table.names.every((name, i) => name === `column${i + 1}`);
  const header = isUnnamed ? ` If the first row has their names, give its line with ${option("header")}.` : "";
  return new UsageError(
    `${table.name} has ${counted(found.length, "column")} that may hold the counts; name one or more of ${table.choices(found.length > 0 ? found : free)} with ${option("count")}.${header}`,
  );
}
