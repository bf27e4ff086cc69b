import { expect, test } from "vitest";
import { LabelMatcher } from "./matcher";

/** The numbers that the labels of some files get. */
function match(...files) {
  const matcher = new LabelMatcher("x");
  return files.map((labels, rank) => [...matcher.match(labels, { name: `f${rank}`, rank, mark: undefined })]);
}

test.each([
  ["01", "1"],
  ["1.50", "1.5"],
  ["0,5", "0.5"],
  ["1e-05", "0.00001"],
  ["-0", "0"],
  ["−1", "-1"],
  ["US", "us"],
  ["TRUE", "true"],
  ["NA", ""],
  ["é", "e\u0301"],
  ["2026-01-17", "1/17/2026"],
  ["2026-01-17", "17/01/26"],
  ["2026-01-17", "17.1.2026"],
  ["2026-02-01", "01.02.2026"],
  ["2026-01-17", "2026/1/17"],
  ["2026-01-17", "20260117"],
  ["2026-01-17", "17-Jan-26"],
  ["2026-01-17", "17jan2026"],
  ["2026-01-17", "January 17, 2026"],
  ["2026-01-17", "2026-01-17 00:00:00"],
  ["2026-01-17", "2026-01-17T00:00:00+01:00"],
  ["2026-01-17 13:00", "1/17/2026 1:00 PM"],
  ["2026-01-17 13:00:00", "2026-01-17T13:00:00.000Z"],
  ["2026-01-17T13:00Z", "2026-01-17 14:00:00+01:00"],
  ["2026-01", "Jan 2026"],
  ["6:00", "06:00:00"],
  ["36:00:00", "1 days 12:00:00"],
  ["1/2/2026", "01/02/2026"],
])("%s and %s are the same across files", (a, b) => expect(match([a], [b])).toEqual([[0], [0]]));

test.each([
  ["12345678901234567891", "12345678901234567892"],
  ["0.1", "0.10000000000000001"],
  ["2e10", "20000000000"],
  ["1,000", "1"],
  ["2026-01-17", "2026-01-17 00:00:01"],
  ["2026-01-17T06:00:00.000001Z", "2026-01-17T06:00:00.000002Z"],
  ["2026-10-25T02:00+02:00", "2026-10-25T02:00+01:00"],
  ["2026-01", "2026-01-01"],
  ["1/2/2026", "2/1/2026"],
  ["2026-02-30", "2026-03-02"],
])("%s and %s are different", (a, b) => expect(match([a], [b])).toEqual([[0], [1]]));

test("the labels of one file stay apart, and the next file meets its own spelling", () => {
  expect(match(["01", "1"], ["1"], ["01"])).toEqual([[0, 1], [1], [0]]);
  expect(match(["1"], ["01", "1"])).toEqual([[0], [1, 0]]);
});

test("one date that shows the order of day and month settles the others of its file", () => {
  const iso = ["2026-01-02", "2026-02-01"];
  expect(match(iso, ["01/02/2026", "13/02/2026"])[1]).toEqual([1, 2]);
  expect(match(iso, ["01/02/2026", "02/13/2026"])[1]).toEqual([0, 2]);
  expect(match(["01/02/2026", "13/02/2026"], ["01/02/2026", "02/13/2026"])[1]).toEqual([2, 1]);
});

test.each([
  [["2026-01-02"], ["01/02/2026"], /"01\/02\/2026" may or may not be "2026-01-02" of f0/],
  [["01/02/2026"], ["2026-02-01"], /reads two ways; write dates like/],
  [["2026-01-17 13:00"], ["2026-01-17T14:00+01:00"], /give both their time zone/],
  [["01", "1"], ["001"], /"001" matches both "01" and "1" of f0/],
  [["us"], ["US", "Us"], /"us" matches both "US" and "Us" of f1/],
])("%j against %j is refused", (first, second, message) => expect(() => match(first, second)).toThrow(message));

test("the spelling of the first file is kept, in whatever order files are read", () => {
  const matcher = new LabelMatcher("x");
  matcher.match(["1"], { name: "second", rank: 1 });
  matcher.match(["01"], { name: "first", rank: 0 });
  expect(matcher.spellingOf(0)).toBe("01");
});
