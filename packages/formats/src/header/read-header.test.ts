import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable } from "../api/read-table";
import { contentOf, labelsOf, lines, numbersOf, open, refusalOf } from "../cells.test-helper";
import { oneColumn } from "../parquet/files.test-helper";
import { book, sheet } from "../xlsx/books.test-helper";

describe("a header that is given", () => {
  test.each([
    ["run,7,of,9 / id,a,b,c / x,1,2,3", [2], ["id", "a", "b", "c"], 3],
    ['Made; "by; us /  / # note / x;y / 1;2', [4], ["x", "y"], 5],
    ["# made today / # x pdf / # in metres / 1 2", [2], ["x", "pdf"], 4],
    ["#,x,y / 7,1,2", [1], ["x", "y"], 2],
    ["2020,2021 / 1,2", [1], ["2020", "2021"], 2],
    ["x,y / cm,kg / 1,2", [1, 2], ["x cm", "y kg"], 3],
    [",A,,B, / ,lo,hi,lo,hi / site,,,, / a,1,2,3,4", [1, 2, 3], ["site", "A lo", "A hi", "B lo", "B hi"], 4],
    ["sep=; / x;y / 1;2", [2], ["x", "y"], 3],
    ["# note /  / x,y / 1,2", "none", ["column1", "column2"], 3],
  ])("%j at %j", async (text, header, names, firstLine) => {
    const content = await contentOf(lines(text), { header });
    expect([content.names, content.rows[0][0], content.warnings]).toEqual([names, firstLine, []]);
  });

  test("may lie far down, in text and in a sheet", async () => {
    const rows = [...Array.from({ length: 300 }, (_, i) => ["setting".repeat(50), i, i]), ["x", "y"], [1, 2]];
    for (const data of [rows.join("\n"), book(sheet(rows))])
      expect(await contentOf(data, { header: [301] })).toMatchObject({ names: ["x", "y"], rows: [[302, "1", "2"]] });
  });

  test("must have names", async () => {
    expect(await refusalOf(open("Title\n\nx\n1\n", { header: [2] }))).toMatch(/^--header: .* line 2; .* is line 3/);
    expect(await refusalOf(open(book(sheet([["x"], [1]])), { header: [9] }))).toMatch(/row 9; give an earlier/);
  });

  test("can only be the first row in Parquet and in row objects", async () => {
    for (const data of [oneColumn({ data: [1], type: "INT32" }), [{ v: 1 }]]) {
      expect((await readTable(data, { header: 1 })).rows).toEqual([{ v: 1 }]);
      for (const header of [2, "none"])
        await expect(readTable(data, { header })).rejects.toThrow(/`header`.*leave it out/);
    }
  });

  test.each([0, 1.5, "2", [], [2, 1], null])("is not %j", async (header) => {
    await expect(readTable("x\n1", { header })).rejects.toThrow(/header is .*it must be the number of a line/);
  });
});

test("with no guess, cells are set off by commas below the first line, in UTF-8 and on the first sheet", async () => {
  const guess = false;
  expect(await labelsOf(lines("# note / 1;2,3 / 4;5,6"), { guess })).toEqual({ "1;2": ["4;5"], 3: ["6"] });
  expect(await labelsOf(lines(",v / 0,5"), { guess })).toEqual({ column1: ["0"], v: ["5"] });
  expect(await refusalOf(open(Buffer.from("x\nZürich\n", "latin1"), { guess }))).toContain("--encoding windows-1252");
  expect(await labelsOf(book({ A: sheet([["a"], [1]]), B: sheet([["b"], [2]]) }), { guess })).toEqual({ a: ["1"] });
});

