import { cauchy, exponential, fromSample, mixdist, pareto, pointMass, uniform } from "@q/core";
import { expectClose } from "@q/testing";
import { expect, test } from "vitest";
import { answer, intervalsIn, pointsFor } from "./answer";
import { parseQuestion } from "./question";

function ask(flags, distribution, more = {}) {
  const question = structuredClone(parseQuestion(flags));
  return Array.from(answer({ distribution: () => distribution, ...more }, question, pointsFor(question, []), 0));
}

test("summaries come in the order asked, within the bounds", () => {
  expectClose(ask({ stats: "es99%,sd,mean,variance" }, exponential(0.5)), [2 + 2 * Math.log(100), 2, 2, 4]);
  expectClose(ask({ stats: "mean", max: "1" }, exponential(1)), [1 - Math.exp(-1)]);
  expectClose(ask({ hdi: "0.5,90%" }, exponential(1)), [0, Math.LN2, 0, Math.LN10]);
  expectClose(ask({ stats: "sd" }, fromSample([1, 3])), [1]);
});

test("the lower shortfall is the mean below a level, and is known where a table reaches that level", () => {
  expectClose(ask({ stats: "les0.1,les50%,es0.5" }, uniform(0, 2)), [0.1, 0.5, 1.5]);
  const short = mixdist([uniform(0, 2), pointMass(2.001)]);
  const [reached, beyond] = ask({ stats: "les0.25,les0.6" }, short, { knownTo: 2 });
  expectClose(reached, 0.5);
  expect(beyond).toBeNaN();
});

test("each probability has as many intervals as its region", () => {
  const ends = ask({ hdr: "0.5,1" }, mixdist([pointMass(1), uniform(5, 6)], [3, 1]));
  expect(intervalsIn([0.5, 1], ends).map(({ p, at }) => [p, ends[at], ends[at + 1]])).toEqual([
    [0.5, 1, 1],
    [1, 1, 1],
    [1, 5, 6],
  ]);
  expect(intervalsIn([0.5, 1], new Array(8).fill(Number.NaN)).map(({ p }) => p)).toEqual([0.5, 1]);
});

test("a region that leaves the trusted range is empty as a whole", () => {
  const two = mixdist([uniform(0, 1), uniform(10, 20)]);
  expect(ask({ hdr: "0.5,0.9" }, two, { trusted: [0, 5] })).toEqual([0, 1, 0, 1, ...new Array(4).fill(Number.NaN)]);
});

test("a divergent summary is infinite, and an undefined one is missing", () => {
  expect(ask({ stats: "mean,sd" }, pareto(1, 2))).toEqual([2, Infinity]);
  expect(ask({ stats: "mean,sd" }, cauchy(0, 1))).toEqual([Number.NaN, Number.NaN]);
});

test("nothing is said of what lies past the end of a table, unless a bound takes it", () => {
  const short = (flags) => ask(flags, mixdist([uniform(0, 2), pointMass(2.001)]), { knownTo: 2 });
  expect(short({ probs: "0.25,0.5,0.6" })).toEqual([1, 2, Number.NaN]);
  expect(short({ at: "2,3,5", max: "5" })).toEqual([0.5, Number.NaN, 1]);
  expect([...short({ stats: "mean" }), ...short({ hdi: "0.2" })]).toEqual(new Array(3).fill(Number.NaN));
  expect(new Set(short({ sample: "40", seed: "1" }).map((x) => x <= 2 || x))).toEqual(new Set([true, Number.NaN]));
  expectClose(short({ stats: "mean", max: "2" }), [1.5]);
});

test.each([
  [{ stats: "men" }, 'Did you mean "mean"?'],
  [{ stats: "median" }, "--probs"],
  [{ stats: "es99" }, "Did you mean 99%"],
  [{ stats: "es0.01", upperTail: true }, "no meaning for --stats"],
  [{ stats: "mean", hdi: "0.9" }, "give one"],
  [{ stats: "mean", hub: true }, "--hub has no form"],
  [{ hdi: "0" }, "above 0"],
  [{ hdr: "0" }, "--hdr: an interval"],
  [{ hdr: "0.9", wide: true }, "--wide has no form"],
  [{ hdr: "0.9", hdi: "0.9" }, "give one"],
  [{ hdi: "95" }, "--hdi: 95"],
  [{ ci: "0.95", at: "1" }, "--at and --ci"],
])("%j is bad usage", (flags, message) => {
  expect(() => parseQuestion(flags)).toThrow(message);
});
