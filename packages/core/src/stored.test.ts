import { expectClose, referenceCases } from "@q/testing";
import { expect, test } from "vitest";
import { fromJSON, toJSON } from "./index";
import { KINDS } from "./kinds";

// Users have such data in their files. If a case fails, mend the code and not the case.
const cases = referenceCases("stored");

test.each(cases)("stored data still opens: $name", ({ stored, p, q, draws }) => {
  const d = fromJSON(stored);
  expectClose(d.quantile(p), q);
  expectClose(d.sample(draws.length, { seed: 1 }), draws);
  expect(toJSON(d)).toStrictEqual(stored);
});

test("every kind has a stored example", () => {
  expect([...new Set(cases.map(({ stored }) => stored.kind))].sort()).toEqual(Object.keys(KINDS).sort());
});
