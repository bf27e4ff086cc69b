import fc from "fast-check";
import { expect, test } from "vitest";
import { openInput } from "../open";
import { Groups } from "../table/groups";

const report = { warn() {}, fail() {} };

function open(text, options = {}, chunkSize = 1 << 16) {
  const bytes = new TextEncoder().encode(text);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.slice(at, at + chunkSize);
  }
  return openInput({ name: "t", chunks: chunks() }, { report, ...options });
}

async function rowsOf(table) {
  const rows = [];
  for await (const block of table.blocks([])) {
    for (let row = 0; row < block.size; row++) rows.push(table.columns.map((column) => block.text(row, column)));
  }
  return rows;
}

test("any cells come back, in their groups and with their lines, however they are quoted, ended and cut", async () => {
  const cell = fc.constantFrom("a", "ab", "abcdefgh", "abcdefgi", "1", "", "é", "Ã©", "a b", "a,b;c", 'a"b', "a\nb");
  const table = fc.array(fc.tuple(cell, cell, fc.nat(20).map(String)), { minLength: 1, maxLength: 30 });
  const style = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t", "¦"),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    quoteAll: fc.boolean(),
    lastEnd: fc.boolean(),
    chunkSize: fc.integer({ min: 10, max: 200 }),
  });
  await fc.assert(
    fc.asyncProperty(table, style, async (rows, { delimiter, end, quoteAll, lastEnd, chunkSize }) => {
      const quoted = (text) => (quoteAll || /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      // The long rows put the others beyond the head, where chunks are taken as they come.
      const all = [...Array(9).fill(["x".repeat(8000), "y", "0"]), ...rows];
      const text = [["u", "v", "w"], ...all].map((cells) => cells.map(quoted).join(delimiter)).join(end);
      const opened = await open(text + (lastEnd ? end : ""), { delimiter }, chunkSize);
      const groups = new Groups([0, 1]);
      const got = [];
      for await (const block of opened.blocks([2])) {
        for (let row = 0; row < block.size; row++) {
          const group = groups.of(block, row);
          got.push([...groups.labels[group], opened.number(block, row, 2), block.line(row)]);
        }
      }
      let line = 2;
      const expected = all.map(([u, v, w]) => {
        const at = line;
        line += (u + v).split("\n").length;
        return [u, v, Number(w), at];
      });
      expect(got).toEqual(expected);
      expect(groups.labels.length).toBe(new Set(all.map(([u, v]) => `${u}|${v}`)).size);
    }),
    { numRuns: 150 },
  );
});

test.each([
  ['"mpg" "cyl"\n"Car A" 21 6\n"Car B" 22.8 4\n', "in quotes"],
  ["mpg\tcyl\nCar A\t21\t6\nCar B\t22.8\t4\n", "between tabs"],
])("R's row names are a column of their own: %j %s", async (text) => {
  const table = await open(text);
  expect(table.names).toEqual(["column1", "mpg", "cyl"]);
  expect((await rowsOf(table))[1]).toEqual(["Car B", "22.8", "4"]);
});

test("a cell too many in every row is not taken for row names", async () => {
  await expect(open("id,v\na,1,5\nb,2,5\n").then(rowsOf)).rejects.toThrow(/line 2: the row has 3 cells/);
});

test("quotes count after a space, and spaces inside quotes stay", async () => {
  expect(await open('v, site\n1, "a, b" \n2,"c, ""d"", e"\n').then(rowsOf)).toEqual([
    ["1", "a, b"],
    ["2", 'c, "d", e'],
  ]);
});

test("a quote that is never closed is refused with its line", async () => {
  const text = `a,b\n1,2\n"3,4\n${"5,6\n".repeat(4_500_000)}`;
  await expect(open(text).then(rowsOf)).rejects.toThrow(/line 3: .* is a quote left open/);
});

const DAYS = "loc,day,v\n01,1/17/2026,1\n02,2/3/2026,2\nUS,NA,3\n";

test.each([
  [["loc=01,us"], ["1", "3"]],
  [["loc=1"], ["1"]],
  [["loc!=01"], ["2", "3"]],
  [["day>=2026-02-01"], ["2"]],
  [["day<2026-02-01"], ["1"]],
  [["day=2026-02-03"], ["2"]],
  [["day=NA"], ["3"]],
  [["v>1", "v<=2"], ["2"]],
  [["v>2e0", "v<Inf"], ["3"]],
])("where %j keeps its rows", async (where, kept) => {
  expect((await open(DAYS, { where }).then(rowsOf)).map((cells) => cells[2])).toEqual(kept);
});

test("a label as typed is not joined by its other spellings", async () => {
  expect(await open("loc,v\n1,5\n01,6\n", { where: ["loc=01"] }).then(rowsOf)).toEqual([["01", "6"]]);
});

test.each([
  [DAYS, "loc=03", /no row of t has "loc=03"; "loc" holds "01", "02", "US"/],
  [DAYS, "loc>1", /line 4, column "loc": "US" is no number/],
  [DAYS, "lok=1", /no column "lok".*Did you mean "loc"/],
  [DAYS, "loc", /is no condition/],
  ["day,v\n2/3/2026,1\n", "day<2026-03-01", /line 2, column "day": "2\/3\/2026" reads two ways/],
])("a filter that cannot be judged, or leaves nothing, is refused: %#", async (text, condition, message) => {
  await expect(open(text, { where: [condition] }).then(rowsOf)).rejects.toThrow(message);
});

test("labels that change in the first rows and then rest are grouped and filtered right, in any column", async () => {
  const shape = fc.record({
    width: fc.integer({ min: 3, max: 40 }),
    first: fc.nat(40),
    runs: fc.array(fc.tuple(fc.nat(3), fc.nat(2), fc.integer({ min: 1, max: 5 })), { minLength: 1, maxLength: 40 }),
    end: fc.constantFrom("\n", "\r\n"),
  });
  await fc.assert(
    fc.asyncProperty(shape, async ({ width, first, runs, end }) => {
      const [a, b] = [first % width, (first + 2) % width];
      const restless = Array.from({ length: 30 }, (_, i) => [i % 4, i % 3]);
      const pairs = [...restless, ...runs.flatMap(([u, v, count]) => Array(count).fill([u, v]))];
      const labels = pairs.map(([u, v]) => ["a".repeat(3 * u + 1), `b${v}`]);
      const names = Array.from({ length: width }, (_, k) => `c${k}`);
      const lines = labels.map(([u, v], i) => names.map((_, k) => (k === a ? u : k === b ? v : k % 5 ? 7 : i)).join());
      const table = await open([names.join(), ...lines, ""].join(end), { where: [`c${b}!=b1`] });
      const groups = new Groups([a, b]);
      const got = [];
      for await (const block of table.blocks([])) {
        for (let row = 0; row < block.size; row++) got.push([groups.of(block, row), block.line(row)]);
      }
      const expected = labels.map((pair, i) => [pair, i + 2]).filter(([[, v]]) => v !== "b1");
      expect(got.map(([group, line]) => [groups.labels[group], line])).toEqual(expected);
    }),
    { numRuns: 200 },
  );
});
