import { asFlags } from "@q/base/internal";
import { inputOf, openInput } from "@q/formats/internal";
import { expect, test } from "vitest";
import { explainSample } from "./explain";
import { loadSamples } from "./load";
import { readSamples } from "./read-samples";

/** Reads a table whose lines are set off by " / ". */
async function read(text, { guess, ...settings } = {}) {
  const warnings = [];
  const report = { warn: (message) => warnings.push(asFlags(message)) };
  const open = () => openInput(inputOf(text.replaceAll(" / ", "\n"), "t"), { guess, report });
  const { groups, ...samples } = await loadSamples(await open(), settings, false, report);
  const explained = explainSample(await open(), settings, { warn() {} }).settings;
  return { ...samples, groups: [...groups], warnings, explained };
}
const refusal = (text, settings) => read(text, settings).catch((error) => asFlags(error.message));

test.each([
  ["id,wage / 1,# / 2,# / 3,12 / 4,#", /label the rows.*--value "wage", with --missing for "#".*--value "id"/],
  ["case,wage / 7,withheld / 8,withheld / 9,12", /--value "wage", with --missing for "withheld"/],
  ["year,mass / 2020,12 kg / 2020,9 kg / 2021,13 kg", /years.*"12 kg" as plain numbers/],
  ["x,price / 5,$12 / 5,$13", /one number throughout.*--value "price"/],
  ["patient_id,level / 17,<5 / 4,<5 / 9,7", /label the rows.*"<5"/],
  ["bib_no,time / 17,2:10:05 / 4,2:11:40", /--value "time"/],
  [`row,wage / ${Array.from({ length: 150 }, (_, i) => `${i},${i < 120 ? "NA" : 7}`).join(" / ")}`, /--value "wage"/],
  ["name,mass / a,12 kg / b,9 kg", /0 numeric columns.*--value "mass"/],
  ["total,v / 9,1 / 9,5", /2 numeric columns; name the values with --value, one of "total", "v".$/],
  ["n_leapfrog__,theta / 3,0.2 / 7,0.3 / 3,0.1", /one of "theta", "n_leapfrog__".$/],
  ["age,income,rooms,n_children / 30,5,2,0 / 41,7,3,2", /"n_children".$/],
  ["g,v,v / a,1.5,2.5 / b,1.5,3.5", /one of "column2" \(v\), "column3" \(v\).$/],
  ["rooms,homes / 1,5 / 2,5 / 6,90", /If "homes" counts.*--weight "homes"/],
  ["income,finalwgt / 1,5.5 / 1,7.5", /holds their weights, give --weight "finalwgt".$/],
  ["age,share / 0-9,0.2 / 10-19,0.7 / 20+,0.1", /"age" holds bins such as "0-9".*q histogram.*--value "share"/],
  ['g,bin,n / a,"(0, 5]",1 / a,"(5, 9]",4 / b,"(0, 5]",2', /q histogram/],
  ["who,age / a,10 to 19 / b,0 to 9 / c,10 to 19", /q histogram/],
  ["country,2020 / a,1.5 / b,2.5 / c,7", /starts with 2020.*--header with.*--header none/],
])("%s is refused", async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});

