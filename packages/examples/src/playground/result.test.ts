import * as core from "@q/core";
import { expectClose } from "@q/testing";
import { expect, test } from "vitest";
import { Fault, PRESETS, TAIL_PARAMETERS } from "./form";
import { resultOf } from "./result";

const START = {
  decimal: "",
  group: "",
  method: "monoH.FC",
  tails: "normal",
  parameters: "",
  value: "",
  weight: "",
  estimate: "4",
  probs: "50%",
  min: "",
  max: "",
};

const run = (kind, changes = {}) => resultOf({ ...START, kind, text: PRESETS[kind].text, ...changes }, 800);
const median = async (kind, changes) => Number((await run(kind, changes)).outcome.rows[0][1]);

/** What the copied code prints, given only the names that it imports. */
function printedBy(code) {
  let printed: number[] = [];
  const body = code.replace(/import (.*) from "@q\/core"/, "const $1 = core");
  new Function("core", "console", body)(core, { log: (values) => (printed = [...values]) });
  return printed;
}

test.each([
  ["quantiles", "q10,q50,q90\n1,4,9", 4],
  ["quantiles", "0.1, 12\n0.5, 20\n0.9, 35\n", 20],
  ["quantiles", "10%\t12\n50%\t20\n90%\t35", 20],
  ["quantiles", "0,1;1,5\n0,5;2,5\n0,9;3,5", 2.5],
  ["quantiles", "0.25,0.5,0.75\n1,2,3", 2],
  ["quantiles", "p,q\n0.1,1\n0.5,3\n0.9,4", 3],
  ["quantiles", '{"q10": 1, "q50": 6, "q90": 7}', 6],
  ["density", "0 0\n4 1", 2.82843],
  ["density", "day,cdf\n0,0\n8,1", 4],
  ["sample", "3\n1\n2\n4", 2],
  ["sample", "weight,height\n1,10\n1,20\n2,30", 20],
  ["sample", "10 3\n20 1", 10],
  ["mixture", "mixdist([uniform(0, 2), uniform(6, 8)])", 2],
])("%s pasted as %j have the median %d", async (kind, text, expected) => {
  expect(await median(kind, { text })).toBe(expected);
});

test("menus choose the forecast and the columns", async () => {
  expect(await median("quantiles", { text: "site,q10,q50,q90\nA,1,2,3\nB,4,5,6", group: "1" })).toBe(5);
  const text = "a,b,wt\n1,10,1\n2,20,1\n3,30,8";
  expect(await median("sample", { text, estimate: "1" })).toBe(3);
  expect(await median("sample", { text, estimate: "1", value: "b", weight: " " })).toBe(20);
});

test.each([
  ...Object.entries(TAIL_PARAMETERS).map(([tails, parameters]) => [
    "quantiles",
    { tails, parameters, ...(tails === "dyn_exponential" && { text: "q10,q90\n0.2,0.7" }) },
  ]),
  ["quantiles", { method: "linear", min: "5", max: "50" }],
  ["density", {}],
  ["density", { text: "x,cdf\n0,0\n1,0.3\n5,1" }],
  ["sample", { estimate: "7", max: "40" }],
  ["sample", { estimate: "kde" }],
  ["mixture", {}],
  ["mixture", { text: "transform(normal(0, 1), ifelse(x < 0, x, 2*x), ifelse(x < 0, x, x/2))" }],
])("the code for %s with %j prints the table", async (kind, changes) => {
  const { outcome } = await run(kind, { probs: "1%, 30%, 0.99", ...changes });
  expectClose(
    printedBy(outcome.code),
    outcome.rows.map(([, q]) => Number(q)),
    1e-5,
  );
});

test.each([
  ["quantiles", { text: "q10,q90\n1,abc" }, "text", 'line 2, column "q90": "abc" is not a number'],
  ["quantiles", { text: "a,b,c\n1,2,3" }, "text", "no columns of quantiles"],
  ["quantiles", { text: "" }, "text", "empty"],
  ["quantiles", { tails: "gpd", parameters: "scale_r=1" }, "parameters", '"scaleR"'],
  ["quantiles", { tails: "extrapolate", parameters: "L=0, U=30" }, "parameters", "at least the highest quantile, 46"],
  ["density", { text: "x,pdf\n0,1\n1,-2" }, "text", "line 3"],
  ["density", { text: "a,b,c\n0,1,2\n1,2,3" }, "text", "rename one"],
  ["sample", { text: 'x\n"1,234"' }, "text", "choose the decimal mark"],
  ["sample", { estimate: "3" }, "estimate", "rounds ranks"],
  ["mixture", { text: "normall(0, 1)" }, "text", '"normal"'],
  ["mixture", { probs: "95" }, "probs", "95%"],
  ["mixture", { min: "low" }, "min", "not a number"],
  ["mixture", { min: "2", max: "1" }, "max", "The minimum, 2, must be below the maximum, 1"],
])("%s with %j is a mistake in %s", async (kind, changes, control, message) => {
  const { outcome } = await run(kind, changes);
  expect(outcome).toBeInstanceOf(Fault);
  expect(outcome).toMatchObject({ control, message: expect.stringContaining(message) });
  expect(outcome.message).not.toContain("--");
});
