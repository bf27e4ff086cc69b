import { describe, expect, test } from "vitest";
import { labelsOf, numbersOf, open, testFile } from "../cells.test-helper";
import { columnName, columnOf, rowOf } from "./address";
import { book, sheet } from "./books.test-helper";

const column = (...cells) => sheet([["c", "v"], ...cells.map((cell) => [cell, 1])]);
const styled = (value) => ['s="1"', `<v>${value}</v>`];

test("addresses count columns in letters", () => {
  expect([0, 25, 26, 701, 702, 16383].map(columnName)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
  expect([columnOf("XFD20"), rowOf("XFD20")]).toEqual([16383, 20]);
});

describe("a number's format says what it is", () => {
  test.each([
    [14, 46025, "2026-01-03"],
    [22, 46025.0416666666, "2026-01-03T01:00:00Z"],
    [14, 46025.25, "2026-01-03T06:00:00Z"],
    [14, 5, "1900-01-05"],
    [20, 0.25, "06:00:00"],
    [20, 1, "24:00:00"],
    [20, 46025.25, "2026-01-03T06:00:00Z"],
    [46, 1.5, "36:00:00"],
    ["[mm]:ss", 0.5, "12:00:00"],
    ["[$-409]h:mm\\ AM/PM;@", 0.75, "18:00:00"],
    ["mm:ss.000", 1.5 / 86400, "00:00:01.500"],
    ["yyyy-mm-dd hh:mm", 0.5, "12:00:00"],
    ['yyyy"年"m"月"', 46023, "2026-01-01"],
    ["00000", 6037, "06037"],
    ["00000", 1.5, "1.5"],
    ["00\\-000", 1234567, "1234-567"],
    ['0.0 "days"', 2.25, "2.25"],
    ["[Red]General\\ \\m", 3, "3"],
    ["0.00E+00", 1200, "1200"],
  ])("with %s, %d is %s", async (format, value, label) => {
    expect((await labelsOf(book(column(styled(value)), { format }))).c).toEqual([label]);
  });

  test("dates may count from 1904", async () => {
    const options = { format: 14, settings: '<workbookPr date1904="true"/>' };
    expect((await labelsOf(book(column(styled(44563), styled(0)), options))).c).toEqual(["2026-01-03", "1904-01-01"]);
  });

  test("whole hours stay whole, though a column of sums drifts", async () => {
    const { time } = await labelsOf(testFile("h24.xlsx"));
    expect(time.slice(1)).toEqual(time.slice(1).map((_, i) => `2026-01-03T${String(i + 1).padStart(2, "0")}:00:00Z`));
    const clocks = async (...millis) =>
      (await labelsOf(book(column(...millis.map((ms) => styled(ms / 864e5))), { format: 20 }))).c;
    expect(await clocks(3_599_995, 7_199_990)).toEqual(["01:00:00", "02:00:00"]);
    expect(await clocks(1000, 1001)).toEqual(["00:00:01", "00:00:01.001"]);
  });

  test("a code is still a number", async () => {
    expect((await numbersOf(book(column(styled(7)), { format: "00-00" }), "c")).numbers).toEqual([7]);
  });
});

test("strings may be shared or inline, in runs, escaped, or with a phonetic reading", async () => {
  const rich = "<r><t>東</t></r><r><rPr/><t>京</t></r><rPh><t>トウキョウ</t></rPh>";
  const cells = [
    ['t="s"', "<v>1</v>"],
    ['t="inlineStr"', `<is>${rich}</is>`],
    "a&amp;b&#128512;_x000A__x005F_x0041_",
    ['t="b"', "<v>1</v>"],
    ['t="d"', "<v>2026-01-03T06:00:00</v>"],
  ];
  const { c } = await labelsOf(book(column(...cells), { strings: `<si><t/></si><si>${rich}</si>` }));
  expect(c).toEqual(["東京", "東京", "a&b😀\n_x0041_", "true", "2026-01-03T06:00:00Z"]);
});

test("elements may have a prefix, and cells no address", async () => {
  const rows = ['<x:c t="str"><x:v>v</x:v></x:c>', "<x:c><x:v>3</x:v></x:c>"].map((cell) => `<x:row>${cell}</x:row>`);
  expect(await labelsOf(book(`<x:worksheet><x:sheetData>${rows.join("")}</x:sheetData></x:worksheet>`))).toEqual({
    v: ["3"],
  });
});

describe("merged cells", () => {
  test("fill their labels down, across and in blocks", async () => {
    const rows = [
      ["a", "b", "v"],
      ["x", null, 1],
      [null, null, 2],
      [2026, "y", 3],
      [null, "hidden", 4],
    ];
    expect(await labelsOf(book(sheet(rows, { merges: ["B4:B5", "A4:A5", "A2:B3"] })))).toEqual({
      a: ["x", "x", "2026", "2026"],
      b: ["x", "x", "y", "y"],
      v: ["1", "2", "3", "4"],
    });
    expect((await labelsOf(testFile("pandas-index.xlsx"))).site).toEqual(["a", "a", "b", "b"]);
  });

  test("make no rows of their own", async () => {
    const tall = book(sheet([["g", "v"], ["a", 1], [], ["b", 2]], { merges: ["A2:A3", "B2:B3", "A4:A1048576"] }));
    expect(await numbersOf(tall, "v")).toEqual({ numbers: [1, 2], warnings: [] });
  });

  test("count in each row if they are numbers, with a warning", async () => {
    const { numbers, warnings } = await numbersOf(
      book(sheet([["g", "w"], ["a", 5], ["b"]], { merges: ["B2:B3"] })),
      "w",
    );
    expect([numbers, warnings]).toEqual([[5, 5], [expect.stringMatching(/merged number.* B2/)]]);
  });

  test.each([
    ["A1:C1", ["Sales"]],
    ["B1:C1", [null, "Sales"]],
  ])("are no header if they are a title, as in %s", async (range, title) => {
    const rows = [title, ["g", "u", "v"], ["a", 1, 2], ["b", 3, 4]];
    expect(await labelsOf(book(sheet(rows, { merges: [range] })))).toEqual({
      g: ["a", "b"],
      u: ["1", "3"],
      v: ["2", "4"],
    });
  });

  test("that only make cells wide make no further columns", async () => {
    const rows = [
      ["g", "v"],
      ["a", 1],
      ["b", 2],
    ];
    const wide = book(sheet(rows, { merges: ["B1:C1", "B2:C2", "B3:C3"] }));
    expect(await labelsOf(wide)).toEqual({ g: ["a", "b"], v: ["1", "2"] });
    const withUnit = book(
      sheet(
        [
          ["g", "v"],
          ["a", 1, "kg"],
          ["b", 2, "kg"],
        ],
        { merges: ["B1:C1"] },
      ),
    );
    expect((await numbersOf(withUnit, "v")).numbers).toEqual([1, 2]);
  });

  test("may head several columns each", async () => {
    const rows = [
      ["site", "A", null, "B"],
      [null, "q10", "q90", "q10", "q90"],
      ["x", 1, 2, 3, 4],
    ];
    const labels = await labelsOf(book(sheet(rows, { merges: ["A1:A2", "B1:C1", "D1:E1"] })));
    expect(labels).toEqual({ site: ["x"], "A q10": ["1"], "A q90": ["2"], "B q10": ["3"], "B q90": ["4"] });
  });

  test("may give an interval its width", async () => {
    const rows = [
      [null, "y"],
      [null, 0.8],
      [null, "lower", "upper"],
      ["x", 3, 8],
    ];
    const labels = await labelsOf(book(sheet(rows, { merges: ["B1:C1", "B2:C2"] })));
    expect(labels).toEqual({ column1: ["x"], "y 0.8 lower": ["3"], "y 0.8 upper": ["8"] });
  });
});

describe("formulas", () => {
  test.each([["<f>1+1</f>"], ["<f>1+1</f><v/>"]])(
    "without a result, as %s, are an error where they are used",
    async (xml) => {
      const file = book(column(2, ["", xml]));
      await expect(numbersOf(file, "c")).rejects.toThrow('t, sheet "Data", cell A3: the formula was never calculated');
      expect((await numbersOf(file, "v")).numbers).toEqual([1, 1]);
    },
  );

  test("whose 0 only stands in for a result are the same", async () => {
    await expect(numbersOf(testFile("xlsxwriter-formula.xlsx"), "v")).rejects.toThrow("cell A3: the formula");
  });

  test("give their results, and of the errors only #N/A is a missing value", async () => {
    const results = [
      ["", "<f>1-1</f><v>0</v>"],
      ['t="str"', '<f>""</f><v></v>'],
      ['t="e"', "<f>NA()</f><v>#N/A</v>"],
    ];
    expect((await numbersOf(book(column(...results)), "c")).numbers).toEqual([0, Number.NaN, Number.NaN]);
    await expect(numbersOf(book(column(1, ['t="e"', "<v>#DIV/0!</v>"])), "c")).rejects.toThrow(
      'row 3, column "c": "#DIV/0!"',
    );
  });
});

describe("the sheet", () => {
  const [one, two] = [sheet([["v"], [1]]), sheet([["v"], [2]])];

  test("is one that shows, unless a hidden one is named or alone has the header", async () => {
    expect(await numbersOf(book({ "(old)": one, New: two }), "v")).toEqual({
      numbers: [2],
      warnings: [expect.stringContaining('"New"')],
    });
    expect((await numbersOf(book({ "(old)": one, New: two }), "v", { sheet: "1" })).numbers).toEqual([1]);
    const isHeader = (names) => names.includes("v");
    expect((await numbersOf(book({ Notes: sheet([["Read me"]]), "(data)": one }), "v", { isHeader })).numbers).toEqual([
      1,
    ]);
  });

  test("is no chart", async () => {
    expect(await numbersOf(testFile("chartsheet.xlsx"), "v")).toEqual({ numbers: [1, 2], warnings: [] });
    await expect(open(testFile("chartsheet.xlsx"), { sheet: "2" })).rejects.toThrow("is a chart");
  });
});

test.each(["XFD1048576", "D3"])("a stray cell in %s is named and not read", async (address) => {
  const file = book(
    sheet(
      [
        ["g", "v"],
        ["a", 1],
      ],
      { cells: { [address]: "x" } },
    ),
  );
  expect(await labelsOf(file)).toEqual({ g: ["a"], v: ["1"] });
  expect((await open(file))[1]).toEqual([expect.stringContaining(address)]);
});

describe("a workbook that lies is refused", () => {
  /** Sets a number in the directory's entry for the sheet, which is the last. */
  function withField(offset, value) {
    const file = Buffer.from(book(column(1, 2)));
    file.writeUInt32LE(value, file.lastIndexOf("PK\u0001\u0002") + offset);
    return file;
  }

  test.each([
    ["over the limit of 500 MB", withField(24, 600e6)],
    ["xl/0.xml is damaged", withField(24, 10)],
    ["xl/0.xml is damaged", withField(16, 1)],
    ["ends too early", book(column(1)).subarray(0, 300)],
    ["nested too deeply", book("<a>".repeat(2000))],
    ["A2 refers to a text that is missing", book(column(['t="s"', "<v>7</v>"]))],
    ["A1 is out of place", book(sheet([["v"], [1]], { cells: { A1: 5 } }))],
  ])("%s", async (message, file) => {
    await expect(open(file)).rejects.toThrow(message);
  });
});
