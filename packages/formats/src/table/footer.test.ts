import { describe, expect, test } from "vitest";
import { contentOf, lines, numbersOf, refusalOf } from "../cells.test-helper";
import { book, sheet } from "../xlsx/books.test-helper";

describe("notes below a table are passed over with one warning", () => {
  test.each([
    "g,v / a,2 / b,3 / Source: a survey",
    "g,v / a,2 / b,3 /  / Source: Census, 2020",
    "g,v / a,2 / b,3 / Note: rounded, / see the annex, / * provisional",
    "g,h,v / a,x,2 / b,x,3 / Notes: / 1. Rounded / Source: Census, table 4, 2020",
    "g v / a 2 / b 3 / Source: the census of 2020",
    "v / 2 / 3 / Source: Census, 2020",
    "v / 2 / 3 / The figures are not final.",
    " g | v  / ---+--- /  a | 2 /  b | 3 / (2 rows)",
    " v  / --- /  2 /  3 / (2 rows)",
    "+---+---+ / | g | v | / +---+---+ / | a | 2 | / | b | 3 | / +---+---+ / 2 rows in set (0.00 sec)",
    book(sheet([["g", "v"], ["a", 2], ["b", 3], [], ["Source: a survey", 2020], ["of households"]])),
  ])("%#", async (data) => {
    expect(await numbersOf(typeof data === "string" ? lines(data) : data, "v")).toEqual({
      numbers: [2, 3],
      warnings: [expect.stringMatching(/of notes below the table/)],
    });
  });
});

test.each(["| g | v | / |:--|--:| / | a | 2 | / | b | 3 |", "g  v / -  - / a  2 / b  3"])(
  "a rule below the header is no row: %j",
  async (text) => {
    expect(await numbersOf(lines(text), "v")).toEqual({ numbers: [2, 3], warnings: [] });
  },
);

test("labels that look like notes stay", async () => {
  expect((await numbersOf(lines("g,v / Source: web,2 / Source: app,3"), "v")).numbers).toEqual([2, 3]);
  // The quotes end the scanner's block, so that the note is the last row of one.
  expect((await contentOf(lines('g,v / a,1 / Note: b,2 / "c""",3'))).rows).toEqual([
    [2, "a", "1"],
    [3, "Note: b", "2"],
    [4, 'c"', "3"],
  ]);
});

test.each([
  ["g,v / a,2 / Note: another table follows / b,3", /line 3: .*start it with #/],
  ["g,v / a,2 / b", /line 3: the row has 1 cell/],
  ["g,u,v / a,1,2 / b,3", /line 3: .*add the cells that it lacks/],
])("%j has no footer", async (text, message) => {
  expect(await refusalOf(numbersOf(lines(text), "v"))).toMatch(message);
});

describe("a row of totals", () => {
  test.each([
    [lines("g,v / a,2 / b,3 / Total,5"), "g!=Total"],
    [lines(",g,v / 0,a,2 / 1,b,3 / 2,All sites,5.02"), "g!=All sites"],
    [lines("g,v / All,5 / a,2 / b,3"), "g!=All"],
    [lines("year;v / 2020;2,0 / 2021;3,0 / Mean;2,5"), "year!=Mean"],
    [
      book(
        sheet([
          ["g", "v"],
          ["a", 2],
          ["b", 3],
          ["Total", 5],
        ]),
      ),
      "g!=Total",
    ],
  ])("that sums up the others is refused, with the way out: %#", async (data, where) => {
    expect(await refusalOf(numbersOf(data, "v"))).toContain(`--where "${where}"`);
    expect(await numbersOf(data, "v", { where: [where] })).toEqual({ numbers: [2, 3], warnings: [] });
  });

  test("only warns if its number is no sum, or if its label sets it apart", async () => {
    const warnings = [expect.stringContaining("line 4 looks like a row of totals")];
    expect(await numbersOf(lines("g,v / BP,2 / Eni,3 / Total,9"), "v")).toEqual({ numbers: [2, 3, 9], warnings });
    expect((await contentOf(lines("g,v / a,2 / b,3 / Total,5"))).warnings).toEqual(warnings);
  });

  test("is not made by a label that other rows have too", async () => {
    expect(await numbersOf(lines("g,v / all,2 / all,3 / all,5"), "v")).toEqual({ numbers: [2, 3, 5], warnings: [] });
  });
});
