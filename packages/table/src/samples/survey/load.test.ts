import { asFlags } from "@q/base/internal";
import { inputOf, openInput } from "@q/formats/internal";
import { expectClose } from "@q/testing";
import { expect, test } from "vitest";
import { loadSurvey } from "./load";

// Three strata s of five clusters c. The group a is in only three clusters of each. w0 … w4 are a jackknife.
const ROWS = Array.from({ length: 120 }, (_, i) => {
  const [c, w] = [Math.floor(i / 3) % 5, 1 + (i % 4)];
  const replicates = [0, 1, 2, 3, 4].map((k) => (k === c ? 0 : 1.25 * w));
  const g = (i * 7) % 11 < 4 && c < 3 ? "a" : "b";
  return [["north", "south", "east"][i % 3], c, g, (i * 37) % 101, w, 20 + 10 * (i % 3), ...replicates];
});
const TEXT = `s,c,g,x,w,N,w0,w1,w2,w3,w4\n${ROWS.join("\n")}\n`;
const DESIGN = { strata: "s", cluster: "c" };

/** The median, the ends of its interval and its standard error, for each group. */
async function medians({ where = [], ...flags }, more = "", warn = () => {}) {
  const report = { warn };
  const table = await openInput(inputOf(TEXT + more, "t"), { report });
  const { groups, reportWarnings } = await loadSurvey(table, { value: "x", weight: "w", ...flags }, where, report);
  const rows = [...groups].map(({ intervals }) => intervals([0.5], 0.95, -Infinity, Infinity)[0]);
  reportWarnings();
  return rows.flatMap((row) => Object.values(row).slice(1));
}

// From svyquantile of R's survey package, on subset(design, g == …) for a domain.
const A = [74, 5, 98, 19.0035452149];
test.each([
  ["strata and clusters", DESIGN, [50, 44, 57, 2.98327598933]],
  ["groups as domains", { ...DESIGN, by: ["g"] }, [...A, 49, 40, 58, 4.13068983139]],
  ["kept rows as a domain, whose interval would else be 4 to 100", { ...DESIGN, where: ["g=a"] }, A],
  ["a population", { ...DESIGN, population: "N" }, [50, 45, 57, 2.75379322092]],
  ["rows as clusters", { where: ["g=a"] }, [74, 18, 94, 18.48672137]],
  [
    "replicates, of which the main weight is none",
    { replicates: ["w*"], replicateScale: 0.8 },
    [50, 39, 62, 4.14198716858],
  ],
])("the interval is R's with %s", async (_, flags, want) => {
  expectClose(await medians(flags), want, 1e-10);
});

test("rows that are not kept need no place in the design, and their strata no second cluster", async () => {
  const more = ",,z,1,1,1,1,1,1,1,1\nwest,1,z,?,1,1,1,1,1,1,1\n";
  expectClose(await medians({ ...DESIGN, where: ["g=a"] }, more), A, 1e-10);
});

test.each([
  [{ ...DESIGN, lonely: "adjust" }, "East,1,a,1,1,40,1,1,1,1,1", /"s": "east" and "East" differ only in case/],
  [DESIGN, "east,k,a,1,1,40,1,1,1,1,1\neast,K,a,1,1,40,1,1,1,1,1", /"c": "k" and "K"/],
  [{ by: ["g"] }, "east,1,A,1,1,40,1,1,1,1,1", /"g": "a" and "A"/],
  [DESIGN, "east,1,a,-999,1,40,1,1,1,1,1\n".repeat(2), /--missing -999/],
  [{ replicates: ["w*"], replicateScale: 0.8, replicateFactors: true, by: ["g"] }, "", /leave out --replicate-factors/],
])("%j with the further rows %j gives one warning", async (flags, more, message) => {
  const warnings = [];
  await medians(flags, more, (text) => warnings.push(asFlags(text)));
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  [
    DESIGN,
    "west,1,a,1,1,9,1,1,1,1,1",
    /line 122: The stratum "west" has only one cluster.*--lonely certainty.*--lonely adjust.*--lonely average/,
  ],
  [DESIGN, "east,,a,1,1,40,1,1,1,1,1", /line 122, column "c" is missing/],
  [DESIGN, "east,1,a,1,-1,40,1,1,1,1,1", /line 122, column "w": "-1" is no weight/],
  [{ ...DESIGN, population: "N" }, "east,1,a,1,1,41,1,1,1,1,1", /line 122, column "N": "41" differs from 40 on line 4/],
  [{ ...DESIGN, population: "4" }, "", /line 2: The population is 4.*stratum "north".*at least 5/],
  [{ replicates: ["w*"], replicateScale: 1 }, "east,1,a,1,1,40,1,,1,1,1", /line 122, column "w1"/],
  [{ replicates: ["w*"] }, "", /needs --replicate-scale.* 4\/5 in a jackknife/],
  [{ replicates: ["rep*"], replicateScale: 1 }, "", /no further column of t fits "rep\*"/],
  [{ replicates: ["w*"], replicateScale: 1, strata: "s" }, "", /leave out --strata/],
  [{ replicateFactors: true }, "", /--replicate-factors goes with --replicates/],
  [{ where: ["g=z"] }, "", /no row of t has "g=z"/],
])("%j with the further row %j is refused", async (flags, more, message) => {
  expect(await medians(flags, more).catch((error) => asFlags(error.message))).toMatch(message);
});
