import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_BIN, parseLabel, TOTAL } from "./parse-label";

const ends = (label, mark = ".") => {
  const span = parseLabel(label, mark);
  return span && [span.lower, span.upper, span.inclusive];
};

test.each([
  [0, 2, false, ["[0,2)", "(0, 2]", "]0;2]", "[0,2[", "(0.0, 2.0]", "0 to <2", "0-<2", "0 < x <= 2", "0 <= x < 2"]],
  [
    5e3,
    1e4,
    false,
    ["$5,000 under $10,000", "5,000 to less than 10,000", "(5e+03,1e+04]", "[5,000, 10,000)", "5k but less than 10k"],
  ],
  [
    10,
    19,
    true,
    ["10-19", "10 – 19", "10 -19", "10- 19", "[10,19]", "10 to 19 years", "Age 10-19", "age_10_19", "Y10-19", "10..19"],
  ],
  [
    10,
    19,
    true,
    ["between 10 and 19", "10%-19%", "10 m - 19 m", "10ms-19ms", "(10-19)", "age-10-19", "X10_19", "10~19"],
  ],
  [
    25e3,
    49_999,
    true,
    ["$25,000 to $49,999", "25 000 - 49 999 €", "£25,000–£49,999", "Estimate!!Total:!!$25,000 to $49,999"],
  ],
  [1e4, 2e4, true, ["10-20k", "$10K-$20K", "10 to 20 thousand"]],
  [5e5, 1.5e6, true, ["$500k-$1.5m", "500,000-1.5M", "0.5 to 1.5 million"]],
  [-10, -5, true, ["-10--5", "-10 to -5", "−10 - −5", "[-10,-5]", "-$10 to -$5", "-10°C to -5°C", "$-10 to $-5"]],
  [-5, 5, true, ["-5-5", "-5 to 5", "-5 to +5"]],
  [-Infinity, 5, false, ["<5", "Less than $5", "Under 5 years", "(-inf, 5]", "(-Inf,5]", "Y_LT5", "below 5"]],
  [-Infinity, 5, true, ["≤5", "<= 5", "5 or less", "5 and under", "up to 5", "not more than 5", "x <= 5", "le_5"]],
  [-Infinity, -5, false, ["< -5", "<-5", "less than -5"]],
  [
    85,
    Infinity,
    false,
    [
      "85+",
      "85 or more",
      "85 years and over",
      ">85",
      ">= 85",
      "Over 85",
      "[85,Inf)",
      "85_plus",
      "Y_GE85",
      "85 & up",
      "85-",
      "[85, +inf)",
      "85+ years",
      "85plus",
    ],
  ],
  [7, 7, true, ["7", "7.0", "7 years"]],
])("%d to %d (inclusive: %s) is written %j", (lower, upper, inclusive, labels) => {
  expect(labels.map((label) => [label, ends(label)])).toEqual(
    labels.map((label) => [label, [lower, upper, inclusive]]),
  );
});

test("the decimal mark may be a comma", () => {
  expect(["0,5-1,5", "(0,5; 1,5]", "1.000 - 1.999"].map((label) => ends(label, ",").slice(0, 2))).toEqual([
    [0.5, 1.5],
    [0.5, 1.5],
    [1000, 1999],
  ]);
});

test.each(["", "low", "Oct-19", "5-Sep", "2026-10-19", "10 bis 19", "100ms-1s", "1/2", "10:30", "1-2-3", "#"])(
  "%j is no bin",
  (label) => expect(ends(label)).toBeUndefined(),
);

test("totals and rows without a value are told from bins", () => {
  for (const text of ["Total", "All ages", "Grand total:", "Estimate!!Total:", "Households, total"])
    expect(text).toMatch(TOTAL);
  for (const text of ["", "NA", "Age unknown", "Not stated", "Median income (dollars)"]) expect(text).toMatch(NO_BIN);
  for (const text of ["None", "Total!!Under 5", "All over 65", "10-19"])
    expect(TOTAL.test(text) || NO_BIN.test(text)).toBe(false);
});

test("any two numbers come back from each way of writing a range", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const writer = fc.constantFrom(
    (a, b) => `(${a}, ${b}]`,
    (a, b) => `[${a},${b})`,
    (a, b) => `${a}-${b}`,
    (a, b) => `${a} to ${b}`,
    (a, b) => `${a} <= x < ${b}`,
  );
  const comesBack = (a, b, write) => {
    expect(ends(write(a, b))?.slice(0, 2)).toEqual([a, b]);
  };
  fc.assert(fc.property(number, number, writer, comesBack), { seed: 12, numRuns: 500 });
});