test.each([
  ["Title / g;v / é;1,5", { delimiter: ";", header: [2], decimal: ",", encoding: "windows-1252" }],
  ["3 / 1.5", { delimiter: "none", header: "none" }],
  ["Unnamed: 0,v / 0,5 / 1,6", { delimiter: ",", header: [1], ignore: ["Unnamed: 0"] }],
  // Neither mark would be right for both columns.
  ["a;b / 1,5;2.5", { delimiter: ";", header: [1] }],
])("the settings of %j are what was guessed", async (text, settings) => {
  expect((await open(Buffer.from(lines(text), "latin1")))[0].settings).toEqual(settings);
});

test("a table's settings give the same names, rows and numbers again, with guessing and without", async () => {
  const value = fc.oneof(
    fc.integer({ min: -99, max: 9999 }),
    fc.integer({ min: 1, max: 999 }).map((k) => k / 4),
  );
  const label = fc.constantFrom("a", "Zürich", "#1", "b c", "2020");
  const tables = fc.record({
    rows: fc.array(fc.tuple(label, value, value, value, fc.oneof(value, fc.constant("*"))), {
      minLength: 1,
      maxLength: 8,
    }),
    header: fc.constantFrom(
      [],
      [["g", "w", "x", "y", "z"]],
      [["", "w", "x", "y", "z"]],
      [
        ["g", "A", "", "B", ""],
        ["", "lo", "hi", "lo", "hi"],
      ],
      [
        ["", "A", "A", "B", "B"],
        ["", "lo", "hi", "lo", "hi"],
        ["g", "", "", "", ""],
      ],
    ),
    above: fc.subarray([["Results of the year"], [], ["# a note"], ["Rows", 4], []]),
    below: fc.subarray([[], ["# the end"], ["Source: a survey"]]),
    form: fc.constantFrom(",", ";", "\t", "|", " ", "sep=", "xlsx", "column"),
    style: fc.constantFrom("plain", "commented", "numbered", "row names"),
    isLatin: fc.boolean(),
  });
  async function read(data, options) {
    const [table] = await open(data, options);
    const last = table.columns.at(-1);
    const { settings } = table;
    const numbers = await numbersOf(data, table.nameFor(last), options).then(({ numbers }) => numbers, String);
    const { names, rows } = await contentOf(data, options);
    return { settings, names, rows, numbers };
  }
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(tables, async ({ rows, header, above, below, form, style, isLatin }) => {
      let table = [...header, ...rows];
      if (form === "column") table = table.map((cells) => [cells[1]]);
      else if (style === "numbered") table = table.map((cells, i) => [i < header.length ? "" : i, ...cells]);
      else if (style === "row names")
        table = table.map((cells, i) => (i < header.length ? cells : [`r${i}`, ...cells]));
      const delimiter = form.length === 1 ? form : ";";
      const spell = (cell) =>
        typeof cell === "number" && delimiter === ";"
          ? String(cell).replace(".", ",")
          : form === " " && /^$| /.test(cell)
            ? `"${cell}"`
            : cell;
      const body = table.map((cells) => cells.map(spell).join(delimiter));
      if (style === "commented" && header.length === 1) body[0] = `# ${body[0]}`;
      const around = (some) => some.map((cells) => cells.join(delimiter));
      const text = [...(form === "sep=" ? ["sep=;"] : []), ...around(above), ...body, ...around(below)].join("\n");
      const cells = [...above, ...table, ...below].map((row) => row.map((cell) => (cell === "" ? null : cell)));
      const data =
        form === "xlsx"
          ? book({ Empty: sheet([]), Data: sheet(cells) })
          : Buffer.from(text, isLatin ? "latin1" : "utf8");

      const guessed = await read(data, { missing: ["*"] }).catch(() => undefined);
      if (!guessed) return;
      accepted++;
      const settings = JSON.parse(JSON.stringify(guessed.settings));
      expect(await read(data, settings)).toEqual(guessed);
      expect(await read(data, { ...settings, guess: false })).toEqual(guessed);
    }),
    { numRuns: 600, seed: 18 },
  );
  expect(accepted).toBeGreaterThan(450);
});