test.each([
  ["age,wage / 30,$12 / 41,$13 / 33,$17", {}, /taken from "age".*--value "wage"/],
  ["0 / 1.5 / 0.2 / 3.3", {}, /pandas.*--header/],
  ["0 / 170 / 182 / 165", {}, /pandas.*--header/],
  ["0,1,2 / 5,3,9", { value: "column2" }, /pandas.*--header/],
  ["<0.5 / 1.5 / 0.7", {}, /"<0.5" is read as a column's name.*--header none/],
  ["v / 1 / -999 / 50000 / -999", {}, /2 rows.*from 1 to 50000.*--missing -999/],
  ["v / 10 / 99999999 / 50000 / 99999998", {}, /--missing 99999999/],
  ["wind / 999 / 10 / 999 / 350 / 999", {}, /3 rows.*--missing 999/],
  ["heat / 99.9 / 31.5 / 99.9", {}, /--missing 99.9/],
  ["gust / 99.00 / 99.00 / 99.00", {}, /no others.*--missing 99/],
  ["rooms,n / 1,5 / 2,90", { value: "rooms" }, /--weight "n"; if not, --ignore "n"/],
  ["site,v / Nord,1 / NORD,2", { by: ["site"] }, /"Nord" and "NORD"/],
])("%s with %j gives one warning", async (text, settings, message) => {
  expect((await read(text, settings)).warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  ["dose,value / 5 mg,1 / 5 mg,2 / 10 mg,3", "value"],
  ["dose,response / 5 mg,7 / 5 mg,2 / 10 mg,4 / 10 mg,1", "response"],
  ["date,count / 2020-01-01,1 / 2020-01-02,2", "count"],
  ["time,load / 10:00,7 / 10:01,2 / 10:02,4", "load"],
  ["name,year / a,1999 / b,2004", "year"],
  ["season,rain / 2019-2020,5 / 2020-2021,7", "rain"],
  ["age,income / 20-29,5 / 30-39,7 / 20-29,6", "income"],
  ["1950 / 2019 / 2020", "column1"],
  ["0 / 0.1 / 0.2 / 0.3", "column1"],
  ["0 / 3 / 1 / 2", "column1"],
  ["price / 999 / 450 / 999 / 700", "price"],
  ["oxygen / 99 / 99 / 98 / 99 / 94", "oxygen"],
  ["rooms / 9 / 9 / 2", "rooms"],
  ["v / -999 / -999 / -800 / 400", "v"],
])("%s is read from %s in silence", async (text, valueName) => {
  expect(await read(text)).toMatchObject({ valueName, warnings: [] });
});

test("the refusal of a sampler's draws names a few parameters", async () => {
  const names = ["lp__", "energy__", ...Array.from({ length: 3000 }, (_, i) => `theta.${i + 1}`)];
  const message = await refusal(`${names} / ${names.map((_, i) => i)} / ${names.map((_, i) => i / 2)}`);
  expect(message).toMatch(
    /3,002 numeric columns.* one of "theta.1".*"theta.20" and 2982 more, which q lists with --explain.$/,
  );
});

test("a single row that sums up the others is no group, unless its numbers or further rows say so", async () => {
  const [rows, settings] = ["site,v,w / a,1,2 / b,2.5,3", { weight: "w", by: ["site"] }];
  expect(await refusal(`${rows} / All,3.5,5`, settings)).toMatch(/"All" holds the sum.*--where "site!=All"/);
  for (const more of ["All,7,1", "All,3.5,5 / All,1,1"])
    expect((await read(`${rows} / ${more}`, settings)).count).toBe(3);
});

test("with no guess the values must be named, unless there is one column", async () => {
  expect(await refusal("g,v / a,1", { guess: false, by: ["g"] })).toMatch(/no guess.*--value/);
  expect((await read("v / 1", { guess: false })).valueName).toBe("v");
});

test("the settings that explain a table read it in the same way, also where names repeat or hold commas", async () => {
  const text = '"town, land",g,g,n / a,x,1,2 / b,y,5,3';
  const first = await read(text, { weight: "n", by: ["town", "land"], frequency: true });
  expect(first.explained).toEqual({ value: "column3", weight: "n", by: ["town, land"], frequency: true });
  expect(await read(text, { ...first.explained, guess: false })).toEqual(first);
});

test.each([
  ["v,Freq / 1,2 / 2,1", "Freq", "Freq"],
  ["v,n / 1,2.5 / 2,1", "n", undefined],
  ["v,n / 1,1 / 2,1", "n", undefined],
  ["v,w / 1,2 / 2,1", "w", undefined],
])("in %s, the weights %s are counts named %s", async (text, weight, countName) => {
  expect((await read(text, { weight })).countName).toBe(countName);
});

test.each([[{}], [{ by: "rating" }]])(
  "many rows labelled Average below the first rows are data, with %j",
  async (options) => {
    const rows = [...new Array(60).fill("Good,9"), ...new Array(60).fill("Poor,1"), "Average,5", "Average,5"];
    const groups = await readSamples(["rating,score", ...rows].join("\n"), options);
    expect(groups.reduce((count, { values }) => count + values.length, 0)).toBe(122);
  },
);

test("a mean above a standard deviation, below a short table, is no observation", async () => {
  await expect(readSamples("g,v\na,1\nb,2\nc,9\nMean,4\nSD,4.36")).rejects.toThrow('"Mean" holds the mean');
});

test("a total above further statistics, below a long table, is no observation", async () => {
  const text = [
    "g,v",
    ...Array.from({ length: 200 }, (_, i) => `s${i},${i % 2 ? 1 : 3}`),
    "Total,400",
    "Max,3",
    "Count,200",
  ].join("\n");
  await expect(readSamples(text)).rejects.toThrow(
    'line 202: the row "Total" holds the sum of the rows above; if the data end there, delete the rest or say `lines: [1, 201]`',
  );
  expect((await readSamples(text, { lines: [1, 201] }))[0].values).toHaveLength(200);
});

test.each([
  ["Excellent,5\nGood,4\nAverage,3\nPoor,2\nBad,1", {}, 5],
  ["a,1\nb,2\nAll Saints,3\nd,7\ne,9", {}, 5],
  ["Poor,10\nGood,30\nAverage,20", { by: "g" }, 3],
])("the rows %j with %j are all data", async (rows, options, count) => {
  const groups = await readSamples(`g,v\n${rows}`, options);
  expect(groups.flatMap(({ values }) => [...values])).toHaveLength(count);
});

test("the advice to end the table keeps its start, and is not given where lines cannot be chosen", async () => {
  const text = "g,v\nx,100\ny,200\na,1\nb,2\nc,9\nMean,4\nSD,4.36";
  await expect(readSamples(text, { header: 1, lines: [4, 8] })).rejects.toThrow("`lines: [4, 6]`");
  const rows = Object.entries({ a: 1, b: 2, c: 9, Mean: 4, SD: 4.36 }).map(([g, v]) => ({ g, v }));
  await expect(readSamples(JSON.stringify(rows))).rejects.toThrow("delete the rest, or rename");
});
