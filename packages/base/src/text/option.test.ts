import { expect, test } from "vitest";
import { asFlags, asOptions, option } from "./option";

test.each([
  ["header", "1", "--header 1", "header: 1"],
  ["header", "1,2", "--header 1,2", "header: [1, 2]"],
  ["header", "none", "--header none", 'header: "none"'],
  ["lines", "5-", "--lines 5-", "lines: [5, Infinity]"],
  ["outOf", "100", "--out-of 100", "outOf: 100"],
  ["by", "2020", "--by 2020", 'by: "2020"'],
  ["by", '""', '--by ""', "by: []"],
  ["ignore", "a,b", "--ignore a,b", 'ignore: ["a", "b"]'],
  ["ignore", '"a", "b c"', '--ignore "a","b c"', 'ignore: ["a", "b c"]'],
  ["where", "g=a,b", "--where g=a,b", 'where: "g=a,b"'],
  ["decimal", '","', '--decimal ","', 'decimal: ","'],
])("the option %s with %s is valid in a shell and in code", (name, value, flag, code) => {
  expect([asFlags(option(name, value)), asOptions(option(name, value))]).toEqual([flag, `\`${code}\``]);
});
