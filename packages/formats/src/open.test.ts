import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { labelsOf, numbersOf, open, testFile } from "./cells.test-helper";

const bytes = (text) => Buffer.from(text, "latin1");
const zip = (...paths) => zipSync(Object.fromEntries(paths.map((path) => [path, bytes("x")])));

test.each([
  ["compressed with bzip2", bytes("BZh91AY&SY\x01\x02")],
  ["compressed with xz", bytes("\xfd7zXZ\0\0\x04")],
  ["compressed with zstd", bytes("\x28\xb5\x2f\xfd\x24\x06")],
  ["a 7z archive", bytes("7z\xbc\xaf\x27\x1c\0\x04")],
  ["a tar archive", gzipSync(bytes(`${"a.csv".padEnd(257, "\0")}ustar\x0000`))],
  ["an Arrow or Feather file", bytes("ARROW1\0\0\xff\xff")],
  ["an RDS file", gzipSync(bytes("X\n\0\0\0\x03\0\x04"))],
  ["an HDF5", bytes("\x89HDF\r\n\x1a\n")],
  ["an SQLite database", bytes("SQLite format 3\0")],
  ["an old or password-protected Excel file", bytes("\xd0\xcf\x11\xe0\xa1\xb1")],
  ['a zip archive of "a.csv"', zip("a.csv")],
  ["an OpenDocument file", zip("mimetype", "content.xml")],
  ["a binary Excel workbook", zip("xl/workbook.bin")],
])("a file that is %s is called so", async (kind, file) => {
  await expect(open(file)).rejects.toThrow(`t is ${kind}`);
});

test.each(["BZh9", "PAR1", "PARE", "ORC", "CDF", "X"])("a column may be named %s", async (name) => {
  expect(await labelsOf(`${name}\n1\n`)).toEqual({ [name]: ["1"] });
});

test("any format may be gzipped", async () => {
  const long = `v\n${Array.from({ length: 50_000 }, (_, i) => (i * i) % 9973).join("\n")}`;
  for (const file of [long, '{"v":[1]}', testFile("h24.xlsx"), testFile("pd_year_range.parquet")])
    expect(await labelsOf(gzipSync(file))).toEqual(await labelsOf(file));
});

test("gzip that is cut off or damaged is an error", async () => {
  const file = gzipSync("v\n1\n2\n");
  await expect(labelsOf(file.subarray(0, 20))).rejects.toThrow("Cannot read t");
  await expect(labelsOf(file.with(-6, file.at(-6) ^ 1))).rejects.toThrow("Cannot read t");
});

test("Stata's and Excel's missing values are missing numbers, but labels like any other", async () => {
  const text = "g,v\n.a,.\n.b,.z\n#N/A,#N/A\n.,.5\n";
  expect((await numbersOf(text, "v")).numbers).toEqual([Number.NaN, Number.NaN, Number.NaN, 0.5]);
  expect((await labelsOf(text)).g).toEqual([".a", ".b", "#N/A", "."]);
});
