import { QError } from "@q/core";
import { describe, expect, test } from "vitest";
import { readDensities, readForecasts, readHistograms, readSamples, readTable } from "./index";

const WIDE = "site,h,y,q10,q90\n01,1,2,0,8\n01,2,NA,1,9\n02,1,3,2,4\n";
const sitesOf = (items) => items.map(({ labels }) => labels.site);

describe("every reader", () => {
  const bytes = new TextEncoder().encode(WIDE);

  test.each([
    ["text", WIDE],
    ["bytes in the middle of a buffer", Uint8Array.of(0, 0, ...bytes, 0).subarray(2, -1)],
    ["an ArrayBuffer", bytes.slice().buffer],
    ["a Blob", new Blob([WIDE])],
  ])("takes %s", async (_, data) => {
    expect(sitesOf(await readForecasts(data))).toEqual(["01", "01", "02"]);
  });

  test("reads past the first megabyte", async () => {
    const [{ values }] = await readSamples(`é,v\n${"é,1\n".repeat(300_000)}`, { value: "v" });
    expect(values).toHaveLength(300_000);
  });

  test.each([readTable, readForecasts, readDensities, readSamples, readHistograms])(
    "%o refuses what it does not know",
    async (reader) => {
      await expect(reader(WIDE, { wher: "h=1" })).rejects.toMatchObject({
        code: "UNKNOWN_OPTION",
        message: expect.stringContaining('"where"'),
      });
      for (const data of [undefined, 3, [], Promise.resolve(WIDE), "forecasts/2027.csv"])
        await expect(reader(data)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
      for (const options of [
        { decimal: ";" },
        { delimiter: ",," },
        { ignore: 3 },
        { where: { h: [] } },
        { where: new Map() },
        { onWarning: 1 },
      ])
        await expect(reader(WIDE, options)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
    },
  );

  test("names the file and an option, never a flag", async () => {
    const error = await readSamples(new File(["a;v\nx;1,234\n"], "mine.csv")).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(QError);
    expect([error.code, error.message]).toEqual([
      "INVALID_DATA",
      expect.stringMatching(/^mine\.csv, line 2.*`decimal: ","`/),
    ]);
    await expect(readSamples(WIDE, { value: "z", name: "Wind" })).rejects.toMatchObject({
      code: "INVALID_OPTION",
      message: expect.stringMatching(/^`value`: Wind has no/),
    });
  });

  test("keeps rows by labels or by conditions, and leaves columns out", async () => {
    expect(sitesOf(await readForecasts(WIDE, { where: { site: "01", h: [2, 3] } }))).toEqual(["01"]);
    expect(sitesOf(await readForecasts(WIDE, { where: ["h<2", "site!=01"] }))).toEqual(["02"]);
    expect(sitesOf(await readForecasts('site,q10,q90\n"a,b",1,2\na,1,2', { where: { site: "a,b" } }))).toEqual(["a,b"]);
    expect((await readForecasts(WIDE, { ignore: ["h", "y"] }))[0].labels).toEqual({ site: "01" });
  });

  test("loses no label to a repeated or a special name", async () => {
    const [{ labels }] = await readForecasts("a,a,__proto__,q10,q90\nx,y,z,1,2");
    expect(Object.entries(labels)).toEqual([
      ["a", "x"],
      ["a_2", "y"],
      ["__proto__", "z"],
    ]);
  });
});

describe("readForecasts", () => {
  test("gives observations, and takes the options of fromQuantiles", async () => {
    const tails = { method: "extrapolate", L: -2, U: 10 };
    const [first, second] = await readForecasts(WIDE, { observed: "y", method: "linear", tails });
    expect([first.observed, "observed" in second]).toEqual([2, false]);
    expect(first.distribution.quantile(0.05)).toBeCloseTo(-1, 12);
    const [capped] = await readForecasts("cap,q10,q90\n12,2,8", { tails: "extrapolate:L=0,U=cap" });
    expect(capped.distribution.quantile(1)).toBe(12);
  });

  test("throws the first fault, or hands each to onError", async () => {
    const text = "site,q10,q90\na,1,2\nb,1,oops\nc,1,Inf\nd,3,4";
    await expect(readForecasts(text)).rejects.toThrow('line 3, column "q90"');
    const errors = [];
    expect(sitesOf(await readForecasts(text, { onError: (error) => errors.push(error.code) }))).toEqual(["a", "d"]);
    expect(errors).toEqual(["INVALID_DATA", "INVALID_DATA"]);
  });

  test("warns with codes, and reads other output types", async () => {
    const text =
      "Title\n\nsite,output_type,output_type_id,value\na,sample,1,5\na,sample,2,7\na,quantile,0.1,2\na,quantile,0.5,1\na,quantile,0.9,8";
    const codes = [];
    await readForecasts(text, { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["DOUBTFUL_DATA", "SKIPPED_ROWS", "DOUBTFUL_FORECAST"]);
    const [draws] = await readForecasts(text, { outputType: "sample", onWarning() {} });
    expect([draws.probs, draws.values, draws.distribution.cdf(6)]).toEqual([[], [5, 7], 0.5]);
    await expect(readForecasts(WIDE, { outputType: "cdf" })).rejects.toThrow("needs a long table");
    await expect(readForecasts(text, { outputType: "cdf", onWarning() {} })).rejects.toThrow(
      "no rows of the output type cdf",
    );
  });
});

test("readDensities averages groups, and says where a table stops short", async () => {
  const [mean] = await readDensities("g,x,pdf\na,0,1\na,1,1\nb,1,1\nb,2,1", { aggOver: "g" });
  expect([mean.labels, mean.values, mean.distribution.cdf(0.5)]).toEqual([{}, undefined, 0.25]);
  const codes = [];
  const onWarning = ({ code }) => codes.push(code);
  const [curve] = await readDensities("t,s\n1,0.75\n4,0.5", { x: "t", survival: "s", step: true, onWarning });
  expect([curve.curve, [...curve.probs], curve.knownTo, codes]).toEqual([
    "survival",
    [0.25, 0.5],
    4,
    ["INCOMPLETE_CDF"],
  ]);
});

test("readSamples groups, weighs, and leaves out a group without values", async () => {
  const warnings = [];
  const samples = await readSamples("g,v,w\na,1,3\na,2,1\nb,NA,1", {
    weight: "w",
    by: "g",
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(samples.map(({ labels, weights, distribution }) => [labels, [...weights], distribution.cdf(1)])).toEqual([
    [{ g: "a" }, [3, 1], 0.75],
  ]);
  expect(warnings).toHaveLength(2);
  await expect(readSamples("v\nNA\nNA", { onWarning() {} })).rejects.toThrow("has no values");
});

test("readHistograms closes open bins at bounds", async () => {
  const [{ edges, counts, distribution }] = await readHistograms("lo,hi,n\n0,10,3\n10,Inf,1", { bounds: [0, 30] });
  expect([edges, counts, distribution.cdf(20)]).toEqual([[0, 10, 30], [3, 1], 0.875]);
  await expect(readHistograms("lo,hi,n\n0,10,3", { bounds: [3, 1] })).rejects.toThrow("two ascending numbers");
});

test("readTable types whole columns, and keeps codes as text", async () => {
  const late = `${"1,1\n".repeat(200)}01,x\n`;
  expect((await readTable(`a,b\n${late}`)).rows[0]).toEqual({ a: "1", b: "1" });
  const { columns, rows } = await readTable("id,v,note\n12345678901234567891,1.5,\n2,NA,");
  expect([columns, rows]).toEqual([
    ["id", "v", "note"],
    [
      { id: "12345678901234567891", v: 1.5, note: "" },
      { id: "2", v: null, note: "" },
    ],
  ]);
});
