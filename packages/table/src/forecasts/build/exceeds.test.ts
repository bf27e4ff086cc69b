import { expect, test } from "vitest";
import { read } from "../read.test-helper";

test.each([
  ["q10,q50,q90 / 1.000000000001,1,3", "0.1:1 0.5:1.000000000001 0.9:3"],
  ["q10,q50,q90 / -5e-30,-5.000000000001e-30,0", "0.1:-5.000000000001e-30 0.5:-5e-30 0.9:0"],
  ["p,q / 0.1,0.30000000000000004 / 0.9,0.3", "0.1:0.3 0.9:0.30000000000000004"],
  ["lo-80,median,hi-80 / 1,0.9999999999999,3", "0.1:0.9999999999999 0.5:1 0.9:3"],
  ["q10,q90,max / 1,3.0000000000001,3", "0.1:1 0.9:3 1:3.0000000000001"],
])("the quantiles of %s cross only by rounding, and are sorted in silence", async (text, at) => {
  for (const crossing of [undefined, "sort", "error"]) {
    const result = await read(text, { crossing });
    expect([result.at, result.warnings.filter((warning) => /cross|label/.test(warning))]).toEqual([at, []]);
  }
});

test.each(["1.00000000001,1,3", "2e-20,1e-20,3", "1e-300,0,3"])("%s cross by more than rounding", async (row) => {
  expect((await read(`q10,q50,q90 / ${row}`)).warnings).toContainEqual(expect.stringContaining("crossing"));
  await expect(read(`q10,q50,q90 / ${row}`, { crossing: "error" })).rejects.toThrow('`crossing: "sort"`');
});

test("a rise by rounding does not hide that a table is reversed", async () => {
  await expect(read("q10,q25,q50,q90 / 9,5,5.000000000001,1")).rejects.toThrow("`exceedance`");
});
